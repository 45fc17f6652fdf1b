#pragma once

#include <optional>
#include <vector>

#include "jobs/rmsd/rmsd.hpp"

namespace wlsym::jobs {

/// RmsdEnsemble for any toolkit.
class Ensemble {
 public:
  Ensemble(const RmsdOptions& options, Toolkit toolkit);

  Warnings add(const Molecule& conformer, const Deadline& deadline);
  [[nodiscard]] std::vector<double> matrix(const Deadline& deadline) const;
  [[nodiscard]] std::vector<int> duplicates(double threshold, const Deadline& deadline) const;

 private:
  /// In the first one's order, and for a fit about the origin.
  struct Conformer {
    std::vector<Point> points;
    double squares = 0;
  };

  void list_mappings(const Deadline& deadline);
  [[nodiscard]] double rmsd(std::size_t a, std::size_t b, const Deadline& deadline) const;

  RmsdOptions options_;
  Toolkit toolkit_;
  std::optional<Reference> first_;
  Evidence evidence_ = Evidence::stated;
  std::vector<Conformer> conformers_;
  // Each automorphism as the points that it moves, if they are few enough to try in turn.
  std::vector<wl::Permutation> mappings_;
};

}  // namespace wlsym::jobs
