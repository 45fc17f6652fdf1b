#include "depict/figure.hpp"

#include <fmt/core.h>

#include <map>

#include "analysis/names.hpp"
#include "base/text.hpp"
#include "depict/drawing.hpp"
#include "depict/svg.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/write.hpp"
#include "write/layout.hpp"

namespace wlsym {
namespace picture {
namespace {

constexpr int kPlain = -1;
constexpr double kLabelSize = 13;
constexpr double kMargin = 16;
constexpr std::string_view kBold = R"(font-weight="bold")";

/// A class as the picture shows it.
struct Key {
  std::string name;
  int style;            // kPlain for a label without a mark
  std::string members;  // for the legend
  std::vector<int> atoms{};
  std::vector<std::array<int, 2>> bonds{};
};

std::vector<int> styles_of(const Classes<int>& classes) {
  std::vector<int> styles;
  int next = 0;
  for (const auto& atoms : classes) styles.push_back(atoms.size() > 1 ? next++ : kPlain);
  return styles;
}

/// Classes of one atom stay plain, but diastereotopic hydrogens need their names.
std::vector<Key> atom_keys(const Molecule& molecule, const Equivalence& result,
                           const std::vector<std::string>& names) {
  const std::vector<int> styles = styles_of(result.atom_classes);
  std::vector<Key> keys;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<int>& atoms = result.atom_classes[i];
    const bool primed = names[i].ends_with('\'') || std::ranges::count(names, names[i] + "'") > 0;
    if (styles[i] == kPlain && !primed) continue;
    keys.push_back({names[i], styles[i],
                    chem::atom_symbol(molecule.atoms[atoms[0]]) + " " + chem::atom_ranges(atoms),
                    atoms});
  }
  return keys;
}

std::vector<Key> bond_keys(const Equivalence& result) {
  std::vector<Key> keys;
  for (std::size_t i = 0; i < result.bond_classes.size(); ++i) {
    const auto& bonds = result.bond_classes[i];
    if (bonds.size() == 1) continue;
    std::string members;
    for (const auto& [a, b] : bonds)
      members += fmt::format("{}{}–{}", members.empty() ? "" : ", ", a + 1, b + 1);
    keys.push_back({chem::bond_class_name(i), static_cast<int>(keys.size()), members, {}, bonds});
  }
  return keys;
}

std::vector<Key> keys_from(const Molecule& molecule, const Equivalence& result, int origin) {
  const auto place = std::ranges::find(result.atoms, origin);
  if (place == result.atoms.end())
    throw InputError(fmt::format("there is no atom {} to start from", origin + 1));
  const std::vector<int> distances = chem::Topology(molecule).distances(origin);
  const std::size_t n = result.atoms.size();
  std::map<std::pair<unsigned, wl::Color>, std::vector<int>> classes;  // nearest first
  for (std::size_t i = 0; i < n; ++i) {
    const int atom = result.atoms[i];
    classes[{distances[atom], result.pair_matrix[(place - result.atoms.begin()) * n + i]}]
        .push_back(atom);
  }
  std::vector<Key> keys;
  for (const auto& [key, atoms] : classes) {
    const int steps = distances[atoms[0]];
    const std::string where = steps == 0  ? "the start"
                              : steps < 0 ? "not connected"
                                          : counted(steps, "bond");
    keys.push_back({chem::pair_class_name(key.second), static_cast<int>(keys.size()),
                    fmt::format("{} ({})", chem::atom_ranges(atoms), where), atoms});
  }
  return keys;
}

/// The drawing with marks under it and labels around it.
Figure annotate(Drawing& drawing, const std::vector<Key>& keys, const std::vector<int>& numbered) {
  std::string under;
  std::string over;
  std::map<int, double> clearance;
  for (const Key& key : keys) {
    for (const int atom : key.atoms) {
      clearance[atom] = key.style == kPlain ? 7 : drawing.radius(atom) + 0.5;
      if (key.style == kPlain) continue;
      under += mark(drawing.point(atom), drawing.radius(atom), key.style);
      drawing.reserve_mark(atom);
    }
    for (const auto& [a, b] : key.bonds) {
      const Vec from = drawing.point(a);
      const Vec inset = (drawing.point(b) - from) * 0.16;
      under += line(from + inset, drawing.point(b) - inset,
                    fmt::format(R"(stroke="{}" stroke-width="13" stroke-linecap="round")",
                                tone(key.style).fill));
    }
  }
  const auto label = [&](Vec near, double distance, const std::string& name, double size,
                         std::string_view color, std::string_view more) {
    const Vec at = drawing.place_label(near, distance, {text_width(name, size) + 1, 0.85 * size});
    over += text(at, name, size, color, "middle", more);
  };
  for (const Key& key : keys) {
    const std::string_view ink = key.style == kPlain ? kTones[0].ink : tone(key.style).ink;
    for (const int atom : key.atoms)
      label(drawing.point(atom), clearance[atom], key.name, kLabelSize, ink, kBold);
    for (const auto& [a, b] : key.bonds) {
      label((drawing.point(a) + drawing.point(b)) * 0.5, 7, key.name, kLabelSize - 1, ink, kBold);
    }
  }
  for (const int atom : numbered) {
    label(drawing.point(atom), clearance.contains(atom) ? clearance[atom] : 4,
          std::to_string(atom + 1), 10, kMuted, "");
  }
  return {moved(drawing.bounds().low * -1, under + drawing.svg() + '\n' + over),
          drawing.bounds().size()};
}

/// In as many columns as fit in `width`.
Figure legend(const std::vector<Key>& keys, double width) {
  constexpr double kRow = 22;
  constexpr double kSize = 12;
  double name_width = 0;
  double column = 0;
  const auto members = [](const Key& key) { return shortened(key.members, 44); };
  for (const Key& key : keys) name_width = std::max(name_width, text_width(key.name, kSize) + 9);
  for (const Key& key : keys)
    column = std::max(column, 22 + name_width + text_width(members(key), kSize) + 14);
  if (keys.empty()) return {};
  const auto count = static_cast<double>(keys.size());
  const double columns = std::max(std::floor(width / column), std::ceil(count / 12));
  const auto rows = static_cast<std::size_t>(std::ceil(count / columns));
  Figure figure{{},
                {std::ceil(count / static_cast<double>(rows)) * column - 14,
                 static_cast<double>(rows) * kRow}};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::size_t across = i / rows;
    const Vec at{static_cast<double>(across) * column,
                 (static_cast<double>(i % rows) + 0.5) * kRow};
    if (keys[i].style != kPlain) {
      figure.body += mark(at + Vec{8, 0}, 7.5,
                          keys[i].bonds.empty() ? keys[i].style : keys[i].style % kTones.size());
    }
    figure.body += text(at + Vec{22, 0}, keys[i].name, kSize, kInk, "start", kBold);
    figure.body += text(at + Vec{22 + name_width, 0}, members(keys[i]), kSize, kMuted);
  }
  return figure;
}

Figure side_by_side(const Figure& left, const Figure& right) {
  const double height = std::max(left.size.y, right.size.y);
  const double offset = left.size.x + 2 * kMargin;
  return {moved({0, (height - left.size.y) / 2}, left.body) +
              moved({offset, (height - right.size.y) / 2}, right.body),
          {offset + right.size.x, height}};
}

/// Puts the title and caption above `figure`, and the legend below.
void frame_fully(Figure& figure, const std::vector<Key>& keys) {
  const std::string title = shortened(figure.title, 48);
  double width =
      std::max({figure.size.x, 1.1 * text_width(title, 16), text_width(figure.caption, 12)});
  const Figure key = legend(keys, width);
  width = std::max(width, key.size.x) + 2 * kMargin;
  double y = kMargin + 8;
  std::string body;
  if (!title.empty()) {
    body += text({width / 2, y}, title, 16, kInk, "middle", kBold);
    y += 21;
  }
  body += text({width / 2, y}, figure.caption, 12, kMuted, "middle");
  y += 20;
  body += moved({(width - figure.size.x) / 2, y}, figure.body);
  y += figure.size.y + (keys.empty() ? 0 : 12);
  figure.body = body + moved({(width - key.size.x) / 2, y}, key.body);
  figure.size = {width, y + key.size.y + kMargin};
}

std::string caption_for(const Molecule& molecule, const Equivalence& result,
                        const DepictOptions& options) {
  std::string count = counted(result.atom_classes.size(), "atom class");
  if (options.show == Show::bonds) count = counted(result.bond_classes.size(), "bond class");
  if (options.show == Show::pairs) count = counted(result.pair_class_count, "pair class");
  if (options.from) count = fmt::format("seen from atom {}", *options.from + 1);
  return fmt::format("{} · {} · group order {}{}", formula(molecule), count,
                     io::readable_order(result.group_order), result.exact ? "" : " · not proven");
}

}  // namespace

