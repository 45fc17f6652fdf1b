#include "symmetry/perceive.hpp"

#include <algorithm>
#include <utility>

#include "molecule/validate.hpp"
#include "wl/graph_ops.hpp"

namespace wlsym::chem {
namespace {

bool needs_hydrogens(const Model& model) {
  return model.vertices == Vertices::all || model.stereo != Stereo::ignore;
}

/// The model that the input can bear. Says in `warnings` where that is not what was asked for.
Model settled(Model model, const Molecule& molecule, Warnings& warnings) {
  model.evidence = std::max(model.evidence, molecule.evidence);
  if (model.evidence == Evidence::skeleton && model.bonds != Bonds::none) {
    warnings.emplace_back("no hydrogens or bond orders in the file, so using `bonds=none`");
    model.bonds = Bonds::none;
  }
  if (model.evidence != Evidence::stated &&
      (model.bonds == Bonds::aromatic || model.bonds == Bonds::drawn)) {
    warnings.emplace_back("bond orders would be a guess, so using `bonds=resonance`");
    model.bonds = Bonds::resonance;
  }
  if (!model.bonds) model.bonds = Bonds::resonance;
  if (needs_hydrogens(model) && molecule.evidence == Evidence::skeleton) {
    warnings.emplace_back("the file has no hydrogens, and none can be added from coordinates");
  }
  return model;
}

}  // namespace

Symmetry perceive(const Molecule& molecule, const Model& model) {
  return {validate_fields(molecule), model};
}

Symmetry::Symmetry(const Molecule& molecule, const Model& model)
    : warnings_(molecule.warnings),
      model_(settled(model, molecule, warnings_)),
      given_atoms_(static_cast<int>(molecule.atoms.size())),
      complete_(needs_hydrogens(model) ? std::optional(with_hydrogens(molecule)) : std::nullopt),
      topology_(complete_ ? *complete_ : molecule) {
  validate_bonds(topology_);
  const bool hydrogens_count = model_.bonds != Bonds::none || needs_hydrogens(model_);
  for (const Doubt& doubt : molecule.doubts) {
    if (doubt.about == Doubt::hydrogens && !hydrogens_count) continue;
    warnings_.push_back(doubt.warning);
    doubtful_ = true;
  }
  doubtful_ |= needs_hydrogens(model_) && molecule.evidence == Evidence::skeleton;
  atoms_ = color(topology_, model_);
  if (model_.stereo != Stereo::ignore) {
    stereo_ = std::make_unique<StereoGraph>(topology_, atoms_.graph, model_, warnings_);
  }
  if (model_.goal != Goal::graph) find_group();
}

void Symmetry::find_group() {
  const auto labeling = model_.goal == Goal::orbits ? wl::Labeling::any : wl::Labeling::canonical;
  if (stereo_) {
    isomers_ = stereo_->isomers(model_.stereo, labeling);
  } else {
    isomers_.list.push_back(model_.solve(std::move(atoms_.graph), labeling));
    isomers_.sound = isomers_.list[0].sound;
  }
  if (!isomers_.sound) {
    warnings_.emplace_back(
        "the search gave a false symmetry, which is left out; this is a fault in wlsym, so please "
        "report it");
  } else if (!isomers_.all_tried) {
    warnings_.emplace_back("too many open stereocenters to try, so doubtful atoms are kept apart");
  } else if (model_.goal != Goal::order) {
    const auto real =
        isomers_.witness ? std::span<const Isomer>(&*isomers_.witness, 1) : isomers_.list;
    proof_ = wl::prove(real, static_cast<int>(map().atom.size()), deadline());
    if (stereo_) proof_ = std::max(proof_, stereo_->constitution_proof());
  }
}

const wl::ColoredGraph& Symmetry::graph() const {
  return stereo_ || isomers_.list.empty() ? atoms_.graph : isomers_.list[0].graph;
}

std::vector<int> Symmetry::listed_atoms(Hydrogens hydrogens) const {
  const int count = hydrogens == Hydrogens::all ? topology_.size() : given_atoms_;
  std::vector<int> atoms;
  atoms.reserve(count);
  for (int atom = 0; atom < count; ++atom) {
    if (hydrogens == Hydrogens::none && topology_.is_ordinary_hydrogen(atom)) continue;
    atoms.push_back(atom);
  }
  return atoms;
}

Natural Symmetry::group_order() const {
  Natural least;
  for (const Isomer& isomer : isomers_.list) {
    Natural order = isomer.group.size;
    if (stereo_ && model_.vertices != Vertices::all) {
      // Divide by the part of the group that moves hydrogens alone.
      std::vector<wl::VertexColor> colors = isomer.graph.vertex_colors();
      for (int atom = 0; atom < topology_.size(); ++atom) {
        if (!topology_.is_ordinary_hydrogen(atom)) colors[atom] = ~wl::VertexColor(atom);
      }
      const wl::ColoredGraph held = wl::recolored(isomer.graph, std::move(colors));
      order /= wl::search(held, wl::Labeling::any, deadline()).size;
    }
    if (least == 0 || order < least) least = std::move(order);
  }
  return least;
}

}  // namespace wlsym::chem
