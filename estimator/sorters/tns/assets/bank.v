// The state of one array. Each `own_` check goes to the cross-array processor, and comes back
// under the same name without the prefix, taken over all banks.
module bank #(  // verilator lint_off WIDTHCONCAT
    parameter ROWS = 16, K = 2, ALGORITHM = 0, POLICY = 0, DIGIT_BITS = 1, CLOCK_GATING = 0,
    parameter BITS = 8, FIRST = 1, LAST = 1, CHECKS = 1, ROW_BITS = 4
) (
    input clock,
    input reset,
    input ready,
`ifdef QUEUE
    // Between the LIFO and push_check.v. `ready` asks for a pop.
    input [(K > 0 ? K : 1)-1:0] joins, drops,
    input steps_back,
    output [(K > 0 ? K : 1)-1:0] written, on_top,
    output goes_on,
`endif
    input [ROWS-1:0] group,
    input group_negative,
    output [6:0] column,
    output [ROWS-1:0] valid,
    output was_negative,
    input [ROWS-1:0] survivors,
    input excludes, negative,
    output [CHECKS-1:0] own_live,
    output own_any, own_many, own_more,
    input [CHECKS-1:0] live,
    input any, many, more,
    input stays,  // an earlier bank has a survivor
    output idle, emit,
    output [ROW_BITS-1:0] lowest
);
  localparam DIGITS = (BITS + DIGIT_BITS - 1) / DIGIT_BITS;
  localparam COLUMN_BITS = $clog2(DIGITS + 1);
  localparam ENTRY = ROWS + COLUMN_BITS + 1;  // {sign, column, rows}

  wire searching, at_end, record, release_entries, clear, empty;
  wire [COLUMN_BITS-1:0] digit_column;
  wire [COLUMN_BITS:0] position;
  wire [ENTRY-1:0] top;
  wire [ROWS-1:0] waiting, staying;
  assign column = 7'(digit_column);

  state_controller #(
      .ALGORITHM(ALGORITHM), .POLICY(POLICY), .DIGIT_BITS(DIGIT_BITS), .DIGITS(DIGITS),
      .COLUMN_BITS(COLUMN_BITS), .FIRST(FIRST), .LAST(LAST)
  ) state_controller (
`ifdef QUEUE
      .clock, .reset, .ready, .group_negative, .empty,
      .top_position(top[ENTRY-1:ROWS] - (COLUMN_BITS + 1)'(steps_back)),
      .excludes, .negative, .any(any && ready), .many, .more, .idle, .searching, .column(digit_column),
`else
      .clock, .reset, .ready, .group_negative, .empty, .top_position(top[ENTRY-1:ROWS]),
      .excludes, .negative, .any, .many, .more, .idle, .searching, .column(digit_column),
`endif
      .was_negative, .at_end, .emit, .record, .position, .release_entries, .clear
  );

`ifdef QUEUE
  assign goes_on = searching;

`endif
  status_registers #(
      .ROWS(ROWS), .RESTART(ALGORITHM == 1)
  ) status_registers (
`ifdef QUEUE
      .clock, .idle, .searching, .group, .reload(!ready ? '0 : empty ? '1 : top[ROWS-1:0]),
      .survivors(ready ? survivors : '0),
`else
      .clock, .idle, .searching, .group, .reload(empty ? '1 : top[ROWS-1:0]), .survivors,
`endif
      .staying(LAST ? staying : survivors), .valid, .waiting, .more(own_more)
  );

  min_check #(.ROWS(ROWS)) min_check (.rows(survivors), .any(own_any), .many(own_many));

  output_encoder #(
      .ROWS(ROWS), .ROW_BITS(ROW_BITS)
  ) output_encoder (
      .rows(survivors), .all_stay(stays || !at_end), .any(), .lowest, .staying
  );

  if (K == 0 || ALGORITHM == 1) begin : no_records
`ifdef QUEUE
    assign {written, on_top} = '0;
`endif
    assign {empty, top, own_live} = {1'b1, ENTRY'(0), 1'b0};
  end else begin : records
    wire [K*ENTRY-1:0] entries;

    lifo #(
        .K(K), .WIDTH(ENTRY), .POLICY(POLICY), .CHECKS(CHECKS), .CLOCK_GATING(CLOCK_GATING)
    ) lifo (
`ifdef QUEUE
        .clock, .clear, .push(record), .entry({position, valid}), .live, .empty, .joins, .drops,
        .release_entries(release_entries && ready), .arriving(ENTRY'(group)), .written, .on_top,
`else
        .clock, .clear, .push(record), .entry({position, valid}), .release_entries, .live, .empty,
`endif
        .top, .entries
    );

    // The ideal policy checks every entry; the others only the top one.
    for (genvar c = 0; c < CHECKS; c = c + 1) begin : check
      load_check #(
          .ROWS(ROWS)
      ) load_check (
          .entry(POLICY == 1 ? entries[c*ENTRY+:ROWS] : top[ROWS-1:0]), .waiting, .live(own_live[c])
      );
    end
  end
endmodule
