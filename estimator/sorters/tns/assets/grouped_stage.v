// One slice of the key, with its rows in groups. Each group finds its own least digit, and the
// groups meet once per cycle, in group_minimum. One controller serves all of them, so the banks are
// only a matter of the array: here BANKS is 1. Reloads pop their entry.
//
// With READ_AHEAD, `column` and `sense` ask for the digits of the next cycle.
module stage #(  // verilator lint_off WIDTHCONCAT
    parameter GROUP_ROWS = 4,
    parameter READ_AHEAD = 0,
    parameter ROWS = 16, BANKS = 1, K = 2, ALGORITHM = 0, POLICY = 2, ENCODING = 0, DESCENDING = 0,
    parameter DIGIT_BITS = 1, CLOCK_GATING = 0, BITS = 8, FIRST = 1, LAST = 1,
    parameter BANK_BITS = 1, ROW_BITS = 4
) (
    input clock,
    input reset,
    input [ROWS:0] group_in,  // from the stage before; taken when `idle`, all zeros if there is none
`ifdef QUEUE
    // Between the LIFO and push_check.v. `ready` asks for a pop.
    input [(K > 0 ? K : 1)-1:0] joins, drops,
    input steps_back,
    output [(K > 0 ? K : 1)-1:0] written, on_top,
    output goes_on,
    output [DIGIT_BITS-1:0] key_digit,
`endif
    output idle,
    output [ROWS:0] group_out,
    input ready,  // there is room for an output
    output emit,
    output [6:0] column,
    output [ROWS-1:0] sense,
    input [DIGIT_BITS*ROWS-1:0] digits,
    output [BANK_BITS-1:0] out_bank,
    output [ROW_BITS-1:0] out_row
);
  localparam GROUPS = (ROWS + GROUP_ROWS - 1) / GROUP_ROWS, SLOTS = K > 0 ? K : 1;
  localparam SIGN_MAGNITUDE = ENCODING == 2, SIGN_BIT = (BITS - 1) % DIGIT_BITS;

  // One bit or word per group.
  wire [GROUPS-1:0] active, own_excludes, own_many, own_more, own_negative, wins, not_first;
  wire [DIGIT_BITS*GROUPS-1:0] own_digit;  // by bit, then group
  wire [GROUPS*ROW_BITS-1:0] own_row;
  wire [SLOTS*GROUPS-1:0] recorded;  // by entry, then group: it had valid rows at the record

  wire searching, restart, fetch, sign_column, was_negative, at_end, differ, many_winners;
  wire [SLOTS-1:0] reload, record, write_rows;
  wire negative = SIGN_MAGNITUDE && (sign_column ? |(wins & own_negative) : was_negative);
  assign {group_out[ROWS], out_bank} = {negative, BANK_BITS'(0)};

`ifdef QUEUE
  wire [GROUPS-1:0] arrives;
  assign {written, on_top, goes_on} = {record, reload, searching};
  for (genvar j = 0; j < DIGIT_BITS; j = j + 1) begin : least
    assign key_digit[j] = &(own_digit[j*GROUPS+:GROUPS] | ~wins);
  end

`endif
  group_controller #(
      .K(K), .SLOTS(SLOTS), .READ_AHEAD(READ_AHEAD), .DIGIT_BITS(DIGIT_BITS),
      .DIGITS((BITS + DIGIT_BITS - 1) / DIGIT_BITS), .FIRST(FIRST), .LAST(LAST)
  ) group_controller (
`ifdef QUEUE
      .drops, .steps_back,
`endif
      .clock, .reset, .ready, .group_negative(group_in[ROWS]), .negative, .any(|active),
      .excludes(differ || |own_excludes), .many(many_winners || |(wins & own_many)),
      .more(|own_more), .idle, .searching, .restart, .fetch, .read_column(column), .sign_column,
      .was_negative, .at_end, .emit, .reload, .record, .write_rows
  );

  group_minimum #(
      .GROUPS(GROUPS), .DIGIT_BITS(DIGIT_BITS)
  ) group_minimum (
      .active, .digits(own_digit), .wins, .differ
  );

  min_check #(.ROWS(GROUPS)) min_check (.rows(wins), .any(), .many(many_winners));

  output_encoder #(
      .ROWS(GROUPS), .ROW_BITS(ROW_BITS)
  ) output_encoder (
      .rows(wins), .all_stay(1'b0), .any(), .lowest(), .staying(not_first)
  );
  priority_mux #(
      .WORDS(GROUPS), .WIDTH(ROW_BITS)
  ) row_mux (
      .select(wins), .words(own_row), .out(out_row)
  );

  if (K == 0) begin : no_records
    assign recorded = '0;
  end else begin : records
