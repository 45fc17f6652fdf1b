#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <initializer_list>
#include <span>
#include <vector>

#include "molecule/resonance/resonance.hpp"
#include "perceive/namespace.hpp"

/// Small patterns of atoms, for the chemical rules. They look at neighbors and rings rather than at
/// bond orders, and ask Resonance for charges, so that they match every resonance form alike.
namespace wlsym::perceive {

inline constexpr int kSmallRing = 7;  ///< the largest that has no room for a trans bond

/// A molecule with all its hydrogens as atoms, and what tests ask of it again and again.
class Scene {
 public:
  /// Resonance leaves the `held` atoms as they are.
  Scene(const Topology& source, const Deadline& deadline, std::vector<bool> held = {});
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  [[nodiscard]] const Atom& atom(int index) const { return topology.molecule().atoms[index]; }
  /// Of any isotope.
  [[nodiscard]] int protons(int index) const { return facts_[index].protons; }
  [[nodiscard]] int heavy(int index) const { return topology.degree(index) - protons(index); }
  [[nodiscard]] int ring_degree(int index) const { return facts_[index].ring_degree; }
  /// The smallest ring through a bond, or 0 if there is none up to `limit`.
  [[nodiscard]] int ring_size(int bond, int limit = kSmallRing) const;
  /// Whether it could be part of an aromatic ring: flat, and with no bond out of the rings that is
  /// always double.
  [[nodiscard]] bool conjugated(int index) const { return facts_[index].conjugated; }
  /// The size of the smallest small ring of such atoms through this one, or 0.
  [[nodiscard]] int aromatic(int index) const;

  using AtomTest = bool (*)(const Scene& scene, Link reached);
  /// The heavy atoms that pass a test. Many rules start with the same, so it runs once.
  [[nodiscard]] const std::vector<int>& passing(AtomTest test) const;

  template <typename Test>
  [[nodiscard]] int count_neighbors(int index, const Test& test) const {
    return static_cast<int>(std::ranges::count_if(topology.links(index), test, &Link::atom));
  }

  const Topology& topology;
  const std::vector<bool> in_ring;  ///< of each bond
  const Resonance resonance;
  std::vector<int> heavy_atoms;

 private:
  struct Facts {
    int protons = 0;
    int ring_degree = 0;
    bool conjugated = false;
    mutable std::int8_t aromatic = -1;  // until it is asked for
  };

  std::vector<Facts> facts_;
  /// Of each bond, once asked for: its smallest ring, or minus the limit that found none.
  mutable std::vector<int> ring_sizes_;
  mutable std::deque<std::pair<AtomTest, std::vector<int>>> passing_;
};

/// A tree or a ring of tests, each to be passed by an atom of its own. `a(b, c(d))` is an a that
/// bears a b and a c, which bears a d.
class Motif {
 public:
  /// `reached` holds the atom, and the bond that led to it, which is -1 for the first.
  using Test = Scene::AtomTest;

  struct Match {
    std::span<const int> atoms;  ///< in the order in which the motif is written
    std::span<const int> marked;
  };

  /// The atom must pass both. A `costly` test waits until all atoms have passed their first.
  explicit Motif(Test test, Test costly = nullptr) : steps_{{test, costly}} {}

  template <typename... Branches>
  Motif operator()(const Branches&... branches) const {
    Motif tree = *this;
    (tree.attach(branches, 0), ...);
    return tree;
  }
  /// The same, with its first atom as one that the rule is about.
  Motif operator*() const;
  /// Each bonded to the next and the last to the first, with the list taken `times` over.
  static Motif ring(std::initializer_list<Motif> members, int times = 1);

  [[nodiscard]] int marked_count() const;
  /// A symmetric motif matches the same atoms several times.
  void for_each_match(const Scene& scene, const std::function<void(const Match&)>& visit) const;

 private:
  struct Step {
    Test test;
    Test costly;
    int parent = -1;
    bool marked = false;
    bool closes = false;
  };

  Motif() = default;
  /// Returns the step of the branch's first atom.
  int attach(const Motif& branch, int parent);
  [[nodiscard]] bool passes_costly_tests(const Scene& scene, const std::vector<int>& atoms) const;
  void extend(const Scene& scene, std::vector<int>& atoms,
              const std::function<void(const Match&)>& visit) const;

  std::vector<Step> steps_;
};

}  // namespace wlsym::perceive
