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

  /// An atom of no stated isotope stands for any, except that H is not D or T.
  [[nodiscard]] bool matches(const Atom& atom) const {
    return atom.element == element &&
           (atom.isotope == mass || (atom.isotope == 0 && (element != 1 || mass == 1)));
  }
};

/// The spectrum of one substance, but for its signals and notes. It has a range for each of the
/// nuclei, present or not.
Spectrum solve_substance(const Perception& perception, std::span<const Nucleus> nuclei,
                         const NmrOptions& options, bool geminal_pairs);

/// One for each kind that the molecule has. Its hydrogens must be atoms.
std::vector<Note> find_notes(const Perception& perception);

}  // namespace wlsym::jobs