`ifdef QUEUE
    entry_file #(
        .WORDS(K), .WIDTH(GROUPS), .CLOCK_GATING(1)
    ) flags (
        .arriving(arrives), .joins({K{1'b1}}), .stale(K'(0)),
`else
    register_file #(
        .WORDS(K), .WIDTH(GROUPS), .CLOCK_GATING(1)
    ) flags (
`endif
        .clock, .write(record), .in(active), .read(reload), .out(), .words(recorded)
    );
  end

  for (genvar g = 0; g < GROUPS; g = g + 1) begin : groups
    localparam integer BASE = g * GROUP_ROWS;
    localparam integer SIZE = ROWS - BASE < GROUP_ROWS ? ROWS - BASE : GROUP_ROWS;
    wire [DIGIT_BITS*SIZE-1:0] sensed;
    wire [DIGIT_BITS-1:0] digit;
    wire [SLOTS-1:0] own_reload;
    wire [ROW_BITS-1:0] lowest;
    assign own_row[g*ROW_BITS+:ROW_BITS] = BASE[ROW_BITS-1:0] | lowest;

    for (genvar j = 0; j < DIGIT_BITS; j = j + 1) begin : digit_bit
      assign sensed[j*SIZE+:SIZE] = digits[j*ROWS+BASE+:SIZE];
      assign own_digit[j*GROUPS+g] = digit[j];
    end
    for (genvar e = 0; e < SLOTS; e = e + 1) begin : entry
      assign own_reload[e] = reload[e] && recorded[e*GROUPS+g];
    end

`ifdef QUEUE
    wire [SLOTS-1:0] stale;
    for (genvar e = 0; e < SLOTS; e = e + 1) assign stale[e] = !recorded[e*GROUPS+g];
    assign arrives[g] = |group_in[BASE+:SIZE];

`endif
    row_group #(
        .ROWS(SIZE), .K(K), .SLOTS(SLOTS), .READ_AHEAD(READ_AHEAD), .ENCODING(ENCODING),
`ifdef QUEUE
        .DESCENDING(DESCENDING), .DIGIT_BITS(DIGIT_BITS), .SIGN_BIT(SIGN_BIT), .FIRST(0),
        .ROW_BITS(ROW_BITS)
    ) row_group (
        .clock, .reset, .arriving(group_in[BASE+:SIZE]), .joins, .stale, .searching, .restart,
`else
        .DESCENDING(DESCENDING), .DIGIT_BITS(DIGIT_BITS), .SIGN_BIT(SIGN_BIT), .FIRST(FIRST),
        .LAST(LAST), .ROW_BITS(ROW_BITS)
    ) row_group (
        .clock, .reset, .arriving(!FIRST && idle ? group_in[BASE+:SIZE] : '0), .searching, .restart,
`endif
        .fetch, .reload(own_reload), .write_rows, .sign_column, .was_negative,
        .valid(sense[BASE+:SIZE]), .sensed, .active(active[g]), .digit, .negative(own_negative[g]),
        .excludes(own_excludes[g]), .many(own_many[g]), .more(own_more[g]), .lowest, .wins(wins[g]),
        .outputs(at_end && !not_first[g]), .survivors(group_out[BASE+:SIZE])
    );
  end
endmodule
