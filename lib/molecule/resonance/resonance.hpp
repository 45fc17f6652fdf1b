#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "molecule/elements.hpp"
#include "molecule/topology.hpp"
#include "wlsym/deadline.hpp"

/// The model of resonance. The structures of a molecule share its σ bonds, and the number of
/// electrons in each system. Each atom has a Penalty for its share of those electrons. The
/// structures with the least major penalty contribute, and of those, the ones with the least minor
/// penalty are best. None of that depends on which structure was drawn.
namespace wlsym::molecule {

/// For each atom, the net charge of its system: the unsaturated atoms connected with it. Empty if
/// nothing is charged. Unless `stated`, only the charges of lone atoms count.
std::vector<int> system_charges(const Topology& topology, bool stated);

/// The double bonds of lone, neutral, alternating rings of 4n atoms, which resonance does not move.
std::vector<int> localized_bonds(const Topology& topology);

struct Penalty {
  int major = 0;  ///< for charges, radicals and open octets
  int minor = 0;  ///< for which atoms have them

  Penalty operator+(Penalty other) const { return {major + other.major, minor + other.minor}; }
  Penalty operator-(Penalty other) const { return {major - other.major, minor - other.minor}; }
  auto operator<=>(const Penalty&) const = default;
};

/// Finds a best structure, and tells what the contributing ones share, without listing them all.
class Resonance {
 public:
  enum Doubled { never, sometimes, always };

  /// `in_ring` is Topology::ring_bonds(). Both must outlive this. The `held` atoms keep their
  /// charges and their number of π bonds.
  Resonance(const Topology& topology, const std::vector<bool>& in_ring, std::vector<bool> held,
            const Deadline& deadline);

  /// Whether it has a charge or a radical that might move. Otherwise only ring bonds can.
  [[nodiscard]] bool mobile() const { return !penalized_.empty(); }
  /// A best structure, if the given one is none.
  [[nodiscard]] std::optional<Molecule> best_structure() const;

  // The rest takes the given structure for a best one.

  /// In how many contributing structures all the bonds of a run are double.
  [[nodiscard]] Doubled doubled(std::span<const int> chain) const;
  /// The atom's charge in those best structures that give it one.
  [[nodiscard]] int charge(int atom) const;
  /// Whether some best structure gives it none.
  [[nodiscard]] bool can_be_neutral(int atom) const;
  /// Whether every contributing structure gives it a positive one.
  [[nodiscard]] bool always_positive(int atom) const;

 private:
  struct State {
    int pi_bonds;
    int charge;
  };
  /// An atom gains or loses a π bond, an electron or both; or it is both ends of a path at once.
  static constexpr std::array<State, 12> kChanges{{{1, 1},
                                                   {1, 0},
                                                   {1, -1},
                                                   {0, 1},
                                                   {0, -1},
                                                   {-1, 1},
                                                   {-1, 0},
                                                   {-1, -1},
                                                   {2, 0},
                                                   {-2, 0},
                                                   {0, 2},
                                                   {0, -2}}};
  /// What each of those would cost an atom.
  struct Costs {
    State share;
    Penalty before;
    bool held;
    std::array<Penalty, kChanges.size()> of_changes{};
  };
  /// A system in one structure. Its atoms and bonds go by their places in these lists.
  struct System {
    std::vector<int> atoms;
    std::vector<State> states;
    std::vector<int> bonds;
    std::vector<std::pair<int, int>> ends;
    std::vector<int> pi_bonds;  ///< of each bond
  };
  /// One atom's part in a shift of electrons.
  struct Step {
    int place = 0;
    State change{};
    Penalty cost{};
  };
  /// Which structures: the best, or all that contribute.
  enum Among { best, contributing };
  /// A system, and once they are asked for, the structures of each kind that are one move away.
  struct Hybrid {
    System given;
    std::array<std::optional<std::vector<System>>, 2> others{};
  };

  [[nodiscard]] bool takes_part(int atom) const {
    return outer_electrons(topology_.element(atom)) >= 3 && !topology_.saturated(atom);
  }
  [[nodiscard]] bool is_held(int atom) const;
  [[nodiscard]] State state_of(int atom) const;
  [[nodiscard]] int semipolar_charge(int atom) const;
  [[nodiscard]] Penalty penalty(int atom, State state) const;
  [[nodiscard]] System system_of(int atom) const;
  [[nodiscard]] const Costs& costs_of(int atom, State share) const;
  [[nodiscard]] std::vector<Step> steps_in(const System& system, Penalty below) const;
  template <typename Visit>
  bool any_shift(const System& system, int charge, Penalty below, const Visit& visit) const;
  template <typename Visit>
  bool any_move(const System& system, Penalty below, const Visit& visit) const;
  [[nodiscard]] Hybrid& hybrid_of(int atom) const;
  [[nodiscard]] const std::vector<System>& others(Hybrid& hybrid, Among among) const;
  [[nodiscard]] std::pair<int, int> charge_range(int atom, Among among) const;

  const Topology& topology_;
  const std::vector<bool>& in_ring_;
  std::vector<bool> held_;
  Deadline deadline_;
  std::vector<int> penalized_;  // the atoms with a major penalty
  // Filled when they are asked for.
  mutable std::vector<std::optional<Costs>> costs_;   // of each atom
  mutable std::map<int, Hybrid> hybrids_;             // by their first atoms
  mutable std::vector<std::pair<int, int>> located_;  // each atom's hybrid, and its place there
};

}  // namespace wlsym::molecule
