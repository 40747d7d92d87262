// How a sorter declares a design key. The config key, its help, the CSV column, the JSON field, the
// label and the rule for equivalent designs all follow from that one declaration.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "model/design.hpp"
#include "model/numbers.hpp"

namespace sortscape {

/// The widths that a sort key is cut into, most significant first. Empty means one slice.
class Slices {
 public:
  Slices() = default;
  Slices(std::initializer_list<int> widths) {
    for (const int width : widths) push_back(width);
  }

  void push_back(int width) { widths_.at(size()) = static_cast<std::uint8_t>(width); }
  int size() const { return (std::bit_width(std::bit_cast<std::uint64_t>(widths_)) + 7) / 8; }
  bool empty() const { return widths_[0] == 0; }
  int sum() const {
    constexpr std::uint64_t kEvenBytes = 0x00FF00FF00FF00FF;
    const auto bytes = std::bit_cast<std::uint64_t>(widths_);
    return static_cast<int>(
        ((bytes & kEvenBytes) + (bytes >> 8 & kEvenBytes)) * 0x0001000100010001 >> 48);
  }
  int operator[](int index) const { return widths_[index]; }
  const std::uint8_t* begin() const { return widths_.data(); }
  const std::uint8_t* end() const { return widths_.data() + size(); }
  bool operator==(const Slices&) const = default;

 private:
  static_assert(std::endian::native == std::endian::little);
  std::array<std::uint8_t, kMaxSlices> widths_{};  ///< zero past the end
};

/// What a key changes, which tells a sweep how to nest it and what to simulate again.
enum class Tier : std::uint8_t {
  Core,          ///< the cycles or the counts
  Layout,        ///< the same, with very many values
  LayoutDetail,  ///< the same, in some layouts only
  Variant,       ///< only the price
  Size,          ///< only the price, with many values
};

enum class KeyType : std::uint8_t { Integer, Choice, Flag, Widths };

/// Every value is held as one integer: a choice as its index, and Slices as their bytes.
struct DesignKey {
  std::string_view name;  ///< without "design."
  std::string_view help;
  Tier tier = Tier::Core;
  std::string_view label{};  ///< for a value that is not the default; "{}" stands for the value
  bool always_labelled = false;
  bool names_architecture = false;  ///< designs that differ in it are more than neighbours
  std::int64_t min = 0;
  std::int64_t max = 0;
  std::span<const std::string_view> choices{};
  std::string_view zero{};    ///< a word for the integer 0, such as "auto"
  bool zero_if_idle = false;  ///< where it has no effect it reads 0, not its default

  /// The values that `optimize` tries. Without this list it tries every value from `min` to `max`
  /// (a long range in steps, and then between the best steps), every choice, and every slicing. So
  /// list them only if few values of a range are valid, such as powers of two. The default is
  /// always tried.
  std::span<const std::int64_t> searched{};

  /// Whether it has an effect in a design of its sorter; null if it always has. Keys are tested in
  /// their order, and an idle one is reset before the next is tested.
  bool (*matters)(const void* keys, int key_bits) = nullptr;

  // Filled in by design_key().
  KeyType type = KeyType::Integer;
  std::int64_t initial = 0;

  std::int64_t (*load)(const void* keys) = nullptr;

  std::int64_t idle() const { return zero_if_idle ? 0 : initial; }
  bool changes_cycles() const { return tier < Tier::Variant; }
};

template <typename Member>
struct MemberOf;
template <typename Class, typename Value>
struct MemberOf<Value Class::*> {
  using Keys = Class;
  using Type = Value;
};

template <auto kMember>
struct BoundKey : DesignKey {
  using Type = typename MemberOf<decltype(kMember)>::Type;

  static Type unpack(std::int64_t value) {
    if constexpr (std::is_same_v<Type, Slices>) {
      return std::bit_cast<Slices>(value);
    } else {
      return static_cast<Type>(value);
    }
  }
};

/// Binds a key to a member of the sorter's own struct of keys, which gives its type and default.
/// `kMatters`, if given, is a function of that struct and the width of the sort key.
template <auto kMember, auto kMatters = nullptr>
BoundKey<kMember> design_key(DesignKey key) {
  using Keys = typename MemberOf<decltype(kMember)>::Keys;
  using Type = typename MemberOf<decltype(kMember)>::Type;
  constexpr bool kIsWidths = std::is_same_v<Type, Slices>;
  key.type = kIsWidths                    ? KeyType::Widths
             : std::is_same_v<Type, bool> ? KeyType::Flag
             : std::is_enum_v<Type>       ? KeyType::Choice
                                          : KeyType::Integer;
  key.load = [](const void* keys) {
    if constexpr (kIsWidths) {
      return std::bit_cast<std::int64_t>(static_cast<const Keys*>(keys)->*kMember);
    } else {
      return static_cast<std::int64_t>(static_cast<const Keys*>(keys)->*kMember);
    }
  };
  if constexpr (!std::is_null_pointer_v<decltype(kMatters)>) {
    key.matters = [](const void* keys, int key_bits) -> bool {
      return kMatters(*static_cast<const Keys*>(keys), key_bits);
    };
  }
  const Keys defaults{};
  key.initial = key.load(&defaults);
  return {key};
}

/// Sorters that declare a key of the same name share its value. This one is for any sorter.
inline constexpr DesignKey kClockGatingKey{
    .name = "clock_gating",
    .help = "words of registers, such as LIFO and FIFO entries, are clocked only when written",
    .tier = Tier::Variant,
    .label = "gated-clock"};

/// A key with its place in a Design.
struct SlottedKey : DesignKey {
  int slot = 0;

  std::int64_t of(const Design& design) const { return design.slots[slot] ^ initial; }
  void set(Design& design, std::int64_t value) const { design.slots[slot] = value ^ initial; }
};

/// Gives each key the slot of its name.
std::vector<SlottedKey> assign_slots(const std::vector<DesignKey>& keys);

/// A sorter's keys, and the way between a Design and the sorter's own struct of them.
template <typename Keys>
class KeySet {
 public:
  template <auto... kMembers>
  explicit KeySet(const BoundKey<kMembers>&... keys)
      : keys_(assign_slots({keys...})),
        read_([](const SlottedKey* key, const Design& design, Keys& into) {
          ((into.*kMembers = BoundKey<kMembers>::unpack((key++)->of(design))), ...);
        }) {}

  const std::vector<SlottedKey>& all() const { return keys_; }

  /// Members that are not keys keep their defaults.
  Keys read(const Design& design) const {
    Keys keys;
    read(design, keys);
    return keys;
  }
  void read(const Design& design, Keys& into) const { read_(keys_.data(), design, into); }

  void write(const Keys& keys, Design& design) const {
    for (const SlottedKey& key : keys_) key.set(design, key.load(&keys));
  }

  /// Resets the keys without effect. `keys` may preset members that are not keys.
  void reset_idle(Design& design, int key_bits, Keys keys = {}) const {
    read(design, keys);
    for (const SlottedKey& key : keys_) {
      if (key.matters == nullptr || key.matters(&keys, key_bits)) continue;
      key.set(design, key.idle());
      read(design, keys);
    }
  }

 private:
  std::vector<SlottedKey> keys_;
  void (*read_)(const SlottedKey*, const Design&, Keys&);
};

}  // namespace sortscape
