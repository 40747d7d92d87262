// The one controller of a grouped stage, with the pointers and the columns of its LIFO. That is a
// ring with one-hot pointers; a record in the cycle of a reload takes the popped entry's place.
module group_controller #(
    parameter K = 2, SLOTS = 2, READ_AHEAD = 0, DIGIT_BITS = 1, DIGITS = 8, FIRST = 1, LAST = 1
) (
    input clock,
    input reset,
    input ready,
`ifdef QUEUE
    input [SLOTS-1:0] drops,
    input steps_back,
`endif
    input group_negative,
    input negative,  // the sign of the survivors
    input any,  // a row is valid
    input excludes,  // this cycle's digits exclude a row
    input many,  // there are at least two survivors
    input more,  // there are unsorted rows beside the valid ones
    output reg idle,  // takes rows from the stage before in this cycle, if there are any
    output reg searching,  // the last cycle's search goes on
    output restart,  // all unsorted rows are valid,
    output fetch,  // and this cycle only reads their first digits
    output [6:0] read_column,
    output sign_column,
    output was_negative,  // the sign of the valid rows, once it has been read
    output at_end,  // no column is left after this cycle
    output emit,
    output [SLOTS-1:0] reload, record,
    output [SLOTS-1:0] write_rows  // a record, unless the entry holds these rows already
);
  localparam COLUMN_BITS = $clog2(DIGITS + 1);
  localparam [COLUMN_BITS-1:0] END = DIGITS[COLUMN_BITS-1:0];

  reg [COLUMN_BITS-1:0] held_column;
  reg held_negative, fetched;
  wire empty;
  wire [COLUMN_BITS:0] top;  // {sign, column}; zeros unless this cycle reloads

`ifdef QUEUE
  assign restart = !searching && empty && ready;
  assign fetch = !ready;  // nothing is decided without a pop
  wire [COLUMN_BITS-1:0] column = searching ? held_column : top[COLUMN_BITS-1:0] - COLUMN_BITS'(steps_back);
`else
  assign restart = !searching && empty;
  assign fetch = READ_AHEAD != 0 && restart && !fetched;
  wire [COLUMN_BITS-1:0] column = searching ? held_column : top[COLUMN_BITS-1:0];
`endif
  assign sign_column = FIRST && column == 0;
  assign was_negative = FIRST ? (searching ? held_negative : top[COLUMN_BITS])
                              : (idle ? group_negative : held_negative);
  assign at_end = column == END || column == END - 1'b1;
  wire [COLUMN_BITS-1:0] next_column = at_end ? END : column + 1'b1;
  assign read_column = READ_AHEAD == 0 ? 7'(column) : fetch ? '0 : 7'(next_column);

  wire decides = any && !fetch;
  wire found = decides && (at_end || !many);
  assign emit = found && ready;
  wire finish = emit && (!LAST || !many);

  always @(posedge clock) begin
    idle <= reset || idle && !any || finish && !excludes && !more;
    searching <= !reset && decides && !finish;
    fetched <= !reset && fetch && any;
    held_column <= !LAST && found ? END : next_column;  // no more reads while it waits
    held_negative <= negative;
  end

  if (K == 0) begin : no_records
    assign {empty, top, reload, record, write_rows} = {1'b1, (COLUMN_BITS + 4)'(0)};
  end else begin : records
    reg [K-1:0] held, newest;
    assign empty = held == 0;
`ifdef QUEUE
    assign reload = searching || !ready ? '0 : newest;

    wire push = excludes && !fetch;
    wire [K-1:0] left = held & ~(reload | drops);
`else
    assign reload = searching ? '0 : newest;

    wire push = excludes && !fetch;
    wire [K-1:0] left = held & ~reload;
`endif
    wire [K-1:0] next = empty ? 1 : searching ? newest << 1 | newest >> (K - 1) : '0;
    assign write_rows = push ? next : '0;
    assign record = push ? next | reload : '0;

    always @(posedge clock) begin
      held <= reset ? '0 : left | record;
      newest <= reset ? '0 : push ? next | reload
`ifdef QUEUE
              : left == held ? newest : left & ~(left >> 1 | left << (K - 1));
`else
              : searching ? newest : left & ~(left >> 1 | left << (K - 1));
`endif
    end

    // A one-bit record resumes after its column. If that held the sign, the rows left have the other.
    register_file #(
        .WORDS(K), .WIDTH(COLUMN_BITS + 1), .CLOCK_GATING(1)
    ) positions (
        .clock, .write(record), .read(reload), .out(top), .words(),
        .in(DIGIT_BITS > 1 ? {negative, column} : {negative ^ sign_column, next_column})
    );
  end
endmodule
