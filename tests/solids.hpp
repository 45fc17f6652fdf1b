#pragma once

#include <set>

#include "molecule/space.hpp"
#include "random_molecules.hpp"
#include "wl/labels.hpp"

/// Molecules of every stereo shape, built in space, and their symmetry found from coordinates
/// alone.
namespace wlsym::testing {

using molecule::Vector;

struct Solid {
  Molecule molecule{.called_3d = true};
  std::vector<std::vector<int>> pieces{};  ///< each is rigid, and turns freely against the others
  std::vector<std::pair<int, Vector>> hooks{};  ///< an atom, and the way to a ligand that it lacks

  [[nodiscard]] Vector at(int atom) const { return Vector::between({}, molecule.positions[atom]); }

  int add(int element, Vector point, int parent = -1, BondOrder order = BondOrder::one) {
    const int atom = static_cast<int>(molecule.atoms.size());
    molecule.atoms.push_back({element});
    molecule.positions.push_back({point.x, point.y, point.z});
    if (parent >= 0) molecule.bonds.push_back({parent, atom, order});
    return atom;
  }
};

inline Vector around(double turns, double z = 0) {
  return {std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns), z};
}

inline Solid center(int element, const std::vector<Vector>& ways) {
  Solid solid;
  solid.add(element, {});
  for (const Vector way : ways) solid.hooks.emplace_back(0, way.unit());
  return solid;
}

inline Solid cumulene(int bonds) {
  Solid solid;
  for (int i = 0; i <= bonds; ++i) solid.add(6, {0, 0, 1.3 * i}, i - 1, BondOrder::two);
  for (const double side : {0.0, 0.5}) {
    solid.hooks.emplace_back(0, around(side, -0.6).unit());
    solid.hooks.emplace_back(bonds, around(side + (bonds % 2 == 0 ? 0.25 : 0), 0.6).unit());
  }
  return solid;
}

/// Two pyrroles, joined crosswise at their nitrogens, with a hook at each ortho position.
inline Solid biaryl() {
  Solid solid;
  for (const int ring : {0, 1}) {
    const Vector across = around(ring * 0.25);
    const Vector up{0, 0, ring == 0 ? 1.0 : -1.0};
    for (int i = 0; i < 5; ++i) {
      const Vector out = across * around(i / 5.0).y - up * around(i / 5.0).x;
      const int atom =
          solid.add(i == 0 ? 7 : 6, up * 1.9 + out * 1.2, i == 0 ? ring - 1 : 5 * ring + i - 1,
                    i == 2 || i == 4 ? BondOrder::two : BondOrder::one);
      if (i == 1 || i == 4) solid.hooks.emplace_back(atom, out);
      if (i == 2 || i == 3) ++solid.molecule.atoms[atom].hydrogens;
    }
    solid.molecule.bonds.push_back({5 * ring + 4, 5 * ring});
  }
  return solid;
}

/// A five-ring on its face over a metal.
inline Solid half_sandwich() {
  Solid solid;
  solid.add(28, {0, 0, 1.7});
  for (int i = 0; i < 5; ++i) {
    solid.hooks.emplace_back(solid.add(6, around(i / 5.0) * 1.2, 0), around(i / 5.0));
    solid.molecule.bonds.push_back({i + 1, (i + 1) % 5 + 1});
  }
  return solid;
}

inline std::vector<Solid> cores() {
  const Vector up{0, 0, 1};
  const Vector down{0, 0, -1};
  const double low = -std::sqrt(0.125);
  return {
      center(14, {up, around(0, low), around(1 / 3.0, low), around(2 / 3.0, low)}),
      center(15, {around(0, low), around(1 / 3.0, low), around(2 / 3.0, low)}),
      center(53, {up, around(0), down}),
      center(78, {around(0), around(0.25), around(0.5), around(0.75)}),
      center(28, {around(0), around(0.25), around(0.5), around(0.75)}),
      center(52, {up, around(0), around(0.28), down}),
      center(26, {up, around(0), around(1 / 3.0), around(2 / 3.0), down}),
      center(23, {up, around(0, -0.2), around(0.25, -0.2), around(0.5, -0.2), around(0.75, -0.2)}),
      center(27, {up, around(0), around(0.25), around(0.5), around(0.75), down}),
      cumulene(1),
      cumulene(2),
      cumulene(3),
      biaryl(),
      half_sandwich()};
}

