#include "symmetry/stereo/units.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "molecule/elements.hpp"
#include "molecule/space.hpp"
#include "symmetry/stereo/cages.hpp"
#include "symmetry/stereo/marks.hpp"
#include "wl/union_find.hpp"

namespace wlsym::chem {
namespace {

/// What is known of products of signs. Each atom has a point for + and a point for −, and one more
/// pair stands for the absolute.
class Signs {
 public:
  explicit Signs(int atoms) : absolute_(atoms), sets_(2 * atoms + 2) {}

  [[nodiscard]] int absolute() const { return absolute_; }
  int root(int atom) { return sets_.find(2 * atom) / 2; }
  int to_root(int atom) { return sets_.find(2 * atom) % 2 == 0 ? 1 : -1; }

  /// False, and without effect, if the opposite is known.
  bool tie(int a, int b, int product) {
    if (root(a) == root(b)) return to_root(a) * to_root(b) == product;
    const int flip = product < 0 ? 1 : 0;
    sets_.unite(2 * a, 2 * b + flip);
    sets_.unite(2 * a + 1, 2 * b + 1 - flip);
    return true;
  }

 private:
  int absolute_;
  wl::UnionFind<int> sets_;
};

std::vector<StereoElement> find_centers(const Topology& topology, const std::vector<Tie>& ties) {
  std::vector<bool> bridgehead(topology.size());
  for (const Tie& tie : ties) {
    if (tie.bridged) bridgehead[tie.a] = bridgehead[tie.b] = true;
  }
  std::vector<StereoElement> centers;
  for (int atom = 0; atom < topology.size(); ++atom) {
    const bool held = bridgehead[atom] && topology.element(atom) == kNitrogen;
    if (held || is_tetrahedral(topology, atom)) {
      centers.push_back({StereoElement::tetrahedron, {atom, atom}, ligands_of(topology, atom)});
    }
  }
  return centers;
}

/// Clears the signs in each cage whose marks no geometry fits.
void drop_impossible(Signs& cages, std::span<StereoElement> centers,
                     std::vector<std::string>& warnings) {
  Signs trial = cages;
  std::vector<bool> broken(cages.absolute());
  for (const StereoElement& center : centers) {
    if (center.sign != 0 && !trial.tie(center.ends[0], trial.absolute(), center.sign)) {
      broken[cages.root(center.ends[0])] = true;
    }
  }
  std::vector<int> atoms;
  for (StereoElement& center : centers) {
    if (center.sign == 0 || !broken[cages.root(center.ends[0])]) continue;
    atoms.push_back(center.ends[0]);
    center.sign = 0;
  }
  if (!atoms.empty()) {
    warnings.push_back("the rings cannot hold the stereo marks at " + name_atoms(atoms) +
                       ", left open");
  }
}

/// Joins tetrahedra into units, by forced ties, then marks, then the usual ties.
std::vector<StereoUnit> join_centers(const Topology& topology, std::span<StereoElement> centers,
                                     const std::vector<Tie>& ties,
                                     std::vector<std::string>& warnings) {
  const Molecule& molecule = topology.molecule();
  Signs signs(topology.size());
  if (!is_3d(molecule)) {
    for (const Tie& tie : ties) {
      if (tie.forced) signs.tie(tie.a, tie.b, tie.product);
    }
    drop_impossible(signs, centers, warnings);
  }
  std::vector<int> group_of(topology.size(), -1);
  for (int group = 0; group < std::ssize(molecule.stereo_groups); ++group) {
    for (const int atom : molecule.stereo_groups[group]) group_of[atom] = group;
  }
  std::map<int, const StereoElement*> anchors;  // the first marked center of each group
  for (const StereoElement& center : centers) {
    const int atom = center.ends[0];
    if (center.sign == 0) continue;
    if (group_of[atom] < 0) {
      signs.tie(atom, signs.absolute(), center.sign);
      continue;
    }
    const StereoElement* anchor = anchors.try_emplace(group_of[atom], &center).first->second;
    signs.tie(atom, anchor->ends[0], center.sign * anchor->sign);
  }
  for (const Tie& tie : ties) signs.tie(tie.a, tie.b, tie.product);

  std::vector<StereoUnit> units;
  std::vector<int> unit_of(topology.size() + 1, -1);
  for (StereoElement& center : centers) {
    const int atom = center.ends[0];
    int& index = unit_of[signs.root(atom)];
    if (index < 0) {
      index = static_cast<int>(units.size());
      units.push_back({{}, signs.root(atom) == signs.root(signs.absolute())});
    }
    StereoUnit& unit = units[index];
    unit.relative |= center.sign != 0 && !unit.known;
    center.sign = signs.to_root(atom) * (unit.known ? signs.to_root(signs.absolute()) : 1);
    unit.elements.push_back(std::move(center));
  }
  return units;
}

}  // namespace

Stereochemistry perceive_stereo(const Topology& topology, const std::vector<int>& constitution,
                                const Model& model, std::vector<std::string>& warnings) {
  const std::vector<Tie> ties = find_ties(topology, model.deadline);
  std::vector<StereoElement> elements = find_centers(topology, ties);
  const std::size_t center_count = elements.size();
  DoubleBonds bonds = find_double_bonds(topology, model.deadline);
  std::ranges::move(bonds.elements, std::back_inserter(elements));
  if (model.amides == Amides::slow) {
    std::ranges::move(find_amides(topology, constitution), std::back_inserter(elements));
  }
  read_signs(topology, elements, bonds.small_ring, warnings);

  Stereochemistry result;
  result.complete = !has_unmodeled_stereo(topology, elements, warnings);
  result.units = join_centers(topology, {elements.data(), center_count}, ties, warnings);
  for (std::size_t i = center_count; i < elements.size(); ++i) {
    // Coordinates show one rotamer of an amide, but a sample holds them all.
    const bool known = elements[i].sign != 0 && elements[i].kind != StereoElement::amide;
    if (elements[i].sign == 0) elements[i].sign = 1;
    result.units.push_back({{std::move(elements[i])}, known});
  }
  return result;
}

}  // namespace wlsym::chem
