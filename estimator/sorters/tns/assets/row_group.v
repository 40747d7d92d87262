// The registers and the logic of one group of rows. It excludes rows as if it were alone, and
// notes in `won` whether its digit was the least of all; the next cycle applies that to the rows.
// Its clock runs only while it has valid rows, and for one cycle after it won.
module row_group #(
    parameter ROWS = 4, K = 2, SLOTS = 2, READ_AHEAD = 0, ENCODING = 0, DESCENDING = 0,
    parameter DIGIT_BITS = 1, SIGN_BIT = 0, FIRST = 1, LAST = 1, ROW_BITS = 4
) (
    input clock,
    input reset,
    input [ROWS-1:0] arriving,  // from the stage before
`ifdef QUEUE
    input [SLOTS-1:0] joins, stale,
`endif
    input searching, restart, fetch,
    input [SLOTS-1:0] reload, write_rows,
    input sign_column, was_negative,
    output [ROWS-1:0] valid,
    input [DIGIT_BITS*ROWS-1:0] sensed,
    output active,  // a row is valid
    output [DIGIT_BITS-1:0] digit,  // the least among them, as key bits
    output negative, excludes, many,  // of the rows that have that digit
    output more,  // there are unsorted rows beside the valid ones
    output [ROW_BITS-1:0] lowest,
    input wins,
    input outputs,  // if it wins, `lowest` leaves and the others are its repeats
    output [ROWS-1:0] survivors
);
  reg [ROWS-1:0] held_kept, held_unsorted;
  reg won, has_output;
  wire [ROWS-1:0] kept, staying, top;
  wire [DIGIT_BITS*ROWS-1:0] digits;

  wire group_clock;
`ifdef QUEUE
  clock_gate clock_gate (.clock, .enable(reset || active || won || |arriving), .gated_clock(group_clock));
`else
  clock_gate clock_gate (.clock, .enable(reset || active || won), .gated_clock(group_clock));
`endif

  wire [ROWS-1:0] pool = held_unsorted & ~(won ? held_kept : '0) | arriving;
  assign valid = (searching && won ? staying : '0) | pool & ({ROWS{restart}} | top);
  assign active = |valid;
  assign more = |(pool & ~valid);
  assign survivors = wins ? kept : '0;

  always @(posedge group_clock) begin
    held_unsorted <= reset ? {ROWS{FIRST != 0}} : pool | valid;
    held_kept <= kept;
    won <= wins && !(fetch || reset);
    has_output <= outputs;
  end

  group_exclusion #(
      .ROWS(ROWS), .DIGIT_BITS(DIGIT_BITS), .ENCODING(ENCODING), .DESCENDING(DESCENDING),
      .SIGN_BIT(SIGN_BIT)
  ) group_exclusion (
      .valid, .digits, .sign_column, .was_negative, .kept, .digit, .excludes, .negative
  );

  min_check #(.ROWS(ROWS)) min_check (.rows(kept), .any(), .many);

  output_encoder #(
      .ROWS(ROWS), .ROW_BITS(ROW_BITS)
  ) to_output (
      .rows(kept), .all_stay(1'b1), .any(), .lowest, .staying()
  );
  output_encoder #(
      .ROWS(ROWS), .ROW_BITS(ROW_BITS)
  ) after_output (
      .rows(held_kept), .all_stay(!(LAST && has_output)), .any(), .lowest(), .staying
  );

  if (K == 0) begin : no_records
    assign top = '0;
  end else begin : records
`ifdef QUEUE
    entry_file #(
        .WORDS(K), .WIDTH(ROWS), .CLOCK_GATING(1)
    ) lifo (
        .arriving, .joins, .stale,
`else
    register_file #(
        .WORDS(K), .WIDTH(ROWS), .CLOCK_GATING(1)
    ) lifo (
`endif
        .clock(group_clock), .write(active ? write_rows : '0), .in(valid), .read(reload), .out(top),
        .words()
    );
  end

  // Each row holds its digit of the column at which it will next be valid. A row that is excluded
  // keeps its digit for the reload, unless digits are single bits: then the reload skips a column.
  if (READ_AHEAD == 0) begin : direct
    assign digits = sensed;
  end else begin : held
    wire [ROWS-1:0] advancing = DIGIT_BITS == 1 || fetch ? valid : survivors;
    for (genvar r = 0; r < ROWS; r = r + 1) begin : row
      wire [DIGIT_BITS-1:0] in, word;
      for (genvar j = 0; j < DIGIT_BITS; j = j + 1) begin : digit_bit
        assign in[j] = sensed[j*ROWS+r];
        assign digits[j*ROWS+r] = word[j];
      end
      word_register #(
          .WIDTH(DIGIT_BITS), .CLOCK_GATING(1)
      ) register (
          .clock(group_clock), .write(advancing[r]), .in, .word
      );
    end
  end
endmodule
