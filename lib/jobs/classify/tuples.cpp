#include "jobs/classify/classify.hpp"
#include "molecule/colors.hpp"
#include "wl/count/orbit_walk.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {

std::vector<int> tuple_labels(const Molecule& molecule, std::vector<std::vector<int>> tuples,
                              Model model, int first_number) {
  validate(molecule);
  for (const std::vector<int>& tuple : tuples) {
    require_atoms(molecule, tuple, {first_number});
    for (const int atom : tuple) {
      if (atom >= std::ssize(molecule.atoms) || molecule.atoms[atom].element == 1)
        model.vertices = Vertices::all;
    }
  }
  const Perception perception(molecule, model);
  for (std::vector<int>& tuple : tuples) {
    for (int& atom : tuple) atom = perception.map().vertex[atom];
  }
  std::vector<int> labels(tuples.size());
  for (const Isomer& isomer : perception.isomers().list) {
    const wl::OrbitWalk walk(isomer.graph.size(), isomer.group.generators, wl::OrbitWalk::tuples,
                             perception.deadline());
    labels = wl::meet(labels, walk.classes(tuples).labels);
  }
  return labels;
}

}  // namespace wlsym::jobs
