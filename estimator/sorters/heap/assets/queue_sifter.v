// Carries one operation down three levels of the queue's heap, one per cycle. A node is {words on its
// right, words on its left, its own word}.
//
// An insert leaves the lesser of its word and the node's, and goes on to the left if there is room.
// Any other operation finds a hole. The lesser child rises into it, unless a carried word is no
// greater.
module queue_sifter #(
    parameter FIRST_LEVEL = 0, LEVELS = 5, KEY_BITS = 8, WORD_BITS = 8, CLOCK_GATING = 0,
    parameter NODE_BITS = WORD_BITS + 2 * LEVELS,
    parameter STATE_BITS = 3 + LEVELS + NODE_BITS + WORD_BITS
) (
    input clock,
    input enters,
    input [STATE_BITS-1:0] in_state,  // {inserts, carries, vacant, place, node, word}
    input [2:0] at_level,
    input [6*NODE_BITS-1:0] pairs,  // the {right, left} children that were read for each level
    output [LEVELS-1:0] place,  // 1 is the root
    output [NODE_BITS-1:0] result,  // for that place
    output goes_on,
    output [LEVELS-1:0] child,
    output [STATE_BITS-1:0] next_state
);
  wire inserts, carries, vacant;
  wire [LEVELS-1:0] held_right, held_left;
  wire [WORD_BITS-1:0] own, word;
  word_register #(
      .WIDTH(STATE_BITS), .CLOCK_GATING(CLOCK_GATING)
  ) state (
      .clock, .write(enters || goes_on && !at_level[2]), .in(enters ? in_state : next_state),
      .word({inserts, carries, vacant, place, held_right, held_left, own, word})
  );

  wire [NODE_BITS-1:0] left, right;
  one_hot_mux #(
      .WORDS(3), .WIDTH(2 * NODE_BITS)
  ) children (
      .select(at_level), .words(pairs), .out({right, left})
  );
  wire [KEY_BITS-1:0] key = word[WORD_BITS-1-:KEY_BITS];
  wire [KEY_BITS-1:0] left_key = left[WORD_BITS-1-:KEY_BITS], right_key = right[WORD_BITS-1-:KEY_BITS];
  wire beats_own, left_wins, right_wins, right_is_less;
  less_than #(.WIDTH(KEY_BITS)) with_own (.a(key), .b(own[WORD_BITS-1-:KEY_BITS]), .less(beats_own));
  less_than #(.WIDTH(KEY_BITS)) with_left (.a(left_key), .b(key), .less(left_wins));
  less_than #(.WIDTH(KEY_BITS)) with_right (.a(right_key), .b(key), .less(right_wins));
  less_than #(.WIDTH(KEY_BITS)) siblings (.a(right_key), .b(left_key), .less(right_is_less));

  // All ones: the most words on one side, at this level.
  localparam [LEVELS-1:0] ROOM = {LEVELS{1'b1}} >> FIRST_LEVEL + 1;
  wire [LEVELS-1:0] room = at_level[0] ? ROOM : at_level[1] ? ROOM >> 1 : ROOM >> 2;
  wire [LEVELS-1:0] on_left = vacant ? '0 : held_left & ROOM, on_right = vacant ? '0 : held_right & ROOM;
  wire has_left = on_left != '0, has_right = on_right != '0;
  wire goes_right = inserts ? on_left == room : has_right && (!has_left || right_is_less);
  wire rises = has_left && (!carries || left_wins) || has_right && (!carries || right_wins);
  assign goes_on = |at_level && (inserts ? !vacant : rises);
  assign child = LEVELS'({place, goes_right});

  wire [NODE_BITS-1:0] chosen = goes_right ? right : left;
  wire [LEVELS-1:0] change = inserts ? LEVELS'(!vacant) : {LEVELS{!carries && (has_left || has_right)}};
  wire keeps_own = inserts && !vacant && !beats_own;
  assign result = {goes_right ? on_right + change : on_right, goes_right ? on_left : on_left + change,
                   keeps_own ? own : !inserts && rises ? chosen[WORD_BITS-1:0] : word};
  assign next_state = {inserts, carries, inserts && !(goes_right ? has_right : has_left), child, chosen,
                       inserts && beats_own ? own : word};
endmodule
