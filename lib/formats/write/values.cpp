#include "formats/write/values.hpp"

#include <fmt/format.h>

#include <cmath>

namespace wlsym::formats {
namespace {

template <typename Entry>
void tell_rows(Values& out, std::span<const Entry> entries, std::size_t width, const auto& tell) {
  if (width == 0) return Values::each(out, entries, tell);
  out.open(Values::Group::list);
  for (std::size_t at = 0; at < entries.size(); at += width)
    Values::each(out, entries.subspan(at, width), tell);
  out.close(Values::Group::list);
}

}  // namespace

void Values::matrix(std::span<const wl::Color> colors, std::size_t width) {
  tell_rows(*this, colors, width, [&](wl::Color color) { number(color); });
}

void Values::indices(std::span<const int> values, std::size_t width) {
  tell_rows(*this, values, width, [&](int value) { number(value); });
}

void Values::reals(std::span<const double> values, std::size_t width, int decimals) {
  tell_rows(*this, values, width,
            [&](double value) { std::isnan(value) ? null() : real(value, decimals); });
}

std::string fixed(double value, int decimals) {
  const std::string text = decimals == kSignificant ? fmt::format("{:.12g}", value)
                                                    : fmt::format("{:.{}f}", value, decimals);
  const bool minus_zero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return minus_zero ? text.substr(1) : text;
}

}  // namespace wlsym::formats