Figure draw(const Molecule& molecule, const DepictOptions& options, Frame frame,
            std::vector<std::string>& warnings) {
  Options model = started(options.classify);
  const bool matrix = options.show == Show::pairs;
  model.pairs = false;
  Equivalence result = classify(molecule, model);
  if (matrix && std::ssize(result.atoms) > limits::kDrawnPairAtoms) {
    throw LimitError(fmt::format("{} atoms are too many to draw their pairs; the limit is {}",
                                 result.atoms.size(), limits::kDrawnPairAtoms));
  }
  Drawing drawing(molecule, model, result);
  model.pairs = matrix || options.from;
  if (model.pairs) result = classify(molecule, model);
  warnings = result.warnings;
  add_warnings(warnings, drawing.warnings());

  const Molecule& complete = drawing.molecule();
  const auto names = chem::atom_class_names(chem::Topology(complete), result.atom_classes);
  const std::vector<Key> keys = options.from ? keys_from(complete, result, *options.from)
                                : options.show == Show::bonds ? bond_keys(result)
                                                              : atom_keys(complete, result, names);
  Figure figure =
      annotate(drawing, keys, options.numbers || matrix ? result.atoms : std::vector<int>());
  if (matrix)
    figure =
        side_by_side(figure, heat_map(complete, result, names, styles_of(result.atom_classes)));
  figure.title = molecule.name;
  figure.caption = caption_for(molecule, result, options);
  figure.description = figure.caption + ".";
  for (const Key& key : keys)
    figure.description += fmt::format(" Class {}: {}.", key.name, key.members);
  if (frame == Frame::full) frame_fully(figure, keys);
  return figure;
}

}  // namespace picture

Document write_svg(const Molecule& molecule, const DepictOptions& options) {
  Document result;
  result.text =
      picture::to_svg(picture::draw(molecule, options, picture::Frame::full, result.warnings),
                      options.width, options.height);
  return result;
}

std::string depict(const Molecule& molecule, const DepictOptions& options) {
  return write_svg(molecule, options).text;
}

}  // namespace wlsym
