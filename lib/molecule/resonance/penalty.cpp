// What makes one Lewis structure better than another: full octets first, then few charges, and then
// each charge on the atom that bears it best.
#include <algorithm>

#include "molecule/elements.hpp"
#include "molecule/resonance/resonance.hpp"

namespace wlsym::molecule {
namespace {

// Major penalties, in formal charges.
constexpr int kUnpaired = 2;   // so that a diradical is no worse than a carbocation and an anion
constexpr int kOpenOctet = 3;  // worth more than two charges, as in carbon monoxide
constexpr int kHalogenPi = 4;  // a halogen leaves a carbocation or an iodonium ylide as it is
constexpr int kOverfull = 20;  // five-valent nitrogen is a way to draw, and no structure
constexpr int kImpossible = 1000;

// Minor penalties of a charge.
constexpr int kPerGroup = 4;      // anions go to the right of the periodic table, cations left
constexpr int kFirstRow = 2;      // heavier atoms bear either better
constexpr int kOffRing = 1;       // pyridinium and phenolate go before their quinoid forms
constexpr int kPerExpansion = 8;  // of a π bond past the octet: a sulfonium keeps its charge

}  // namespace

Resonance::State Resonance::state_of(int atom) const {
  State state{0, topology_.molecule().atoms[atom].charge};
  for (const Link link : topology_.links(atom))
    state.pi_bonds += pi_bonds(topology_.bond(link).order);
  return state;
}

/// The two charges of an N-oxide, a nitro group, an azide or a diazo group belong to their bond,
/// and count as none. This is +1 for the inner nitrogen, and -1 for one of its tips.
int Resonance::semipolar_charge(int atom) const {
  const auto tip_of = [&](int inner) {
    int tip = -1;
    if (topology_.element(inner) != kNitrogen) return tip;
    const int element = topology_.degree(inner) == 2 ? kNitrogen : kOxygen;
    const std::vector<Atom>& atoms = topology_.molecule().atoms;
    for (const Link link : topology_.links(inner)) {
      if (atoms[link.atom].element == element && topology_.degree(link.atom) == 1 &&
          (tip < 0 || atoms[link.atom].charge < atoms[tip].charge))
        tip = link.atom;
    }
    return tip;
  };
  if (topology_.degree(atom) != 1) return tip_of(atom) >= 0 ? 1 : 0;
  return tip_of(topology_.links(atom)[0].atom) == atom ? -1 : 0;
}

Penalty Resonance::penalty(int atom, State state) const {
  const int element = topology_.element(atom);
  const int electrons = outer_electrons(element);
  const int sigma_bonds = topology_.degree(atom);
  const int unshared = electrons - state.charge - sigma_bonds - state.pi_bonds;
  if (state.pi_bonds < 0 || unshared < 0) return {kImpossible, 0};
  const int past_octet = sigma_bonds + state.pi_bonds + (unshared + 1) / 2 - 4;

  const int charge = state.charge - semipolar_charge(atom);
  Penalty sum{charge * charge + kUnpaired * (unshared % 2), 0};
  if (past_octet < 0) {
    // The boron group is content with a sextet.
    sum.major += kOpenOctet * (-past_octet - (electrons == 3 ? 1 : 0));
  } else if (past_octet > 0 && element <= kFluorine) {
    sum.major += kOverfull * past_octet;
  } else if (past_octet > 0 && state.pi_bonds > 0) {
    // Expansion is free where it cancels a charge, as in a sulfone or an ylide. It is not where it
    // makes an anion, or uses up a lone pair, as it would in thiophene.
    sum.major += state.charge < 0 || unshared / 2 < 4 - sigma_bonds ? 1 : 0;
    sum.minor += kPerExpansion * state.pi_bonds;
  }
  if (electrons == 7 && sigma_bonds <= 2 && state.pi_bonds > 0) sum.major += kHalogenPi;

  if (unshared % 2 == 1) sum.minor += kPerGroup * (electrons - 3);  // a radical goes to carbon
  if (state.charge == 0 || charge == 0) return sum;
  const int bearer = sigma_bonds == 1 ? topology_.links(atom)[0].atom : atom;
  const bool on_ring =
      std::ranges::any_of(topology_.links(bearer), [&](Link link) { return in_ring_[link.bond]; });
  sum.minor += kPerGroup * (state.charge < 0 ? 8 - electrons : electrons - 2) +
               (element <= kFluorine ? kFirstRow : 0) + (on_ring ? 0 : kOffRing);
  return sum;
}

bool Resonance::is_held(int atom) const {
  // Without its hydrogens, an atom does not show how many electrons it has.
  if ((!held_.empty() && held_[atom]) || topology_.molecule().evidence == Evidence::skeleton)
    return true;
  // Files differ in how they count the electrons of a bond to a metal, and `*` may stand for one.
  // Where the count gives the atom a closed shell, it was meant.
  return std::ranges::any_of(topology_.links(atom), [&](Link link) {
    const int other = topology_.element(link.atom);
    return topology_.bond(link).order == BondOrder::dative ||
           ((other == 0 || is_metal(other)) && penalty(atom, state_of(atom)).major >= kUnpaired);
  });
}

Resonance::Resonance(const Topology& topology, const std::vector<bool>& in_ring,
                     std::vector<bool> held, const Deadline& deadline)
    : topology_(topology), in_ring_(in_ring), held_(std::move(held)), deadline_(deadline) {
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!takes_part(atom) || topology.degree(atom) == 0) continue;
    const State state = state_of(atom);
    const int bonds = topology.degree(atom) + state.pi_bonds;
    const bool ordinary = state.charge == 0 && bonds == 8 - outer_electrons(topology.element(atom));
    if (ordinary && (bonds == 4 || semipolar_charge(atom) == 0)) continue;
    if (penalty(atom, state).major > 0 && !is_held(atom)) penalized_.push_back(atom);
  }
}

}  // namespace wlsym::molecule
