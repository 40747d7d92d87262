// The K latest records, in a ring: a push onto a full ring overwrites the oldest, and no entry
// ever moves. The pointers are one-hot, so nothing is decoded on the way to the rows.
module lifo #(
    parameter K = 2, WIDTH = 21, POLICY = 0, CHECKS = 1, CLOCK_GATING = 0
) (
    input clock,
    input clear,
    input push,
    input [WIDTH-1:0] entry,
    input release_entries,
`ifdef QUEUE
    input [WIDTH-1:0] arriving,
    input [K-1:0] joins, drops,
    output [K-1:0] written, on_top,
`endif
    input [CHECKS-1:0] live,  // from the load checks
    output empty,
    output [WIDTH-1:0] top,  // zeros if empty
    output [K*WIDTH-1:0] entries
);
  localparam IDEAL = POLICY == 1, POP_ON_RELOAD = POLICY == 2;
  reg [K-1:0] held, newest;
  assign empty = held == 0;

  wire [K-1:0] spent = IDEAL ? held & ~(K'(live)) : POP_ON_RELOAD || !live[0] ? newest : '0;
`ifdef QUEUE
  wire [K-1:0] left = held & ~(release_entries ? spent : drops);
  wire pop = left != held;
`else
  wire [K-1:0] left = held & ~spent;
  wire pop = release_entries && spent != 0;
`endif
  wire [K-1:0] held_after = pop ? left : held;
  wire [K-1:0] newest_after = pop ? left & ~(left >> 1 | left << (K - 1)) : newest;

  // Only a pop on reload can fall in the same cycle as a push; the push then takes its place.
  wire [K-1:0] next = empty ? 1 : newest << 1 | newest >> (K - 1);
  wire [K-1:0] slot = POP_ON_RELOAD && pop ? newest : next;
  wire [K-1:0] write = push ? slot : '0;

  always @(posedge clock) begin
    held <= clear ? '0 : held_after | write;
    newest <= clear ? '0 : push ? slot : newest_after;
  end

`ifdef QUEUE
  assign {written, on_top} = {write, newest};
  entry_file #(
      .WORDS(K), .WIDTH(WIDTH), .CLOCK_GATING(CLOCK_GATING)
  ) storage (
      .arriving, .joins, .stale(K'(0)),
`else
  register_file #(
      .WORDS(K), .WIDTH(WIDTH), .CLOCK_GATING(CLOCK_GATING)
  ) storage (
`endif
      .clock, .write, .in(entry), .read(newest), .out(top), .words(entries)
  );
endmodule
