#pragma once

#include <string>

#include "jobs/namespace.hpp"
#include "wlsym/molecule.hpp"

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

}  // namespace wlsym::jobs
