// The all-0/all-1 check and the exclusion, once for each bit of a digit, from the highest down.
// The bits are those stored: sign and order only choose whether the ones or the zeros are kept.
module number_exclusion #(  // verilator lint_off WIDTHCONCAT
    parameter ROWS = 16, BANKS = 1, DIGIT_BITS = 1, ENCODING = 0, DESCENDING = 0,
    parameter SIGN_BIT = 0  // where the sign lies in its digit
) (
    input [ROWS-1:0] valid,
    input [DIGIT_BITS*ROWS-1:0] digits,
    input sign_column,
    input was_negative,
    output [ROWS-1:0] survivors,
`ifdef QUEUE
    output [DIGIT_BITS-1:0] key_digit,  // of the survivors
`endif
    output excludes,
    output negative
);
  localparam SIGNED = ENCODING != 0, SIGN_MAGNITUDE = ENCODING == 2, DOWN = DESCENDING != 0;

  wire [DIGIT_BITS-1:0] differ;

  for (genvar j = DIGIT_BITS - 1; j >= 0; j = j - 1) begin : digit_bit
    wire [ROWS-1:0] rows, kept;
    wire zeros, ones, keep_ones;

    if (j == DIGIT_BITS - 1) begin : highest
      assign rows = valid;
    end else begin : lower
      assign rows = digit_bit[j+1].kept;
    end

    if (j < SIGN_BIT) begin : below_sign
      assign keep_ones = DOWN ^ negative;
    end else begin : from_sign
      wire is_sign = SIGNED && j == SIGN_BIT && sign_column;
      assign keep_ones = DOWN ^ (is_sign || SIGN_MAGNITUDE && !sign_column && was_negative);
    end

    wire [ROWS-1:0] read_zero = rows & ~digits[j*ROWS+:ROWS];
    wire [ROWS-1:0] read_one = rows & digits[j*ROWS+:ROWS];
    cross_array_or #(.ROWS(ROWS), .BANKS(BANKS)) not_all_ones (.rows(read_zero), .any(zeros));
    cross_array_or #(.ROWS(ROWS), .BANKS(BANKS)) not_all_zeros (.rows(read_one), .any(ones));
    assign kept = (keep_ones && ones ? '0 : read_zero) | (!keep_ones && zeros ? '0 : read_one);
`ifdef QUEUE
    assign key_digit[j] = keep_ones ? !ones : !zeros;
`endif
    assign differ[j] = zeros && ones;
  end

  wire sign_read = DOWN ? !digit_bit[SIGN_BIT].zeros : digit_bit[SIGN_BIT].ones;
  assign negative = SIGN_MAGNITUDE && (sign_column ? sign_read : was_negative);
  assign survivors = digit_bit[0].kept;
  assign excludes = |differ;
endmodule
