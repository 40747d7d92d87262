// What a push does to the LIFO. `path` has the key digits that the latest read of each column kept.
// An entry holds all rows that begin as the path does, up to its branch, and no other row is less.
// So a new row joins the entries whose beginning it shares. If it lies below the path, the other
// entries are dropped.
module push_check #(
    parameter K = 2, BITS = 8, DIGIT_BITS = 1
) (
    input clock,
    input push, pop,
    input [BITS-1:0] key,
    input goes_on,  // the last cycle's search has valid rows left
    input [6:0] column,
    input [DIGIT_BITS-1:0] key_digit,
    input [K-1:0] written, on_top,
    output [K-1:0] joins, drops,
    output steps_back  // the reload reads its branch again
);
  localparam DIGITS = (BITS + DIGIT_BITS - 1) / DIGIT_BITS;
  localparam BRANCH_BITS = DIGITS > 1 ? $clog2(DIGITS) : 1;

  // A one-bit reload that skips its branch goes on among the ones.
  wire skips = DIGIT_BITS == 1 && !goes_on && !steps_back;
  reg [BITS-1:0] path;
  for (genvar i = 0; i < BITS; i = i + 1) begin : path_bit
    localparam integer COLUMN = DIGITS - 1 - i / DIGIT_BITS;
    always @(posedge clock) begin
      if (pop && column == 7'(COLUMN)) path[i] <= key_digit[i%DIGIT_BITS];
      else if (pop && skips && column == 7'(COLUMN + 1)) path[i] <= 1'b1;
    end
  end

  wire below;
  less_than #(.WIDTH(BITS)) comparator (.a(key), .b(path), .less(below));
  wire [(1<<BRANCH_BITS)-1:0] shares;  // the digits before each column
  for (genvar c = 0; c < 1 << BRANCH_BITS; c = c + 1) begin : prefix
    if (c == 0 || c >= DIGITS) assign shares[c] = 1'b1;
    else assign shares[c] = key[BITS-1:(DIGITS-c)*DIGIT_BITS] == path[BITS-1:(DIGITS-c)*DIGIT_BITS];
  end

  // A row that joins, or a repeat that is left waiting, may have a zero at the branch.
  reg [K-1:0] disturbed;
  for (genvar e = 0; e < K; e = e + 1) begin : entry
    reg [BRANCH_BITS-1:0] branch;
    always @(posedge clock) begin
      if (written[e]) branch <= column[BRANCH_BITS-1:0];
      disturbed[e] <= !written[e] && (disturbed[e] || !pop && goes_on || push && joins[e]);
    end
    assign joins[e] = shares[branch];
  end
  assign drops = push && below ? ~joins : '0;
  assign steps_back = DIGIT_BITS == 1 && |(disturbed & on_top);
endmodule
