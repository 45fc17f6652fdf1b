#pragma once

#include <optional>

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// Two atoms of a molecule, and how to speak of them.
struct Question {
  const Perception& perception;
  std::array<int, 2> atoms;
  int first_number;

  [[nodiscard]] const Topology& topology() const { return perception.topology(); }
  /// Such as "C3".
  [[nodiscard]] std::string name(int atom) const {
    return std::string(element_symbol(topology().element(atom))) +
           std::to_string(atom + first_number);
  }
  [[nodiscard]] std::string both() const { return name(atoms[0]) + " and " + name(atoms[1]); }
};

/// The cycles of a symmetry that moves few atoms and takes the first to the second.
std::vector<std::vector<int>> short_symmetry(const Question& question);

/// The nearest difference between two atoms of unlike constitution.
Explanation nearest_difference(const Question& question);

/// The stereo element that parts two atoms of like constitution.
Explanation stereo_difference(const Question& question);

}  // namespace wlsym::jobs
