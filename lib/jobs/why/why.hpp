#pragma once

#include <algorithm>

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// Why two atoms share an orbit of this perception, or why not. For a part of the user's molecule,
/// the explanation calls each atom by its entry in `numbers`.
Explanation explain(const Perception& perception, std::array<int, 2> atoms, int first_number,
                    std::span<const int> numbers = {});

/// The same for the `classes` that were read off the `perception` of `molecule`.
Explanation explain_classes(const Molecule& molecule, const Perception& perception,
                            const Equivalence& classes, std::array<int, 2> atoms, int first_number);

/// Two atoms of a molecule, and how to speak of them.
struct Question {
  const Perception& perception;
  std::array<int, 2> atoms;
  int first_number;
  std::span<const int> numbers{};  ///< the user's index of each atom, if it is another

  [[nodiscard]] const Topology& topology() const { return perception.topology(); }
  [[nodiscard]] int index(int atom) const { return numbers.empty() ? atom : numbers[atom]; }
  /// The same for a list, which is then sorted.
  [[nodiscard]] std::vector<int> indices(std::vector<int> list) const {
    for (int& atom : list) atom = index(atom);
    std::ranges::sort(list);
    return list;
  }
  /// Such as "C3".
  [[nodiscard]] std::string name(int atom) const {
    return std::string(element_symbol(topology().element(atom))) +
           std::to_string(index(atom) + first_number);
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
