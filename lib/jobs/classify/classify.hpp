#pragma once

#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// The first half of classify(): the molecule's symmetry, unless its pairs would be too many.
Perception perceive_classes(const Molecule& molecule, const Options& options, Toolkit toolkit);

/// A table has only the number of bond classes. They are then left empty, which saves building
/// them.
enum class BondClasses { listed, counted };

/// The second half: from the orbits of a graph to the classes of a molecule.
Equivalence map_back(const Perception& perception, const Options& options,
                     BondClasses wanted = BondClasses::listed);

inline Equivalence classify(const Molecule& molecule, const Options& options, Toolkit toolkit) {
  return map_back(perceive_classes(molecule, options, toolkit), options);
}

/// The stereo of the isomer that is taken, if the model takes one, in the user's numbers.
std::vector<StereoElement> chosen_stereo(const Perception& perception);

struct Classified : Answer {
  using Answer::Answer;

  Options options;
  Equivalence result;
  std::optional<Molecule> complete;  ///< with all hydrogens, if they are listed
  std::optional<Explanation> why;

  /// With every atom that `result` names.
  [[nodiscard]] const Molecule& listed() const { return complete ? *complete : molecule; }
};

void write_classes_text(const Classified& answer);

}  // namespace wlsym::jobs
