#include "jobs/rmsd/rmsd.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "jobs/rmsd/superpose.hpp"
#include "molecule/parts.hpp"
#include "molecule/space.hpp"
#include "wl/group/checker.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

std::optional<std::vector<int>> match(const Perception& a, const Perception& b) {
  return wl::isomorphism(a.graph(), a.order(), b.graph(), b.order());
}

/// Why the two do not match though they hold the same heavy atoms; empty if they do not.
std::string bonded_otherwise(const Molecule& reference, const Molecule& pose) {
  const std::vector<Candidate> others = candidates_in(pose);
  for (const Candidate& own : candidates_in(reference)) {
    if (!own.whole && !own.ligand_sized() && !others.empty() && !others[0].whole) continue;
    for (const Candidate& other : others) {
      if (!may_be_same(own, other)) continue;
      std::string text = describe(pose, other, "pose");
      if (text.empty()) text = describe(reference, own, "reference");
      if (!text.empty()) text += " has the same heavy atoms, but ";
      const bool labels = std::ranges::any_of(pose.atoms, &Atom::label) ||
                          std::ranges::any_of(reference.atoms, &Atom::label);
      text += labels ? "their text labels or their bonds differ" : "they are bonded differently";
      if (std::max(reference.evidence, pose.evidence) != Evidence::stated)
        text +=
            ". Where a file states no bonds they are found from distances, which a distorted "
            "geometry upsets";
      return text;
    }
  }
  return "";
}

}  // namespace

Reference::Prepared::Prepared(const Molecule& molecule, const Model& model)
    : perception(molecule, model) {
  for (const int atom : perception.map().atom) points.push_back(molecule.positions[atom]);
}

const wl::GroupTree& Reference::Prepared::tree(const Deadline& deadline) const {
  const std::scoped_lock lock(building_);
  if (!tree_) tree_.emplace(perception.graph(), deadline);
  return *tree_;
}

Reference::Reference(Molecule molecule, const RmsdOptions& options, const Deadline& deadline,
                     Toolkit toolkit)
    : molecule_(std::move(molecule)), options_(options), toolkit_(toolkit) {
  require_coordinates(molecule_, "reference");
  if (molecule_.atoms.empty()) throw InputError("the reference has no atoms");
  if (options.mirror && !options.fit) throw InputError("`mirror` needs `fit`");
  if (options.partial && options.bonds != Bonds::none)
    throw InputError("`partial` compares skeletons, so it needs `bonds=none`");
  prepared(model_for(molecule_, Goal::order, deadline));
  some_ligand_ = some_ligand(molecule_);
}

Reference::~Reference() = default;

void Reference::require_coordinates(const Molecule& molecule, const char* role) const {
  if (molecule.positions.size() != molecule.atoms.size() || !is_3d(molecule)) {
    throw InputError(fmt::format("the {} has no 3D coordinates", role));
  }
  if (options_.hydrogens == Hydrogens::all &&
      std::ranges::any_of(molecule.atoms, &Atom::hydrogens)) {
    throw InputError(fmt::format(
        "some hydrogens of the {} have no coordinates; leave out `hydrogens=all`", role));
  }
}

Model Reference::model_for(const Molecule& pose, Goal goal, const Deadline& deadline) const {
  Model model(toolkit_,
              {.bonds = options_.bonds, .deadline = deadline, .timeout = options_.timeout});
  model.vertices = options_.hydrogens == Hydrogens::none ? Vertices::heavy : Vertices::drawn;
  model.unfolds_for_colors = false;
  const bool any_evidence_will_do = options_.bonds == Bonds::none;
  model.evidence =
      any_evidence_will_do ? molecule_.evidence : std::max(molecule_.evidence, pose.evidence);
  model.goal = goal;
  return model;
}

const Reference::Prepared& Reference::prepared(const Model& model) const {
  const std::scoped_lock lock(preparing_);
  auto& slot = prepared_.at(static_cast<int>(model.evidence));
  if (!slot) slot = std::make_unique<const Prepared>(molecule_, model);
  return *slot;
}

const std::vector<int>& Reference::atoms() const { return own().perception.map().atom; }

