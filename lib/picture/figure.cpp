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

/// "2 × CH", and then the numbers if they are shown.
std::string members_in_words(std::size_t count, const std::string& kind, const std::string& numbers,
                             const DepictOptions& options) {
  return fmt::format("{}{}{}", count > 1 ? fmt::format("{} × ", count) : "", kind,
                     options.numbers ? ": " + numbers : "");
}

std::vector<Key> bond_keys(const Molecule& molecule, const Equivalence& result,
                           const std::vector<ClassName>& names, const DepictOptions& options) {
  const auto symbol = [&](int atom) {
    return formula_markup(molecule::atom_symbol(molecule.atoms[atom]));
  };
  const auto number = [&](int atom) { return std::to_string(atom + options.first_number); };
  std::vector<Key> keys;
  for (const std::size_t i : molecule::shown_bond_classes(result, names)) {
    const auto& bonds = result.bond_classes[i];
    const std::string numbers = formats::joined(
        bonds, ", ", [&](const auto& bond) { return formats::joined(bond, "–", number); });
    keys.push_back(
        {molecule::bond_class_name(keys.size()),
         static_cast<int>(keys.size()),
         members_in_words(bonds.size(), formats::joined(bonds[0], "–", symbol), numbers, options),
         {},
         bonds});
  }
  return keys;
}

std::vector<Key> keys_from(const Molecule& molecule, const Equivalence& result, int origin,
                           const DepictOptions& options) {
  const int first = options.first_number;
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
    const std::string where = steps == 0  ? "at the start"
                              : steps < 0 ? "not connected"
                                          : counted(steps, "bond") + " away";
    const std::string kind =
        formula_markup(molecule::atom_symbol(molecule.atoms[atoms[0]])) + ", " + where;
    keys.push_back(
        {molecule::pair_class_name(key.second), static_cast<int>(keys.size()),
         members_in_words(atoms.size(), kind, molecule::atom_ranges(atoms, first), options),
         atoms});
  }
  return keys;
}

std::string caption_for(const Equivalence& result, const std::vector<ClassName>& names,
                        const DepictOptions& options) {
  const auto folded =
      static_cast<std::size_t>(std::ranges::count(names, ClassName::folded, &ClassName::role));
  std::string count = counted(result.atom_classes.size() - folded, "atom class");
  if (folded > 0) count += fmt::format(", and {} of H", folded);
  if (options.show == Show::bonds) count = counted(result.bond_classes.size(), "bond class");
  if (options.show == Show::pairs) count = counted(result.pair_class_count, "pair class");
  if (options.from) count = fmt::format("seen from atom {}", *options.from + options.first_number);
  return fmt::format("{} · group order {}{}", count, formats::readable_order(result.group_order),
                     result.exact ? "" : " · not proven");
}

}  // namespace

Panel atoms_panel(const Molecule& complete, const Equivalence& result,
                  const DepictOptions& options) {
  const molecule::Topology topology(complete);
  const auto names =
      molecule::name_classes(topology, result.atom_classes, options.classify.hydrogens);
  const std::vector<int> styles = styles_of(result.atom_classes, names);
  Panel panel{{{}, result.atom_classes}, {}};
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<int>& atoms = result.atom_classes[i];
    if (names[i].role != ClassName::folded)
      panel.cast.shown.insert(panel.cast.shown.end(), atoms.begin(), atoms.end());
    if (names[i].role != ClassName::shown) continue;
    const Atom& atom = complete.atoms[atoms[0]];
    const bool is_group =
        options.classify.hydrogens != Hydrogens::all && atom.isotope == 0 && atom.element > 1;
    const std::string kind =
        is_group ? molecule::group_name(topology, atoms[0]) : molecule::atom_symbol(atom);
    panel.keys.push_back(
        {names[i].name, styles[i],
         members_in_words(atoms.size(), formula_markup(kind),
                          molecule::atom_ranges(atoms, options.first_number), options),
         atoms});
  }
  std::ranges::sort(panel.cast.shown);
  panel.cast.marked = marked_atoms(panel.keys);
  return panel;
}

Figure draw_classes(const Plan& plan, const Equivalence& result, const DepictOptions& options,
                    Frame frame, Warnings& warnings) {
  const bool with_legend = frame == Frame::full && !options.bare;
  const bool matrix = options.show == Show::pairs;
  const int first = options.first_number;
  const Molecule& complete = plan.molecule();
  const auto names = molecule::name_classes(molecule::Topology(complete), result.atom_classes,
                                            options.classify.hydrogens);
  Panel panel = atoms_panel(complete, result, options);
  std::vector<Key>& keys = panel.keys;
  if (options.from) {
    keys = keys_from(complete, result, *options.from, options);
  } else if (options.show == Show::bonds) {
    keys = bond_keys(complete, result, names, options);
  }
  // Pairs are of all listed atoms, and the matrix goes by their numbers.
  if (matrix || options.from) panel.cast.shown = result.atoms;
  panel.cast.marked = marked_atoms(keys);
  Drawing drawing(plan, panel.cast);
  add_warnings(warnings, drawing.structure().warnings);
  Figure figure = annotate(
      drawing, keys, options.numbers || matrix ? panel.cast.shown : std::vector<int>(), first);
  if (matrix)
    figure = in_a_row(
        {figure, heat_map(complete, result, names, styles_of(result.atom_classes, names), first)},
        32);
  const std::string caption =
      caption_for(result, names, options) + (plan.seems_to_state_more() ? " · stereo open" : "");
  if (with_legend && !keys.empty())
    figure =
        in_a_column({figure, legend(keys, std::max(figure.size.x, text_width(caption, 13)))}, 12);
  figure.caption = caption;
  for (const Key& key : keys) {
    const std::string atoms =
        options.numbers || key.atoms.empty() ? "" : ": " + molecule::atom_ranges(key.atoms, first);
    figure.description += fmt::format(" Class {} is {}{}.", key.name, key.members, atoms);
  }
  return figure;
}

void entitle(Figure& figure, const std::string& title, const Molecule& molecule) {
  figure.title = title;
  figure.caption = formula_markup(formula(molecule)) + " · " + figure.caption;
  figure.description = without_markup(figure.caption + "." + figure.description);
}

}  // namespace wlsym::picture
