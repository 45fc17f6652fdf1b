#include "analysis/rmsd.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analysis/superpose.hpp"
#include "molecule/space.hpp"
#include "wl/checker.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {
namespace {

void require_coordinates(const Molecule& molecule, Hydrogens hydrogens, const char* role) {
  if (molecule.positions.size() != molecule.atoms.size() || !is_3d(molecule)) {
    throw InputError(fmt::format("the {} has no 3D coordinates", role));
  }
  if (hydrogens == Hydrogens::all && std::ranges::any_of(molecule.atoms, &Atom::hydrogens)) {
    throw InputError(fmt::format(
        "some hydrogens of the {} have no coordinates; leave out `hydrogens=all`", role));
  }
}

std::optional<std::vector<int>> match(const Symmetry& a, const Symmetry& b) {
  return wl::isomorphism(a.graph(), a.order(), b.graph(), b.order());
}

}  // namespace

struct Reference::Prepared {
  Prepared(const Molecule& molecule, const Model& model)
      : symmetry(perceive(molecule, model)), tree(symmetry.graph(), model.deadline) {
    for (const int atom : symmetry.map().atom) points.push_back(molecule.positions[atom]);
  }

  Symmetry symmetry;
  wl::GroupTree tree;
  std::vector<Point> points;
};

Reference::Reference(Molecule molecule, const RmsdOptions& options, const Deadline& deadline,
                     const Toolkit& toolkit)
    : molecule_(std::move(molecule)), options_(options), toolkit_(toolkit) {
  require_coordinates(molecule_, options.hydrogens, "reference");
  if (molecule_.atoms.empty()) throw InputError("the reference has no atoms");
  prepared(model_for(molecule_, Goal::order, deadline));
}

Reference::~Reference() = default;

Model Reference::model_for(const Molecule& pose, Goal goal, const Deadline& deadline) const {
  const bool any_evidence_will_do = options_.bonds == Bonds::none;
  return {.toolkit = toolkit_,
          .bonds = options_.bonds,
          .vertices = options_.hydrogens == Hydrogens::none ? Vertices::heavy : Vertices::drawn,
          .evidence = any_evidence_will_do ? molecule_.evidence
                                           : std::max(molecule_.evidence, pose.evidence),
          .goal = goal,
          .deadline = deadline.within(options_.timeout)};
}

const Reference::Prepared& Reference::prepared(const Model& model) const {
  const std::scoped_lock lock(preparing_);
  auto& slot = prepared_.at(static_cast<int>(model.evidence));
  if (!slot) slot = std::make_unique<const Prepared>(molecule_, model);
  return *slot;
}

const std::vector<int>& Reference::atoms() const { return own().symmetry.map().atom; }

/// Says how the two differ, as far as a coarser model can tell.
void Reference::refuse(const Molecule& pose, Model model) const {
  const auto same = [&] { return match(perceive(molecule_, model), perceive(pose, model)); };
  const std::string text =
      fmt::format("the pose ({}) is not the same molecule as the reference ({})", formula(pose),
                  formula(molecule_));
  model.vertices = Vertices::heavy;
  if (same())
    throw InputError(text + ": their hydrogens differ; leave them out with `hydrogens=none`");
  model.bonds = Bonds::none;
  if (same()) {
    throw InputError(text +
                     ": their hydrogens, charges, isotopes or bond orders differ; match the "
                     "skeletons with `bonds=none`");
  }
  if (formula(pose) != formula(molecule_)) throw InputError(text);
  const bool labels = std::ranges::any_of(pose.atoms, &Atom::label) ||
                      std::ranges::any_of(molecule_.atoms, &Atom::label);
  throw InputError(text + (labels ? ": their text labels or their bonds differ"
                                  : ": they are bonded differently"));
}

Alignment Reference::align(const Molecule& pose, const Deadline& deadline) const {
  require_coordinates(pose, options_.hydrogens, "pose");
  const Model model = model_for(pose, Goal::order, deadline);
  const Symmetry symmetry = perceive(pose, model);
  const Prepared& reference = prepared(model);
  const auto image = match(reference.symmetry, symmetry);
  if (!image) refuse(pose, model);
  const std::vector<int>& atom_of = symmetry.map().atom;
  std::vector<Point> points;
  points.reserve(image->size());
  for (const int v : *image) points.push_back(pose.positions[atom_of[v]]);
  Alignment result =
      superpose(reference.tree, reference.points, points, options_.fit, model.deadline);
  std::vector<wl::Permutation> chosen(1);
  chosen[0].reserve(result.mapping.size());
  for (int v = 0; v < std::ssize(result.mapping); ++v) {
    if (result.mapping[v] != v) chosen[0].push_back({v, result.mapping[v]});
  }
  wl::require_automorphisms(reference.symmetry.graph(), chosen);
  for (int& v : result.mapping) v = atom_of[(*image)[v]];
  result.exact &= !symmetry.doubtful() && !reference.symmetry.doubtful();
  result.warnings = symmetry.warnings();
  add_warnings(result.warnings, reference.symmetry.warnings(), "in the reference, ");
  return result;
}

Molecule Reference::place(const Molecule& pose, const Alignment& alignment) const {
  require_coordinates(pose, options_.hydrogens, "pose");
  const Symmetry symmetry = perceive(pose, model_for(pose, Goal::graph, {}));
  if (alignment.mapping.size() != atoms().size())
    throw InputError("the alignment is of another reference");
  std::vector<int> vertices = alignment.mapping;
  for (int& atom : vertices) {
    if (atom < 0 || atom >= std::ssize(pose.atoms))
      throw InputError("the alignment is of another pose");
    atom = symmetry.map().vertex[atom];
  }
  std::vector<int> order = map_atoms(own().symmetry.map(), symmetry.map(), vertices);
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

}  // namespace wlsym::chem
