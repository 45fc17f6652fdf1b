#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/write/text.hpp"
#include "jobs/classify/classify.hpp"
#include "jobs/common/shared.hpp"
#include "molecule/parts.hpp"

namespace wlsym::jobs {
namespace {

using formats::TextTable;

/// Without bond orders, atoms with different hydrogens may share a class.
std::string hydrogen_count(const Topology& topology, const std::vector<int>& atoms) {
  if (topology.element(atoms[0]) == 1) return {};
  const auto count = [&](int atom) { return topology.hydrogens(atom); };
  const auto [low, high] = std::ranges::minmax(atoms, {}, count);
  return count(low) == count(high) ? std::to_string(count(low))
                                   : fmt::format("{}-{}", count(low), count(high));
}

/// "3 O1, 4 O2" if the file names its atoms, and without the residue if there is just one.
class AtomLists {
 public:
  explicit AtomLists(const Molecule& molecule)
      : names_(molecule.atom_names), with_residues_(has_residues(molecule)) {}

  std::string operator()(const std::vector<int>& atoms) const {
    if (atoms[0] >= std::ssize(names_)) return atom_ranges(atoms);
    return formats::joined(atoms, ", ", [&](int atom) {
      std::string_view name = atom < std::ssize(names_) ? names_[atom] : std::string_view();
      if (!with_residues_) name.remove_prefix(name.rfind('/') + 1);
      return fmt::format("{}{}{}", atom + 1, name.empty() ? "" : " ", name);
    });
  }

 private:
  const std::vector<std::string>& names_;
  bool with_residues_;
};

/// "CH3", or "O/OH" where the model puts unlike groups together.
std::string groups_of(const Topology& topology, const std::vector<int>& atoms) {
  std::set<std::string> groups;
  for (const int atom : atoms) {
    const Atom& own = topology.molecule().atoms[atom];
    groups.insert(atom_symbol(own) +
                  group_name(topology, atom).substr(element_symbol(own.element).size()));
  }
  return formats::joined(groups, "/", std::identity());
}

/// What the sets leave to be said.
std::string about_the_rest(const Classified& answer, const Topology& topology,
                           const std::vector<ClassName>& names) {
  const Classes<int>& classes = answer.result.atom_classes;
  const std::string_view noun = answer.options.hydrogens == Hydrogens::all ? "atom" : "heavy atom";
  std::size_t alone = 0;
  bool has_sets = false;
  bool has_parted_hydrogens = false;
  bool has_like_hydrogens = false;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_hydrogen = topology.is_ordinary_hydrogen(classes[i][0]);
    alone += names[i].role == ClassName::alone ? 1 : 0;
    has_sets |= names[i].role == ClassName::shown && (!is_hydrogen || noun == "atom");
    has_parted_hydrogens |= names[i].role == ClassName::shown && is_hydrogen;
    has_like_hydrogens |= names[i].role == ClassName::alone && names[i].hydrogens >= 0 &&
                          classes[names[i].hydrogens].size() > 1;
  }
  std::string text =
      !has_sets    ? fmt::format("No two {}s are equivalent.", noun)
      : alone == 0 ? ""
      : alone == 1 ? fmt::format("The other {} is alone in its class.", noun)
                   : fmt::format("The other {} {}s are each alone in their class.", alone, noun);
  if (has_like_hydrogens)
    text += has_parted_hydrogens ? " Other hydrogens on one atom are equivalent."
                                 : " Hydrogens on one atom are equivalent.";
  return text;
}

void append_sets(const Classified& answer, const Topology& topology,
                 const std::vector<ClassName>& names) {
  const Classes<int>& classes = answer.result.atom_classes;
  const AtomLists list(answer.listed());
  TextTable table("lrll", {"class", "size", "group", "equivalent atoms"});
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].role != ClassName::shown) continue;
    std::string atoms = list(classes[i]);
    if (names[i].hydrogens >= 0)
      atoms += fmt::format(" (H {})", atom_ranges(classes[names[i].hydrogens]));
    if (topology.is_ordinary_hydrogen(classes[i][0])) {
      std::set<int> parents;
      for (const int atom : classes[i]) parents.insert(topology.parent(atom));
      atoms += fmt::format(" (on {})", list({parents.begin(), parents.end()}));
    }
    table.add(
        {names[i].name, std::to_string(classes[i].size()), groups_of(topology, classes[i]), atoms});
  }
  if (table.has_rows()) table.append_to(answer.task.text);
  if (const std::string rest = about_the_rest(answer, topology, names); !rest.empty())
    formats::append_paragraph(answer.task.text, rest, answer.task.run.width);
}

