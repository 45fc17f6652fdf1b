#pragma once

#include <vector>

#include "jobs/namespace.hpp"
#include "perceive/classifier.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::jobs {

/// A hydrogen on O, N or S.
bool is_exchangeable(const Topology& topology, int atom);

/// The ¹H, ¹⁹F and ³¹P nuclei of a molecule, and their couplings.
class Spins {
 public:
  /// `classes` holds each atom's chemical class. `perception` and `classes` must outlive this.
  Spins(const Perception& perception, const Classifier& classifier, const std::vector<int>& classes,
        std::optional<int> max_bonds);

  /// The coarsest split of the classes whose members couple alike to every nucleus outside.
  [[nodiscard]] Classes<int> magnetic_sets() const;

  /// The networks of coupled nuclei. Exchangeable hydrogens belong to none.
  [[nodiscard]] std::vector<SpinSystem> systems() const;

 private:
  void find_couplings(const Perception& perception, std::optional<int> max_bonds);
  void split_sets(const Perception& perception, const Classifier& classifier);
  [[nodiscard]] std::string notation(const std::vector<int>& atoms) const;

  const Topology& topology_;
  const std::vector<int>& classes_;
  std::vector<int> nuclei_;
  std::vector<int> index_;            // of each atom among the nuclei, or -1
  std::vector<int> sets_;             // of each nucleus
  std::vector<int> networks_;         // of each nucleus
  std::vector<wl::Tuple> couplings_;  // sorted; only those that might split a set
};

}  // namespace wlsym::jobs
