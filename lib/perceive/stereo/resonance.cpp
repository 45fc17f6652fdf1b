#include "perceive/stereo/resonance.hpp"

#include <algorithm>
#include <numeric>

#include "molecule/elements.hpp"
#include "molecule/matching.hpp"

namespace wlsym::perceive {

/// The conjugated atoms around one, where a structure is a matching of their slots.
struct Resonance::System {
  struct Edge {
    int a;
    int b;
    int bond;  // -1 for a lone pair
  };

  std::vector<int> slots;  // of each atom, and then of each lone pair
  std::vector<Edge> edges;
  int given = 0;  // π bonds in the given structure. More would take other electrons.

  /// The most π bonds, with each of `forced` double, and `barred` single. -1 if there is no way.
  [[nodiscard]] int most_bonds(std::span<const int> forced, int barred) const {
    std::vector<int> left = slots;
    std::size_t found = 0;
    for (const Edge& edge : edges) {
      if (std::ranges::count(forced, edge.bond) == 0) continue;
      if (--left[edge.a] < 0 || --left[edge.b] < 0) return -1;
      ++found;
    }
    if (found < forced.size()) return -1;
    std::vector<int> first(left.size() + 1);
    std::partial_sum(left.begin(), left.end(), first.begin() + 1);
    std::vector<std::pair<int, int>> pairs;
    for (const Edge& edge : edges) {
      if (edge.bond >= 0 && (edge.bond == barred || std::ranges::count(forced, edge.bond) > 0))
        continue;
      for (int a = first[edge.a]; a < first[edge.a + 1]; ++a) {
        for (int b = first[edge.b]; b < first[edge.b + 1]; ++b) pairs.emplace_back(a, b);
      }
    }
    const auto unmatched = std::ranges::count(maximum_matching(first.back(), pairs), -1);
    return static_cast<int>((first.back() - unmatched) / 2 + std::ssize(forced));
  }
};

Resonance::Resonance(const Form& form) : form_(form), roles_(form.topology().size()) {
  for (int atom = 0; atom < std::ssize(roles_); ++atom) {
    roles_[atom] = role(atom);
    mobile_ |= roles_[atom] == Role::free || roles_[atom] == Role::onium;
  }
}

Resonance::Role Resonance::role(int atom) const {
  const Topology& topology = form_.topology();
  if (topology.saturated(atom) || topology.degree(atom) > 3) return Role::none;
  const auto& atoms = topology.molecule().atoms;
  const int electrons = outer_electrons(atoms[atom].element);
  if (electrons < 3 || electrons > 6) return Role::none;
  const int charge = atoms[atom].charge;
  // The charges of a nitro group or an N-oxide belong to their bond, and go nowhere. Nor do those
  // that a metal or a hopping proton makes up for.
  const bool held = form_.pool_of(atom) != nullptr || form_.face_of(atom) != nullptr ||
                    std::ranges::any_of(topology.links(atom), [&](Link link) {
                      return atoms[link.atom].charge * charge < 0 ||
                             (charge != 0 && is_metal(atoms[link.atom].element));
                    });
  const int valence = topology.valence(atom);
  const bool multiple = valence > topology.degree(atom);
  if (held) return multiple ? Role::paired : Role::none;
  if (multiple && charge > 0 && electrons >= 5) return Role::onium;
  if (valence < usual_valence(atoms[atom].element, 0, 0) || (!multiple && charge != 0))
    return Role::free;
  return multiple ? Role::paired : electrons >= 5 ? Role::donor : Role::none;
}

Resonance::System Resonance::system_of(int atom) {
  const Topology& topology = form_.topology();
  local_.resize(topology.size(), -1);
  System system;
  std::vector<int> atoms{atom};
  local_[atom] = 0;
  for (int i = 0; i < std::ssize(atoms); ++i) {
    for (const Link link : topology.links(atoms[i])) {
      const Role other = roles_[link.atom];
      if (other == Role::none || (other == Role::donor && roles_[atoms[i]] == Role::donor))
        continue;
      if (local_[link.atom] < 0) {
        local_[link.atom] = static_cast<int>(atoms.size());
        atoms.push_back(link.atom);
      }
      if (i < local_[link.atom]) system.edges.push_back({i, local_[link.atom], link.bond});
    }
  }
  std::vector<int> oniums;
  for (const int member : atoms) {
    const int drawn = std::max(0, topology.valence(member) - topology.degree(member));
    system.slots.push_back(std::min(2, drawn + (roles_[member] == Role::free ? 1 : 0)));
    system.given += std::min(2, drawn);
    if (roles_[member] == Role::onium) oniums.push_back(local_[member]);
    local_[member] = -1;
  }
  system.given /= 2;
  // A lone pair is an extra vertex, matched to its donor now and to an onium after the shift.
  for (int i = 0; i < std::ssize(atoms) && !oniums.empty(); ++i) {
    if (roles_[atoms[i]] != Role::donor) continue;
    const int pair = static_cast<int>(system.slots.size());
    ++system.given;
    system.slots[i] = 1;
    system.slots.push_back(1);
    system.edges.push_back({i, pair, -1});
    for (const int onium : oniums) system.edges.push_back({onium, pair, -1});
  }
  return system;
}

Resonance::Doubled Resonance::doubled(std::span<const int> chain) {
  const std::vector<Bond>& bonds = form_.molecule().bonds;
  const bool drawn =
      std::ranges::all_of(chain, [&](int bond) { return bonds[bond].order == BondOrder::two; });
  const Bond& first = bonds[chain[0]];
  if ((!mobile_ && !form_.scene().in_ring[chain[0]]) || roles_[first.from] == Role::none ||
      roles_[first.to] == Role::none)
    return drawn ? always : never;
  const System system = system_of(first.from);
  // A double bond to an atom outside the system, as to a metal, can go nowhere.
  const int most = std::min(system.given, system.most_bonds({}, -1));
  if (!drawn) return system.most_bonds(chain, -1) >= most ? sometimes : never;
  return system.most_bonds({}, chain[0]) >= most ? sometimes : always;
}

}  // namespace wlsym::perceive
