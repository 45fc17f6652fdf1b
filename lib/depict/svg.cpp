#include "depict/svg.hpp"

#include <fmt/core.h>

#include <numbers>

#include "base/text.hpp"

namespace wlsym::picture {

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    out += c == '<'   ? "&lt;"
           : c == '>' ? "&gt;"
           : c == '&' ? "&amp;"
           : c == '"' ? "&quot;"
                      : std::string(1, c);
  }
  return out;
}

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) {
      ems += byte >= 0xe0 ? 1.05 : byte >= 0xc0 ? 0.7 : 0;
    } else if (contains(" ,.;:'ijl()[]-", {&c, 1})) {
      ems += 0.36;
    } else {
      ems += contains("mwMW@%", {&c, 1}) ? 0.98 : c >= '<' && c <= 'Z' ? 0.78 : 0.63;
    }
  }
  return ems * size;
}

std::string text(Vec at, std::string_view content, double size, std::string_view color,
                 std::string_view anchor, std::string_view more) {
  return fmt::format(
      R"(<text x="{:.1f}" y="{:.1f}" font-size="{:.3g}" fill="{}" text-anchor="{}"{}{}>{}</text>)"
      "\n",
      at.x, at.y + 0.35 * size, size, color, anchor, more.empty() ? "" : " ", more,
      escaped(content));
}

std::string mark(Vec at, double radius, std::size_t style) {
  const std::string paint =
      fmt::format(R"(fill="{}" stroke="{}" stroke-width="1" stroke-linejoin="round")",
                  tone(style).fill, tone(style).ink);
  const int corners = std::array{0, 4, 6, 5}[style / kTones.size() % 4];
  if (corners == 0) {
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" {}/>)"
                       "\n",
                       at.x, at.y, radius, paint);
  }
  std::string points;
  const double half_step = std::numbers::pi / corners;
  for (int i = 0; i < corners; ++i) {
    const Vec corner = at + Vec::at_angle(std::numbers::pi / 2 + (2 * i + 1) * half_step) *
                                (0.88 * radius / std::cos(half_step));
    points += fmt::format("{:.1f},{:.1f} ", corner.x, corner.y);
  }
  return fmt::format("<polygon points=\"{}\" {}/>\n", points, paint);
}

std::string rectangle(Vec corner, Vec size, std::string_view attributes) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" {}/>)"
                     "\n",
                     corner.x, corner.y, size.x, size.y, attributes);
}

std::string line(Vec from, Vec to, std::string_view attributes) {
  return fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" {}/>)"
                     "\n",
                     from.x, from.y, to.x, to.y, attributes);
}

std::string moved(Vec offset, const std::string& body, double scale) {
  return fmt::format("<g transform=\"translate({:.1f} {:.1f}) scale({:.4g})\">\n{}</g>\n", offset.x,
                     offset.y, scale, body);
}

}  // namespace wlsym::picture
