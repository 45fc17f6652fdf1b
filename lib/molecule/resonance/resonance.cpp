// Given how many π bonds each atom has, a structure is a perfect matching. Two structures differ by
// alternating cycles, which change no atom, and alternating paths, which change their two ends and
// nothing between. Such a path is a shift: a chemist's run of arrows. So a structure is best if no
// shift lowers its penalty, and a bond that any contributing structure changes is changed by one
// shift and some cycles. The only moves that need two paths are those where one gives up
// electrons and the other takes them, as from a hydroquinone dianion to a viologen.
#include "molecule/resonance/resonance.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <utility>

#include "molecule/bond_orders.hpp"

namespace wlsym::molecule {
namespace {

constexpr int kMostPiBonds = 2;
constexpr int kFree = -1;
constexpr int kAnyMinor = 1'000'000;  // as a bound, it lets every contributing structure pass

/// Lays the π bonds anew to suit the atoms' states, and changes few. Bond i gets `fixed[i]` unless
/// that is kFree. False if there is no such structure.
bool lay_bonds(auto& system, std::span<const int> fixed = {}) {
  std::vector<int> lacks;
  lacks.reserve(system.states.size());
  for (const auto& state : system.states) lacks.push_back(state.pi_bonds);
  std::vector<std::pair<int, int>> ends = system.ends;
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    if (fixed[i] == kFree) continue;
    auto& [a, b] = ends[i];
    lacks[a] -= fixed[i];
    lacks[b] -= fixed[i];
    if (lacks[a] < 0 || lacks[b] < 0) return false;
    b = a;
  }
  system.pi_bonds = pair_valences(ends, lacks, system.pi_bonds);
  return std::ranges::count(lacks, 0) == std::ssize(lacks) &&
         std::ranges::none_of(system.pi_bonds, [](int count) { return count > kMostPiBonds; });
}

/// Where walks from one atom of a system end, if they raise and lower bonds by turns. A shift is
/// such a walk, so this rules most out before a matching is sought.
class AlternatingWalks {
 public:
  /// Whether one starts by changing the π bonds of `from` by `first`, and ends by changing those of
  /// `to` by `last`. Each is +1 or -1. The walks from one start are found once.
  bool join(const auto& system, int from, int first, int to, int last) {
    if (std::exchange(start_, {from, first}) != std::pair(from, first)) {
      ends_.assign(system.atoms.size(), 0);
      ends_[from] = first > 0 ? kLowered : kRaised;
      for (bool grows = true; std::exchange(grows, false);) {
        for (std::size_t bond = 0; bond < system.ends.size(); ++bond) {
          const auto [a, b] = system.ends[bond];
          const int may = (system.pi_bonds[bond] < kMostPiBonds ? kRaised : 0) |
                          (system.pi_bonds[bond] > 0 ? kLowered : 0);
          const std::pair before{ends_[a], ends_[b]};
          ends_[b] |= next_steps(ends_[a]) & may;
          ends_[a] |= next_steps(ends_[b]) & may;
          grows |= before != std::pair(ends_[a], ends_[b]);
        }
      }
    }
    return (ends_[to] & (last > 0 ? kRaised : kLowered)) != 0;
  }

 private:
  static constexpr int kRaised = 1;
  static constexpr int kLowered = 2;

  static int next_steps(int last) {
    return ((last & kRaised) != 0 ? kLowered : 0) | ((last & kLowered) != 0 ? kRaised : 0);
  }

  std::pair<int, int> start_{-1, 0};
  std::vector<int> ends_;  // for each atom, the last steps of the walks that end there
};

}  // namespace

Resonance::System Resonance::system_of(int atom) const {
  System system;
  std::map<int, int> place{{atom, 0}};
  system.atoms.push_back(atom);
  for (int i = 0; i < std::ssize(system.atoms); ++i) {
    State& state = system.states.emplace_back(state_of(system.atoms[i]));
    for (const Link link : topology_.links(system.atoms[i])) {
      const BondOrder order = topology_.bond(link).order;
      if (!takes_part(link.atom) || order < BondOrder::one || order > BondOrder::three) {
        state.pi_bonds -= pi_bonds(order);  // as to a metal: it can go nowhere
        continue;
      }
      const auto [other, fresh] = place.try_emplace(link.atom, static_cast<int>(place.size()));
      if (fresh) system.atoms.push_back(link.atom);
      if (other->second < i) continue;
      system.bonds.push_back(link.bond);
      system.ends.emplace_back(i, other->second);
      system.pi_bonds.push_back(pi_bonds(order));
    }
  }
  return system;
}

