#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "data/loaded.hpp"
#include "model/workload.hpp"

namespace sortscape {

/// The limit on what is held in memory: a stream, or what comes out of a compressed file. The most
/// numbers allowed fit, at 64 bytes per line.
inline constexpr std::size_t kMaxUnpackedBytes = std::size_t{1} << 30;

/// The bytes of a data file, inflated if it is gzipped. A regular file is mapped, so that only what
/// is used takes memory. Standard input ("-") and pipes are read once in a process, however often
/// they are opened.
class DataSource {
 public:
  /// `key` is the config key that an InputError names.
  DataSource(const std::string& path, const std::string& key);
  /// The same, unless the workload has arrays: those have a name and a hash, but no bytes. A folder
  /// stands for the model in it.
  DataSource(const Workload& workload, const std::string& path, const std::string& key);

  std::string_view bytes() const { return inflated_ ? *inflated_ : bytes_; }

  /// What messages call it.
  std::string name() const { return path_ == "-" ? "standard input" : path_; }

  /// Of the file as it is stored.
  FileHash hash() const;

 private:
  void open(const std::string& key);

  std::string path_;
  std::shared_ptr<const Arrays> arrays_;
  std::shared_ptr<const void> mapping_;
  std::string_view bytes_;
  std::shared_ptr<const std::string> inflated_;
};

}  // namespace sortscape
