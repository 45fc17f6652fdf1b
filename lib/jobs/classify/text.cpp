#include <fmt/format.h>

#include <algorithm>

#include "formats/write/text.hpp"
#include "jobs/classify/classify.hpp"
#include "jobs/common/shared.hpp"
#include "molecule/names.hpp"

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

std::string names_in_file(const Molecule& molecule, const std::vector<int>& atoms) {
  std::string text;
  for (const int atom : atoms) {
    if (atom >= std::ssize(molecule.atom_names)) continue;
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", atom + 1, molecule.atom_names[atom]);
  }
  return text.empty() ? atom_ranges(atoms) : text;
}

void append_atoms(const Classified& answer, const Topology& topology,
                  const std::vector<std::string>& names, std::string& out) {
  const Equivalence& result = answer.result;
  const bool skeleton = answer.listed().evidence == Evidence::skeleton;
  TextTable table(fmt::format("ll{}r{}l", skeleton ? '-' : 'r', answer.options.ranks ? 'r' : '-'),
                  {"class", "element", "H", "size", "rank", "atoms"});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<int>& atoms = result.atom_classes[i];
    const auto place = std::ranges::lower_bound(result.atoms, atoms[0]) - result.atoms.begin();
    table.add({names[i], atom_symbol(answer.listed().atoms[atoms[0]]),
               hydrogen_count(topology, atoms), std::to_string(atoms.size()),
               answer.options.ranks ? std::to_string(result.atom_ranks[place]) : "",
               names_in_file(answer.listed(), atoms)});
  }
  table.append_to(out);
}

/// Lists the classes of at least `least` paths.
template <std::size_t N>
void append_paths(const Molecule& molecule, const Classes<std::array<int, N>>& classes,
                  const std::string& noun, std::size_t least, std::string& out) {
  TextTable table("llrl", {"class", "elements", "size", noun});
  const auto join = [](const std::array<int, N>& path, const auto& name) {
    std::string text;
    for (const int atom : path) text += (text.empty() ? "" : "-") + name(atom);
    return text;
  };
  bool any = false;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].size() < least) continue;
    std::string members;
    for (const auto& path : classes[i]) {
      members +=
          (members.empty() ? "" : ", ") + join(path, [](int a) { return std::to_string(a + 1); });
    }
    table.add({N == 2 ? bond_class_name(i) : std::to_string(i + 1),
               join(classes[i][0], [&](int atom) { return atom_symbol(molecule.atoms[atom]); }),
               std::to_string(classes[i].size()), members});
    any = true;
  }
  if (any) table.append_to(out);
}

void append_pairs(const Classified& answer, const Topology& topology,
                  const std::vector<std::string>& names, const Task& task) {
  const Equivalence& result = answer.result;
  const std::size_t n = result.atoms.size();
  std::vector<std::uint32_t> sizes(result.pair_class_count);
  for (const wl::Color color : result.pair_matrix) ++sizes[color];
  std::vector<std::string> class_of(topology.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (const int atom : result.atom_classes[i]) class_of[atom] = names[i];
  }
  TextTable table("lllrr", {"pair class", "example", "classes", "bonds apart", "size"});
  table.measure({pair_class_name(sizes.size()), fmt::format("{0}, {0}", topology.size()),
                 fmt::format("{0}', {0}", names.empty() ? "" : names.back()), "",
                 std::to_string(n * n)});
  table.append_to(task.text);
  // A color's first pair comes in the order of the colors, on the diagonal and then off it.
  wl::Color next = 0;
  const auto offer = [&](std::size_t row, std::size_t column, const auto& steps) {
    if (result.pair_matrix[row * n + column] != next) return;
    const int a = result.atoms[row];
    const int b = result.atoms[column];
    table.append_row(task.text,
                     {pair_class_name(next), fmt::format("{}, {}", a + 1, b + 1),
                      fmt::format("{}, {}", class_of[a], class_of[b]),
                      steps(b) < 0 ? "-" : std::to_string(steps(b)), std::to_string(sizes[next])});
    ++next;
  };
  for (std::size_t row = 0; row < n; ++row) offer(row, row, [](int) { return 0; });
  for (std::size_t row = 0; row < n; ++row) {
    const std::vector<int> distances = topology.distances(result.atoms[row]);
    for (std::size_t column = 0; column < n; ++column) {
      offer(row, column, [&](int atom) { return distances[atom]; });
    }
    task.drain();
  }
}

void append_generators(const Equivalence& result, std::string& out) {
  TextTable table("rl", {"generator", "moves"});
  for (int number = 1; const std::vector<int>& image : result.generators) {
    std::string moves;
    for (std::size_t i = 0; i < image.size(); ++i) {
      if (image[i] < 0 || image[i] == result.atoms[i]) continue;
      moves += fmt::format("{}{}>{}", moves.empty() ? "" : ", ", result.atoms[i] + 1, image[i] + 1);
    }
    table.add({std::to_string(number++), moves});
  }
  if (!result.generators.empty()) table.append_to(out);
}

}  // namespace

void write_classes_text(const Classified& answer) {
  const Task& task = answer.task;
  const Equivalence& result = answer.result;
  const Topology topology(answer.listed());
  const std::vector<std::string> names = atom_class_names(topology, result.atom_classes);
  std::string& out = task.text;
  formats::append_title(out, task.record, formula(answer.listed()));
  std::vector<std::string> letters(answer.molecule.atoms.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (const int atom : result.atom_classes[i]) {
      if (atom < std::ssize(letters)) letters[atom] = names[i];
    }
  }
  formats::append_ruler(out, task.record, letters, task.run.width);
  append_atoms(answer, topology, names, out);
  append_paths(answer.listed(), result.bond_classes, "equivalent bonds", 2, out);
  append_paths(answer.listed(), result.angle_classes, "angles", 1, out);
  append_paths(answer.listed(), result.torsion_classes, "torsions", 1, out);
  if (answer.options.pairs) append_pairs(answer, topology, names, task);
  append_generators(result, out);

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
