#pragma once

#include <fmt/core.h>

#include <span>
#include <string_view>
#include <vector>

#include "base/warnings.hpp"
#include "molecule/topology.hpp"
#include "perceive/namespace.hpp"

namespace wlsym::perceive {

/// What perceiving the stereo has to tell the user.
struct Findings {
  Warnings& warnings;
  std::span<const int> numbers{};  ///< the user's number for each atom, if it is another
  bool doubtful = false;

  /// Says `message` with the atoms at its `{}`, unless there are none.
  void warn(std::string_view message, std::vector<int> atoms) {
    if (atoms.empty()) return;
    if (!numbers.empty()) {
      for (int& atom : atoms) atom = numbers[atom];
    }
    warnings.push_back(fmt::format(fmt::runtime(message), name_atoms(std::move(atoms))));
  }

  /// The same for something that could change the classes.
  void doubt(std::string_view message, std::vector<int> atoms) {
    doubtful |= !atoms.empty();
    warn(message, std::move(atoms));
  }
};

}  // namespace wlsym::perceive
