#include "jobs/common/options.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "wlsym/limits.hpp"

namespace wlsym::jobs {

std::vector<std::string> Setter::choices() const {
  if (!contains(syntax, "|")) return {};
  const std::vector<std::string_view> all = words(syntax, "|");
  return {all.begin(), all.end()};
}

std::string flags_of(const Option& option) {
  if (!option.flags.empty()) return std::string(option.flags);
  std::string name = (option.name.size() == 1 ? "-" : "--") + std::string(option.name);
  std::ranges::replace(name, '_', '-');
  return name;
}

void set_option(const Option& option, const std::string& text, int first_number) {
  try {
    option.value.set(text, first_number);
  } catch (const InputError& error) {
    throw UsageError(error.what(), option.name);
  }
}

Setter flag(bool& member) {
  return {"", "", [&member](const std::string& /*text*/, int) { member = true; }};
}

Setter text(std::string& member, std::string_view syntax) {
  return {syntax, member, [&member](const std::string& given, int) { member = given; }};
}

int parse_choice(std::string_view text, std::string_view words) {
  const std::vector<std::string> choices = Setter{words, {}, {}}.choices();
  const auto found = std::ranges::find(choices, text);
  if (found != choices.end()) return static_cast<int>(found - choices.begin());
  throw InputError(fmt::format("{} is not one of: {}{}", in_quotes(text), fmt::join(choices, ", "),
                               did_you_mean(text, choices)));
}

int parse_atom(std::string_view text, int first_number) {
  if (const std::size_t letters = leading_letters(text).size(); letters < text.size())
    text.remove_prefix(letters);
  return parse_number(text, first_number, 100'000'000) - first_number;
}

std::vector<int> parse_atoms(std::string_view text, int first_number) {
  std::vector<int> atoms;
  for (const std::string_view item : words(text, ", ")) {
    const std::size_t dash = item.find('-', 1);
    const int first = parse_atom(item.substr(0, dash), first_number);
    const int last = dash < item.size() ? parse_atom(item.substr(dash + 1), first_number) : first;
    if (last < first || std::ssize(atoms) + last - first > limits::kAtoms)
      throw InputError(in_quotes(item) + " is no range of a molecule's atoms");
    for (int atom = first; atom <= last; ++atom) atoms.push_back(atom);
  }
  if (atoms.empty()) throw InputError("there are no atoms; give their numbers, like 1,5");
  return atoms;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known) {
  const std::optional<std::string> nearest = near_miss(word, known);
  return nearest ? fmt::format("; did you mean {}?", *nearest) : "";
}

}  // namespace wlsym::jobs
