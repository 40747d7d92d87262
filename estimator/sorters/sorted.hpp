#pragma once

#include <sys/mman.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <typeindex>
#include <utility>
#include <vector>

#include "model/numbers.hpp"

namespace sortscape {

/// `size` zeroed elements, on huge pages where there are enough of them: at millions of rows,
/// faulting in ordinary pages takes a quarter of the time.
template <class T>
std::vector<T> large_vector(std::size_t size) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  std::vector<T> elements;
  elements.reserve(size);
  void* first = elements.data();
  std::size_t bytes = size * sizeof(T);
  if (bytes >= 2 * kHugePage && std::align(kHugePage, kHugePage, first, bytes) != nullptr) {
    madvise(first, bytes - bytes % kHugePage, MADV_HUGEPAGE);  // only advice: it may fail
  }
  elements.resize(size);
  return elements;
}

/// The numbers in the order in which they leave. An index into it is a position.
///
/// Two keys first differ in the same bit as their stored bits do, so the keys are not kept.
struct Sorted {
  explicit Sorted(Numbers numbers);

  std::uint32_t size() const { return static_cast<std::uint32_t>(stored.size()); }

  std::uint64_t key_of(std::uint64_t number) const { return sort_key(number, format, order); }

  NumberFormat format;
  Order order;
  int key_bits;
  std::uint32_t outputs;
  std::vector<std::uint64_t> stored;
  std::vector<std::uint32_t> rows;
  std::array<std::uint32_t, kMaxKeyBits> ones_in_bit{};  ///< rows that store a one there
};

/// Numbers sorted once, and what the fast engines have worked out from them.
class Prepared {
 public:
  explicit Prepared(Numbers numbers) : sorted(std::move(numbers)) {}

  const Sorted sorted;

  /// The one `Cache` of these numbers. It is shared between threads, and must lock itself.
  template <typename Cache>
  Cache& cache() const {
    const std::lock_guard lock(mutex_);
    std::shared_ptr<void>& held = caches_[typeid(Cache)];
    if (!held) held = std::make_shared<Cache>();
    return *static_cast<Cache*>(held.get());
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<std::type_index, std::shared_ptr<void>> caches_;
};

}  // namespace sortscape
