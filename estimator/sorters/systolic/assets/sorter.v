`ifdef QUEUE
// A shift-register priority queue. A push goes to all cells at once, and those that hold no greater
// number shift by one place. A pop reads the last filled cell. Each is done in the cycle after it
// was taken.
//
// Hold `reset` over a rising clock edge; the cycle after it is cycle 1. See queue_client.v.
`else
// A shift-register priority queue. Each number goes to all cells at once, and those that hold a
// greater one shift by one place. The cells are then read in order.
//
// Hold `reset` over a rising clock edge; the cycle after it is cycle 1, and takes the first number.
`endif
module sorter #(  // verilator lint_off WIDTHCONCAT
    parameter ROWS = 16,
    parameter DEPTH = 16,
    parameter PREFILTER = 0,
    parameter CLOCK_GATING = 0,
    // These follow from the format and the job: see word_encoder.v.
    parameter BITS = 8,
    parameter KEY_BITS = 8,
    parameter ROW_BITS = 4,
    parameter WORD_BITS = 8,
    parameter RESULT_BITS = 8
) (
    input clock,
    input reset,
`ifdef QUEUE
    input in_push, in_pop,
    input [ROW_BITS-1:0] in_row,
`endif
    output in_ready,  // the next number is taken in this cycle
    input [BITS-1:0] in_number,
    output out_valid,
    output [RESULT_BITS-1:0] out_result  // a row or a number
);
`ifdef QUEUE
  reg inserts, removes;
  reg [DEPTH-1:0] filled;
  wire streaming = in_push;
  wire [ROW_BITS-1:0] row = in_row;
  wire [DEPTH*WORD_BITS-1:0] cells;
  wire [WORD_BITS-1:0] in_word, number, out_word;
  assign {in_ready, out_valid} = {1'b1, removes};
`else
  reg streaming, settling, draining;
  reg inserts;  // `number` is new
  reg [ROW_BITS-1:0] row;
  reg [DEPTH-1:0] filled;  // ones shift in as the queue fills, and zeros as it is read
  wire [DEPTH*WORD_BITS-1:0] cells;
  wire [WORD_BITS-1:0] in_word, number, out_word;
  assign in_ready = streaming;
  assign out_valid = draining && filled[DEPTH-1];
`endif

  word_encoder encoder (.number(in_number), .row, .word(in_word));
  word_decoder decoder (.word(out_word), .result(out_result));

  wire may_enter;
  if (PREFILTER != 0) begin : prefilter
    wire beats_last;
    less_than #(
        .WIDTH(KEY_BITS)
    ) comparator (
        .a(in_word[WORD_BITS-1-:KEY_BITS]), .b(cells[DEPTH*WORD_BITS-1-:KEY_BITS]), .less(beats_last)
    );
    assign may_enter = streaming && (!filled[DEPTH-1] || beats_last);
  end else begin : unfiltered
    assign may_enter = streaming;
  end
  word_register #(
      .WIDTH(WORD_BITS), .CLOCK_GATING(CLOCK_GATING)
  ) held (
      .clock, .write(may_enter), .in(in_word), .word(number)
  );

  for (genvar c = 0; c < DEPTH; c = c + 1) begin : place
    wire [WORD_BITS-1:0] word, in;
    wire is_less, reached;
`ifdef QUEUE
    wire yields = !filled[c] || !is_less;
`else
    wire yields = !filled[c] || is_less;
`endif
    less_than #(
        .WIDTH(KEY_BITS)
    ) comparator (
        .a(number[WORD_BITS-1-:KEY_BITS]), .b(word[WORD_BITS-1-:KEY_BITS]), .less(is_less)
    );
    if (c == 0) begin : head
      assign {reached, in} = {1'b1, number};
    end else begin : follower
      assign {reached, in} = {filled[c-1], place[c-1].yields ? place[c-1].word : number};
    end
    word_register #(
        .WIDTH(WORD_BITS), .CLOCK_GATING(CLOCK_GATING)
    ) register (
        .clock, .write(inserts && reached && yields), .in, .word
    );
    assign cells[c*WORD_BITS+:WORD_BITS] = word;
  end

  one_hot_mux #(
      .WORDS(DEPTH), .WIDTH(WORD_BITS)
  ) read_port (
`ifdef QUEUE
      .select(filled & ~(filled >> 1)), .words(cells), .out(out_word)
  );

  always @(posedge clock) begin
    {inserts, removes} <= reset ? '0 : {in_push, in_pop};
    filled <= reset ? '0 : inserts ? filled << 1 | DEPTH'(1) : removes ? filled >> 1 : filled;
  end
`else
      .select(filled & ~(filled << 1)), .words(cells), .out(out_word)
  );

  wire last_row = row == ROW_BITS'(ROWS - 1);
  always @(posedge clock) begin
    streaming <= reset || streaming && !last_row;
    settling <= !reset && streaming && last_row;
    draining <= !reset && (draining || settling);
    inserts <= !reset && may_enter;
    row <= reset ? '0 : row + ROW_BITS'(streaming);
    filled <= reset ? '0 : inserts || draining ? filled << 1 | DEPTH'(inserts) : filled;
  end
`endif
endmodule
