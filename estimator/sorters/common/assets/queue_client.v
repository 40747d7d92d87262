// Asks a queue for the operations of operations.hex, each until `in_ready` says that it was taken.
// A line is ffffffff for a pop, or else the free row under which the next of numbers.hex is pushed.
// A queue expects no pop while it is empty, and no push while it is full.
module queue_client #(
    parameter BITS = 8,
    parameter ROW_BITS = 4,
    parameter PUSHES = 16,
    parameter OPERATIONS = 32
) (
    input clock,
    input reset,
    input in_ready,
    output in_push, in_pop,
    output [BITS-1:0] in_number,
    output [ROW_BITS-1:0] in_row
);
  reg [BITS-1:0] numbers[0:PUSHES-1];
  reg [31:0] operations[0:OPERATIONS-1];
  initial $readmemh("numbers.hex", numbers);
  initial $readmemh("operations.hex", operations);

  integer next = 0, pushed = 0;
  wire asks = !reset && next < OPERATIONS;
  assign in_pop = asks && &operations[next];
  assign in_push = asks && !in_pop;
  assign in_number = in_push ? numbers[pushed] : '0;
  assign in_row = in_push ? operations[next][ROW_BITS-1:0] : '0;

  always @(posedge clock) begin
    if (asks && in_ready) next <= next + 1;
    if (in_push && in_ready) pushed <= pushed + 1;
  end
endmodule
