#include "picture/svg.hpp"

#include <fmt/format.h>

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

std::string rich_text(Vec at, std::string_view markup, double size, std::string_view color,
                      std::string_view anchor, std::string_view more) {
  const bool spaced = contains(markup, " ");
  std::string content;
  double offset = 0;
  while (!markup.empty()) {
    const bool shifted = markup[0] == '_' || markup[0] == '^';
    const double wanted = !shifted ? 0 : markup[0] == '_' ? 0.22 * size : -0.38 * size;
    const bool braced = markup.starts_with("_{") && contains(markup, "}");
    const std::size_t end =
        braced    ? markup.find('}') + 1
        : shifted ? markup.find_first_not_of(markup[0] == '_' ? "0123456789" : "0123456789+−", 1)
                  : markup.find_first_of("_^");
    const std::string run =
        escaped(braced ? markup.substr(2, end - 3) : markup.substr(0, end).substr(shifted ? 1 : 0));
    content += !shifted && offset == 0
                   ? run
                   : fmt::format(R"(<tspan dy="{:.1f}" font-size="{:.3g}">{}</tspan>)",
                                 wanted - offset, shifted ? 0.7 * size : size, run);
    offset = wanted;
    markup.remove_prefix(std::min(end, markup.size()));
  }
  // Renderers drop the spaces at the ends of a tspan.
  std::string element =
      text(at, "", size, color, anchor,
           fmt::format("{}{}", more,
                       spaced && contains(content, "<tspan") ? R"( xml:space="preserve")" : ""));
  return element.insert(element.rfind("</text>"), content);
}

std::string formula_markup(std::string_view formula) {
  const std::size_t sign = std::min(formula.find_first_of("+-"), formula.size());
  std::string markup;
  for (std::size_t i = 0; i < sign; ++i) {
    const auto digit = [&](std::size_t k) { return formula[k] >= '0' && formula[k] <= '9'; };
    if (digit(i) && (i == 0 || !digit(i - 1))) markup += i == 0 ? '^' : '_';
    markup += formula[i];
  }
  if (sign < formula.size())
    markup += fmt::format("^{}{}", formula.substr(sign + 1), formula[sign] == '+' ? "+" : "−");
  return markup;
}

std::string without_markup(std::string markup) {
  std::erase_if(markup, [](char c) { return contains("_^{}", {&c, 1}); });
  return markup;
}

std::string mark(const Box& box, std::size_t style) {
  const std::size_t round = style / kTones.size();
  const std::string paint =
      fmt::format(R"(fill="{}" stroke="{}"{})", tone(style).fill, tone(style).ink,
                  round % 4 >= 2 ? R"( stroke-dasharray="3 2" stroke-width="1.4")" : "");
  const Vec size = box.size();
  if (round % 2 == 0 && std::abs(size.x - size.y) < 0.1) {
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" {}/>)"
                       "\n",
                       box.center().x, box.center().y, size.x / 2, paint);
  }
  if (round % 2 == 0)
    return rectangle(box.low, size,
                     fmt::format(R"(rx="{:.1f}" {})", std::min(size.x, size.y) / 2, paint));
  // A little smaller, so that its corners stay clear of the labels around a disc.
  const Box square = box.grown(-1.2);
  return rectangle(square.low, square.size(), R"(rx="4" )" + paint);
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
  return fmt::format("<g transform=\"translate({:.1f} {:.1f}){}\">\n{}</g>\n", offset.x, offset.y,
                     scale == 1 ? "" : fmt::format(" scale({:.4g})", scale), body);
}

}  // namespace wlsym::picture
