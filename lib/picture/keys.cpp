#include "picture/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "picture/svg.hpp"

namespace wlsym::picture {
namespace {

constexpr double kNameSize = 14;
constexpr double kNumberSize = 11;

std::string_view ink_of(const Key& key) {
  return key.style == kPlain ? kTones[0].ink : tone(key.style).ink;
}

std::vector<std::string> wrapped(const std::string& text, double size, double width) {
  std::vector<std::string> lines(1);
  for (const std::string_view word : words(text)) {
    if (!lines.back().empty() && text_width(lines.back() + std::string(word), size) > width)
      lines.emplace_back();
    lines.back().append(lines.back().empty() ? "" : " ").append(word);
  }
  return lines;
}

}  // namespace

std::vector<int> marked_atoms(const std::vector<Key>& keys) {
  std::vector<int> atoms;
  for (const Key& key : keys) {
    if (key.style != kPlain) atoms.insert(atoms.end(), key.atoms.begin(), key.atoms.end());
  }
  return atoms;
}

Layers layers_of(Drawing& drawing, const std::vector<Key>& keys, const std::vector<int>& numbered,
                 int first_number) {
  std::string under;
  std::string over;
  std::map<int, const Key*> labels;
  for (const Key& key : keys) {
    for (const int atom : key.atoms) {
      labels[atom] = &key;
      if (key.style != kPlain) under += mark(drawing.mark_box(atom), key.style);
    }
    for (const auto& [a, b] : key.bonds) {
      const Vec inset = (drawing.point(b) - drawing.point(a)) * 0.2;
      under += line(drawing.point(a) + inset, drawing.point(b) - inset,
                    fmt::format(R"(stroke="{}" stroke-width="12" stroke-linecap="round")",
                                tone(key.style).fill));
      if (key.name.empty()) continue;
      const Box middle = Box::around((drawing.point(a) + drawing.point(b)) * 0.5, {5, 5});
      over += text(drawing.place_label(middle, {text_width(key.name, 12), 10}), key.name, 12,
                   ink_of(key), "middle", kBold);
    }
  }
  for (const auto& [atom, key] : labels) {
    over += text(drawing.place_label(atom, {text_width(key->name, kNameSize), 11}), key->name,
                 kNameSize, ink_of(*key), "middle", kBold);
  }
  Layers layers{under + drawing.svg() + over, {}};
  for (const int atom : numbered) {
    // The margin keeps it from reading as one word with a name, or as an isotope.
    constexpr double kMargin = 5;
    const std::string number = std::to_string(atom + first_number);
    layers.numbers +=
        text(drawing.place_label(atom, {text_width(number, kNumberSize) + kMargin, 9}), number,
             kNumberSize, kMuted, "middle", R"(font-style="italic")");
  }
  return layers;
}

Figure annotate(Drawing& drawing, const std::vector<Key>& keys, const std::vector<int>& numbered,
                int first_number) {
  const Layers layers = layers_of(drawing, keys, numbered, first_number);
  return {moved(drawing.bounds().low * -1, layers.body + layers.numbers), drawing.bounds().size()};
}

Figure legend(const std::vector<Key>& keys, double width) {
  constexpr double kRow = 22;
  constexpr double kLine = 16;
  constexpr double kSize = 13;
  constexpr double kGap = 16;
  if (keys.empty()) return {};
  double indent = 0;
  for (const Key& key : keys) indent = std::max(indent, 22 + text_width(key.name, kSize) + 9);
  std::vector<std::vector<std::string>> lines;
  double column = 0;
  double height = 0;
  for (const Key& key : keys) {
    for (const std::string& each :
         lines.emplace_back(wrapped(key.members, kSize, std::max(width - indent, 260.0))))
      column = std::max(column, indent + text_width(each, kSize) + kGap);
    height += kRow + kLine * static_cast<double>(lines.back().size() - 1);
  }
  const double columns =
      std::max({1.0, std::floor(((keys.size() > 5 ? 1.25 : 1) * width + kGap) / column),
                std::ceil(height / (14 * kRow))});
  Figure figure;
  Vec at;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (at.y >= height / columns - 1e-6) at = {at.x + column, 0};
    const Vec middle = at + Vec{0, kRow / 2};
    if (keys[i].style != kPlain)
      figure.body += mark(Box::around(middle + Vec{8, 0}, {7.5, 7.5}),
                          keys[i].bonds.empty() ? keys[i].style : keys[i].style % kTones.size());
    figure.body += text(middle + Vec{22, 0}, keys[i].name, kSize, kInk, "start", kBold);
    for (int row = 0; const std::string& each : lines[i])
      figure.body += rich_text(middle + Vec{indent, kLine * row++}, each, kSize, kMuted);
    at.y += kRow + kLine * static_cast<double>(lines[i].size() - 1);
    figure.size = {at.x + column - kGap, std::max(figure.size.y, at.y)};
  }
  return figure;
}

}  // namespace wlsym::picture
