// A behavioural model of the cells, digit selectors and sense amplifiers: not for synthesis.
// Its ports are laid out as the sorter's. A row that is not sensed reads as zero.
module memristor_array #(  // verilator lint_off WIDTHCONCAT
    parameter ROWS = 16, BANKS = 1, DIGIT_BITS = 1, ROW_GATING = 1, STAGES = 1,
    parameter [32*STAGES-1:0] SLICE_BITS = 8
) (
`ifdef QUEUE
    input clock,
    input write,
    input [31:0] row,
    input [63:0] number,
`endif
    input [STAGES*BANKS*7-1:0] column,
    input [STAGES*ROWS-1:0] sense,
    output [STAGES*DIGIT_BITS*ROWS-1:0] digits
);
  function automatic integer bits_after(input integer stage);
    integer s;
    begin
      bits_after = 0;
      for (s = stage + 1; s < STAGES; s = s + 1) bits_after = bits_after + SLICE_BITS[32*s+:32];
    end
  endfunction

`ifdef QUEUE
  wire [ROWS-1:0] cells[0:63];  // one bit of every row

  for (genvar i = 0; i < 64; i = i + 1) begin : place
    reg [ROWS-1:0] held = '0;
    always @(posedge clock) if (write) held[row] <= number[i];
    assign cells[i] = held;
  end
`else
  reg [63:0] numbers[0:ROWS-1];
  reg [ROWS-1:0] cells[0:63];  // one bit of every row

  initial begin
    $readmemh("numbers.hex", numbers);
    for (integer i = 0; i < 64; i = i + 1)
      for (integer r = 0; r < ROWS; r = r + 1) cells[i][r] = numbers[r][i];
  end
`endif

  for (genvar s = 0; s < STAGES; s = s + 1) begin : slice
    localparam integer BITS = SLICE_BITS[32*s+:32], LOW = bits_after(s);
    localparam integer DIGITS = (BITS + DIGIT_BITS - 1) / DIGIT_BITS;
    for (genvar b = 0; b < BANKS; b = b + 1) begin : banks
      localparam integer SIZE = ROWS / BANKS + (b < ROWS % BANKS ? 1 : 0);
      localparam integer BASE = ROWS / BANKS * b + (b < ROWS % BANKS ? b : ROWS % BANKS);
      wire [SIZE-1:0] sensed = ROW_GATING != 0 ? sense[s*ROWS+BASE+:SIZE] : '1;
      wire [31:0] selected = 32'(column[(s*BANKS+b)*7+:7]);
      for (genvar j = 0; j < DIGIT_BITS; j = j + 1) begin : digit_bit
        wire [31:0] place = (DIGITS - 1 - selected) * DIGIT_BITS + j;
        wire [ROWS-1:0] line = selected < DIGITS && place < BITS ? cells[LOW+place] : '0;
        assign digits[(s*DIGIT_BITS+j)*ROWS+BASE+:SIZE] = line[BASE+:SIZE] & sensed;
      end
    end
  end
endmodule
