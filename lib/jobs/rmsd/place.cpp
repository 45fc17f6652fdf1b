// A pose as it is written after it has been compared.
#include <algorithm>

#include "jobs/rmsd/rmsd.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

/// The listed atoms of `molecule`, with the others, which are hydrogens, as counts.
Molecule bonding_of(const Molecule& molecule, const std::vector<int>& atoms) {
  Molecule result;
  std::vector<int> place(molecule.atoms.size(), -1);
  for (const int atom : atoms) {
    place[atom] = static_cast<int>(result.atoms.size());
    result.atoms.push_back(molecule.atoms[atom]);
  }
  for (const Bond& bond : molecule.bonds) {
    const auto [from, to] = std::array{place[bond.from], place[bond.to]};
    if (from >= 0 && to >= 0) {
      result.bonds.push_back({from, to, bond.order, bond.aromatic});
    } else if (from >= 0 || to >= 0) {
      ++result.atoms[std::max(from, to)].hydrogens;
    }
  }
  return result;
}

/// The smallest molecule or residue of `pose` that holds all the mapped atoms, renumbering them.
Molecule compared_part(const Molecule& pose, std::vector<int>& mapping) {
  std::optional<Candidate> part = candidate_around(pose, mapping);
  if (!part) return pose;
  for (int& atom : mapping)
    atom = static_cast<int>(std::ranges::lower_bound(part->atoms, atom) - part->atoms.begin());
  part->molecule.name = pose.name;
  return std::move(part->molecule);
}

}  // namespace

Molecule Reference::place(const Molecule& input, const Alignment& alignment) const {
  require_coordinates(input, "pose");
  std::vector<int> mapping = alignment.mapping;
  const Molecule pose = alignment.part.empty() ? input : compared_part(input, mapping);
  const Perception perception(pose, model_for(pose, Goal::graph, {}));
  const bool whole = alignment.atoms.empty() || alignment.atoms == atoms();
  if (alignment.mapping.size() != (whole ? atoms() : alignment.atoms).size())
    throw InputError("the alignment is of another reference");
  std::vector<int> vertices = mapping;
  for (int& atom : vertices) {
    if (atom < 0 || atom >= std::ssize(pose.atoms))
      throw InputError("the alignment is of another pose");
    atom = perception.map().vertex[atom];
  }
  std::vector<int> order =
      whole ? map_atoms(own().perception.map(), perception.map(), vertices) : mapping;
  std::erase(order, -1);
  std::vector<bool> placed(pose.atoms.size());
  for (const int atom : order) placed[atom] = true;
  for (int atom = 0; atom < std::ssize(placed); ++atom) {
    if (!placed[atom]) order.push_back(atom);
  }
  Molecule result = renumbered(pose, order);
  // A bare skeleton would be read back as radicals, so it gets the reference's bonds.
  if (pose.evidence == Evidence::skeleton && molecule_.evidence == Evidence::stated && whole &&
      pose.atoms.size() == mapping.size() && pose.bonds.size() * 2 == graph().arc_count()) {
    Molecule bonded = bonding_of(molecule_, atoms());
    bonded.name = result.name;
    bonded.positions = result.positions;
    bonded.called_3d = true;
    result = std::move(bonded);
  }
  for (Point& point : result.positions) {
    Point moved = alignment.translation;
    for (int i = 0; i < 9; ++i) moved[i / 3] += alignment.rotation[i] * point[i % 3];
    point = moved;
  }
  return result;
}

}  // namespace wlsym::jobs
