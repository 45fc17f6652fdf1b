#include "wlsym/rmsd.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/superpose.hpp"
#include "molecule/space.hpp"
#include "symmetry/atom_graph.hpp"
#include "wl/labels.hpp"
#include "wl/search.hpp"
#include "wlsym/error.hpp"

namespace wlsym {
namespace {

chem::AtomGraph model_of(const Molecule& molecule, const RmsdOptions& options, const char* role) {
  // A flat molecule such as benzene may lie in z = 0, so only its file can call it 3D.
  if (molecule.positions.size() != molecule.atoms.size() ||
      (!chem::is_3d(molecule) && !molecule.called_3d)) {
    throw InputError(fmt::format("the {} has no 3D coordinates", role));
  }
  if (options.hydrogens == Hydrogens::all &&
      std::ranges::any_of(molecule.atoms, &Atom::hydrogens)) {
    throw InputError(fmt::format(
        "some hydrogens of the {} have no coordinates; leave out --hydrogens all", role));
  }
  std::vector<std::string> ignored;
  return chem::color(
      chem::Topology(molecule), chem::bond_model(molecule, options.bonds, ignored),
      options.hydrogens == Hydrogens::none ? chem::Fold::hydrogens : chem::Fold::nothing);
}

}  // namespace

struct RmsdReference::Prepared {
  RmsdOptions options;
  std::string formula;
  chem::AtomGraph model;
  std::vector<int> canonical_order;
  wl::GroupTree tree;
  std::vector<Point> points{};
};

RmsdReference::RmsdReference(const Molecule& reference, const RmsdOptions& options,
                             const Deadline& deadline) {
  const chem::AtomGraph model = model_of(reference, options, "reference");
  if (model.atom.empty()) throw InputError("the reference has no atoms");
  Prepared prepared{options, formula(reference), model,
                    wl::search(model.graph, wl::Labeling::canonical, deadline).order,
                    wl::GroupTree(model.graph, deadline)};
  for (const int atom : model.atom) prepared.points.push_back(reference.positions[atom]);
  prepared_ = std::make_shared<const Prepared>(std::move(prepared));
}

const std::vector<int>& RmsdReference::atoms() const { return prepared_->model.atom; }

Alignment RmsdReference::align(const Molecule& pose, const Deadline& deadline) const {
  const Prepared& reference = *prepared_;
  const chem::AtomGraph model = model_of(pose, reference.options, "pose");
  const auto image =
      wl::isomorphism(reference.model.graph, reference.canonical_order, model.graph,
                      wl::search(model.graph, wl::Labeling::canonical, deadline).order);
  if (!image) {
    throw InputError(fmt::format("the pose ({}) is not the same molecule as the reference ({})",
                                 formula(pose), reference.formula));
  }
  std::vector<Point> points;
  points.reserve(image->size());
  for (const int v : *image) points.push_back(pose.positions[model.atom[v]]);
  Alignment result =
      chem::superpose(reference.tree, reference.points, points, reference.options.fit, deadline);
  for (int& v : result.mapping) v = model.atom[(*image)[v]];
  return result;
}

Molecule RmsdReference::place(const Molecule& pose, const Alignment& alignment) const {
  const chem::AtomGraph model = model_of(pose, prepared_->options, "pose");
  std::vector<int> vertices = alignment.mapping;
  for (int& atom : vertices) atom = model.vertex.at(atom);
  std::vector<int> order = chem::map_atoms(prepared_->model, model, vertices);
  std::erase(order, -1);
  std::vector<bool> placed(pose.atoms.size());
  for (const int atom : order) placed[atom] = true;
  for (int atom = 0; atom < std::ssize(placed); ++atom) {
    if (!placed[atom]) order.push_back(atom);
  }
  Molecule result = renumbered(pose, order);
  for (Point& point : result.positions) {
    Point moved = alignment.translation;
    for (int i = 0; i < 9; ++i) moved[i / 3] += alignment.rotation[i] * point[i % 3];
    point = moved;
  }
  return result;
}

}  // namespace wlsym
