#include "formats/xyz_comment.hpp"

#include <cmath>

#include "base/text.hpp"

namespace wlsym::formats {
namespace {

struct CommentPair {
  std::size_t begin;
  std::size_t end;
  std::string_view value;
};

/// The value that `text` starts with, and its length with any quotes.
std::pair<std::string_view, std::size_t> first_value(std::string_view text) {
  const bool quoted = !text.empty() && contains("\"'{[", text.substr(0, 1));
  if (!quoted) {
    text = text.substr(0, text.find_first_of(" \t,;)"));
    return {text, text.size()};
  }
  const std::size_t marks = text.starts_with("[[") ? 2 : 1;
  const std::size_t close = marks == 2 ? text.find("]]") : text.find_first_of("\"'}]", 1);
  const std::string_view value = text.substr(0, close).substr(marks);
  return {value, std::min(text.size(), value.size() + 2 * marks)};
}

std::optional<CommentPair> find_pair(std::string_view comment, std::string_view keys,
                                     std::size_t from = 0) {
  constexpr std::string_view kBeforeKey = " \t,;(";
  for (std::size_t sign = from; (sign = comment.find_first_of("=:", sign)) != comment.npos;
       ++sign) {
    const std::size_t last = comment.substr(0, sign).find_last_not_of(" \t");
    if (last == comment.npos) continue;
    constexpr std::size_t kLongestKey = 32;
    const std::size_t window = last - std::min(last, kLongestKey);
    std::string_view key = comment.substr(window, last + 1 - window);
    key.remove_prefix(key.find_last_of(kBeforeKey) + 1);
    if (!is_one_of(lowercase(key), keys)) continue;
    const std::size_t start = std::min(comment.find_first_not_of(" \t", sign + 1), comment.size());
    const auto [value, length] = first_value(comment.substr(start));
    return CommentPair{last + 1 - key.size(), start + length, value};
  }
  return std::nullopt;
}

std::optional<int> whole_value(std::string_view comment, std::string_view keys) {
  const double value = to_number<double>(value_of(comment, keys)).value_or(NAN);
  if (!(std::abs(value) < 1000 && std::abs(std::remainder(value, 1)) < 0.01)) return std::nullopt;
  return std::lround(value);
}

}  // namespace

std::string_view value_of(std::string_view comment, std::string_view keys) {
  const std::optional<CommentPair> pair = find_pair(comment, keys);
  return pair ? pair->value : std::string_view();
}

std::string without_keys(std::string comment, std::string_view keys) {
  for (std::size_t from = 0; const auto pair = find_pair(comment, keys, from);) {
    from = pair->begin;
    comment.erase(from, comment.find_first_not_of(" \t", pair->end) - from);
  }
  return std::string(trim(comment));
}

void read_state(std::string_view comment, molecule::Draft& draft) {
  draft.charge = whole_value(comment, kChargeKeys);
  const int multiplicity = whole_value(comment, kMultiplicityKeys)
                               .value_or(whole_value(comment, kUnpairedKeys).value_or(-1) + 1);
  if (multiplicity > 0) draft.multiplicity = multiplicity;
  // Psi4 and many benchmark sets write just the two numbers, as in "-1 1". Larger ones, or ones
  // that the electrons do not allow, count something else.
  constexpr int kLargest = 7;
  const auto fields = words(comment);
  if (fields.size() != 2) return;
  const int first = to_number<std::int8_t>(fields[0]).value_or(kLargest + 1);
  const int second = to_number<std::int8_t>(fields[1]).value_or(0);
  if (std::abs(first) <= kLargest && second > 0 && second <= kLargest &&
      draft.allows(first, second)) {
    draft.charge = first;
    draft.multiplicity = second;
  }
}

}  // namespace wlsym::formats
