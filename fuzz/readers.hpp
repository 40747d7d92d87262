#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "data/graph.hpp"
#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/queue_tables.hpp"
#include "data/tensors.hpp"
#include "data/text.hpp"
#include "io/gzip.hpp"

namespace sortscape::fuzz {

template <typename Work>
void allowing_refusal(Work work) {
  try {
    work();
  } catch (const InputError&) {
    // The one way in which a reader may fail.
  }
}

inline void check_fits(Input input, const Workload& workload) {
  quantise(input, workload.format, workload.scale, {});
  if (input.stored.empty()) throw std::logic_error("a reader returned no numbers");
  for (const std::uint64_t stored : input.stored) {
    if (parse_number(number_text(stored, workload.format), workload.format) != stored) {
      throw std::logic_error("a reader returned bits that are not a number of the format");
    }
  }
}

inline void check_graph(const Graph& graph) {
  bool sound = graph.edges.size() == graph.weights.stored.size();
  for (const Edge& edge : graph.edges) sound &= edge.from < graph.nodes && edge.to < graph.nodes;
  if (!sound) throw std::logic_error("a reader returned a broken graph");
  find_node(graph, "b", "");
}

/// What is read must be written so that it reads again.
inline void check_tensors(std::string_view bytes) {
  const std::vector<Tensor> tensors = find_tensors(bytes, {}, "f");
  if (tensors.empty()) return;
  find_weights(tensors);
  const std::string written = is_onnx(bytes) && tensors[0].container == Container::Onnx
                                  ? write_onnx(tensors, bytes)
                              : bytes.size() % 2 == 0 ? write_safetensors(tensors, bytes)
                                                      : write_npz(tensors);
  try {
    find_tensors(written, {}, "f");
  } catch (const InputError& error) {
    throw std::logic_error(std::string("a written file is refused: ") + error.what());
  }
}

/// Runs every reader on `bytes`. Their length picks the options, so that an input is a plain file.
inline void run_readers(std::string_view bytes) {
  static const std::array<Workload, 9> kWorkloads{{
      {.format = parse_format("u64")},
      {.format = parse_format("f16"), .column = "metres"},
      {.format = parse_format("sm8"), .scale = kAutoScale, .tensor = "*a*"},
      {.job = Job::Dijkstra, .format = parse_format("f64"), .emit = "counts", .column = "2"},
      {.format = parse_format("i64"), .scale = 1e3, .column = "*", .encoding = "gbk", .header = 2},
      {.format = parse_format("bf16"), .dtype = "f64", .byte_order = "big"},
      {.format = parse_format("i8"), .delimiter = ";", .decimal = ","},
      {.format = parse_format("f32"), .comment = "none", .tensor = "*"},
      {.job = Job::Dijkstra, .format = parse_format("u8"), .column = "none", .directed = true},
  }};
  const Workload& workload = kWorkloads[bytes.size() % kWorkloads.size()];
  Warnings warnings;
  std::string inflated;
  allowing_refusal([&] {
    if (is_gzipped(bytes)) bytes = inflated = inflate_gzip(bytes, "f", 1 << 16);
  });
  allowing_refusal([&] { check_tensors(bytes); });
  allowing_refusal([&] { check_fits(read_numbers(bytes, workload, "f", warnings), workload); });
  allowing_refusal([&] { check_graph(read_graph(bytes, workload, "f", warnings)); });
  allowing_refusal(
      [&] { check_fits(read_trace(bytes, workload, "f", warnings).pushes, workload); });
  allowing_refusal([&] { read_flow_sizes(bytes, "f"); });
  allowing_refusal([&] { count_words(bytes, workload, "f"); });
  allowing_refusal([&] {
    if (!is_utf8(decode_text(bytes, "", "f"))) throw std::logic_error("decoded text is not UTF-8");
  });
}

}  // namespace sortscape::fuzz
