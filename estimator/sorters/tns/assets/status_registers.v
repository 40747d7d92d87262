// Two bits per row: a row is valid (in the search), waiting (unsorted, but outside it), or sorted.
// They need no reset, as the controller ignores them until they have been written.
module status_registers #(
    parameter ROWS = 16,
    parameter RESTART = 0  // bit traversal searches afresh for each repeat
) (
    input clock,
    input idle,
    input searching,
    input [ROWS-1:0] group,
    input [ROWS-1:0] reload,  // a new search starts on the unsorted rows among these
    input [ROWS-1:0] survivors,
    input [ROWS-1:0] staying,  // the survivors, less a row that is output
    output [ROWS-1:0] valid,
    output [ROWS-1:0] waiting,
    output more  // some row is waiting
);
  reg [ROWS-1:0] held_valid, held_waiting;

`ifdef QUEUE
  wire [ROWS-1:0] pool = (idle ? '0 : held_waiting) | group;
`else
  wire [ROWS-1:0] pool = idle ? group : held_waiting;
`endif
  assign valid = searching ? held_valid : RESTART ? pool | held_valid : pool & reload;
  assign waiting = searching ? pool : pool & ~reload;
  assign more = |waiting;

  always @(posedge clock) begin
    held_valid <= staying;
    held_waiting <= (pool | valid) & ~survivors;
  end
endmodule
