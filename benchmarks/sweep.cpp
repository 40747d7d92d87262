// Whole runs of the program, as ratios to std::sort timed in the same run. Takes the program's
// path, and that of release 1.1 to compare with.
#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "model/random.hpp"

namespace {

using Arguments = std::vector<std::string>;

template <typename Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The mean time of one sort, each of fresh numbers.
double sort_seconds(std::size_t count, std::size_t sorts) {
  static sortscape::Random random(1);
  std::vector<std::uint32_t> numbers(count * sorts);
  for (std::uint32_t& number : numbers) number = static_cast<std::uint32_t>(random.next());
  const double total = seconds_of([&] {
    for (std::size_t i = 0; i < sorts; ++i)
      std::sort(numbers.data() + i * count, numbers.data() + (i + 1) * count);
  });
  return total / static_cast<double>(sorts);
}

struct Usage {
  double seconds = 0;
  double bytes = 0;  ///< peak resident
  double points = 0;
};

Usage run_process(Arguments arguments) {
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
  int status = 1;
  rusage used{};
  const double seconds = seconds_of([&] {
    pid_t child = 0;
    if (posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ) == 0)
      wait4(child, &status, 0, &used);
  });
  posix_spawn_file_actions_destroy(&actions);
  if (status != 0) throw std::runtime_error("sortscape " + arguments[1] + " failed");
  return {seconds, static_cast<double>(used.ru_maxrss) * 1024};
}

Usage run_into_folder(Arguments arguments, const Arguments& more) {
  const auto folder =
      std::filesystem::temp_directory_path() / fmt::format("sortscape-benchmark-{}", getpid());
  arguments.insert(arguments.end(), {"--out", folder});
  arguments.insert(arguments.end(), more.begin(), more.end());
  Usage usage = run_process(arguments);
  usage.points =
      nlohmann::json::parse(sortscape::read_file(folder / "run.json"))["counts"]["feasible"];
  std::filesystem::remove_all(folder);
  return usage;
}

Usage run_million(const std::string& program, const Arguments& more) {
  return run_into_folder({program, "sweep", "sweeps/million.toml"}, more);
}

void print_ratio(const std::string& what, double value, bool at_most, double target) {
  const bool met = at_most ? value <= target : value >= target;
  fmt::print("{:<62}{:>8.2f}  target {} {:<4} {}\n", what, value, at_most ? "<=" : ">=", target,
             met ? "met" : "MISSED");
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

void measure_speed(const std::string& program) {
  std::vector<double> yardsticks;
  std::vector<double> one;
  std::vector<double> two;
  double points = 0;
  for (int round = 0; round < 9; ++round) {
    yardsticks.push_back(sort_seconds(1024, 2000));
    const Usage usage = run_million(program, {"--threads", "1"});
    points = usage.points;
    one.push_back(usage.seconds);
    two.push_back(run_million(program, {"--threads", "2"}).seconds);
  }
  fmt::print("Y = {:.1f} us; {:.0f} points in {:.3f} s on one thread\n", median(yardsticks) * 1e6,
             points, median(one));
  print_ratio("Y / time per point, one thread", median(yardsticks) * points / median(one), false,
              40);
  print_ratio("speed-up of two threads", median(one) / median(two), false, 1.8);
}

void measure_against_release(const std::string& program, const std::string& release) {
  for (const std::string threads : {"1", "2"}) {
    std::vector<double> ratios;
    for (int round = 0; round < 15; ++round) {
      const double before = run_million(release, {"--threads", threads}).seconds;
      ratios.push_back(before / run_million(program, {"--threads", threads}).seconds);
    }
    print_ratio("speed-up over release 1.1, threads: " + threads, median(ratios), false, 1.5);
  }
}

void measure_search(const std::string& program) {
  for (const std::string threads : {"1", "2"}) {
    std::vector<double> ratios;
    for (int round = 0; round < 3; ++round) {
      const Arguments more{"--threads", threads};
      const Usage search = run_into_folder({program, "optimize", "configs/optimize.toml"}, more);
      ratios.push_back(search.seconds / run_million(program, more).seconds);
    }
    print_ratio("optimize on 1024 x u32 / million.toml, threads: " + threads, median(ratios), true,
                5);
  }
}

void measure_scaling(const std::string& program, const std::string& keep) {
  const auto with_banks = [&](int banks) {
    return run_million(program, {"--set", "rank.keep=" + keep, "--set",
                                 fmt::format("sweep.design.banks={{from=1,to={}}}", banks)});
  };
  const Usage small = with_banks(52);
  const Usage large = with_banks(520);
  fmt::print("keep = {}: {:.0f} points in {:.2f} s, {:.0f} in {:.2f} s\n", keep, small.points,
             small.seconds, large.points, large.seconds);
  print_ratio("time per point, ten million over one million",
              large.seconds / large.points / (small.seconds / small.points), true, 1.25);
  print_ratio("peak memory at ten million points, MB", large.bytes / 1e6, true, 200);
}

void measure_large_estimate(const std::string& program) {
  const std::size_t count = std::size_t{1} << 24;
  const Usage usage =
      run_process({program, "estimate", "configs/tns.toml", "--set", "workload.trials=1", "--set",
                   fmt::format("workload.count={}", count), "--set", "design.banks=16384"});
  print_ratio("estimate of 2^24 numbers / their std::sort", usage.seconds / sort_seconds(count, 1),
              true, 3);
  print_ratio("its peak memory, bytes per number", usage.bytes / static_cast<double>(count), true,
              64);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 2 || argc > 3)
      throw std::runtime_error("usage: bench_sweep SORTSCAPE [SORTSCAPE_1_1]");
    measure_speed(argv[1]);
    if (argc == 3) measure_against_release(argv[1], argv[2]);
    measure_search(argv[1]);
    measure_scaling(argv[1], "best");
    measure_scaling(argv[1], "all");
    measure_large_estimate(argv[1]);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
