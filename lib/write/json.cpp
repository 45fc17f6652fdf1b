#include "write/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace wlsym::io {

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

}  // namespace wlsym::io
