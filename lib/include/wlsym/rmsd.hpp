#pragma once

#include <memory>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

struct RmsdOptions {
  Bonds bonds = Bonds::none;
  Hydrogens hydrogens = Hydrogens::none;  ///< those that are compared need coordinates
  bool fit = false;                       ///< superpose by a rotation and a translation
  double timeout = 0;    ///< seconds for the reference and for each pose; 0 for no limit
  bool mirror = false;   ///< `fit` may reflect
  bool partial = false;  ///< the smaller skeleton may be a substructure of the larger
};

struct Alignment {
  double rmsd = 0;           ///< in Å
  std::vector<int> mapping;  ///< the pose's atom for each of `atoms`
  bool exact = false;  ///< proven to be the least; without `fit`, only a Doubt can prevent that
  /// Row by row. A pose's point p lands on rotation·p + translation.
  std::array<double, 9> rotation{1, 0, 0, 0, 1, 0, 0, 0, 1};
  Point translation{};
  std::vector<std::string> warnings{};  ///< about the pose or the reference
  /// The reference's atoms that were compared: RmsdReference::atoms(), unless only a part was.
  std::vector<int> atoms{};
  std::string part{};      ///< which molecule among others was used, in words; empty for the whole
  bool reflected = false;  ///< `rotation` turns the pose into its mirror image
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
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
  /// If the wholes differ, the nearest copies of the one molecule that both hold are compared.
  /// Throws InputError if `pose` is another molecule or has no 3D coordinates.
  [[nodiscard]] Alignment align(const Molecule& pose, const Deadline& deadline = {}) const;

  /// `pose` moved by `alignment` and in the reference's atom order. Hydrogens that the reference
  /// does not draw come last. Of a mixture it is the part that was compared, and a bare skeleton
  /// gets the reference's bond orders.
  [[nodiscard]] Molecule place(const Molecule& pose, const Alignment& alignment) const;

 private:
  friend struct RmsdAccess;
  struct Prepared;
  std::shared_ptr<const Prepared> prepared_;
};

/// Conformers of one molecule, each matched to the first only once. Its work runs on all cores.
class RmsdEnsemble {
 public:
  /// Throws InputError if the options ask for `partial`.
  explicit RmsdEnsemble(const RmsdOptions& options = {});
  RmsdEnsemble(RmsdEnsemble&&) noexcept;
  RmsdEnsemble& operator=(RmsdEnsemble&&) noexcept;
  ~RmsdEnsemble();

  /// Returns warnings. Throws InputError, without effect, if it is another molecule than the first
  /// or has no 3D coordinates.
  std::vector<std::string> add(const Molecule& conformer, const Deadline& deadline = {});

  /// The least RMSD of all pairs, row by row. Throws LimitError past limits::kMatrixConformers.
  [[nodiscard]] std::vector<double> matrix(const Deadline& deadline = {}) const;

  /// For each, the first kept one that is closer than `threshold`, or -1 if it is kept itself.
  [[nodiscard]] std::vector<int> duplicates(double threshold, const Deadline& deadline = {}) const;

 private:
  struct Members;
  std::unique_ptr<Members> members_;
};

}  // namespace wlsym
