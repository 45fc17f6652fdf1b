#pragma once

#include <optional>
#include <span>
#include <vector>

#include "jobs/namespace.hpp"
#include "perceive/form.hpp"

namespace wlsym::jobs {

inline constexpr int kVicinal = 3;  ///< in bonds

/// A hydrogen on O, N or S.
bool is_exchangeable(const Topology& topology, int atom);
/// The same, but for an amide's NH, which stays long enough to couple.
bool leaves_before_coupling(const Topology& topology, int atom);

/// Finds what one atom after another couples to, at a cost that does not grow with the molecule.
class Reach {
 public:
  struct Partner {
    int atom;
    int bonds;
  };

  /// All atoms within `max_bonds`.
  Reach(const Topology& topology, int max_bonds)
      : topology_(topology), limit_(max_bonds), place_(topology.size(), -1) {}
  /// The vicinal ones, and the longer couplings that are commonly resolved.
  Reach(const Topology& topology, const Form& form) : Reach(topology, kVicinal) { form_ = &form; }

  /// The atom itself is among them. They last until the next call.
  std::span<const Partner> partners(int atom);

 private:
  void add(int atom, int bonds);
  void follow_pi_bonds(int from, int atom, int bonds);
  [[nodiscard]] bool is_linear_carbon(int atom) const;
  [[nodiscard]] bool leaves_arene(int from, int to) const;

  const Topology& topology_;
  const Form* form_ = nullptr;
  int limit_;
  std::vector<Partner> found_;
  std::vector<int> place_;           // of each atom in `found_`, or -1
  std::array<int, 2> last_{-1, -1};  // the bearer and the element of the last tip
};

}  // namespace wlsym::jobs
