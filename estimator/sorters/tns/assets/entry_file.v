// The storage of a queue's LIFO: a register file in which a push writes one bit of every word.
module entry_file #(
    parameter WORDS = 2, WIDTH = 16, CLOCK_GATING = 0
) (
    input clock,
    input [WORDS-1:0] write,
    input [WIDTH-1:0] in,
    input [WIDTH-1:0] arriving,  // one-hot in a push, else zeros
    input [WORDS-1:0] joins,  // what that bit becomes
    input [WORDS-1:0] stale,  // the word's other bits become zeros
    input [WORDS-1:0] read,
    output [WIDTH-1:0] out,
    output [WORDS*WIDTH-1:0] words
);
  for (genvar w = 0; w < WORDS; w = w + 1) begin : word
    wire [WIDTH-1:0] held = stale[w] ? '0 : words[w*WIDTH+:WIDTH];
    word_register #(
        .WIDTH(WIDTH), .CLOCK_GATING(CLOCK_GATING)
    ) register (
        .clock, .write(CLOCK_GATING == 0 || write[w] || |arriving),
        .in(write[w] ? in : held & ~arriving | arriving & {WIDTH{joins[w]}}),
        .word(words[w*WIDTH+:WIDTH])
    );
  end

  one_hot_mux #(.WORDS(WORDS), .WIDTH(WIDTH)) read_port (.select(read), .words, .out);
endmodule
