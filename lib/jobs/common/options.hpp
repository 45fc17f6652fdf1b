#pragma once

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "formats/registry.hpp"
#include "jobs/namespace.hpp"
#include "wlsym/error.hpp"

/// A job's table of options. Flags, help, the manual, completion and Python's keywords come from
/// it.
namespace wlsym::jobs {

/// A request that cannot be right, whatever the input.
class UsageError : public InputError {
 public:
  /// Each front end puts its own spelling of `option` before the cause.
  explicit UsageError(const std::string& cause, std::string_view option = {})
      : InputError(cause), option_(option) {}
  [[nodiscard]] const std::string& option() const { return option_; }

 private:
  std::string option_;
};

/// How an option's member is set from text. The functions below make one.
struct Setter {
  std::string_view syntax;  ///< "N", "a|b|c" for a choice, or empty for a switch
  std::string shown;        ///< the member's value, for the help; empty if it has none to show
  /// Throws InputError on a wrong value. The text counts atoms from `first_number`.
  std::function<void(const std::string& text, int first_number)> set;

  /// Empty unless it is a choice.
  [[nodiscard]] std::vector<std::string> choices() const;
};

struct Option {
  std::string_view name;  ///< as a Python keyword; "max_bonds" is the flag --max-bonds
  Setter value;
  std::string_view help;

  // The rest say when it is of use. Giving it at any other time is a warning.
  std::string_view formats{};    ///< the output formats that use it; empty for all
  std::string_view no_effect{};  ///< such as "without `fit`", if the other options make it so
  /// Whether an input uses it. A molecule on the command line has no format.
  bool (*inputs)(const formats::Format* format) = nullptr;
  bool strict = false;  ///< makes that an error

  bool repeats = false;       ///< each value is set, where otherwise the last would win
  std::string_view flags{};   ///< if they do not follow from the name; "none" for Python alone
  bool picks_format = false;  ///< the first of `formats` is the default with it
  bool names_atoms = false;   ///< by their numbers, which may follow their elements, as in C3
};

using OptionTable = std::vector<Option>;

/// For Option::no_effect.
inline std::string_view unless(bool of_use, std::string_view reason) {
  return of_use ? "" : reason;
}

/// "--max-bonds", or "-o,--output".
std::string flags_of(const Option& option);

/// Throws UsageError.
void set_option(const Option& option, const std::string& text, int first_number);

Setter flag(bool& member);
Setter text(std::string& member, std::string_view syntax);

/// The place of `text` among the `words`, which are parted by "|".
int parse_choice(std::string_view text, std::string_view words);

/// The words are in the order of the enum.
template <typename Enum>
Setter choice(Enum& member, std::string_view syntax) {
  return {syntax, std::string(words(syntax, "|").at(static_cast<std::size_t>(member))),
          [&member, syntax](const std::string& text, int) {
            member = Enum(parse_choice(text, syntax));
          }};
}

/// The same for a member that means the first word while it is unset.
template <typename Enum>
Setter choice(std::optional<Enum>& member, std::string_view syntax) {
  return {syntax,
          std::string(words(syntax, "|").at(static_cast<std::size_t>(member.value_or(Enum())))),
          [&member, syntax](const std::string& text, int) {
            member = Enum(parse_choice(text, syntax));
          }};
}

template <typename Number>
Number parse_number(std::string_view text, Number least, Number most) {
  const std::optional<Number> value = to_number<Number>(text);
  if (!value || !(*value >= least && *value <= most))
    throw InputError(fmt::format("{} is not a number from {} to {}", in_quotes(text), least, most));
  return *value;
}

/// The member is a Number, or an optional one.
template <typename Member, typename Number>
Setter number(Member& member, std::string_view syntax, Number least, Number most) {
  const std::optional<Number> now = member;
  return {syntax, now ? fmt::to_string(*now) : "",
          [&member, least, most](const std::string& text, int) {
            member = parse_number(text, least, most);
          }};
}

/// From "3" or "C3" to the atom's index.
int parse_atom(std::string_view text, int first_number);

/// From such as "1,5" or "1-6, C9".
std::vector<int> parse_atoms(std::string_view text, int first_number);

/// "; did you mean X?", or nothing.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known);

}  // namespace wlsym::jobs
