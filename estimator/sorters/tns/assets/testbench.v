// Sorts numbers.hex, compares the row and the cycle of each output with expected.hex, and prints
// PASS or FAIL. In this folder: iverilog -g2012 *.v && vvp a.out
module testbench #(
    // As in sorter.v.
    parameter ROWS = 16,
    parameter BANKS = 1,
    parameter DIGIT_BITS = 1,
    parameter STAGES = 1,
    parameter [32*STAGES-1:0] SLICE_BITS = {32'd8},
    // The array's and the run's own.
`ifdef QUEUE
    parameter BITS = 8,
`endif
    parameter ROW_GATING = 1,
    parameter OUTPUTS = 16
) (
`ifdef VERILATOR
    input clock  // driven from C++
`endif
);
`ifndef VERILATOR
  reg clock = 0;
  always #1 clock = !clock;
`endif
  localparam BANK_BITS = BANKS > 1 ? $clog2(BANKS) : 1;
  localparam ROW_BITS = ROWS > BANKS ? $clog2((ROWS + BANKS - 1) / BANKS) : 1;

  reg reset = 1;
  wire [STAGES*BANKS*7-1:0] column;
  wire [STAGES*ROWS-1:0] sense;
  wire [STAGES*DIGIT_BITS*ROWS-1:0] digits;
  wire out_valid;
  wire [BANK_BITS-1:0] out_bank;
  wire [ROW_BITS-1:0] out_row;

`ifdef QUEUE
  wire in_push, in_pop, in_ready;
  wire [BITS-1:0] in_number;
  wire [(ROWS > 1 ? $clog2(ROWS) : 1)-1:0] in_row;
  queue_client client (.*);
  sorter sorter (.*);
`else
  sorter sorter (.clock, .reset, .column, .sense, .digits, .out_valid, .out_bank, .out_row);
`endif
  memristor_array #(
      .ROWS(ROWS), .BANKS(BANKS), .DIGIT_BITS(DIGIT_BITS), .ROW_GATING(ROW_GATING),
      .STAGES(STAGES), .SLICE_BITS(SLICE_BITS)
  ) array (
`ifdef QUEUE
      .clock, .write(in_push), .row(32'(in_row)), .number(64'(in_number)),
`endif
      .column, .sense, .digits
  );

  reg [31:0] expected[0:2*OUTPUTS-1];  // row, cycle, row, cycle ...
  initial $readmemh("expected.hex", expected);

  integer cycle = 0, done = 0;
  wire signed [31:0] bank = 32'(out_bank);
  wire [31:0] row = ROWS / BANKS * bank + (bank < ROWS % BANKS ? bank : ROWS % BANKS) + 32'(out_row);
  wire due = cycle == expected[2*done+1];

  always @(posedge clock) begin
    reset <= 0;
    cycle <= cycle + 1;
    if (!reset) begin
      if (out_valid !== due || due && row !== expected[2*done]) begin
        $display("FAIL: expected row %0d in cycle %0d; in cycle %0d, out_valid is %b and the row %0d",
                 expected[2*done], expected[2*done+1], cycle, out_valid, row);
        $fatal(1);
      end else if (due && done == OUTPUTS - 1) begin
        $display("PASS: %0d outputs in %0d cycles", OUTPUTS, cycle);
        $finish;
      end
      if (due) done <= done + 1;
    end
  end
endmodule
