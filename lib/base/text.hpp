#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

namespace wlsym {

std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);
/// The runs of characters that are not in `separators`.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t");
/// Whether `word` is among the words of `list`.
bool is_one_of(std::string_view word, std::string_view list, std::string_view separators = " \t");

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The letters that `word` starts with.
inline std::string_view leading_letters(std::string_view word) {
  const auto letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return word.substr(0, std::find_if_not(word.begin(), word.end(), letter) - word.begin());
}

/// What a line has of `count` columns from `first` on, trimmed.
inline std::string_view columns(std::string_view line, std::size_t first, std::size_t count) {
  return trim(line.substr(std::min(first, line.size()), count));
}

/// Takes the first line off `text`.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

using std::from_chars;
#ifndef __cpp_lib_to_chars  // libc++ reads only whole numbers
inline auto from_chars(const char* first, const char* last, double& value) {
  return fast_float::from_chars(first, last, value);
}
#endif

/// The number, if that is all of `text`.
template <typename Number>
std::optional<Number> to_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// Needs room for 20 characters, and returns the end.
inline char* put_number(char* at, std::int64_t number) {
  if (number < 0 || number >= 100) return std::to_chars(at, at + 20, number).ptr;
  const auto small = static_cast<unsigned>(number);
  at[0] = static_cast<char>('0' + small / 10);
  at += small >= 10 ? 1 : 0;
  at[0] = static_cast<char>('0' + small % 10);
  return at + 1;
}

inline void append_number(std::string& out, std::int64_t number) {
  char digits[24];
  const char* const end = put_number(digits, number);
  for (const char* at = digits; at != end; ++at) out += *at;
}

void append_utf8(std::string& out, char32_t code);
bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);
/// `text` itself if it is UTF-8, and else read as Windows-1252, which includes Latin-1.
std::string to_utf8(std::string_view text);

/// Valid UTF-8 with a space for each tab or line break, and U+FFFD for any other control character.
std::string printable(std::string_view text);
/// The first `characters` of UTF-8 text, with an ellipsis if that is not all.
std::string shortened(std::string_view text, std::size_t characters);
/// Short, printable and in quotation marks, for a message. Were it named `quoted`, a call with a
/// std::string would find std::quoted.
std::string in_quotes(std::string_view text);

/// The known word that `word` is a slip for, or the start of, if there is one.
std::optional<std::string> near_miss(std::string_view word, const std::vector<std::string>& known);

/// "1 atom class" or "2 atom classes".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace wlsym