void Reference::refuse(const Molecule& pose, const Deadline& deadline) const {
  Model model = model_for(pose, Goal::order, deadline);
  const auto same = [&] { return match(Perception(molecule_, model), Perception(pose, model)); };
  const std::string text =
      fmt::format("the pose ({}) is not the same molecule as the reference ({})", formula(pose),
                  formula(molecule_));
  if (!molecule_.colors.empty() || !pose.colors.empty()) {
    Molecule first = molecule_;
    Molecule second = pose;
    first.colors = second.colors = {};
    if (match(Perception(first, model), Perception(second, model)))
      throw InputError(
          "the pose is the same molecule as the reference, but its fixed or colored atoms are "
          "others; their numbers must hold in both");
  }
  model.vertices = Vertices::heavy;
  if (same())
    throw InputError(text + ": their hydrogens differ; leave them out with `hydrogens=none`");
  model.bonds = Bonds::none;
  if (same()) {
    throw InputError(text +
                     ": their hydrogens, charges, isotopes or bond orders differ; match the "
                     "skeletons with `bonds=none`");
  }
  const int surplus = heavy_atom_count(pose) - heavy_atom_count(molecule_);
  // Under a finer model, the parts of a mixture may differ in something other than their bonds.
  if (surplus == 0 || (options_.bonds == Bonds::none && options_.hydrogens == Hydrogens::none)) {
    if (const std::string twin = bonded_otherwise(molecule_, pose); !twin.empty())
      throw InputError(text + ": " + twin);
  }
  const bool complex = has_residues(pose) || has_residues(molecule_);
  const char* const or_ligand = complex ? "; to take one residue, name it with `ligand`" : "";
  if (options_.partial)
    throw InputError(fmt::format(
        "{}, and {}{}", text,
        complex ? "no ligand matches in part" : "neither is a substructure of the other",
        or_ligand));
  if (surplus != 0) {
    throw InputError(fmt::format(
        "{}: it has {} {}{}; if one is a substructure of the other, use `partial`", text,
        counted(std::abs(surplus), "heavy atom"), surplus > 0 ? "more" : "fewer", or_ligand));
  }
  throw InputError(text);
}

std::optional<Reference::Matched> Reference::match_whole(const Molecule& pose,
                                                         const Deadline& deadline) const {
  require_coordinates(pose, "pose");
  if (heavy_atom_count(pose) != heavy_atom_count(molecule_)) return std::nullopt;
  const Model model = model_for(pose, Goal::order, deadline);
  const Perception perception(pose, model);
  const Perception& reference = prepared(model).perception;
  std::optional<std::vector<int>> image = match(reference, perception);
  if (!image) return std::nullopt;
  Matched matched{{}, std::move(*image), perception.warnings()};
  matched.points.reserve(matched.atoms.size());
  for (int& atom : matched.atoms)
    matched.points.push_back(pose.positions[atom = perception.map().atom[atom]]);
  add_warnings(matched.warnings, reference.warnings(), "in the reference, ");
  if (!some_ligand_.empty())
    warn(matched.warnings, kind::kWholeComplex,
         fmt::format("the inputs match as wholes, so all {} atoms are compared; `ligand` takes one "
                     "molecule, such as {}",
                     matched.atoms.size(), some_ligand_));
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
  wl::require_automorphisms(reference.perception.graph(), chosen);
  for (int& v : result.mapping) v = matched->atoms[v];
  result.atoms = atoms();
  result.exact &= !in_doubt(matched->warnings);
  report(result, matched->warnings);
  return result;
}

Alignment Reference::align(const Molecule& pose, const Deadline& deadline) const {
  const Deadline limit = deadline.within(options_.timeout);
  std::optional<Alignment> result = align_whole(pose, limit);
  // A complex is searched by its molecules, because a small one would match some of its protein.
  const bool complex = !result && (has_residues(molecule_) || has_residues(pose));
  if (complex) result = align_parts(pose, limit);
  if (!result && options_.partial) {
    const auto [few, many] = std::minmax({heavy_atom_count(molecule_), heavy_atom_count(pose)});
    if (!complex || many <= std::max(kMostLigand, 2 * few))
      result = align_substructure(pose, limit);
    if (const auto part = result ? candidate_around(pose, result->mapping) : std::nullopt;
        part && part->free)
      result->part = describe(pose, *part, "pose");
  }
  if (!result && !complex) result = align_parts(pose, limit);
  if (!result) refuse(pose, limit);
  const auto& r = result->rotation;
  result->reflected =
      Vector{r[0], r[1], r[2]}.cross({r[3], r[4], r[5]}).dot({r[6], r[7], r[8]}) < 0;
  return std::move(*result);
}

}  // namespace wlsym::jobs
