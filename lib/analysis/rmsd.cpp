#include "analysis/rmsd.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analysis/superpose.hpp"
#include "base/text.hpp"
#include "molecule/residues.hpp"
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

Reference::Prepared::Prepared(const Molecule& molecule, const Model& model)
    : symmetry(perceive(molecule, model)) {
  for (const int atom : symmetry.map().atom) points.push_back(molecule.positions[atom]);
}

const wl::GroupTree& Reference::Prepared::tree(const Deadline& deadline) const {
  const std::scoped_lock lock(building_);
  if (!tree_) tree_.emplace(symmetry.graph(), deadline);
  return *tree_;
}

Reference::Reference(Molecule molecule, const RmsdOptions& options, const Deadline& deadline,
                     const Toolkit& toolkit)
    : molecule_(std::move(molecule)), options_(options), toolkit_(toolkit) {
  require_coordinates(molecule_, options.hydrogens, "reference");
  if (molecule_.atoms.empty()) throw InputError("the reference has no atoms");
  if (options.mirror && !options.fit) throw InputError("`mirror` needs `fit`");
  if (options.partial && options.bonds != Bonds::none)
    throw InputError("`partial` compares skeletons, so it needs `bonds=none`");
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

void Reference::refuse(const Molecule& pose, const Deadline& deadline) const {
  Model model = model_for(pose, Goal::order, deadline);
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
  const auto [own, other] =
      std::array{perceive(molecule_, model).graph().size(), perceive(pose, model).graph().size()};
  const char* const or_ligand = has_residues(pose) || has_residues(molecule_)
                                    ? "; to take one residue, name it with `ligand`"
                                    : "";
  if (options_.partial)
    throw InputError(text + ", and neither is a substructure of the other" + or_ligand);
  if (own != other) {
    throw InputError(fmt::format(
        "{}: it has {} {}; if one is a substructure of the other, use `partial`{}", text,
        counted(std::abs(own - other), "heavy atom"), other > own ? "more" : "fewer", or_ligand));
  }
  if (formula(pose) != formula(molecule_)) throw InputError(text);
  const bool labels = std::ranges::any_of(pose.atoms, &Atom::label) ||
                      std::ranges::any_of(molecule_.atoms, &Atom::label);
  throw InputError(text + (labels ? ": their text labels or their bonds differ"
                                  : ": they are bonded differently"));
}

std::optional<Reference::Matched> Reference::match_whole(const Molecule& pose,
                                                         const Deadline& deadline) const {
  require_coordinates(pose, options_.hydrogens, "pose");
  const auto heavy = [](const Molecule& molecule) {
    return std::ssize(molecule.atoms) - std::ranges::count(molecule.atoms, 1, &Atom::element);
  };
  if (heavy(pose) != heavy(molecule_)) return std::nullopt;
  const Model model = model_for(pose, Goal::order, deadline);
  const Symmetry symmetry = perceive(pose, model);
  const Symmetry& reference = prepared(model).symmetry;
  std::optional<std::vector<int>> image = match(reference, symmetry);
  if (!image) return std::nullopt;
  Matched matched{
      {}, std::move(*image), symmetry.warnings(), symmetry.doubtful() || reference.doubtful()};
  matched.points.reserve(matched.atoms.size());
  for (int& atom : matched.atoms)
    matched.points.push_back(pose.positions[atom = symmetry.map().atom[atom]]);
  add_warnings(matched.warnings, reference.warnings(), "in the reference, ");
  return matched;
}

std::optional<Alignment> Reference::align_whole(const Molecule& pose,
                                                const Deadline& deadline) const {
  std::optional<Matched> matched = match_whole(pose, deadline);
  if (!matched) return std::nullopt;
  const Prepared& reference = prepared(model_for(pose, Goal::order, deadline));
  Alignment result =
      superpose(reference.tree(deadline), reference.points, matched->points, options_, deadline);
  std::vector<wl::Permutation> chosen(1);
  chosen[0].reserve(result.mapping.size());
  for (int v = 0; v < std::ssize(result.mapping); ++v) {
    if (result.mapping[v] != v) chosen[0].push_back({v, result.mapping[v]});
  }
  wl::require_automorphisms(reference.symmetry.graph(), chosen);
  for (int& v : result.mapping) v = matched->atoms[v];
  result.atoms = atoms();
  result.exact &= !matched->doubtful;
  result.warnings = std::move(matched->warnings);
  return result;
}

Alignment Reference::align(const Molecule& pose, const Deadline& deadline) const {
  const Deadline limit = deadline.within(options_.timeout);
  std::optional<Alignment> result = align_whole(pose, limit);
  if (!result && options_.partial) result = align_substructure(pose, limit);
  if (!result) result = align_parts(pose, limit);
  if (!result) refuse(pose, limit);
  return std::move(*result);
}

Molecule Reference::place(const Molecule& pose, const Alignment& alignment) const {
  require_coordinates(pose, options_.hydrogens, "pose");
  const Symmetry symmetry = perceive(pose, model_for(pose, Goal::graph, {}));
  const bool whole = alignment.atoms.empty() || alignment.atoms == atoms();
  if (alignment.mapping.size() != (whole ? atoms() : alignment.atoms).size())
    throw InputError("the alignment is of another reference");
  std::vector<int> vertices = alignment.mapping;
  for (int& atom : vertices) {
    if (atom < 0 || atom >= std::ssize(pose.atoms))
      throw InputError("the alignment is of another pose");
    atom = symmetry.map().vertex[atom];
  }
  std::vector<int> order =
      whole ? map_atoms(own().symmetry.map(), symmetry.map(), vertices) : alignment.mapping;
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