/// Those of an atom with this share of its system. They are kept until it has another.
const Resonance::Costs& Resonance::costs_of(int atom, State share) const {
  costs_.resize(topology_.size());
  std::optional<Costs>& known = costs_[atom];
  if (known && known->share.pi_bonds == share.pi_bonds && known->share.charge == share.charge)
    return *known;
  State now = share;
  for (const Link link : topology_.links(atom))
    now.pi_bonds += takes_part(link.atom) ? 0 : pi_bonds(topology_.bond(link).order);
  Costs& costs = known.emplace(Costs{share, penalty(atom, now), is_held(atom)});
  for (std::size_t i = 0; i < kChanges.size() && !costs.held; ++i) {
    const State next{now.pi_bonds + kChanges[i].pi_bonds, now.charge + kChanges[i].charge};
    costs.of_changes[i] = penalty(atom, next) - costs.before;
  }
  return costs;
}

/// What each atom can do at the end of a path, and the step that does nothing, cheapest first.
std::vector<Resonance::Step> Resonance::steps_in(const System& system, Penalty below) const {
  // The other end of a path can make up for no more than its own penalty.
  Penalty worst = costs_of(system.atoms[0], system.states[0]).before;
  for (std::size_t place = 1; place < system.atoms.size(); ++place)
    worst = std::max(worst, costs_of(system.atoms[place], system.states[place]).before);
  const Penalty limit = below + worst;

  std::vector<Step> steps{{-1}};
  for (int place = 0; place < std::ssize(system.atoms); ++place) {
    const Costs& costs = costs_of(system.atoms[place], system.states[place]);
    for (std::size_t i = 0; i < kChanges.size() && !costs.held; ++i) {
      if (costs.of_changes[i] < limit && costs.share.pi_bonds + kChanges[i].pi_bonds >= 0)
        steps.push_back({place, kChanges[i], costs.of_changes[i]});
    }
  }
  std::ranges::stable_sort(steps, {}, &Step::cost);
  return steps;
}

/// Calls `visit(shifted, cost)` for each shift that adds `charge` to the system and costs less than
/// `below`, until that returns true.
template <typename Visit>
bool Resonance::any_shift(const System& system, int charge, Penalty below,
                          const Visit& visit) const {
  const std::vector<Step> steps = steps_in(system, below);
  AlternatingWalks walks;
  for (auto a = steps.begin(); a != steps.end(); ++a) {
    for (auto b = a + 1; b != steps.end() && a->cost + b->cost < below; ++b) {
      if (a->place == b->place || a->change.charge + b->change.charge != charge ||
          (a->change.pi_bonds + b->change.pi_bonds) % 2 != 0)
        continue;
      if (std::abs(a->change.pi_bonds * b->change.pi_bonds) == 1 &&
          !walks.join(system, a->place, a->change.pi_bonds, b->place, b->change.pi_bonds))
        continue;
      deadline_.check();
      System shifted = system;
      for (const Step& step : {*a, *b}) {
        if (step.place < 0) continue;
        shifted.states[step.place].pi_bonds += step.change.pi_bonds;
        shifted.states[step.place].charge += step.change.charge;
      }
      if (lay_bonds(shifted) && visit(shifted, a->cost + b->cost)) return true;
    }
  }
  return false;
}

/// The same for the moves that keep the charge: one shift, or two that pass electrons between them.
template <typename Visit>
bool Resonance::any_move(const System& system, Penalty below, const Visit& visit) const {
  const auto in_system = [&](int atom) { return std::ranges::count(system.atoms, atom) > 0; };
  const auto penalized = std::ranges::count_if(penalized_, in_system);
  if (penalized > 0 && any_shift(system, 0, below, visit)) return true;
  // If two shifts together cost little enough, so does one of them alone.
  return penalized > 1 && std::ranges::any_of(std::array{2, -2, 1, -1}, [&](int charge) {
           return any_shift(system, charge, below, [&](const System& halfway, Penalty first) {
             return any_shift(
                 halfway, -charge, below - first,
                 [&](System& shifted, Penalty second) { return visit(shifted, first + second); });
           });
         });
}

