#pragma once

#include <vector>

#include "jobs/nmr/reach.hpp"
#include "jobs/nmr/substance.hpp"
#include "perceive/classifier.hpp"

namespace wlsym::jobs {

/// The nuclei of a substance that couple: ¹H, ¹⁹F, ³¹P, stated labels, and those that are `named`
/// but for ¹³C.
class Spins {
 public:
  /// `classes` holds each atom's chemical class. All three must outlive this.
  Spins(const Perception& perception, const Classifier& classifier, const std::vector<int>& classes,
        std::span<const Nucleus> named, const NmrOptions& options);

  /// The coarsest split of the classes whose members couple alike to every nucleus outside.
  [[nodiscard]] Classes<int> magnetic_sets() const;
  /// The networks of coupled nuclei. Hydrogens that exchange belong to none.
  [[nodiscard]] std::vector<SpinSystem> systems() const;
  /// Those of these systems, without their signals. The options must ask for them.
  [[nodiscard]] std::vector<Coupling> couplings(const std::vector<SpinSystem>& systems) const;
  /// Gives a signal its multiplicity, and says whether it is of second order.
  void describe(Signal& signal);

 private:
  using Partners = std::span<const Reach::Partner>;

  void find_couplings(const Perception& perception);
  void split_sets(const Deadline& deadline);
  [[nodiscard]] bool is_silent(int atom) const { return index_[atom] < 0 || silent_[index_[atom]]; }
  [[nodiscard]] std::string multiplicity(int atom, Partners partners);
  [[nodiscard]] SpinSystem system_of(std::vector<int> atoms) const;

  const Topology& topology_;
  const Classifier& classifier_;
  const std::vector<int>& classes_;
  bool lists_couplings_;
  Reach reach_;
  std::vector<int> index_;  // of each atom among the nuclei, or -1
  bool splits_carbon_ = false;

  // Of each nucleus.
  std::vector<int> atoms_;
  std::vector<Nucleus> kinds_;
  std::vector<bool> silent_;
  std::vector<int> sets_;
  std::vector<int> networks_;

  std::vector<std::string> multiplicities_;  // of each class, once found
  std::vector<std::array<int, 3>> parts_;    // room for one's bonds, partners and their class
  std::vector<wl::Tuple> telling_;           // sorted; the couplings that might split a set
  std::vector<std::array<int, 3>> all_;      // if they are listed: two rising atoms and the bonds
};

}  // namespace wlsym::jobs
