#pragma once

#include <array>
#include <concepts>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "wlsym/classify.hpp"

namespace wlsym::formats {

/// Where a field appears, as bits.
enum Target : unsigned {
  kJson = 1,
  kTable = 2,  ///< a column of CSV and TSV
  kSdf = 4,    ///< the data field wlsym_NAME
  kPython = 8,
  kSdfAtoms = 16,  ///< the list atom.iprop.wlsym_NAME
};
inline constexpr unsigned kObjects = kJson | kPython;
inline constexpr unsigned kCells = kTable | kSdf;
inline constexpr unsigned kAll = kObjects | kCells;

/// Classes before they are gathered into lists.
template <typename Item>
struct Labeled {
  const std::vector<Item>& items;  ///< sorted
  const std::vector<int>& labels;  ///< of each of those, numbered by first appearance

  /// Calls `visit(item, ends_class)` for each, class by class.
  void for_each(const auto& visit) const {
    // From the back, each item is put at the head of its class's chain.
    std::vector<int> links(2 * items.size() + 1, -1);
    int* const next = links.data();
    const int* head = next + items.size();
    for (int i = static_cast<int>(items.size()) - 1; i >= 0; --i)
      next[i] = std::exchange(links[items.size() + labels[i]], i);
    for (int own = *head; own >= 0;) {
      const bool ends_class = next[own] < 0;
      visit(items[own], ends_class);
      head += ends_class ? 1 : 0;
      own = *(ends_class ? head : next + own);
    }
  }
};

/// The visitor that a field tells its value to. JSON, a table's cell and Python each have one.
/// Nothing is built in between, because one record can hold a hundred million numbers. A field that
/// tells nothing is absent.
class Values {
 public:
  enum class Group { list, tuple, object };

  explicit Values(Target target) : target_(target) {}
  virtual ~Values() = default;
  [[nodiscard]] Target target() const { return target_; }

  /// `type` is the Python class of an object, and empty for a plain mapping.
  virtual void open(Group group, std::string_view type = {}) = 0;
  virtual void close(Group group) = 0;
  /// Names the next value in an object.
  virtual void key(std::string_view name) = 0;

  virtual void null() = 0;
  virtual void flag(bool value) = 0;
  virtual void number(std::int64_t value) = 0;
  /// A whole number of any size. JSON has it as text if `quoted`, since readers round large ones.
  virtual void whole(std::string_view digits, bool quoted) = 0;
  /// Text has so many decimals, and Python all.
  virtual void real(double value, int decimals) = 0;
  virtual void text(std::string_view value) = 0;
  /// An atom or a vertex, which files count from 1 and Python from 0. Less than 0 is null.
  virtual void atom(int atom) = 0;

  /// Rows of `width`, which Python has as an array. A width of 0 makes one plain list.
  virtual void matrix(std::span<const wl::Color> colors, std::size_t width);
  virtual void indices(std::span<const int> values, std::size_t width);
  virtual void reals(std::span<const double> values, std::size_t width, int decimals);

  /// Nested lists of atoms. The two commonest kinds cost one call.
  virtual void atoms(const Labeled<int>& classes) { each_atom(*this, classes); }
  virtual void atoms(const Labeled<std::array<int, 2>>& classes) { each_atom(*this, classes); }
  void atoms(const auto& nested) { each_atom(*this, nested); }

  /// A flag, a number or a text, in lists to any depth. An empty optional is absent.
  template <typename Value>
  void put(const Value& value) {
    if constexpr (std::same_as<Value, bool>) {
      flag(value);
    } else if constexpr (std::integral<Value>) {
      number(static_cast<std::int64_t>(value));
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      text(value);
    } else if constexpr (requires { value.has_value(); }) {
      if (value) put(*value);
    } else {
      each(*this, value, [&](const auto& item) { put(item); });
    }
  }

  /// A list of what `tell` makes of each item. An array, whose length is fixed, is a tuple.
  template <typename Visitor, typename Items>
  static void each(Visitor& out, const Items& items, const auto& tell) {
    constexpr Group kGroup = requires { std::tuple_size<Items>::value; }
    ? Group::tuple : Group::list;
    out.open(kGroup, {});
    for (const auto& item : items) tell(item);
    out.close(kGroup);
  }

 protected:
  /// With a final class as `Visitor`, the calls are direct.
  template <typename Visitor, typename Nested>
  static void each_atom(Visitor& out, const Nested& nested) {
    if constexpr (std::integral<Nested>) {
      out.atom(nested);
    } else if constexpr (requires { nested.labels; }) {
      out.open(Group::list, {});
      bool opens_class = true;
      nested.for_each([&](const auto& item, bool ends_class) {
        if (std::exchange(opens_class, ends_class)) out.open(Group::list, {});
        each_atom(out, item);
        if (ends_class) out.close(Group::list);
      });
      out.close(Group::list);
    } else {
      each(out, nested, [&](const auto& item) { each_atom(out, item); });
    }
  }

 private:
  Target target_;
};

/// In place of a number of decimals: twelve significant digits, without zeros at the end.
inline constexpr int kSignificant = -1;

/// With so many decimals, and without a minus before 0.
std::string fixed(double value, int decimals);

}  // namespace wlsym::formats
