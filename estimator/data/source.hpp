#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "data/loaded.hpp"

namespace sortscape {

/// The bytes of a data file. A regular file is mapped, so that only what is used takes memory.
/// Standard input ("-") and pipes are read once in a process, however often they are opened.
class Source {
 public:
  /// `key` is the config key that an InputError names.
  Source(const std::string& path, const std::string& key);

  std::string_view bytes() const { return bytes_; }

  /// What messages call it.
  std::string name() const { return path_ == "-" ? "standard input" : path_; }
  FileHash hash() const;

 private:
  std::string path_;
  std::shared_ptr<void> mapping_;
  std::string_view bytes_;
};

}  // namespace sortscape
