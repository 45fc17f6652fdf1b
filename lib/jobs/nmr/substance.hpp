#pragma once

#include <span>
#include <string>
#include <vector>

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/molecule.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::jobs {

struct Nucleus {
  int mass;
  int element;

  /// From a name such as "13C". Throws InputError.
  static Nucleus parse(const std::string& name);

  [[nodiscard]] std::string name() const {
    return std::to_string(mass).append(element_symbol(element));
  }
  bool operator==(const Nucleus&) const = default;
  auto operator<=>(const Nucleus& other) const {
    return std::pair(element, mass) <=> std::pair(other.element, other.mass);
  }

  /// An atom of no stated isotope stands for any, except that H is not D or T.
  [[nodiscard]] bool matches(const Atom& atom) const {
    return atom.element == element &&
           (atom.isotope == mass || (atom.isotope == 0 && (element != 1 || mass == 1)));
  }
};

/// The spectrum of one substance, without notes, and with signals that have no letters yet. It has
/// a range for each of the `options.nuclei`, present or not, and `with_pairs` a likely count too.
Spectrum solve_substance(const Perception& perception, std::span<const Nucleus> nuclei,
                         const NmrOptions& options, bool with_pairs);

/// Finds the diastereotopic pairs that are far from what makes them so, and returns each atom's
/// class if those coincide.
std::vector<int> merge_remote_pairs(const Perception& perception, const std::vector<int>& classes,
                                    std::vector<GeminalPair>& remote);

/// For each of the spectrum's classes, its number among the signals of this nucleus, or -1.
std::vector<int> signal_numbers(const Molecule& molecule, const Spectrum& spectrum,
                                Nucleus nucleus);

Correlations find_correlations(const Topology& topology, const Spectrum& spectrum);

}  // namespace wlsym::jobs
