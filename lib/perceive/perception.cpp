#include "perceive/perception.hpp"

#include <algorithm>
#include <utility>

#include "molecule/colors.hpp"
#include "molecule/elements.hpp"
#include "molecule/validate.hpp"
#include "perceive/settings.hpp"
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

/// The model that the input can bear.
Model settled(Model model, const Molecule& molecule) {
  if (model.vertices == Vertices::all) require_room_for_hydrogens(molecule);
  model.unfolds_for_colors &= has_colored_hydrogens(molecule);
  model.evidence = std::max(model.evidence, molecule.evidence);
  if (model.evidence == Evidence::skeleton) model.bonds = Bonds::none;
  const bool guessed_orders = model.evidence != Evidence::stated && model.bonds != Bonds::none;
  if (!model.bonds || guessed_orders) model.bonds = Bonds::resonance;
  if (!model.bond_settings.empty()) model.bond_settings = settle_bonds(molecule, model);
  return model;
}

/// What the reader had to say, and where the `settled` model is not the one that was `asked` for.
Warnings first_warnings(const Molecule& molecule, const Model& asked, const Model& settled) {
  Warnings warnings =
      warnings_of(molecule, settled.bonds != Bonds::none || settled.needs_hydrogens());
  if (settled.bonds != asked.bonds.value_or(Bonds::resonance)) {
    warn(warnings, kind::kModelChanged,
         settled.bonds == Bonds::none
             ? "no hydrogens or bond orders in the file, so using `bonds=none`"
             : "bond orders would be a guess, so using `bonds=resonance`");
  }
  if (settled.needs_hydrogens() && molecule.evidence == Evidence::skeleton) {
    warn(warnings, kind::kNoHydrogens,
         "the file has no hydrogens, and none can be added from coordinates");
  }
  return warnings;
}

/// Less for the isomer with fewer classes of carbon, then of hydrogen, then of all atoms. Of two
/// that are even, the achiral one goes first.
auto complexity(const Topology& topology, const IsomerSet& rotamers,
                const std::vector<int>& classes) {
  std::vector<int> elements(wl::class_count(classes));
  for (int atom = 0; atom < topology.size(); ++atom)
    elements[classes[atom]] = topology.element(atom);
  return std::tuple(std::ranges::count(elements, kCarbon), std::ranges::count(elements, kHydrogen),
                    elements.size(), rotamers.chiral, Natural(-rotamers.list[0].group.size));
}

}  // namespace

Perception::Perception(const Molecule& molecule, const Model& model)
    : model_(settled(model, validate_fields(molecule))),
      warnings_(first_warnings(molecule, model, model_)),
      given_atoms_(static_cast<int>(molecule.atoms.size())),
      complete_(model_.needs_hydrogens() ? std::optional(with_hydrogens(molecule)) : std::nullopt),
      topology_(complete_ ? *complete_ : molecule) {
  validate_bonds(topology_);
  if (model_.in_solution()) form_ = std::make_unique<Form>(topology_, model_);
  atoms_ = form_ ? color(form_->topology(), form_->hubs(), model_) : color(topology_, {}, model_);
  if (model_.stereo != Stereo::ignore) {
    Findings findings{warnings_, model_.numbers};
    stereo_ = std::make_unique<StereoGraph>(*form_, std::move(atoms_.graph), model_, findings);
  }
  if (model_.goal != Goal::graph) find_group();
}

void Perception::find_isomers(wl::Labeling labeling) {
  const bool simplest = model_.isomers == Isomers::simplest;
  const Choices::Selection extremes =
      simplest || model_.surveys ? extreme_isomers(*stereo_, model_.stereo) : Choices::Selection{};
  if (!extremes.complete) {
    warn(warnings_, simplest ? kind::kTooManyIsomers : kind::kRangeIncomplete,
         "too many open stereocenters to try, so an isomer may have fewer or more classes");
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
    warn(warnings_, kind::kFalseSymmetry,
         "the search gave a false symmetry, which is left out; this is a fault in wlsym, so please "
         "report it");
  } else if (!isomers_.all_tried) {
    warn(warnings_, kind::kTooManyIsomers,
         "too many open stereocenters to try, so doubtful atoms are kept apart");
  } else if (model_.goal != Goal::order) {
    const auto real =
        isomers_.witness ? std::span<const Isomer>(&*isomers_.witness, 1) : isomers_.list;
    // A built group is whole by refinement alone, so a subgroup of it needs no proof of its own.
    wl::Verdict verdict = isomers_.framed
                              ? wl::prove(real, static_cast<int>(map().atom.size()), deadline())
                              : wl::Verdict::depth2;
    if (stereo_) verdict = std::max(verdict, stereo_->constitution_proof());
    proof_ = wl::proof_of(verdict);
    if (verdict == wl::Verdict::failed) {
      warn(warnings_, kind::kProofFailed,
           "Weisfeiler-Leman cannot tell all the classes apart, so only the exhaustive search "
           "stands for their difference");
    }
  }
}

const wl::ColoredGraph& Perception::graph() const {
  if (stereo_) return stereo_->base();
  return isomers_.list.empty() ? atoms_.graph : isomers_.list[0].graph;
}

std::vector<int> Perception::listed_atoms(Hydrogens hydrogens) const {
  const int count = hydrogens == Hydrogens::all ? topology_.size() : given_atoms_;
  std::vector<int> atoms = wl::identity(count);
  if (hydrogens == Hydrogens::none)
    std::erase_if(atoms, [&](int atom) { return topology_.is_ordinary_hydrogen(atom); });
  if (model_.mapping != nullptr) std::erase_if(atoms, [&](int atom) { return is_product(atom); });
  return atoms;
}

bool Perception::is_product(int atom) const {
  return model_.mapping != nullptr && topology_.parent(atom) >= model_.mapping->reactant_atoms;
}

bool Perception::only_follows(int atom) const {
  return (model_.vertices != Vertices::all && topology_.is_ordinary_hydrogen(atom)) ||
         is_product(atom);
}

Natural Perception::order_on_followers(const Isomer& isomer) const {
  std::vector<int> followers = wl::identity(map().atom.size());
  std::erase_if(followers, [&](int vertex) { return !only_follows(map().atom[vertex]); });
  if (!isomers_.framed) return stereo_->action()->order_on(followers, model_.stereo);
  std::vector<wl::VertexColor> colors = isomer.graph.vertex_colors();
  for (std::size_t vertex = 0; vertex < map().atom.size(); ++vertex)
    colors[vertex] = ~wl::VertexColor(vertex);
  for (const int vertex : followers) colors[vertex] = isomer.graph.vertex_colors()[vertex];
  return wl::search(wl::recolored(isomer.graph, std::move(colors)), wl::Labeling::any, deadline())
      .size;
}

Natural Perception::group_order() const {
  Natural least;
  for (const Isomer& isomer : isomers_.list) {
    Natural order = isomer.group.size;
    if ((complete_ && model_.vertices != Vertices::all) || model_.mapping != nullptr)
      order /= order_on_followers(isomer);
    if (least == 0 || order < least) least = std::move(order);
  }
  return least;
}

}  // namespace wlsym::perceive