/// With a ligand on each hook: a halogen, CH2F, or CHFCl of either hand. Few kinds come up in one
/// molecule, so that symmetry is common.
inline Solid dressed(Solid solid, Random& random) {
  const std::vector<std::vector<int>> kinds{{9},          {17},          {35},
                                            {6, 1, 1, 9}, {6, 1, 9, 17}, {6, 1, 17, 9}};
  std::vector<int> palette(1 + below(random, 4));
  for (int& kind : palette) kind = below(random, 6);
  std::vector<int> core = wl::identity(solid.molecule.atoms.size());
  int twins = 0;
  for (const auto& [parent, way] : solid.hooks) {
    int kind = palette[below(random, static_cast<int>(palette.size()))];
    if (kind == 3 && ++twins > 2) kind = 0;
    const int first = solid.add(kinds[kind][0], solid.at(parent) + way * 1.8, parent);
    core.push_back(first);
    if (kinds[kind].size() == 1) continue;
    const Vector x = way.cross({0.3, 0.5, 0.8}).unit();
    std::vector<int>& piece = solid.pieces.emplace_back(std::vector{first, parent});
    for (int i = 0; i < 3; ++i) {
      const Vector out = x * around(i / 3.0).x + way.cross(x) * around(i / 3.0).y + way * 0.35;
      piece.push_back(solid.add(kinds[kind][i + 1], solid.at(first) + out, first));
    }
  }
  solid.pieces.push_back(core);
  return solid;
}

/// Tries every renumbering that keeps elements and bonds, and keeps those that move each piece as a
/// rigid body: all by rotations, or all by reflections.
class SolidOracle {
 public:
  explicit SolidOracle(const Solid& solid)
      : solid_(solid), n_(static_cast<int>(solid.molecule.atoms.size())) {
    for (int atom = 0; atom < n_; ++atom) neighbors_.push_back(neighbors_of(solid.molecule, atom));
    extend();
  }

  std::vector<std::vector<int>> rotations;
  std::vector<std::vector<int>> reflections;

  [[nodiscard]] Classes<int> classes(Stereo stereo) const {
    std::set<std::vector<int>> found;
    for (int atom = 0; atom < n_; ++atom) {
      std::set<int> orbit;
      for (const auto& image : rotations) orbit.insert(image[atom]);
      for (const auto& image : reflections)
        orbit.insert(stereo == Stereo::achiral ? image[atom] : atom);
      found.emplace(orbit.begin(), orbit.end());
    }
    return {found.begin(), found.end()};
  }

 private:
  void extend() {
    const int atom = static_cast<int>(image_.size());
    if (atom == n_) {
      if (is_rigid(1)) rotations.push_back(image_);
      if (is_rigid(-1)) reflections.push_back(image_);
      return;
    }
    for (int target = 0; target < n_; ++target) {
      const auto kept = [&](int other) {
        return other > atom || std::ranges::count(neighbors_[target], image_[other]) > 0;
      };
      if (solid_.molecule.atoms[target].element != solid_.molecule.atoms[atom].element ||
          neighbors_[target].size() != neighbors_[atom].size() ||
          std::ranges::count(image_, target) > 0 || !std::ranges::all_of(neighbors_[atom], kept))
        continue;
      image_.push_back(target);
      extend();
      image_.pop_back();
    }
  }

  [[nodiscard]] bool is_rigid(int hand) const {
    for (const std::vector<int>& piece : solid_.pieces) {
      const auto before = [&](int atom) { return solid_.at(atom) - solid_.at(piece[0]); };
      const auto after = [&](int atom) {
        return solid_.at(image_[atom]) - solid_.at(image_[piece[0]]);
      };
      for (const int a : piece) {
        for (const int b : piece) {
          if (std::abs(before(a).dot(before(b)) - after(a).dot(after(b))) > 1e-6) return false;
          const double volume = before(a).cross(before(b)).dot(before(piece.back()));
          if (std::abs(volume - hand * after(a).cross(after(b)).dot(after(piece.back()))) > 1e-6)
            return false;
        }
      }
    }
    return true;
  }

  const Solid& solid_;
  int n_;
  std::vector<std::vector<int>> neighbors_;
  std::vector<int> image_;
};

}  // namespace wlsym::testing
