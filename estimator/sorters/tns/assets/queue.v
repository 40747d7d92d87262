// The digital periphery of a sort-in-memory array, as a priority queue. A push takes one cycle, in
// which the array writes `in_number` to `in_row`. A pop is one search. See queue_client.v.
//
// Hold `reset` over a rising clock edge; the cycle after it is cycle 1. In each cycle, each bank
// names a `column` and the rows to `sense`, and the array answers with their stored digits. A column
// past the last reads as zeros. The first ROWS % BANKS banks hold one row more than the others.
module sorter #(  // verilator lint_off WIDTHCONCAT
    parameter ROWS = 16,
    parameter BANKS = 1,
    parameter K = 2,
    parameter POLICY = 0,  // 0 paper, 1 ideal, 2 pop-on-reload
    parameter ENCODING = 0,  // 0 unsigned or magnitude, 1 two's complement, 2 sign-magnitude or float
    parameter DESCENDING = 0,
    parameter DIGIT_BITS = 1,
    parameter CLOCK_GATING = 0,
    parameter BITS = 8,
    parameter KEY_BITS = 8,
    // These follow from the above.
    parameter ADDRESS_BITS = ROWS > 1 ? $clog2(ROWS) : 1,
    parameter BANK_BITS = BANKS > 1 ? $clog2(BANKS) : 1,
    parameter ROW_BITS = ROWS > BANKS ? $clog2((ROWS + BANKS - 1) / BANKS) : 1
) (
    input clock,
    input reset,
    input in_push, in_pop,
    input [BITS-1:0] in_number,
    input [ADDRESS_BITS-1:0] in_row,
    output in_ready,
    output [BANKS*7-1:0] column,
    output [ROWS-1:0] sense,
    input [DIGIT_BITS*ROWS-1:0] digits,  // by bit of the digit, then row
    output out_valid,  // a number leaves in this cycle,
    output [BANK_BITS-1:0] out_bank,  // from this bank
    output [ROW_BITS-1:0] out_row  // and this row of it
);
  wire [(K > 0 ? K : 1)-1:0] joins, drops, written, on_top;
  wire [DIGIT_BITS-1:0] key_digit;
  wire steps_back, goes_on;
  assign in_ready = in_push || out_valid;

  wire [ROWS-1:0] arriving;
  for (genvar r = 0; r < ROWS; r = r + 1) assign arriving[r] = in_push && in_row == ADDRESS_BITS'(r);

  stage #(
      .ROWS(ROWS), .BANKS(BANKS), .K(K), .POLICY(POLICY), .ENCODING(ENCODING),
      .DESCENDING(DESCENDING), .DIGIT_BITS(DIGIT_BITS), .CLOCK_GATING(CLOCK_GATING),
      .BITS(KEY_BITS), .BANK_BITS(BANK_BITS), .ROW_BITS(ROW_BITS)
  ) stage (
      .group_in({1'b0, arriving}), .idle(), .group_out(), .ready(in_pop), .emit(out_valid), .*
  );

  if (K == 0) begin : no_records
    assign {joins, drops, steps_back} = '0;
  end else begin : records
    wire [KEY_BITS-1:0] key;
    word_encoder encoder (.number(in_number), .row(in_row), .word(key));
    push_check #(
        .K(K), .BITS(KEY_BITS), .DIGIT_BITS(DIGIT_BITS)
    ) push_check (
        .push(in_push), .pop(in_pop), .column(column[6:0]), .*
    );
  end
endmodule
