// Figures become files here: alone or in a grid, as SVG.
#include <fmt/format.h>

#include "base/text.hpp"
#include "picture/figure.hpp"
#include "picture/svg.hpp"

namespace wlsym::picture {
namespace {

std::string fitted(const std::string& text, double size, double width) {
  std::size_t characters = std::min<std::size_t>(text.size(), 200);
  while (characters > 1 && text_width(shortened(text, characters), size) > width) --characters;
  return shortened(text, characters);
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

Figure in_a_row(const std::vector<Figure>& parts, double gap) {
  Figure row{{}, {-gap, 0}};
  for (const Figure& part : parts) row.size.y = std::max(row.size.y, part.size.y);
  for (const Figure& part : parts) {
    row.body += moved({row.size.x + gap, (row.size.y - part.size.y) / 2}, part.body);
    row.size.x += gap + part.size.x;
  }
  return row;
}

Figure in_a_column(const std::vector<Figure>& parts, double gap) {
  Figure column{{}, {0, -gap}};
  for (const Figure& part : parts) column.size.x = std::max(column.size.x, part.size.x);
  for (const Figure& part : parts) {
    column.body += moved({(column.size.x - part.size.x) / 2, column.size.y + gap}, part.body);
    column.size.y += gap + part.size.y;
  }
  return column;
}

Figure heading(const std::string& markup, double size, bool bold) {
  const Vec room{text_width(without_markup(markup), size), 1.3 * size};
  return {rich_text(room * 0.5, markup, size, bold ? kInk : kMuted, "middle", bold ? kBold : ""),
          room};
}

Figure framed(Figure figure, bool bare) {
  const double margin = bare ? 6 : 16;
  std::vector<Figure> parts;
  if (!bare && !figure.title.empty()) {
    const std::string title = shortened(figure.title, 48);
    const Vec room{1.1 * text_width(title, 16), 19};
    parts.push_back({text(room * 0.5, title, 16, kInk, "middle", kBold), room});
  }
  if (!bare) parts.push_back(heading(figure.caption, 13, false));
  if (!bare) parts.back().size.y += 6;
  parts.push_back(figure);
  const Figure whole = in_a_column(parts, 3);
  figure.body = moved({margin, margin}, whole.body);
  figure.size = whole.size + Vec{2 * margin, 2 * margin};
  return figure;
}

Figure grid(const std::vector<Figure>& tiles, bool bare) {
  constexpr double kPadding = 12;
  constexpr double kWidest = 1500;
  const double header = bare ? 32 : 50;
  const double shrink = tiles.size() > 6 ? 0.75 : 1;
  const auto scale = [&](const Figure& tile) {
    return std::min({shrink, 720 / tile.size.x, 460 / tile.size.y});
  };
  const auto width_of = [&](const Figure& tile) {
    const double words = bare ? 120 : 0.9 * text_width(without_markup(tile.caption), 11);
    return std::max(tile.size.x * scale(tile), words) + 2 * kPadding;
  };
  // Rows fill up from the left, and their tiles then share what is left over.
  double total = 0;
  double width = 1;
  for (const Figure& tile : tiles) {
    total += width_of(tile);
    width = std::max(width, width_of(tile));
  }
  width = std::max(width,
                   std::min(kWidest, tiles.size() <= 3 ? total + 1 : 1.1 * std::sqrt(total * 330)));
  Figure sheet{{}, {width, tiles.empty() ? 1.0 : 0.0}, counted(tiles.size(), "molecule")};
  for (std::size_t start = 0, end = 0; start < tiles.size(); start = end) {
    Vec row;
    for (; end < tiles.size() && row.x + width_of(tiles[end]) <= width; ++end)
      row = {row.x + width_of(tiles[end]), std::max(row.y, tiles[end].size.y * scale(tiles[end]))};
    const double spare = (width - row.x) / static_cast<double>(end - start);
    Vec corner{0, sheet.size.y};
    for (const Figure& tile : std::span(tiles).subspan(start, end - start)) {
      const double cell = width_of(tile) + spare;
      const Vec size = tile.size * scale(tile);
      sheet.body += rectangle(corner + Vec{3, 3}, {cell - 6, header + row.y + kPadding - 6},
                              R"(rx="6" fill="none" stroke="#d5dae0")");
      const Vec top = corner + Vec{cell / 2, 19};
      sheet.body += tile.rich_title
                        ? rich_text(top, tile.title, 14, kInk, "middle", kBold)
                        : text(top, fitted(tile.title, 15, cell - 16), 14, kInk, "middle", kBold);
      if (!bare)
        sheet.body += rich_text(corner + Vec{cell / 2, 37}, tile.caption, 11, kMuted, "middle");
      sheet.body += moved(corner + Vec{(cell - size.x) / 2, header + (row.y - size.y) / 2},
                          tile.body, scale(tile));
      sheet.description += fmt::format(
          "{}: {} ", tile.rich_title ? without_markup(tile.title) : tile.title, tile.description);
      corner.x += cell;
    }
    sheet.size.y += header + row.y + kPadding;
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
      escaped(figure.title.empty() ? without_markup(figure.caption) : figure.title),
      escaped(figure.description), rectangle({}, size, R"(rx="8" fill="#fff")"),
      moved((size - natural * scale) * 0.5, figure.body, scale));
}

}  // namespace wlsym::picture
