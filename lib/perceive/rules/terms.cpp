#include "perceive/rules/terms.hpp"

#include <tuple>

#include "molecule/rings.hpp"

namespace wlsym::perceive::terms {
namespace {

bool bears_oxo(const Scene& scene, int atom) {
  return scene.count_neighbors(atom, [&](int other) { return is_oxo(scene, {other, -1}); }) > 0;
}

bool is_trigonal_carbon(const Scene& scene, int atom) { return is<3, kCarbon>(scene, {atom, -1}); }

int acyl_groups(const Scene& scene, int atom) {
  return scene.count_neighbors(
      atom, [&](int other) { return is_trigonal_carbon(scene, other) && bears_oxo(scene, other); });
}

bool in_three_ring(const Scene& scene, int atom) {
  return std::ranges::any_of(scene.topology.links(atom),
                             [&](Link link) { return scene.ring_size(link.bond, 3) > 0; });
}

/// How many of its groups are aryl, or -1 if it is no amine or ammonium.
int aryl_groups_of_amine(const Scene& scene, int atom) {
  const Topology& topology = scene.topology;
  if (topology.element(atom) != kNitrogen || scene.heavy(atom) == 0 || scene.heavy(atom) > 3 ||
      topology.degree(atom) < 3 || scene.aromatic(atom) > 0 ||
      (topology.degree(atom) == 3 ? !scene.resonance.can_be_neutral(atom)
                                  : scene.atom(atom).charge != 1))
    return -1;
  int aryl = 0;
  for (const Link link : topology.links(atom)) {
    if (is<1, kHydrogen>(scene, link) || is<4, kCarbon>(scene, link)) continue;
    if (!is_aryl(scene, link)) return -1;
    ++aryl;
  }
  return aryl;
}

/// Whether it lies in a small ring, or in any if the bond is in none, without that bond.
bool has_own_ring(const Scene& scene, Link at) {
  if (scene.ring_degree(at.atom) < 2) return false;
  if (at.bond < 0 || !scene.in_ring[at.bond]) return true;
  if (scene.ring_degree(at.atom) == 2) return false;  // each of its rings takes both ring bonds
  const Bond& bond = scene.topology.bond(at);
  const int partner = bond.from + bond.to - at.atom;
  bool found = false;
  for_each_ring(
      scene.topology, scene.in_ring, at.atom, kSmallRing,
      [&](int atom) { return atom != partner && scene.topology.degree(atom) <= 4; },
      [&](const std::vector<int>&) { found = true; });
  return found;
}

bool in_five_ring(const Scene& scene, int atom) {
  return std::ranges::any_of(scene.topology.links(atom),
                             [&](Link link) { return scene.ring_size(link.bond, 5) == 5; });
}

/// Their wide outer angles keep the ortho groups apart, unless the bond is as short as N–N.
bool joins_five_rings(const Scene& scene, Link at) {
  if (at.bond < 0) return false;
  const Bond& bond = scene.topology.bond(at);
  return in_five_ring(scene, bond.from) && in_five_ring(scene, bond.to) &&
         (scene.topology.element(bond.from) != kNitrogen ||
          scene.topology.element(bond.to) != kNitrogen);
}

bool is_flat_ring_atom(const Scene& scene, Link at) {
  if (!is<3, kBoron, kCarbon, kNitrogen>(scene, at) || scene.protons(at.atom) > 0 ||
      !has_own_ring(scene, at))
    return false;
  return !is<3, kNitrogen>(scene, at) ||
         std::ranges::any_of(scene.topology.links(at.atom), [&](Link link) {
           return scene.ring_size(link.bond, kSmallRing - 1) > 0 &&
                  scene.topology.degree(link.atom) <= 3;
         });
}

constexpr int kMediumRing = 9;  // trans-cyclononene still has a hand at room temperature

}  // namespace

bool is_ring_link(const Scene& scene, Link at) {
  return scene.ring_degree(at.atom) == 2 && scene.topology.degree(at.atom) == 4;
}

bool is_reached_in_ring(const Scene& scene, Link at) {
  return scene.ring_size(at.bond, kMediumRing) > 0;
}

bool is_in_medium_ring(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && scene.ring_size(at.bond, kMediumRing) > kSmallRing;
}

bool is_quaternary_in_ring(const Scene& scene, Link at) {
  return is<4, kCarbon>(scene, at) && scene.protons(at.atom) == 0 &&
         scene.ring_size(at.bond, 6) == 6;
}

bool is_partly_double(const Scene& scene, Link at) {
  return scene.resonance.doubled(std::array{at.bond}) != Resonance::never;
}

bool is_alkene_carbon(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && !bears_oxo(scene, at.atom) && scene.aromatic(at.atom) == 0;
}

bool is_ketimine_carbon(const Scene& scene, Link at) {
  return is_alkene_carbon(scene, at) && scene.protons(at.atom) == 0;
}

bool is_nitro(const Scene& scene, Link at) {
  return is<3, kNitrogen>(scene, at) && bears_oxo(scene, at.atom);
}

bool is_acceptor(const Scene& scene, Link at) {
  return bears_oxo(scene, at.atom) || scene.count_neighbors(at.atom, [&](int tip) {
    return is<1, kNitrogen>(scene, {tip, -1});
  }) > 0;
}

bool is_bulky(const Scene& scene, Link at) {
  return std::ranges::none_of(scene.topology.links(at.atom), [&](Link link) {
    const bool donates = is<0, kNitrogen, kOxygen>(scene, link) && scene.protons(link.atom) > 0;
    return donates || is<1, kFluorine, kOxygen>(scene, link);
  });
}

bool is_bridged(const Scene& scene, int atom, int largest) {
  return is_flat_fork(scene, {atom, -1}) &&
         std::ranges::any_of(
             scene.topology.links(atom),
             [&](Link link) { return scene.ring_size(link.bond, largest) > kSmallRing; }) &&
         scene.aromatic(atom) == 6;
}

bool is_heavy(const Scene& scene, Link at) { return scene.topology.element(at.atom) != kHydrogen; }

bool is_oxo(const Scene& scene, Link at) { return is<1, kOxygen, kSulfur, kSelenium>(scene, at); }

bool is_no_donor(const Scene& scene, Link at) {
  return !is<0, kNitrogen, kOxygen, kSulfur, kSelenium>(scene, at);
}

bool is_ester_link(const Scene& scene, Link at) {
  return is<2, kOxygen, kSulfur>(scene, at) && scene.count_neighbors(at.atom, [&](int other) {
    const int element = scene.topology.element(other);
    return element == kHydrogen || is_metal(element);
  }) == 0;
}

bool is_ketone_carbon(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && scene.count_neighbors(at.atom, [&](int other) {
    return is<0, kCarbon, kHydrogen>(scene, {other, -1});
  }) == 2;
}

bool is_outside_carbon(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && scene.ring_size(at.bond) == 0;
}

bool is_methine(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && scene.protons(at.atom) == 1;
}

bool is_conjugated(const Scene& scene, Link at) { return scene.conjugated(at.atom); }

bool is_flat_fork(const Scene& scene, Link at) {
  return scene.ring_degree(at.atom) == 3 && scene.conjugated(at.atom);
}

bool may_end_axis(const Scene& scene, Link at) {
  return scene.ring_degree(at.atom) > 0 && scene.topology.degree(at.atom) == 3 &&
         scene.protons(at.atom) == 0 &&
         (at.bond < 0 || scene.ring_size(at.bond, kSmallRing - 1) == 0);
}

bool is_arene(const Scene& scene, Link at) { return scene.aromatic(at.atom) == 6; }

bool is_unbridged_arene(const Scene& scene, Link at) {
  return scene.aromatic(at.atom) > 0 && !is_bridged(scene, at.atom, 16);
}

bool is_on_fused_rim(const Scene& scene, Link at) {
  const auto forks = [&](int atom) { return is_flat_fork(scene, {atom, -1}); };
  // Its partner in the shared bond forks too, and so does the next atom of the rim.
  if (!forks(at.atom) || scene.count_neighbors(at.atom, forks) < 2) return false;
  const Bond bond = at.bond < 0 ? Bond{-1, -1} : scene.topology.bond(at);
  const int partner = bond.from + bond.to - at.atom;
  int rings = 0;
  int shared = 0;
  for_each_ring(
      scene.topology, scene.in_ring, at.atom, kSmallRing,
      [&](int atom) { return scene.conjugated(atom); },
      [&](const std::vector<int>& ring) {
        ++rings;
        shared += ring[1] == partner || ring.back() == partner ? 1 : 0;
      });
  return rings == 2 && (at.bond < 0 || shared == 1);
}

bool is_imine_site(const Scene& scene, Link at) {
  return is<0, kNitrogen>(scene, at) && scene.heavy(at.atom) == 2 && scene.protons(at.atom) <= 1 &&
         scene.count_neighbors(
             at.atom, [&](int other) { return is_metal(scene.topology.element(other)); }) == 0;
}

bool is_pyrrole_site(const Scene& scene, Link at) {
  return is_imine_site(scene, at) && scene.aromatic(at.atom) == 5;
}

bool is_azine_site(const Scene& scene, Link at) {
  return is_imine_site(scene, at) && scene.aromatic(at.atom) > 0 &&
         scene.protons(at.atom) == scene.resonance.charge(at.atom);
}

bool is_alkylamine(const Scene& scene, Link at) {
  return aryl_groups_of_amine(scene, at.atom) == 0;
}

bool is_arylamine(const Scene& scene, Link at) { return aryl_groups_of_amine(scene, at.atom) == 1; }

bool is_amidine_carbon(const Scene& scene, Link at) {
  if (!is<3, kCarbon>(scene, at)) return false;
  // What a nitrogen bears besides this carbon, if it has room for a proton.
  const auto group_on = [&](int nitrogen) {
    std::tuple<int, int, int, bool> group{};
    for (const Link link : scene.topology.links(nitrogen)) {
      if (link.atom == at.atom || !is_heavy(scene, link)) continue;
      group = {scene.topology.element(link.atom), scene.topology.degree(link.atom),
               scene.protons(link.atom), bears_oxo(scene, link.atom)};
    }
    return group;
  };
  for (const Link amine : scene.topology.links(at.atom)) {
    if (!is<3, kNitrogen>(scene, amine) || scene.protons(amine.atom) == 0) continue;
    for (const Link imine : scene.topology.links(at.atom)) {
      if (is<2, kNitrogen>(scene, imine) && group_on(amine.atom) == group_on(imine.atom) &&
          (scene.aromatic(amine.atom) != 5 || scene.aromatic(imine.atom) != 5))
        return true;
    }
  }
  return false;
}

bool is_nh2(const Scene& scene, Link at) {
  return is<3, kNitrogen>(scene, at) && scene.protons(at.atom) == 2;
}

bool is_tertiary_donor(const Scene& scene, Link at) {
  return is<3, kNitrogen>(scene, at) && scene.protons(at.atom) == 0 &&
         acyl_groups(scene, at.atom) <= 1 && scene.aromatic(at.atom) != 5 &&
         !in_three_ring(scene, at.atom);
}

bool is_strained_amine(const Scene& scene, Link at) {
  const auto flattens = [&](int other) {
    return is_trigonal_carbon(scene, other) || is<2, kCarbon>(scene, {other, -1}) ||
           bears_oxo(scene, other);
  };
  return is<3, kNitrogen>(scene, at) && scene.topology.valence(at.atom) == 3 &&
         in_three_ring(scene, at.atom) && scene.count_neighbors(at.atom, flattens) == 0;
}

bool is_flat_in_five_ring(const Scene& scene, Link at) {
  return in_five_ring(scene, at.atom) && is_flat_ring_atom(scene, at);
}

bool is_planar_end(const Scene& scene, Link at) {
  return is_flat_ring_atom(scene, at) && !joins_five_rings(scene, at);
}

bool is_tight_end(const Scene& scene, Link at) {
  const Bond& bond = scene.topology.bond(at);
  return is_planar_end(scene, at) && (!scene.in_ring[at.bond] || (scene.aromatic(bond.from) != 5 &&
                                                                  scene.aromatic(bond.to) != 5));
}

bool is_aryl(const Scene& scene, Link at) {
  return is<3, kCarbon>(scene, at) && scene.protons(at.atom) == 0 && scene.aromatic(at.atom) > 0;
}

bool is_hindering(const Scene& scene, Link at) {
  return scene.heavy(at.atom) >= 3 && scene.in_ring[at.bond];
}

bool is_ring_or_amide_n(const Scene& scene, Link at) {
  return is<3, kNitrogen>(scene, at) && scene.protons(at.atom) == 0 &&
         (acyl_groups(scene, at.atom) > 0 || is_flat_ring_atom(scene, at)) &&
         !joins_five_rings(scene, at);
}

}  // namespace wlsym::perceive::terms
