// Gives the sorter numbers.hex and its SRAM, and checks its outputs.
// In this folder: iverilog -g2012 *.v && vvp a.out
module testbench #(
    // As in sorter.v.
    parameter ROWS = 16,
    parameter BITS = 8,
    parameter WORD_BITS = 8,
`ifdef QUEUE
    parameter ROW_BITS = 4,
`endif
    parameter RESULT_BITS = 8,
    parameter MEMORIES = 2,
    parameter ADDRESS_BITS = 4
) (
`ifdef VERILATOR
    input clock  // driven from C++
`endif
);
`ifndef VERILATOR
  reg clock = 0;
  always #1 clock = !clock;
`endif
  reg reset = 1;
  wire in_ready, out_valid;
  wire [RESULT_BITS-1:0] out_result;

`ifdef QUEUE
  wire in_push, in_pop;
  wire [BITS-1:0] in_number;
  wire [ROW_BITS-1:0] in_row;
  queue_client client (.*);
  always @(posedge clock) reset <= 0;
`else
  reg [BITS-1:0] numbers[0:ROWS-1];
  initial $readmemh("numbers.hex", numbers);
  integer next = 0;
  wire [BITS-1:0] in_number = numbers[next];

  always @(posedge clock) begin
    reset <= 0;
    if (!reset && in_ready && next < ROWS - 1) next <= next + 1;
  end
`endif

`ifdef NO_SRAM
`ifdef QUEUE
  sorter sorter (.*);
`else
  sorter sorter (.clock, .reset, .in_ready, .in_number, .out_valid, .out_result);
`endif
`else
  wire [MEMORIES-1:0] memory_enable, memory_write;
  wire [MEMORIES*ADDRESS_BITS-1:0] memory_address;
  wire [MEMORIES*WORD_BITS-1:0] memory_in, memory_out;

  sorter sorter (
`ifdef QUEUE
      .in_push, .in_pop, .in_row,
`endif
      .clock, .reset, .in_ready, .in_number, .out_valid, .out_result, .memory_enable, .memory_write,
      .memory_address, .memory_in, .memory_out
  );

  for (genvar m = 0; m < MEMORIES; m = m + 1) begin : memory
    sram #(
        .ADDRESS_BITS(ADDRESS_BITS), .WORD_BITS(WORD_BITS)
    ) sram (
        .clock, .enable(memory_enable[m]), .write(memory_write[m]),
        .address(memory_address[m*ADDRESS_BITS+:ADDRESS_BITS]), .in(memory_in[m*WORD_BITS+:WORD_BITS]),
        .out(memory_out[m*WORD_BITS+:WORD_BITS])
    );
  end
`endif

  output_check output_check (.clock, .reset, .out_valid, .out_result);
endmodule