std::optional<Molecule> Resonance::best_structure() const {
  std::optional<Molecule> found;
  std::vector<bool> done(mobile() ? topology_.size() : 0);
  for (const int start : penalized_) {
    if (done[start]) continue;
    System system = system_of(start);
    for (const int atom : system.atoms) done[atom] = true;
    const auto take = [&](System& better, Penalty) {
      system = std::move(better);
      return true;
    };
    bool improved = false;
    // An atom that can expand its octet takes two charges in turn, as the sulfur of thiourea
    // dioxide does, and the first step alone is for the worse.
    const auto expands = [&](int atom) {
      return topology_.element(atom) > kFluorine && topology_.degree(atom) > 2;
    };
    const auto by_detour = [&] {
      return std::ranges::any_of(system.atoms, expands) &&
             any_shift(System(system), 0, {1, kAnyMinor},
                       [&](const System& halfway, Penalty first) {
                         return any_shift(halfway, 0, Penalty{} - first, take);
                       });
    };
    while (any_move(system, {}, take) || by_detour()) improved = true;
    if (!improved) continue;
    if (!found) found = topology_.molecule();
    [[maybe_unused]] int added_charge = 0;
    for (std::size_t i = 0; i < system.atoms.size(); ++i) {
      int& charge = found->atoms[system.atoms[i]].charge;
      added_charge += system.states[i].charge - charge;
      charge = system.states[i].charge;
    }
    assert(added_charge == 0);
    for (std::size_t i = 0; i < system.bonds.size(); ++i)
      redraw(*found, system.bonds[i], system.pi_bonds[i]);
  }
  return found;
}

Resonance::Hybrid& Resonance::hybrid_of(int atom) const {
  located_.resize(topology_.size(), {-1, -1});
  if (located_[atom].first >= 0) return hybrids_.at(located_[atom].first);
  Hybrid& hybrid = hybrids_.emplace(atom, Hybrid{system_of(atom)}).first->second;
  for (int place = 0; const int member : hybrid.given.atoms) located_[member] = {atom, place++};
  return hybrid;
}

const std::vector<Resonance::System>& Resonance::others(Hybrid& hybrid, Among among) const {
  std::optional<std::vector<System>>& found = hybrid.others[among];
  if (found) return *found;
  found.emplace();
  any_move(hybrid.given, {0, among == best ? 1 : kAnyMinor}, [&](System& other, Penalty cost) {
    if (cost.major == 0) found->push_back(std::move(other));
    return false;
  });
  return *found;
}

Resonance::Doubled Resonance::doubled(std::span<const int> chain) const {
  const std::vector<Bond>& bonds = topology_.molecule().bonds;
  const bool drawn =
      std::ranges::all_of(chain, [&](int bond) { return bonds[bond].order == BondOrder::two; });
  const Doubled as_drawn = drawn ? always : never;
  if ((!mobile() && !in_ring_[chain[0]]) || !takes_part(bonds[chain[0]].from)) return as_drawn;
  Hybrid& hybrid = hybrid_of(bonds[chain[0]].from);
  const std::vector<int>& own = hybrid.given.bonds;
  std::vector<std::size_t> places;
  for (const int bond : chain) {
    places.push_back(std::ranges::find(own, bond) - own.begin());
    if (places.back() == own.size()) return as_drawn;
  }
  const auto differs = [&](const System& system) {
    const auto is_double = [&](std::size_t place) { return system.pi_bonds[place] == 1; };
    if (std::ranges::all_of(places, is_double) != drawn) return true;
    // Alternating cycles change only ring bonds.
    if (!in_ring_[chain[0]]) return false;
    std::vector<int> fixed(own.size(), kFree);
    for (const std::size_t place : std::span(places).first(drawn ? 1 : places.size()))
      fixed[place] = drawn ? 0 : 1;
    System trial = system;
    return lay_bonds(trial, fixed);
  };
  const bool moves =
      differs(hybrid.given) || std::ranges::any_of(others(hybrid, contributing), differs);
  return moves ? sometimes : as_drawn;
}

/// The least and the greatest.
std::pair<int, int> Resonance::charge_range(int atom, Among among) const {
  const int given = topology_.molecule().atoms[atom].charge;
  std::pair range{given, given};
  if (!mobile() || !takes_part(atom)) return range;
  for (const System& other : others(hybrid_of(atom), among)) {
    const int charge = other.states[located_[atom].second].charge;
    range = {std::min(range.first, charge), std::max(range.second, charge)};
  }
  return range;
}

int Resonance::charge(int atom) const {
  const auto [least, most] = charge_range(atom, best);
  return most > 0 ? most : least;
}

bool Resonance::can_be_neutral(int atom) const {
  if (topology_.molecule().atoms[atom].charge == 0) return true;
  const auto [least, most] = charge_range(atom, best);
  return least <= 0 && most >= 0;
}

bool Resonance::always_positive(int atom) const {
  return charge_range(atom, contributing).first > 0;
}

}  // namespace wlsym::molecule
