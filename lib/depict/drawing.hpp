#pragma once

#include <string>
#include <utility>
#include <vector>

#include "molecule/plane.hpp"
#include "symmetry/structure.hpp"

namespace wlsym::picture {

/// With the timeout turned into a deadline, so that all steps of one picture share a clock.
inline Options started(Options options) {
  options.deadline = options.deadline.within(std::exchange(options.timeout, 0));
  return options;
}

/// A molecule drawn in black, with room to be found for labels. Atoms are numbered as in
/// with_hydrogens(), and everything is in pixels.
class Drawing {
 public:
  static constexpr double kMarkRadius = 13;

  /// Shows the atoms that `result` lists.
  Drawing(const Molecule& molecule, const Options& options, const Equivalence& result);

  [[nodiscard]] const Molecule& molecule() const { return structure_.molecule; }
  [[nodiscard]] const Warnings& warnings() const { return structure_.warnings; }
  [[nodiscard]] const std::string& svg() const { return svg_; }
  [[nodiscard]] Vec point(int atom) const { return points_[atom]; }
  /// Smaller for a hydrogen, whose bond is short.
  [[nodiscard]] double radius(int atom) const;
  /// Around everything so far.
  [[nodiscard]] const Box& bounds() const { return bounds_; }

  /// Keeps labels off the mark on this atom.
  void reserve_mark(int atom);
  /// The center of a free spot for a label of this size, at least `distance` from `near`.
  Vec place_label(Vec near, double distance, Vec size);

 private:
  void occupy(const Box& box);

  chem::Structure structure_;
  std::vector<int> shown_;
  std::string svg_;
  std::vector<Vec> points_;
  std::vector<Box> boxes_;
  std::vector<std::pair<Vec, double>> discs_;
  Box bounds_;
};

}  // namespace wlsym::picture
