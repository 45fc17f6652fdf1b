#include "symmetry/perceive.hpp"

#include <utility>

#include "wl/graph_ops.hpp"

namespace wlsym::chem {
namespace {

bool needs_hydrogens(const Options& options) {
  return options.hydrogens == Hydrogens::all || options.stereo != Stereo::ignore;
}

}  // namespace

Symmetry::Symmetry(const Molecule& molecule, const Options& options)
    : options_(options),
      given_atoms_(static_cast<int>(molecule.atoms.size())),
      complete_(needs_hydrogens(options) ? std::optional(with_hydrogens(molecule)) : std::nullopt),
      topology_(complete_ ? *complete_ : molecule),
      warnings_(molecule.warnings),
      model_(color(topology_, bond_model(molecule, options.bonds, warnings_),
                   complete_ ? Fold::nothing : Fold::hydrogens)) {
  if (complete_ && molecule.evidence == Evidence::skeleton) {
    warnings_.emplace_back("the file has no hydrogens, and none can be added from coordinates");
  }
  const auto labeling = options.ranks ? wl::Labeling::canonical : wl::Labeling::any;
  if (options.stereo == Stereo::ignore) {
    wl::Search group = wl::search(model_.graph, labeling, options.deadline);
    isomers_.list.push_back({std::move(model_.graph), std::move(group)});
    return;
  }
  stereo_ = std::make_unique<StereoGraph>(topology_, model_.graph, options, warnings_);
  isomers_ = stereo_->isomers(options.stereo, labeling);
  if (!isomers_.exact) {
    warnings_.emplace_back("too many open stereocenters to try, so doubtful atoms are kept apart");
  }
}

std::vector<int> Symmetry::listed_atoms() const {
  const int count = options_.hydrogens == Hydrogens::all ? topology_.size() : given_atoms_;
  std::vector<int> atoms;
  atoms.reserve(count);
  for (int atom = 0; atom < count; ++atom) {
    if (options_.hydrogens == Hydrogens::none && topology_.is_ordinary_hydrogen(atom)) continue;
    atoms.push_back(atom);
  }
  return atoms;
}

Natural Symmetry::group_order() const {
  Natural least;
  for (const Isomer& isomer : isomers_.list) {
    Natural order = isomer.group.size;
    if (stereo_ && options_.hydrogens != Hydrogens::all) {
      // Divide by the part of the group that moves hydrogens alone.
      std::vector<wl::VertexColor> colors = isomer.graph.vertex_colors();
      for (int atom = 0; atom < topology_.size(); ++atom) {
        if (!topology_.is_ordinary_hydrogen(atom)) colors[atom] = ~wl::VertexColor(atom);
      }
      const wl::ColoredGraph held = wl::recolored(isomer.graph, std::move(colors));
      order /= wl::search(held, wl::Labeling::any, options_.deadline).size;
    }
    if (least == 0 || order < least) least = std::move(order);
  }
  return least;
}

}  // namespace wlsym::chem
