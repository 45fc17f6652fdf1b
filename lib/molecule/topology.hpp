#pragma once

#include <span>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

struct Link {
  int atom;
  int bond;
};

/// Those past the first, σ bond.
inline int pi_bonds(BondOrder order) {
  return order >= BondOrder::two && order <= BondOrder::four ? static_cast<int>(order) - 1 : 0;
}

/// A molecule's neighbor lists, and what follows from them alone.
class Topology {
 public:
  /// Throws InputError if a bond names no atom. `molecule` must outlive this.
  explicit Topology(const Molecule& molecule);

  [[nodiscard]] const Molecule& molecule() const { return molecule_; }
  [[nodiscard]] int size() const { return static_cast<int>(molecule_.atoms.size()); }
  [[nodiscard]] int element(int atom) const { return molecule_.atoms[atom].element; }
  [[nodiscard]] const Bond& bond(Link link) const { return molecule_.bonds[link.bond]; }
  /// In the order of the bonds.
  [[nodiscard]] std::span<const Link> links(int atom) const {
    return {links_.data() + offsets_[atom], links_.data() + offsets_[atom + 1]};
  }
  [[nodiscard]] int degree(int atom) const { return offsets_[atom + 1] - offsets_[atom]; }

  /// Or -1.
  [[nodiscard]] int bond_between(int a, int b) const;

  /// Plain H on one heavy atom: not D, T, H⁺, H₂ or a bridge.
  [[nodiscard]] bool is_ordinary_hydrogen(int atom) const {
    const Atom& self = molecule_.atoms[atom];
    return self.element == 1 && self.isotope == 0 && self.charge == 0 && self.hydrogens == 0 &&
           degree(atom) == 1 && element(links(atom)[0].atom) != 1;
  }
  [[nodiscard]] bool has_ordinary_hydrogens() const { return !drawn_hydrogens_.empty(); }
  /// The atom that bears an ordinary hydrogen, and any other atom itself.
  [[nodiscard]] int parent(int atom) const {
    return is_ordinary_hydrogen(atom) ? links(atom)[0].atom : atom;
  }
  /// Ordinary hydrogens on `atom`, drawn or not.
  [[nodiscard]] int hydrogens(int atom) const {
    return molecule_.atoms[atom].hydrogens +
           (drawn_hydrogens_.empty() ? 0 : drawn_hydrogens_[atom]);
  }
  /// Whether it is part of a face that binds a metal: it has a dative bond to a `*`.
  [[nodiscard]] bool is_haptic(int atom) const;
  /// H, or B, C or N with four or more neighbors: no resonance passes through it.
  [[nodiscard]] bool saturated(int atom) const;
  /// The sum of its bond orders and implicit hydrogens.
  [[nodiscard]] int valence(int atom) const;
  /// How many of its bonds have this order.
  [[nodiscard]] int count(int atom, BondOrder order) const;

  /// Whether each bond lies in a ring of atoms that are all `allowed`; empty allows all.
  [[nodiscard]] std::vector<bool> ring_bonds(const std::vector<bool>& allowed = {}) const;
  /// The size of the smallest ring through `bond`, or 0 if there is none up to `limit`. It is
  /// quicker if given ring_bonds().
  [[nodiscard]] int smallest_ring(int bond, int limit, const std::vector<bool>& in_ring = {}) const;
  /// Each atom's connected part, numbered by first appearance.
  [[nodiscard]] std::vector<int> components() const;
  /// The number of bonds from `atom` to each atom, or -1 where no path leads.
  [[nodiscard]] std::vector<int> distances(int atom) const;

 private:
  const Molecule& molecule_;
  std::vector<int> offsets_;
  std::vector<Link> links_;
  std::vector<int> drawn_hydrogens_;  // the ordinary ones on each atom; empty if there are none
  bool has_dative_ = false;
};

}  // namespace wlsym::molecule
