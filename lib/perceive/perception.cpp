#include "perceive/perception.hpp"

#include <algorithm>
#include <utility>

#include "molecule/elements.hpp"
#include "molecule/validate.hpp"
#include "perceive/stereo/framing.hpp"
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

bool needs_hydrogens(const Model& model) {
  return model.vertices == Vertices::all || model.in_solution();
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

/// Less for the isomer with fewer classes of carbon, then of hydrogen, then of all atoms. Of two
/// that are even, the achiral one goes first.
auto complexity(const Topology& topology, const IsomerSet& rotamers,
                const std::vector<int>& classes) {
  std::vector<int> elements(wl::class_count(classes));
  for (int atom = 0; atom < topology.size(); ++atom)
    elements[classes[atom]] = topology.element(atom);
  return std::tuple(std::ranges::count(elements, kCarbon), std::ranges::count(elements, kHydrogen),
                    elements.size(), is_chiral(rotamers.list[0]),
                    Natural(-rotamers.list[0].group.size));
}

}  // namespace

Perception::Perception(const Molecule& molecule, const Model& model)
    : warnings_(validate_fields(molecule).warnings),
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
  if (model_.in_solution()) form_ = std::make_unique<Form>(topology_, model_);
  atoms_ = form_ ? color(form_->topology(), form_->hubs(), model_) : color(topology_, {}, model_);
  if (model_.stereo != Stereo::ignore) {
    Findings findings{warnings_, model_.numbers};
    stereo_ = std::make_unique<StereoGraph>(*form_, atoms_.graph, model_, findings);
    stereo_doubtful_ = findings.doubtful;
    doubtful_ |= stereo_doubtful_;
  }
  if (model_.goal != Goal::graph) find_group();
}

void Perception::find_isomers(wl::Labeling labeling) {
  const bool simplest = model_.isomers == Isomers::simplest;
  const Choices::Selection extremes =
      simplest || model_.surveys ? extreme_isomers(*stereo_, model_.stereo) : Choices::Selection{};
  if (!extremes.complete) {
    warnings_.emplace_back(
        "too many open stereocenters to try, so an isomer may have fewer or more classes");
    doubtful_ |= simplest;
  }
  std::optional<decltype(complexity(topology_, isomers_, {}))> least;
  for (const Choice& choice : extremes.choices) {
    IsomerSet rotamers = isomers_of(*stereo_, choice, model_.stereo, labeling);
    survey_.push_back(rotamers.classes(topology_.size()));
    auto own = complexity(topology_, rotamers, survey_.back());
    if (!simplest || (least && *least <= own)) continue;
    least = std::move(own);
    choice_ = choice;
    isomers_ = std::move(rotamers);
  }
  if (!choice_) isomers_ = isomers_of(*stereo_, std::nullopt, model_.stereo, labeling);
}

void Perception::find_group() {
  const auto labeling = model_.goal == Goal::orbits ? wl::Labeling::any : wl::Labeling::canonical;
  if (stereo_) {
    find_isomers(labeling);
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

const wl::ColoredGraph& Perception::graph() const {
  return stereo_ || isomers_.list.empty() ? atoms_.graph : isomers_.list[0].graph;
}

std::vector<int> Perception::listed_atoms(Hydrogens hydrogens) const {
  const int count = hydrogens == Hydrogens::all ? topology_.size() : given_atoms_;
  std::vector<int> atoms = wl::identity(count);
  if (hydrogens == Hydrogens::none)
    std::erase_if(atoms, [&](int atom) { return topology_.is_ordinary_hydrogen(atom); });
  return atoms;
}

Natural Perception::group_order() const {
  Natural least;
  for (const Isomer& isomer : isomers_.list) {
    Natural order = isomer.group.size;
    if (form_ && model_.vertices != Vertices::all) {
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

}  // namespace wlsym::perceive
