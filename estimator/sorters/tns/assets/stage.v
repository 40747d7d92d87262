// One slice of the key: its banks, and the cross-array processor that keeps them in step.
module stage #(
    parameter ROWS = 16, BANKS = 1, K = 2, ALGORITHM = 0, POLICY = 0, ENCODING = 0, DESCENDING = 0,
    parameter DIGIT_BITS = 1, CLOCK_GATING = 0, BITS = 8, FIRST = 1, LAST = 1,
    parameter BANK_BITS = 1, ROW_BITS = 4
) (
    input clock,
    input reset,
    input [ROWS:0] group_in,  // taken when `idle`; all zeros if there is none
`ifdef QUEUE
    // Between the LIFO and push_check.v. `ready` asks for a pop.
    input [(K > 0 ? K : 1)-1:0] joins, drops,
    input steps_back,
    output [(K > 0 ? K : 1)-1:0] written, on_top,
    output goes_on,
    output [DIGIT_BITS-1:0] key_digit,
`endif
    output idle,
    output [ROWS:0] group_out,
    input ready,  // there is room for an output
    output emit,
    output [BANKS*7-1:0] column,
    output [ROWS-1:0] sense,
    input [DIGIT_BITS*ROWS-1:0] digits,
    output [BANK_BITS-1:0] out_bank,
    output [ROW_BITS-1:0] out_row
);
  localparam CHECKS = POLICY == 1 && K > 0 ? K : 1;

  // What each bank sees of its own rows, and the same over all banks.
  wire [CHECKS*BANKS-1:0] bank_live;
  wire [BANKS-1:0] bank_any, bank_many, bank_more, bank_stays;
  wire [BANKS*ROW_BITS-1:0] bank_row;
  wire [CHECKS-1:0] live;
  wire any, many, more;

  // Every bank's controller is in the same state; the first speaks for all.
  wire [BANKS-1:0] bank_idle, bank_emit, bank_negative;
  wire excludes, negative;
  assign {idle, emit, group_out[ROWS]} = {bank_idle[0], bank_emit[0], negative};

  number_exclusion #(
      .ROWS(ROWS), .BANKS(BANKS), .DIGIT_BITS(DIGIT_BITS), .ENCODING(ENCODING),
      .DESCENDING(DESCENDING), .SIGN_BIT((BITS - 1) % DIGIT_BITS)
  ) number_exclusion (
`ifdef QUEUE
      .key_digit,
`endif
      .valid(sense), .digits, .sign_column(FIRST && column[6:0] == 0),
      .was_negative(bank_negative[0]), .survivors(group_out[ROWS-1:0]), .excludes, .negative
  );

  cross_array_processor #(
      .BANKS(BANKS), .CHECKS(CHECKS), .BANK_BITS(BANK_BITS), .ROW_BITS(ROW_BITS)
  ) cross_array_processor (
      .bank_live, .bank_any, .bank_many, .bank_more, .bank_row, .live, .any, .many, .more,
      .bank_stays, .out_bank, .out_row
  );

  for (genvar b = 0; b < BANKS; b = b + 1) begin : banks
    localparam integer SIZE = ROWS / BANKS + (b < ROWS % BANKS ? 1 : 0);
    localparam integer BASE = ROWS / BANKS * b + (b < ROWS % BANKS ? b : ROWS % BANKS);
    wire [CHECKS-1:0] own_live;

    for (genvar c = 0; c < CHECKS; c = c + 1) begin : check
      assign bank_live[c*BANKS+b] = own_live[c];
    end

`ifdef QUEUE
    wire [(K > 0 ? K : 1)-1:0] own_written, own_on_top;
    wire own_goes_on;
    if (b == 0) assign {written, on_top, goes_on} = {own_written, own_on_top, own_goes_on};

`endif
    bank #(
        .ROWS(SIZE), .K(K), .ALGORITHM(ALGORITHM), .POLICY(POLICY), .DIGIT_BITS(DIGIT_BITS),
        .CLOCK_GATING(CLOCK_GATING), .BITS(BITS), .FIRST(FIRST), .LAST(LAST), .CHECKS(CHECKS),
        .ROW_BITS(ROW_BITS)
    ) bank (
`ifdef QUEUE
        .joins, .drops, .steps_back, .written(own_written), .on_top(own_on_top), .goes_on(own_goes_on),
`endif
        .clock, .reset, .ready, .group(group_in[BASE+:SIZE]), .group_negative(group_in[ROWS]),
        .column(column[7*b+:7]), .valid(sense[BASE+:SIZE]), .was_negative(bank_negative[b]),
        .survivors(group_out[BASE+:SIZE]), .excludes, .negative, .own_live, .own_any(bank_any[b]),
        .own_many(bank_many[b]), .own_more(bank_more[b]), .live, .any, .many, .more,
        .stays(bank_stays[b]), .idle(bank_idle[b]), .emit(bank_emit[b]),
        .lowest(bank_row[b*ROW_BITS+:ROW_BITS])
    );
  end
endmodule
