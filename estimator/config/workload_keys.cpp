// The [workload] rows of the table of keys.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <iterator>

#include "config/keys.hpp"
#include "data/generators.hpp"
#include "data/number_text.hpp"

namespace sortscape {
namespace {

template <typename Type>
Field<Workload, Type> of_workload(Type Workload::*member) {
  return {&Config::workload, member};
}

bool is_plain_sort(const Config& config) { return config.workload.job == Job::Sort; }
bool is_pruning(const Config& config) { return config.workload.job == Job::Prune; }
bool is_queue(const Config& config) { return config.workload.job == Job::Queue; }
bool is_sort_or_queue(const Config& config) { return is_plain_sort(config) || is_queue(config); }
bool is_mapreduce(const Config& config) {
  return is_plain_sort(config) && config.workload.distribution == "mapreduce";
}
bool takes_graph(const Config& config) {
  if (is_queue(config)) return true;
  return config.workload.job == Job::Dijkstra || config.workload.distribution == "kruskal";
}
bool reads_graph(const Config& config) {
  return takes_graph(config) && !config.workload.graph.empty();
}
bool reads_words(const Config& config) {
  return is_mapreduce(config) && !config.workload.text.empty();
}
bool reads_numbers(const Config& config) {
  return !(is_pruning(config) ? config.workload.weights : config.workload.file).empty();
}
bool reads_columns(const Config& config) { return reads_numbers(config) || reads_graph(config); }
bool reads_table(const Config& config) {
  return reads_columns(config) || !config.workload.trace.empty();
}
bool reads_any_file(const Config& config) { return reads_table(config) || reads_words(config); }
bool is_generated(const Config& config) {
  return config.workload.is_generated() && !reads_any_file(config);
}
bool lists_numbers(const Config& config) {
  return is_plain_sort(config) && (reads_numbers(config) || config.workload.values);
}

/// A key that is left out of a config while it has its first value.
template <typename Enum>
Key optional_choice(const char* name, Enum Workload::*member,
                    std::span<const std::string_view> names, const char* help) {
  Key key = choice_key(name, Role::Workload, of_workload(member), names, help);
  key.get = [member, get = key.get](const Config& config) {
    return config.workload.*member == Enum{} ? Value{} : get(config);
  };
  return key;
}

/// A whole number from 1, or a word for 0.
Key count_or_word(const char* name, std::int64_t Workload::*member, std::int64_t max,
                  const std::string& word, const char* help) {
  Key key = integer_key(name, Role::Workload, of_workload(member), 1, max, help);
  key.values += fmt::format(", or \"{}\"", word);
  key.set = [=, set = key.set, values = key.values](Config& config, const Setting& setting) {
    if (setting.value.as<std::string>() == nullptr) return set(config, setting);
    if (setting.text() != word) setting.refuse(values);
    config.workload.*member = 0;
  };
  key.get = [=, get = key.get](const Config& config) {
    return config.workload.*member == 0 && Workload().*member != 0 ? Value{word} : get(config);
  };
  return key;
}

std::string as_path(const Setting& setting) {
  if (setting.text().empty()) setting.refuse("the path of a file");
  return setting.path();
}

std::string as_name(const Setting& setting) {
  if (setting.value.as<std::int64_t>() != nullptr) return plain_text(setting.value);
  if (setting.text().empty()) setting.refuse("a name");
  return setting.text();
}

Key workload_text(const char* name, std::string Workload::*member,
                  std::string (*read)(const Setting&), const char* help) {
  return text_key(name, Role::Workload, of_workload(member), read, help);
}

Key workload_path(const char* name, std::string Workload::*member, const char* help) {
  Key key = workload_text(name, member, as_path, help);
  key.set = [member](Config& config, const Setting& setting) {
    config.workload.*member = as_path(setting);
    if (is_source(setting.key())) config.workload.arrays = setting.arrays;
  };
  key.get = [member](const Config& config) {
    const std::string& path = config.workload.*member;
    return path.empty() ? Value{} : Value{config.study.spell(path)};
  };
  return key;
}

Key workload_word(const char* name, std::string Workload::*member,
                  const std::vector<std::string>& choices, const char* help) {
  Key key = workload_text(name, member, as_name, help);
  key.set = [=](Config& config, const Setting& setting) {
    config.workload.*member = choices[setting.choice(choices)];
  };
  key.values = choices_text({choices.begin(), choices.end()});
  return key;
}

/// Pruning sorts by magnitude, which the checks of a design need to know before any data is read.
Key job_key() {
  Key key = optional_choice("workload.job", &Workload::job, kJobNames,
                            "one sort, the sorts of an application, or a priority queue");
  key.set = [set_job = key.set](Config& config, const Setting& setting) {
    set_job(config, setting);
    if (config.given.contains("workload.order")) return;
    config.workload.order = is_pruning(config) ? Order::Magnitude : Order::Ascending;
  };

  return key;
}

Key scale_key() {
  return {"workload.scale", Role::Workload,
          "store round(number x scale); \"auto\" fills the range of the format",
          [](Config& config, const Setting& setting) {
            const auto* word = setting.value.as<std::string>();
            if (word != nullptr && *word != "auto") setting.refuse("a factor above 0, or \"auto\"");
            config.workload.scale = word != nullptr ? kAutoScale : setting.real(1e-300, 1e300);
          },
          [](const Config& config) {
            const std::optional<double>& scale = config.workload.scale;
            if (!scale) return Value{};
            return *scale == kAutoScale ? Value{std::string("auto")} : Value{*scale};
          }};
}

Key header_key() {
  return {"workload.header", Role::Workload, "the line of the header; 0 if there is none",
          [](Config& config, const Setting& setting) {
            config.workload.header = setting.integer(0, kMaxNumbers);
          },
          [](const Config& config) {
            return config.workload.header ? Value{*config.workload.header} : Value{};
          }};
}

Key directed_key() {
  return {"workload.directed", Role::Workload, "the rows of an edge list are one-way",
          [](Config& config, const Setting& setting) { config.workload.directed = setting.flag(); },
          [](const Config& config) {
            return config.workload.directed ? Value{*config.workload.directed} : Value{};
          }};
}

Key rate_key() {
  return {"workload.rate", Role::Workload, "the share of each layer's weights to prune",
          [](Config& config, const Setting& setting) { config.workload.rate = setting.real(0, 1); },
          [](const Config& config) { return Value{config.workload.rate}; }};
}

Key format_key() {
  return {"workload.format", Role::Workload, "u1..u64, i2..i64, sm2..sm64, f16, bf16, f32 or f64",
          [](Config& config, const Setting& setting) {
            config.workload.format = parse_format(setting.text());
          },
          [](const Config& config) { return Value{format_name(config.workload.format)}; }};
}

/// A number as TOML holds it if that keeps its text; otherwise the text.
Value inline_value(const std::string& text) {
  const char* end = text.data() + text.size();
  std::int64_t whole = 0;
  std::from_chars(text.data(), end, whole);
  if (toml_text({whole}) == text) return {whole};
  double real = 0;
  std::from_chars(text.data(), end, real);
  return toml_text({real}) == text && text.find('n') == std::string::npos ? Value{real}
                                                                          : Value{text};
}

Key values_key() {
  return {"workload.values", Role::Workload,
          "the numbers themselves; quote one that TOML cannot hold",
          [](Config& config, const Setting& setting) {
            std::vector<std::string>& values = config.workload.values.emplace();
            for (const Value& value : setting.list()) values.push_back(plain_text(value));
          },
          [](const Config& config) {
            if (!config.workload.values) return Value{};
            Value::List list;
            for (const std::string& text : *config.workload.values)
              list.push_back(inline_value(text));
            return Value{std::move(list)};
          }};
}

std::vector<Key> sort_keys() {
  const Role role = Role::Workload;
  const char* a_sort = "workload.job = \"sort\"";
  const char* sort_or_queue = "workload.job = \"sort\" or \"queue\"";
  const std::string generated = "a workload.distribution that is generated, not read from a file";
  const char* mapreduce = "workload.distribution = \"mapreduce\"";
  return {
      job_key(),
      format_key(),
      workload_word("workload.distribution", &Workload::distribution, distribution_names(),
                    "generate the numbers; for a queue, the increments of the hold model")
          .only_if(is_sort_or_queue, sort_or_queue),
      integer_key("workload.count", role, of_workload(&Workload::count), 1, kMaxNumbers,
                  "numbers to generate; for a queue, its entries")
          .only_if(is_generated, generated),
      integer_key("workload.seed", role, of_workload(&Workload::seed), 0, INT64_MAX,
                  "the generator's seed")
          .only_if([](const Config& config) { return is_generated(config) || is_pruning(config); },
                   generated + " (device.seed seeds the errors)"),
      count_or_word("workload.trials", &Workload::trials, 1'000'000, "auto",
                    "data sets to average over; \"auto\" takes from 2 to 256, more where few "
                    "numbers are output")
          .only_if(is_generated, generated),
      workload_path("workload.text", &Workload::text, "count the words of this file")
          .only_if(is_mapreduce, mapreduce),
      workload_word("workload.emit", &Workload::emit, {"keys", "counts"},
                    "sort each word's key, or each distinct word's count")
          .only_if(is_mapreduce, mapreduce),
      values_key().only_if(is_plain_sort, a_sort),
      workload_path("workload.file", &Workload::file,
                    "read the numbers from this file; \"-\" is standard input")
          .only_if(is_plain_sort, a_sort),
      scale_key().only_if([](const Config& config) { return !is_generated(config); },
                          "numbers from a file or from workload.values"),
      choice_key("workload.order", role, of_workload(&Workload::order), kOrderNames,
                 "the order of the output"),
      count_or_word("workload.take", &Workload::take, kMaxNumbers, "all",
                    "stop after this many outputs")
          .only_if(is_plain_sort, a_sort),
      workload_word(
          "workload.sorts", &Workload::sorts, {"one", "rows"},
          "all numbers are one sort, or each row of a table or array is a sort of its own")
          .only_if(lists_numbers, "workload.file or workload.values"),
      integer_key("workload.row_length", role, of_workload(&Workload::row_length), 1, kMaxNumbers,
                  "cut the numbers into rows of so many, whatever their shape")
          .only_if(
              [](const Config& config) {
                return lists_numbers(config) && config.workload.has_row_sorts();
              },
              "workload.sorts = \"rows\""),
      optional_choice("workload.part", &Workload::part, kPartNames,
                      "the half of the trials or rows that optimize searches on, or the half that "
                      "it reports on")
          .only_if(is_sort_or_queue, sort_or_queue),
      optional_choice("workload.arrival", &Workload::arrival, kArrivalNames,
                      "put the numbers of each sort, or a queue's pushes, in another order first"),
  };
}

std::vector<Key> queue_keys() {
  const char* queue = "workload.job = \"queue\"";
  const auto is_search = [](const Config& config) {
    return is_queue(config) && reads_graph(config);
  };
  const char* search = "workload.job = \"queue\" and workload.graph";
  return {
      workload_path("workload.trace", &Workload::trace,
                    "a table of a queue's operations, with the columns op (push or pop) and key")
          .only_if(is_queue, queue),
      workload_path("workload.flows", &Workload::flows,
                    "generate packet ranks from this table of flow sizes in bytes and their "
                    "cumulative shares")
          .only_if(is_queue, queue),
      integer_key("workload.pushes", Role::Workload, of_workload(&Workload::pushes), 1, kMaxNumbers,
                  "pushes to generate, and as many pops; by default 4 times the count")
          .only_if([](const Config& config) { return is_queue(config) && is_generated(config); },
                   "a queue that is generated"),
      workload_text("workload.from", &Workload::from, as_name,
                    "the node where a queue's search for shortest paths starts")
          .only_if(is_search, search),
      workload_text("workload.to", &Workload::to, as_name,
                    "the node where it stops; by default it visits all")
          .only_if(is_search, search),
  };
}

std::vector<Key> application_keys() {
  const char* pruning = "workload.job = \"prune\"";
  return {
      workload_path("workload.graph", &Workload::graph,
                    "an edge list, or a DIMACS or Matrix Market file")
          .only_if(
              takes_graph,
              "workload.job = \"dijkstra\" or \"queue\", or workload.distribution = \"kruskal\""),
      workload_text("workload.from_column", &Workload::from_column, as_name,
                    "the column with each edge's start")
          .only_if(reads_graph, "workload.graph"),
      workload_text("workload.to_column", &Workload::to_column, as_name,
                    "the column with each edge's end")
          .only_if(reads_graph, "workload.graph"),
      directed_key().only_if([](const Config& config) { return config.workload.finds_paths(); },
                             "workload.job = \"dijkstra\""),
      workload_path("workload.weights", &Workload::weights, "the file of a network's weights")
          .only_if(is_pruning, pruning),
      workload_word("workload.network", &Workload::network, {"pointnet++"},
                    "generate weights in this network's shapes")
          .only_if(is_pruning, pruning),
      rate_key().only_if(is_pruning, pruning),
  };
}

std::string as_delimiter(const Setting& setting) {
  const std::string& text = setting.text();
  const bool is_mark = text.size() == 1 && text.find_first_of("\"\r\n") == std::string::npos;
  if (!is_mark && text != "tab" && text != "none")
    setting.refuse("one character, \"tab\" or \"none\"");
  return text;
}

std::vector<Key> data_file_keys() {
  const char* table = "workload.file, workload.graph or workload.weights";
  const char* numbers = "workload.file or workload.weights";
  return {
      workload_text("workload.column", &Workload::column, as_name,
                    "a column's name or number; \"*\" is every cell, \"none\" weighs every edge 1")
          .only_if(reads_columns, table),
      workload_text("workload.delimiter", &Workload::delimiter, as_delimiter,
                    "what separates cells: a character, \"tab\" or \"none\"")
          .only_if(reads_table, table),
      workload_word("workload.decimal", &Workload::decimal, {".", ","}, "the decimal mark")
          .only_if(reads_table, table),
      header_key().only_if(reads_table, table),
      workload_word("workload.comment", &Workload::comment, {"#", "%", "none"},
                    "the mark that begins a comment, if not both # and %")
          .only_if(reads_table, table),
      workload_text("workload.encoding", &Workload::encoding, as_name,
                    "the code page of a text file, such as \"windows-1252\"")
          .only_if(reads_any_file, "a text file to read"),
      workload_text("workload.tensor", &Workload::tensor, as_name,
                    "a tensor's name, or a pattern with * and ?")
          .only_if(reads_numbers, numbers),
      workload_word(
          "workload.dtype", &Workload::dtype,
          {"u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64", "f16", "bf16", "f32", "f64"},
          "the numbers of a raw binary file")
          .only_if(reads_numbers, numbers),
      workload_word("workload.byte_order", &Workload::byte_order, {"little", "big"},
                    "of a raw binary file")
          .only_if(
              [](const Config& config) {
                return reads_numbers(config) && !config.workload.dtype.empty();
              },
              "workload.dtype"),
  };
}

/// Exactly one of `keys` must be given.
void check_source(const Config& config, const std::vector<std::string>& keys) {
  std::vector<std::string> given;
  std::copy_if(keys.begin(), keys.end(), std::back_inserter(given),
               [&](const std::string& key) { return !find_key(key)->get(config).absent(); });
  if (given.size() == 1) return;
  const std::string others = fmt::format("{}", fmt::join(keys.begin(), keys.end() - 1, ", "));
  throw InputError(config.locate(given.empty() ? "workload" : given.back()),
                   others.empty()
                       ? "expected " + keys[0]
                       : fmt::format("expected exactly one of {} and {}", others, keys.back()));
}

void check_order(const Config& config) {
  const Workload& workload = config.workload;
  const Order needed = is_pruning(config) ? Order::Magnitude : Order::Ascending;
  if ((is_pruning(config) || workload.finds_paths()) && workload.order != needed) {
    throw InputError(
        config.locate("workload.order"),
        fmt::format("this job sorts in {} order", kOrderNames[static_cast<int>(needed)]));
  }
  const Encoding encoding = workload.format.encoding;
  if (workload.order == Order::Magnitude && encoding != Encoding::SignMagnitude &&
      encoding != Encoding::Float) {
    throw InputError(
        config.locate(is_pruning(config) ? "workload.format" : "workload.order"),
        "sorting by magnitude needs a sign-magnitude or floating-point format, such as \"sm8\"");
  }
}

}  // namespace

std::vector<Key> workload_keys() {
  std::vector<Key> keys = sort_keys();
  for (const auto section : {application_keys, queue_keys, data_file_keys}) {
    for (Key& key : section()) keys.push_back(std::move(key));
  }
  return keys;
}

void check_workload(const Config& config) {
  const Workload& workload = config.workload;
  if (is_pruning(config)) {
    check_source(config, {"workload.weights", "workload.network"});
  } else if (workload.job == Job::Dijkstra) {
    check_source(config, {"workload.graph"});
  } else if (is_queue(config)) {
    check_source(config,
                 {"workload.trace", "workload.distribution", "workload.flows", "workload.graph"});
    if (reads_graph(config)) check_source(config, {"workload.from"});
  } else if (!(workload.trace + workload.flows).empty()) {
    throw InputError(config.locate("workload.job"), "expected \"queue\", with a trace or flows");
  } else if (workload.distribution.empty() && workload.file.empty() && !workload.values &&
             !(workload.graph + workload.weights + workload.network).empty()) {
    throw InputError(config.locate("workload.job"),
                     "is required with a graph or weights: \"dijkstra\" or \"prune\"");
  } else {
    check_source(config, {"workload.distribution", "workload.values", "workload.file"});
  }
  if (!config.given.contains("workload.format")) {
    throw InputError(config.locate("workload.format"), "is required, such as \"u32\" or \"f16\"");
  }
  check_order(config);
  if (workload.scale == kAutoScale && workload.format.encoding == Encoding::Float) {
    throw InputError(config.locate("workload.scale"), "\"auto\" needs an integer format");
  }
}

}  // namespace sortscape
