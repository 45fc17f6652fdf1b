#include "picture/figure.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "formats/write/text.hpp"
#include "molecule/names.hpp"
#include "picture/keys.hpp"
#include "picture/svg.hpp"
#include "wlsym/error.hpp"

namespace wlsym::picture {
namespace {

using molecule::ClassName;

/// Classes of one atom stay plain, even the diastereotopic hydrogens that have names.
std::vector<int> styles_of(const Classes<int>& classes, const std::vector<ClassName>& names) {
  std::vector<int> styles;
  for (int i = 0, next = 0; i < std::ssize(classes); ++i)
    styles.push_back(names[i].role == ClassName::shown && classes[i].size() > 1 ? next++ : kPlain);
  return styles;
}

std::vector<Key> atom_keys(const Molecule& molecule, const Equivalence& result,
                           const std::vector<ClassName>& names, int first) {
  const std::vector<int> styles = styles_of(result.atom_classes, names);
  std::vector<Key> keys;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<int>& atoms = result.atom_classes[i];
    if (names[i].role != ClassName::shown) continue;
    keys.push_back({names[i].name, styles[i],
                    formula_markup(molecule::atom_symbol(molecule.atoms[atoms[0]])) + " " +
                        molecule::atom_ranges(atoms, first),
                    atoms});
  }
  return keys;
}

std::vector<Key> bond_keys(const Equivalence& result, const std::vector<ClassName>& names,
                           int first) {
  std::vector<Key> keys;
  for (const std::size_t i : molecule::shown_bond_classes(result, names)) {
    const auto& bonds = result.bond_classes[i];
    std::string members;
    for (const auto& [a, b] : bonds)
      members += fmt::format("{}{}–{}", members.empty() ? "" : ", ", a + first, b + first);
    keys.push_back({molecule::bond_class_name(keys.size()),
                    static_cast<int>(keys.size()),
                    members,
                    {},
                    bonds});
  }
  return keys;
}

std::vector<Key> keys_from(const Molecule& molecule, const Equivalence& result, int origin,
                           int first) {
  const auto place = std::ranges::find(result.atoms, origin);
  if (place == result.atoms.end())
    throw InputError(fmt::format("there is no atom {} to start from", origin + first));
  const std::vector<int> distances = molecule::Topology(molecule).distances(origin);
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
    keys.push_back({molecule::pair_class_name(key.second), static_cast<int>(keys.size()),
                    fmt::format("{} ({})", molecule::atom_ranges(atoms, first), where), atoms});
  }
  return keys;
}

std::string caption_for(const Equivalence& result, const DepictOptions& options) {
  std::string count = counted(result.atom_classes.size(), "atom class");
  if (options.show == Show::bonds) count = counted(result.bond_classes.size(), "bond class");
  if (options.show == Show::pairs) count = counted(result.pair_class_count, "pair class");
  if (options.from) count = fmt::format("seen from atom {}", *options.from + options.first_number);
  return fmt::format("{} · group order {}{}", count, formats::readable_order(result.group_order),
                     result.exact ? "" : " · not proven");
}

/// The atoms whose numbers the reader needs.
std::vector<int> numbered_atoms(const Equivalence& result, const std::vector<Key>& keys,
                                const DepictOptions& options, bool with_legend) {
  if (options.numbers || options.show == Show::pairs) return result.atoms;
  std::vector<int> atoms;
  for (const Key& key : with_legend ? keys : std::vector<Key>()) {
    atoms.insert(atoms.end(), key.atoms.begin(), key.atoms.end());
    for (const auto& bond : key.bonds) atoms.insert(atoms.end(), bond.begin(), bond.end());
  }
  return atoms;
}

}  // namespace

Figure draw_classes(const Plan& plan, const Equivalence& result, const DepictOptions& options,
                    Frame frame, Warnings& warnings) {
  const bool with_legend = frame == Frame::full && !options.bare;
  const bool matrix = options.show == Show::pairs;
  const int first = options.first_number;
  const Molecule& complete = plan.molecule();
  const auto names = molecule::name_classes(molecule::Topology(complete), result.atom_classes,
                                            options.classify.hydrogens);
  const std::vector<Key> keys = options.from ? keys_from(complete, result, *options.from, first)
                                : options.show == Show::bonds
                                    ? bond_keys(result, names, first)
                                    : atom_keys(complete, result, names, first);
  Drawing drawing(plan, {result.atoms, result.atom_classes, marked_atoms(keys)});
  add_warnings(warnings, drawing.structure().warnings);
  Figure figure =
      annotate(drawing, keys, numbered_atoms(result, keys, options, with_legend), first);
  if (matrix)
    figure = in_a_row(
        {figure, heat_map(complete, result, names, styles_of(result.atom_classes, names), first)},
        32);
  const std::string caption = caption_for(result, options);
  if (with_legend && !keys.empty())
    figure =
        in_a_column({figure, legend(keys, std::max(figure.size.x, text_width(caption, 13)))}, 12);
  figure.caption = caption;
  for (const Key& key : keys)
    figure.description += fmt::format(" Class {}: {}.", key.name, key.members);
  return figure;
}

void entitle(Figure& figure, const std::string& title, const Molecule& molecule) {
  figure.title = title;
  figure.caption = formula_markup(formula(molecule)) + " · " + figure.caption;
  figure.description = without_markup(figure.caption + "." + figure.description);
}

}  // namespace wlsym::picture
