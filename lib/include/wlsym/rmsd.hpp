#pragma once

#include <memory>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"

namespace wlsym {

struct RmsdOptions {
  Bonds bonds = Bonds::none;
  Hydrogens hydrogens = Hydrogens::none;  ///< those that are compared need coordinates
  bool fit = false;                       ///< superpose by a rotation and a translation
  double timeout = 0;  ///< seconds for the reference and for each pose; 0 for no limit
};

struct Alignment {
  double rmsd = 0;           ///< in Å
  std::vector<int> mapping;  ///< the pose's atom for each of RmsdReference::atoms()
  bool exact = false;  ///< proven to be the least; without `fit`, only a Doubt can prevent that
  /// Row by row. A pose's point p lands on rotation·p + translation.
  std::array<double, 9> rotation{1, 0, 0, 0, 1, 0, 0, 0, 1};
  Point translation{};
  std::vector<std::string> warnings{};  ///< about the pose or the reference
};

/// A structure to compare poses with, over all symmetry-equivalent mappings. It is prepared once,
/// and then safe to use from many threads.
class RmsdReference {
 public:
  /// Throws InputError if there are no 3D coordinates.
  explicit RmsdReference(const Molecule& reference, const RmsdOptions& options = {},
                         const Deadline& deadline = {});

  /// The reference's atoms that are compared.
  [[nodiscard]] const std::vector<int>& atoms() const;

  /// The two are matched by what both their inputs state.
  /// Throws InputError if `pose` is another molecule or has no 3D coordinates.
  [[nodiscard]] Alignment align(const Molecule& pose, const Deadline& deadline = {}) const;

  /// `pose` moved by `alignment` and in the reference's atom order. Hydrogens that the reference
  /// does not draw come last.
  [[nodiscard]] Molecule place(const Molecule& pose, const Alignment& alignment) const;

 private:
  struct Prepared;
  std::shared_ptr<const Prepared> prepared_;
};

}  // namespace wlsym
