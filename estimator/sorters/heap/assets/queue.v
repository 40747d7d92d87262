// A priority queue of DEPTH words: a pipelined heap with the least at its root. A sift goes down one
// level per cycle, and may start three cycles after the one before. A pop takes the root in the last
// of those cycles. The next cycle starts the sift that fills its hole, with that cycle's push if
// there is one. See queue_client.v.
//
// The nodes in use are the first DEPTH in preorder. Memories 2l - 1 and 2l hold the left and the right
// children of level l; memory 0 is not used.
//
// Hold `reset` over a rising clock edge; the cycle after it is cycle 1.
module sorter #(
    parameter DEPTH = 16,
    parameter REGISTER_WORDS = 8,  // a memory of at most so many words uses no macro
    parameter CLOCK_GATING = 0,
    // These follow from the format and the job: see word_encoder.v.
    parameter BITS = 8,
    parameter KEY_BITS = 8,
    parameter ROW_BITS = 4,
    parameter WORD_BITS = 8,
    parameter RESULT_BITS = 8,
    parameter MEMORIES = 2,
    parameter ADDRESS_BITS = 4,
    parameter NODE_BITS = WORD_BITS + 2 * $clog2(DEPTH + 1)
) (
    input clock,
    input reset,
    input in_push, in_pop,
    input [BITS-1:0] in_number,
    input [ROW_BITS-1:0] in_row,
    output in_ready,
    output out_valid,
    output [RESULT_BITS-1:0] out_result,  // a row or a number
    // The ports of the SRAM macros, side by side: see sram.v. Unused bits of a count stay zero.
    output [MEMORIES-1:0] memory_enable,
    output [MEMORIES-1:0] memory_write,
    output [MEMORIES*ADDRESS_BITS-1:0] memory_address,
    output [MEMORIES*NODE_BITS-1:0] memory_in,
    input [MEMORIES*NODE_BITS-1:0] memory_out
);
  localparam integer LEVELS = $clog2(DEPTH + 1), SIFTERS = (LEVELS + 2) / 3;
  localparam integer STATE_BITS = 3 + LEVELS + NODE_BITS + WORD_BITS;

  function automatic integer nodes_in(input integer level);
    integer above, left, side;
    begin
      nodes_in = 0;
      left = DEPTH;
      for (above = 0; above < level; above = above + 1) begin
        side = (1 << LEVELS - 1 - above) - 1;
        left = left - 1;
        if (left > side) begin
          left = left - side;
          nodes_in = nodes_in + (1 << level - above - 1);
        end
      end
      if (left > 0) nodes_in = nodes_in + 1;
    end
  endfunction

  reg has_hole, filled;
  reg [1:0] busy;
  wire [WORD_BITS-1:0] in_word;
  wire [NODE_BITS-1:0] root;
  wire starts = has_hole || in_push && busy == '0;
  assign out_valid = in_pop && !has_hole && !busy[0];
  assign in_ready = in_push && starts || out_valid;

  word_encoder encoder (.number(in_number), .row(in_row), .word(in_word));
  word_decoder decoder (.word(root[WORD_BITS-1:0]), .result(out_result));

  always @(posedge clock) begin
    has_hole <= !reset && out_valid;
    filled <= !reset && (starts ? in_push || root[NODE_BITS-1:WORD_BITS] != '0 : filled);
    busy <= reset ? '0 : {busy[0], starts};
  end

  wire [3*SIFTERS-1:0] at_level, comes_to;
  wire [3*SIFTERS*2*NODE_BITS-1:0] pairs;

  for (genvar s = 0; s < SIFTERS; s = s + 1) begin : unit
    wire [STATE_BITS-1:0] in_state, next_state;
    wire [NODE_BITS-1:0] result;
    wire [LEVELS-1:0] place, child;
    wire goes_on;
    if (s == 0) assign in_state = {!has_hole, in_push, !filled, LEVELS'(1), root, in_word};
    else assign in_state = unit[s-1].next_state;
    queue_sifter #(
        .FIRST_LEVEL(3 * s), .LEVELS(LEVELS), .KEY_BITS(KEY_BITS), .WORD_BITS(WORD_BITS),
        .CLOCK_GATING(CLOCK_GATING)
    ) sifter (
        .enters(comes_to[3*s]), .at_level(at_level[3*s+:3]), .pairs(pairs[6*s*NODE_BITS+:6*NODE_BITS]), .*
    );
  end

  for (genvar l = 0; l < 3 * SIFTERS; l = l + 1) begin : level
    wire [LEVELS-1:0] next_place;
    if (l >= LEVELS) begin : absent
      assign {at_level[l], comes_to[l], next_place} = '0;
    end else begin : present
      reg is_here;
      always @(posedge clock) is_here <= !reset && comes_to[l];
      assign at_level[l] = is_here;
      if (l == 0) assign {comes_to[l], next_place} = {starts, LEVELS'(1)};
      else assign {comes_to[l], next_place} = {at_level[l-1] && unit[(l-1)/3].goes_on, unit[(l-1)/3].child};
    end

    // The memories of the level below.
    if (l + 1 >= LEVELS) begin : childless
      assign pairs[2*l*NODE_BITS+:2*NODE_BITS] = '0;
    end else begin : children
      localparam integer NODES = nodes_in(l + 1);
      localparam [LEVELS-1:0] ROOM = {LEVELS{1'b1}} >> l + 2;
      localparam [NODE_BITS-1:0] USED = {ROOM, ROOM, {WORD_BITS{1'b1}}};
      wire [LEVELS-1:0] written = unit[(l+1)/3].place;
      for (genvar r = 0; r < 2; r = r + 1) begin : side
        localparam integer M = 2 * l + 1 + r;
        wire [NODE_BITS-1:0] out;
        assign pairs[(M-1)*NODE_BITS+:NODE_BITS] = out & USED;
        if (r >= NODES) begin : absent
          assign {memory_enable[M], memory_write[M], out} = '0;
          assign {memory_address[M*ADDRESS_BITS+:ADDRESS_BITS], memory_in[M*NODE_BITS+:NODE_BITS]} = '0;
        end else begin : present
          heap_memory #(
              .WORDS((NODES + 1) / 2), .REGISTER_WORDS(REGISTER_WORDS), .ADDRESS_BITS(ADDRESS_BITS),
              .WORD_BITS(NODE_BITS), .CLOCK_GATING(CLOCK_GATING)
          ) memory (
              .clock, .read(comes_to[l]), .read_address(ADDRESS_BITS'(next_place)),
              .write(at_level[l+1] && written[0] != M[0]),
              .write_address(ADDRESS_BITS'(written[LEVELS-1:1])), .in(unit[(l+1)/3].result & USED), .out,
              .macro_enable(memory_enable[M]), .macro_write(memory_write[M]),
              .macro_address(memory_address[M*ADDRESS_BITS+:ADDRESS_BITS]),
              .macro_in(memory_in[M*NODE_BITS+:NODE_BITS]), .macro_out(memory_out[M*NODE_BITS+:NODE_BITS])
          );
        end
      end
    end
  end

  word_register #(
      .WIDTH(NODE_BITS), .CLOCK_GATING(CLOCK_GATING)
  ) root_register (
      .clock, .write(at_level[0]), .in(unit[0].result), .word(root)
  );

  assign {memory_enable[0], memory_write[0], memory_address[0+:ADDRESS_BITS], memory_in[0+:NODE_BITS]} = '0;
endmodule