void append_every_class(const Classified& answer, const Topology& topology,
                        const std::vector<ClassName>& names) {
  const Equivalence& result = answer.result;
  const AtomLists list(answer.listed());
  const bool skeleton = answer.listed().evidence == Evidence::skeleton;
  TextTable table(fmt::format("ll{}r{}l", skeleton ? '-' : 'r', answer.options.ranks ? 'r' : '-'),
                  {"class", "element", "H", "size", "rank", "atoms"});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<int>& atoms = result.atom_classes[i];
    const auto place = std::ranges::lower_bound(result.atoms, atoms[0]) - result.atoms.begin();
    table.add({names[i].name, atom_symbol(answer.listed().atoms[atoms[0]]),
               hydrogen_count(topology, atoms), std::to_string(atoms.size()),
               answer.options.ranks ? std::to_string(result.atom_ranks[place]) : "", list(atoms)});
  }
  table.append_to(answer.task.text);
}

template <std::size_t N>
std::vector<std::string> path_row(const Molecule& molecule, std::string name,
                                  const std::vector<std::array<int, N>>& paths) {
  const auto numbers = [](const std::array<int, N>& path) {
    return formats::joined(path, "-", [](int atom) { return std::to_string(atom + 1); });
  };
  return {
      std::move(name),
      formats::joined(paths[0], "-", [&](int atom) { return atom_symbol(molecule.atoms[atom]); }),
      std::to_string(paths.size()), formats::joined(paths, ", ", numbers)};
}

/// With `full`, a class is lettered by its place among all.
void append_bonds(const Classified& answer, const std::vector<ClassName>& names, bool full) {
  TextTable table("llrl", {"class", "elements", "size", "equivalent bonds"});
  for (std::size_t count = 0; const std::size_t i : shown_bond_classes(answer.result, names))
    table.add(path_row(answer.listed(), bond_class_name(full ? i : count++),
                       answer.result.bond_classes[i]));
  if (table.has_rows()) table.append_to(answer.task.text);
}

template <std::size_t N>
void append_paths(const Classified& answer, const Classes<std::array<int, N>>& classes,
                  const std::string& noun) {
  TextTable table("llrl", {"class", "elements", "size", noun});
  for (std::size_t i = 0; i < classes.size(); ++i)
    table.add(path_row(answer.listed(), std::to_string(i + 1), classes[i]));
  if (table.has_rows()) table.append_to(answer.task.text);
}

void append_moves(const Classified& answer, const std::vector<std::vector<int>>& images,
                  const std::string& noun) {
  const std::vector<int>& atoms = answer.result.atoms;
  TextTable table("rl", {noun, "moves"});
  if (!images.empty()) table.append_to(answer.task.text);
  for (int number = 1; const std::vector<int>& image : images) {
    std::string moves;
    for (std::size_t i = 0; i < image.size(); ++i) {
      if (image[i] < 0 || image[i] == atoms[i]) continue;
      moves += fmt::format("{}{}>{}", moves.empty() ? "" : ", ", atoms[i] + 1, image[i] + 1);
    }
    table.append_row(answer.task.text, {std::to_string(number++), moves.empty() ? "none" : moves});
    answer.task.drain();
  }
}

}  // namespace

void write_classes_text(const Classified& answer, bool full) {
  const Task& task = answer.task;
  const Equivalence& result = answer.result;
  const Topology topology(answer.listed());
  const std::vector<ClassName> names =
      full ? name_every_class(topology, result.atom_classes)
           : name_classes(topology, result.atom_classes, answer.options.hydrogens);
  std::string& out = task.text;
  formats::append_title(out, task.record, formula(answer.listed()));
  std::vector<std::string> letters(answer.molecule.atoms.size());
  for (std::size_t i = 0; i < result.atoms.size(); ++i) {
    const ClassName& own = names[result.atom_labels[i]];
    if (result.atoms[i] < std::ssize(letters) && own.role == ClassName::shown)
      letters[result.atoms[i]] = own.name;
  }
  formats::append_ruler(out, task.record, letters, task.run.width);
  (full ? append_every_class : append_sets)(answer, topology, names);
  append_bonds(answer, names, full);
  append_paths(answer, result.angle_classes, "angles");
  append_paths(answer, result.torsion_classes, "torsions");
  if (answer.options.pairs) (full ? append_all_pairs : append_pair_sets)(answer, topology, names);
  append_moves(answer, result.generators, "generator");
  append_moves(answer, result.permutations, "permutation");
  if (answer.averaged) append_averages(*answer.averaged, out);

  out += fmt::format("\n  {}, {}", counted(names.size(), "atom class"),
                     counted(result.bond_classes.size(), "bond class"));
  if (answer.options.torsions) {
    out += fmt::format(", {}, {}", counted(result.angle_classes.size(), "angle class"),
                       counted(result.torsion_classes.size(), "torsion class"));
  }
  if (answer.options.pairs) out += ", " + counted(result.pair_class_count, "pair class");
  out += fmt::format("; group order {}{}\n", formats::readable_order(result.group_order),
                     result.exact ? "; exact" : "");
  append_closing_lines(task, result.stereo_unspecified, answer.options.isomers, result.exact,
                       answer.why);
}

}  // namespace wlsym::jobs
