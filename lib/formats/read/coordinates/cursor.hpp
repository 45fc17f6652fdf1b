#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/draft.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {

/// A number, whose exponent may also be Fortran's 1.5D-3 or Mathematica's 1.5*^-3.
inline std::optional<double> to_real(std::string_view word) {
  if (const auto value = to_number<double>(word)) return value;
  const std::size_t at = std::min(word.find_first_of("Dd"), word.find("*^"));
  if (at == std::string_view::npos) return std::nullopt;
  return to_number<double>(std::string(word).replace(at, word[at] == '*' ? 2 : 1, "e"));
}

/// Walks the lines of a record, and blames the one at hand.
class Cursor {
 public:
  explicit Cursor(std::string_view text, std::int64_t first_line = 1)
      : rest_(text), number_(first_line - 1) {}

  /// False at the end, where the line is empty.
  bool next() {
    const bool more = !rest_.empty();
    line_ = take_line(rest_);
    number_ += more ? 1 : 0;
    return more;
  }
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] std::int64_t number() const { return number_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] bool blank() const { return trim(line_).empty(); }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(cause, number_); }

  [[nodiscard]] double coordinate(std::string_view word) const {
    const double value = to_real(word).value_or(NAN);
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
  std::int64_t number_;
};

/// A point that a quantum-chemical input uses, but that is no atom.
inline bool is_ghost(std::string_view word) {
  const std::string letters = lowercase(leading_letters(word));
  return letters == "x" || letters == "xx" || letters == "bq" || lowercase(word).ends_with("-bq");
}

/// An element and three coordinates: as a SMILES with a name, that would be a methane or a water.
inline bool is_atom_line(std::string_view line) {
  const auto fields = words(line.substr(0, 200));
  const auto decimal = [](std::string_view word) { return contains(word, ".") && to_real(word); };
  return fields.size() >= 4 && molecule::element_in_any_case(leading_letters(fields[0])) > 0 &&
         fields[0].size() <= leading_letters(fields[0]).size() + 3 &&
         std::ranges::count_if(fields, decimal) >= 3;
}

}  // namespace wlsym::formats
