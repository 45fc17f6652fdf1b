#pragma once

#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// The first half of classify(): the molecule's symmetry, unless its pairs would be too many. Only
/// one that is `explained` will do for explain().
Perception perceive_classes(const Molecule& molecule, const Options& options, Toolkit toolkit,
                            bool explained = false);

/// The classes of atoms and bonds as labels, numbered by first appearance. A writer needs no more,
/// and that spares a list for each class.
struct FlatClasses {
  bool lists_bonds = true;  ///< or else it only counts their classes
  std::vector<int> atom_labels{};
  std::vector<std::array<int, 2>> bonds{};
  std::vector<int> bond_labels{};
  std::size_t atom_class_count = 0;
  std::size_t bond_class_count = 0;
};

/// The second half: from the orbits of a graph to the classes of a molecule.
Equivalence map_back(const Perception& perception, const Options& options);
/// The same, with `flat` filled instead of the lists of atom and bond classes.
Equivalence map_back(const Perception& perception, const Options& options, FlatClasses& flat);

inline Equivalence classify(const Molecule& molecule, const Options& options, Toolkit toolkit) {
  return map_back(perceive_classes(molecule, options, toolkit), options);
}

/// The stereo of the isomer that is taken, if the model takes one, in the user's numbers.
std::vector<StereoElement> chosen_stereo(const Perception& perception);

struct Classified : Answer {
  using Answer::Answer;

  Options options;
  Equivalence result;
  std::optional<FlatClasses> flat;   ///< unless the output needs lists
  std::optional<Molecule> complete;  ///< with all hydrogens, if they are listed
  std::optional<Explanation> why;

  /// With every atom that `result` names.
  [[nodiscard]] const Molecule& listed() const { return complete ? *complete : molecule; }
};

void write_classes_text(const Classified& answer);

}  // namespace wlsym::jobs
