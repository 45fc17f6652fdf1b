#pragma once

#include "support.hpp"

namespace wlsym::testing {

struct Features {
  bool rings = true;
  bool charges = true;
};

/// Grows molecules with charges, multiple bonds, aromatic rings, isotopes and stereo marks.
class Grower {
 public:
  Grower(Random& random, Features features) : random_(random), features_(features) {}

  /// Of about `largest` atoms at most. Half are two copies of one part, so that symmetry is common,
  /// and the copies differ in their Kekulé forms and stereo.
  Molecule grow(int largest) && {
    const bool twice = largest > 1 && chance(2);
    const int n = 1 + below(random_, twice ? largest / 2 : largest);
    if (features_.rings && n >= 5 && chance(2))
      add_aromatic_ring(std::min(n, 5 + below(random_, 2)));
    while (size() < n) {
      add_atom();
      if (size() > 1) join(size() - 1, below(random_, size() - 1));
    }
    for (int count = features_.rings ? below(random_, 3) : 0; count > 0; --count) {
      const int a = below(random_, n);
      join(a, below(random_, n));
    }
    for (Bond& bond : molecule_.bonds) {
      while (!bond.aromatic && bond.order < BondOrder::three && has_room(bond) && chance(4))
        raise(bond);
    }
    if (twice) add_copy();
    if (chance(4)) molecule_.atoms[below(random_, size())].isotope = 15;
    return std::move(molecule_);
  }

 private:
  bool chance(int one_in) { return below(random_, one_in) == 0; }
  [[nodiscard]] int size() const { return static_cast<int>(molecule_.atoms.size()); }

  void add_atom() {
    const int element = chance(4) ? 7 + below(random_, 3) : 6;
    const int charge =
        features_.charges && element < 9 && chance(8) ? 2 * below(random_, 2) - 1 : 0;
    molecule_.atoms.push_back(
        {element, element == 6 ? 4 - std::abs(charge) : 10 - element + charge, charge});
  }

  /// Benzene, pyridine, pyrrole or furan.
  void add_aromatic_ring(int n) {
    const int first = n == 6 ? 6 + below(random_, 2) : 7 + below(random_, 2);
    for (int i = 0; i < n; ++i) {
      molecule_.atoms.push_back(i > 0 ? Atom{6, 1} : Atom{first, (n == 6 ? 7 : 8) - first});
      molecule_.bonds.push_back(
          {i, (i + 1) % n, i % 2 == 1 ? BondOrder::two : BondOrder::one, true});
    }
    benzenoid_ = n == 6;
  }

  [[nodiscard]] bool has_room(const Bond& bond) const {
    return molecule_.atoms[bond.from].hydrogens > 0 && molecule_.atoms[bond.to].hydrogens > 0;
  }

  void raise(Bond& bond) {
    --molecule_.atoms[bond.from].hydrogens;
    --molecule_.atoms[bond.to].hydrogens;
    bond.order = static_cast<BondOrder>(static_cast<int>(bond.order) + 1);
  }

  void join(int a, int b) {
    const auto same = [&](const Bond& old) {
      return std::minmax(old.from, old.to) == std::minmax(a, b);
    };
    if (a == b || std::ranges::any_of(molecule_.bonds, same) || !has_room({a, b})) return;
    raise(molecule_.bonds.emplace_back(Bond{a, b, BondOrder::unknown}));
  }

  void add_copy() {
    const int n = size();
    const Molecule part = molecule_;
    molecule_.atoms.insert(molecule_.atoms.end(), part.atoms.begin(), part.atoms.end());
    for (Bond bond : part.bonds) {
      if (bond.aromatic && benzenoid_)
        bond.order = bond.order == BondOrder::one ? BondOrder::two : BondOrder::one;
      molecule_.bonds.push_back({bond.from + n, bond.to + n, bond.order, bond.aromatic});
    }
    const int joint = below(random_, n);
    join(joint, joint + n);
  }

  Random& random_;
  Features features_;
  Molecule molecule_;
  bool benzenoid_ = false;
};

inline Molecule random_molecule(Random& random, int largest, Features features = {}) {
  return Grower(random, features).grow(largest);
}

inline std::vector<int> neighbors_of(const Molecule& molecule, int atom) {
  std::vector<int> found;
  for (const Bond& bond : molecule.bonds) {
    if (bond.from == atom || bond.to == atom) found.push_back(bond.from + bond.to - atom);
  }
  return found;
}

/// With all its hydrogens, and a random mark on every atom with four neighbors and on every double
/// bond between carbons with three, or on only one in `one_in` of them.
inline Molecule with_random_stereo(const Molecule& source, Random& random, int one_in = 1) {
  Molecule molecule = with_hydrogens(source);
  for (int atom = 0; atom < std::ssize(source.atoms); ++atom) {
    std::vector<int> around = neighbors_of(molecule, atom);
    if (around.size() != 4 || below(random, one_in) != 0) continue;
    if (below(random, 2) == 0) std::swap(around[0], around[1]);
    molecule.handedness.push_back({atom, {around[0], around[1], around[2], around[3]}});
  }
  for (const Bond& bond : source.bonds) {
    std::vector<int> near = neighbors_of(molecule, bond.from);
    std::vector<int> far = neighbors_of(molecule, bond.to);
    std::erase(near, bond.to);
    std::erase(far, bond.from);
    if (bond.order != BondOrder::two || near.size() != 2 || far.size() != 2 ||
        below(random, one_in) != 0)
      continue;
    molecule.cis_trans.push_back({{bond.from, bond.to}, {near[0], far[0]}, below(random, 2) == 0});
  }
  return molecule;
}

}  // namespace wlsym::testing
