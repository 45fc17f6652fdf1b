#include "perceive/stereo/finders.hpp"

#include <algorithm>

#include "molecule/rings.hpp"

namespace wlsym::perceive {
namespace {

constexpr std::size_t kLargestRing = 8;  // cyclooctadiene's

/// The parity of a trigonal atom, over ligands_of(), if a path through it has the third neighbor on
/// a certain side. Atoms of one flat path have equal windings.
int winding(const Topology& topology, int before, int atom, int after) {
  const Ligands ligands = ligands_of(topology, atom);
  Ligands seen = ligands;
  seen[0] = before;
  seen[1] = after;
  seen[2] = ligands[0] + ligands[1] + ligands[2] - before - after;
  return parity(seen, ligands);
}

}  // namespace

std::vector<ParityConstraint> face_constraints(const Form& form,
                                               const std::vector<StereoElement>& double_bonds) {
  const Topology& topology = form.topology();
  const auto metal_of = [&](int atom) {
    const Hub* face = form.face_of(atom);
    return face == nullptr || topology.degree(atom) != 3 ? -1 : face->guests[0];
  };
  std::vector<ParityConstraint> constraints;
  const auto add_ring = [&](const std::vector<int>& ring) {
    const int size = static_cast<int>(ring.size());
    const auto at = [&](int i) {
      return winding(topology, ring[(i + size - 1) % size], ring[i], ring[(i + 1) % size]);
    };
    for (int i = 1; i < size; ++i) {
      if (metal_of(ring[i]) == metal_of(ring[0]))
        constraints.push_back({ring[0], ring[i], at(0) * at(i), false, false, size});
    }
  };
  for (const Hub& hub : form.hubs()) {
    for (const int atom : hub.members) {
      if (metal_of(atom) < 0) continue;
      for_each_ring(
          topology, form.scene().in_ring, atom, kLargestRing,
          [&](int other) { return topology.degree(other) <= 4; }, add_ring);
    }
  }
  for (const StereoElement& bond : double_bonds) {
    const auto [a, b] = bond.ends;
    if (!bond.stated || metal_of(a) < 0 || metal_of(b) < 0) continue;
    if (form.scene().ring_size(bond.chain[0]) > 0) continue;
    const int product =
        winding(topology, bond.ligands[0], a, b) * winding(topology, a, b, bond.ligands[2]);
    constraints.push_back({a, b, product, false, false, 2});
  }
  std::ranges::stable_sort(constraints, {}, &ParityConstraint::size);
  return constraints;
}

}  // namespace wlsym::perceive
