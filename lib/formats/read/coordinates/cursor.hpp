#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/draft.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {

/// Walks the lines of a record, and blames the one at hand.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  /// False at the end, where the line is empty.
  bool next() {
    const bool more = !rest_.empty();
    line_ = take_line(rest_);
    number_ += more ? 1 : 0;
    return more;
  }
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] bool blank() const { return trim(line_).empty(); }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(cause, number_); }

  [[nodiscard]] double coordinate(std::string_view word) const {
    const double value = to_number<double>(word).value_or(NAN);
    if (!(std::abs(value) < 1e5))
      fail(word.empty() ? "a coordinate is missing" : in_quotes(word) + " is no coordinate");
    return value;
  }
  [[nodiscard]] Point point(std::string_view x, std::string_view y, std::string_view z,
                            double scale = 1) const {
    return {scale * coordinate(x), scale * coordinate(y), scale * coordinate(z)};
  }

  /// `element`, if `text` named one.
  [[nodiscard]] molecule::Reading known(const molecule::Reading& element,
                                        std::string_view text) const {
    if (element.likely < 0) fail("unknown element " + in_quotes(text));
    return element;
  }

  /// A symbol, an atomic number, or else an atom's name.
  [[nodiscard]] molecule::Reading element(std::string_view word, molecule::Draft& draft) const {
    if (const auto number = to_number<int>(word)) {
      return known({*number > 0 && *number < molecule::kElementCount ? *number : -1}, word);
    }
    if (word == "T" || molecule::element_number(word) > 0) return molecule::read_symbol(word);
    draft.named_elements = true;
    return known(molecule::read_name(word, {}, word.size() == 2), word);
  }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::int64_t number_ = 0;
};

/// A point that a quantum-chemical input uses, but that is no atom.
inline bool is_ghost(std::string_view word) {
  const std::string letters = lowercase(leading_letters(word));
  return letters == "x" || letters == "xx" || letters == "bq" || lowercase(word).ends_with("-bq");
}

}  // namespace wlsym::formats
