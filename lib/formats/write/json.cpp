#include "formats/write/json.hpp"
#include "formats/write/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace wlsym::formats {

Json& Json::text(std::string_view value) {
  const auto plain = [](char c) {
    return c >= ' ' && c <= '~' && c != '<' && c != '"' && c != '\\';
  };
  const bool as_it_is = std::ranges::all_of(value, plain);
  if (!as_it_is && !is_utf8(value)) return text(to_utf8(value));
  separate();
  out_ += '"';
  if (as_it_is) out_ += std::exchange(value, {});
  for (std::size_t i = 0; i < value.size(); ++i) {
    auto byte = static_cast<unsigned char>(value[i]);
    const bool high_control = byte == 0xc2 && static_cast<unsigned char>(value[i + 1]) < 0xa0;
    if (high_control) byte = static_cast<unsigned char>(value[++i]);
    if (byte < ' ' || byte == '<' || byte == 0x7f || high_control) {
      out_ += fmt::format("\\u{:04x}", byte);
      continue;
    }
    if (byte == '"' || byte == '\\') out_ += '\\';
    out_ += value[i];
  }
  out_ += '"';
  return *this;
}

void write_warnings(Json& json, const Warnings& warnings) {
  json.key("warnings").open('[');
  for (const Warning& warning : warnings) json.text(as_flags(warning.text));
  json.close(']').key("warning_codes").open('[');
  for (const Warning& warning : warnings) json.text(warning.code);
  json.close(']');
}

void JsonValues::matrix(std::span<const wl::Color> colors, std::size_t width) {
  next().open('[');
  for (std::size_t at = 0; at < colors.size(); at += width) json_.list(colors.subspan(at, width));
  json_.close(']');
}

}  // namespace wlsym::formats
