#include "symmetry/stereo/resonance.hpp"

#include <algorithm>

#include "molecule/elements.hpp"
#include "molecule/matching.hpp"

namespace wlsym::chem {

Resonance::Role Resonance::role(int atom) const {
  const auto& atoms = topology_.molecule().atoms;
  const int electrons = outer_electrons(atoms[atom].element);
  const int charge = atoms[atom].charge;
  if (topology_.saturated(atom) || topology_.degree(atom) > 3 || electrons < 3 || electrons > 6) {
    return Role::none;
  }
  // The charges of a nitro group or an N-oxide belong to their bond, and go nowhere.
  const bool neutralized = std::ranges::any_of(
      topology_.links(atom), [&](Link link) { return atoms[link.atom].charge * charge < 0; });
  const int valence = topology_.valence(atom);
  const int extra = valence - topology_.degree(atom);
  if (extra == 1) return charge > 0 && !neutralized ? Role::onium : Role::paired;
  if (extra != 0 || neutralized) return Role::none;
  if (charge != 0 || valence < usual_valence(atoms[atom].element, 0, 0)) return Role::free;
  return electrons >= 5 ? Role::donor : Role::none;
}

bool Resonance::moves(int bond, bool in_ring) {
  const Bond& target = topology_.molecule().bonds[bond];
  const auto& atoms = topology_.molecule().atoms;
  if (local_.empty()) {
    local_.assign(topology_.size(), -1);
    for (int atom = 0; atom < std::ssize(atoms); ++atom) {
      charged_ |= role(atom) == Role::free || role(atom) == Role::onium;
    }
  }
  if (!in_ring && !charged_) return false;

  // The conjugated atoms around the bond, and the bonds among them that could be double.
  std::vector<int> system{target.from};
  std::vector<std::pair<int, int>> edges;
  local_[target.from] = 0;
  for (int i = 0; i < std::ssize(system); ++i) {
    for (const Link link : topology_.links(system[i])) {
      const Role other = role(link.atom);
      if (other == Role::none || (other == Role::donor && role(system[i]) == Role::donor)) continue;
      if (local_[link.atom] < 0) {
        local_[link.atom] = static_cast<int>(system.size());
        system.push_back(link.atom);
      }
      if (i < local_[link.atom] && link.bond != bond) edges.emplace_back(i, local_[link.atom]);
    }
  }
  const std::pair target_edge{0, local_[target.to]};
  for (const int atom : system) local_[atom] = -1;
  if (target_edge.second < 0) return false;

  // A lone pair is an extra vertex, matched to its donor now and to an onium after the shift.
  int size = static_cast<int>(system.size());
  std::vector<int> oniums;
  for (int i = 0; i < std::ssize(system); ++i) {
    if (role(system[i]) == Role::onium) oniums.push_back(i);
  }
  for (int i = 0; i < std::ssize(system); ++i) {
    if (role(system[i]) != Role::donor) continue;
    edges.emplace_back(i, size);
    for (const int onium : oniums) edges.emplace_back(onium, size);
    ++size;
  }
  const auto unmatched = [&] { return std::ranges::count(maximum_matching(size, edges), -1); };
  const auto without = unmatched();
  edges.push_back(target_edge);
  return unmatched() == without;
}

}  // namespace wlsym::chem
