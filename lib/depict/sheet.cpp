// Figures become files here: alone or in a grid, as SVG or PNG.
#include <fmt/core.h>

#include "base/text.hpp"
#include "depict/figure.hpp"
#include "depict/svg.hpp"
#include "system/posix.hpp"
#include "wlsym/error.hpp"

namespace wlsym::picture {
namespace {

std::string fitted(const std::string& text, double size, double width) {
  std::size_t characters = std::min<std::size_t>(text.size(), 200);
  while (characters > 1 && text_width(shortened(text, characters), size) > width) --characters;
  return shortened(text, characters);
}

std::string render(const std::vector<std::string>& arguments, const std::string& svg) {
  const io::Descriptor input = io::Descriptor::temporary();
  input.write(svg);
  io::Process process(arguments, input, "librsvg2-bin");
  std::string bytes = process.read_all();
  if (process.wait() != 0) {
    throw Error("cannot make the PNG: " + printable(shortened(trim(process.errors()), 200)));
  }
  return bytes;
}

}  // namespace

Figure error_figure(const std::string& title, const std::string& cause) {
  constexpr double kWidth = 320;
  Figure figure{{}, {kWidth, 0}, title, "could not be drawn", cause};
  double y = 30;
  std::string row;
  const auto flush = [&] {
    figure.body += text({kWidth / 2, y}, fitted(std::exchange(row, {}), 13, kWidth - 10), 13,
                        "#9c3400", "middle");
    y += 19;
  };
  for (const std::string_view word : words(cause)) {
    if (!row.empty() && text_width(row + std::string(word), 13) > kWidth - 30) flush();
    row.append(row.empty() ? "" : " ").append(word);
  }
  flush();
  figure.size.y = y + 11;
  return figure;
}

Figure grid(const std::vector<Figure>& tiles) {
  constexpr double kHeader = 56;
  constexpr double kPadding = 14;
  constexpr double kWidth = 380;
  const auto columns = static_cast<std::size_t>(
      std::clamp(std::ceil(std::sqrt(static_cast<double>(tiles.size()))), 1.0, 6.0));
  // Cells are as wide as most drawings need, so that few are shrunk.
  std::vector<double> widths;
  widths.reserve(tiles.size());
  for (const Figure& tile : tiles) widths.push_back(tile.size.x + 2 * kPadding);
  std::ranges::sort(widths);
  const double width = widths.empty() ? kWidth : std::max(kWidth, widths[widths.size() * 3 / 4]);
  const auto scale = [&](const Figure& tile) {
    return std::min({1.0, (width - 2 * kPadding) / tile.size.x, width / tile.size.y});
  };
  Figure sheet{{},
               {width * static_cast<double>(columns), tiles.empty() ? 1.0 : 0.0},
               counted(tiles.size(), "molecule")};
  for (std::size_t start = 0; start < tiles.size(); start += columns) {
    const std::span row(&tiles[start], std::min(columns, tiles.size() - start));
    double height = 0;
    for (const Figure& tile : row) height = std::max(height, tile.size.y * scale(tile));
    Vec corner{0, sheet.size.y};
    for (const Figure& tile : row) {
      const Vec size = tile.size * scale(tile);
      sheet.body += rectangle(corner + Vec{3, 3}, {width - 6, kHeader + height + kPadding - 6},
                              R"(rx="6" fill="none" stroke="#d5dae0")");
      sheet.body += text(corner + Vec{width / 2, 21}, fitted(tile.title, 19, width - 20), 17, kInk,
                         "middle", R"(font-weight="bold")");
      sheet.body += text(corner + Vec{width / 2, 42}, fitted(tile.caption, 12, width - 10), 13,
                         kMuted, "middle");
      sheet.body += moved(corner + Vec{(width - size.x) / 2, kHeader + (height - size.y) / 2},
                          tile.body, scale(tile));
      sheet.description += fmt::format("{}: {} ", tile.title, tile.description);
      corner.x += width;
    }
    sheet.size.y += kHeader + height + kPadding;
  }
  return sheet;
}

std::string to_svg(const Figure& figure, int width, int height) {
  const Vec natural{std::ceil(figure.size.x), std::ceil(figure.size.y)};
  Vec size{static_cast<double>(width), static_cast<double>(height)};
  if (width == 0) size.x = height == 0 ? natural.x : std::round(size.y * natural.x / natural.y);
  if (height == 0) size.y = std::round(size.x * natural.y / natural.x);
  const double scale = std::min(size.x / natural.x, size.y / natural.y);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" )"
      R"(font-family="Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif">)"
      "\n<title>{2}</title>\n<desc>{3}</desc>\n{4}{5}</svg>\n",
      static_cast<int>(size.x), static_cast<int>(size.y),
      escaped(figure.title.empty() ? figure.caption : figure.title), escaped(figure.description),
      rectangle({}, size, R"(rx="8" fill="#fff")"),
      moved((size - natural * scale) * 0.5, figure.body, scale));
}

std::string to_png(const std::string& svg, int zoom) {
  return render({"rsvg-convert", "--format=png", fmt::format("--zoom={}", zoom)}, svg);
}

void require_png() { render({"rsvg-convert", "--version"}, ""); }

}  // namespace wlsym::picture
