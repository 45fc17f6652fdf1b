#include "picture/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "perceive/classifier.hpp"
#include "picture/layout/layout.hpp"
#include "picture/stereo/wedges.hpp"
#include "wl/union_find.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::picture {
namespace {

using perceive::Shape;
using perceive::StereoElement;

std::vector<int> labels_of(const Classes<int>& classes, std::size_t atoms) {
  std::vector<int> labels(atoms, -1);
  for (int label = 0; label < std::ssize(classes); ++label) {
    for (const int atom : classes[label]) labels[atom] = label;
  }
  return labels;
}

/// Appends those of `more` that stand where none of `known` does.
void add_new(std::vector<StereoElement>& list, const std::vector<StereoElement>& more,
             const std::vector<StereoElement>& known) {
  std::set<std::array<int, 2>> places;
  for (const StereoElement& element : known) places.insert(element.ends);
  std::ranges::copy_if(more, std::back_inserter(list), [&](const StereoElement& element) {
    return !places.contains(element.ends);
  });
}

/// The second end of a double bond is the one that may be turned over.
void turn_around(StereoElement& element) {
  std::swap(element.ends[0], element.ends[1]);
  std::swap_ranges(element.ligands.begin(), element.ligands.begin() + 2,
                   element.ligands.begin() + 2);
}

/// The places of two like ligands on one end, if no third is like them.
std::optional<std::array<int, 2>> like_pair(const StereoElement& element,
                                            const std::vector<int>& constitution) {
  for (int i = 3; i > 0; --i) {
    std::vector<int> like;
    for (int j = 0; j < 4; ++j) {
      if (element.ligands[i] >= 0 && element.ligands[j] >= 0 &&
          element.end_of(i) == element.end_of(j) &&
          constitution[element.ligands[i]] == constitution[element.ligands[j]])
        like.push_back(j);
    }
    if (like.size() == 2) return std::array{like[0], like[1]};
  }
  return std::nullopt;
}

/// Where a ring system has an open center, nothing in it may be drawn as exo or endo.
void drop_unsettled(std::vector<StereoElement>& elements, const molecule::Topology& topology,
                    const std::vector<StereoElement>& open) {
  const std::vector<bool> in_ring = topology.ring_bonds();
  wl::UnionFind systems(topology.size());
  for (std::size_t i = 0; const Bond& bond : topology.molecule().bonds) {
    if (in_ring[i++]) systems.unite(bond.from, bond.to);
  }
  std::set<int> unsettled;
  for (const StereoElement& element : open) unsettled.insert(systems.find(element.ends[0]));
  std::erase_if(elements, [&](const StereoElement& element) {
    return element.shape == Shape::tetrahedron && topology.hydrogens(element.ends[0]) < 2 &&
           unsettled.contains(systems.find(element.ends[0]));
  });
}

}  // namespace

void require_few_enough(std::size_t atoms) {
  if (atoms > limits::kDrawnAtoms)
    throw LimitError(
        fmt::format("{} atoms are too many to draw; the limit is {}", atoms, limits::kDrawnAtoms));
}

Plan::Plan(const Molecule& molecule, const perceive::Model& options,
           const std::vector<StereoElement>& chosen)
    : toolkit_(options.toolkit),
      deadline_(options.deadline),
      bonds_(options.bonds),
      chosen_(chosen) {
  perceive::Model model(toolkit_, {.bonds = options.bonds, .deadline = deadline_});
  structure_ = perceive::spell_out(molecule, model);
  add_new(structure_.stereo, chosen, std::vector(structure_.stereo));
  perceive::Essentials essentials =
      perceive::essentials(structure_, structure_.stereo, toolkit_, deadline_);
  model.stereo = Stereo::achiral;
  add_new(free_, perceive::spell_out(molecule, model).stereo, essentials.needed);
  open_ = std::move(essentials.open);
  structure_.stereo = std::move(essentials.needed);
  const perceive::Perception plain(
      molecule,
      {toolkit_, {.bonds = options.bonds, .hydrogens = Hydrogens::all, .deadline = deadline_}});
  constitution_ = perceive::Classifier(plain).atoms(plain.listed_atoms(Hydrogens::all));

  std::vector<StereoElement> to_spread = structure_.stereo;
  for (const auto* list : {&free_, &open_})
    std::ranges::copy_if(*list, std::back_inserter(to_spread),
                         [](const StereoElement& e) { return !perceive::is_binary(e.shape); });
  const Molecule drawn = structure_.molecule;
  const molecule::Topology topology(drawn);
  std::ranges::copy_if(free_, std::back_inserter(to_spread),
                       [](const StereoElement& e) { return e.shape == Shape::tetrahedron; });
  drop_unsettled(to_spread, topology, open_);
  const perceive::Form form(topology, {toolkit_, {.bonds = Bonds::drawn, .deadline = deadline_}});
  faces_ = form.hubs();
  placed_ = molecule::is_flat(molecule) ? static_cast<int>(molecule.positions.size()) : 0;
  depths_ = lay_out(structure_, form, to_spread, model);
}

bool Plan::serves(const perceive::Model& model, const std::vector<StereoElement>& chosen) const {
  return model.bonds == bonds_ &&
         std::ranges::equal(chosen, chosen_, [](const StereoElement& a, const StereoElement& b) {
           return a.shape == b.shape && a.ends == b.ends && a.ligands == b.ligands;
         });
}

/// A ring center whose other bonds all lie in rings or lead to centers shows its hydrogen, as in a
/// steroid.
void Plan::reveal_hydrogens(perceive::Structure& structure,
                            const std::vector<StereoElement>& wedged) const {
  const molecule::Topology topology(structure.molecule);
  const std::vector<bool> in_ring = topology.ring_bonds();
  std::vector<bool> is_center(topology.size());
  for (const StereoElement& element : wedged) is_center[element.ends[0]] = element.chiral();
  const auto ringed = [&](molecule::Link link) { return in_ring[link.bond]; };
  const auto taken = [&](molecule::Link link) { return ringed(link) || is_center[link.atom]; };
  for (const StereoElement& element : wedged) {
    const int center = element.ends[0];
    const auto links = topology.links(center);
    // A bridge has a bond that can take the wedge.
    const auto raised = [&](molecule::Link link) {
      return depths_[link.atom].part == Depth::Part::bridge;
    };
    if (element.shape != Shape::tetrahedron || topology.hydrogens(center) != 1 ||
        std::ranges::any_of(links, raised) || std::ranges::none_of(links, ringed) ||
        std::ranges::count_if(links, taken) != 3)
      continue;
    // A file's own drawing gets no hydrogen that it lacks.
    for (const molecule::Link link : links) {
      if (placed_ == 0 || link.atom < placed_) structure.hidden[link.atom] = false;
    }
  }
}

/// On a cage in perspective any direction looks exo or endo, so an open center gets a wavy bond.
void Plan::mark_open_exits(perceive::Structure& structure) const {
  const molecule::Topology topology(structure.molecule);
  const auto in_cage = [&](int atom) { return depths_[atom].part == Depth::Part::cage; };
  for (const StereoElement& element : open_) {
    const int center = element.ends[0];
    const auto links = topology.links(center);
    const auto exit = std::ranges::find_if(links, [&](molecule::Link link) {
      return !in_cage(link.atom) && !topology.is_ordinary_hydrogen(link.atom) &&
             topology.bond(link).mark == BondMark::none &&
             topology.bond(link).order == BondOrder::one;
    });
    if (element.shape != Shape::tetrahedron || !in_cage(center) || exit == links.end() ||
        std::ranges::count_if(links, in_cage, &molecule::Link::atom) != 2)
      continue;
    Bond& bond = structure.molecule.bonds[exit->bond];
    if (bond.from != center) std::swap(bond.from, bond.to);
    bond.mark = BondMark::wavy;
  }
}

bool Plan::seems_to_state_more() const {
  return std::ranges::any_of(open_, [&](const StereoElement& element) {
    return depths_[element.ends[0]].part == Depth::Part::cage;
  });
}

/// The free elements that a drawing must show for its classes to make sense: those whose like
/// ligands differ, and then also the branch points that give them their sides.
std::vector<StereoElement> Plan::telling(const perceive::Structure& structure,
                                         const Classes<int>& classes) const {
  const molecule::Topology topology(structure.molecule);
  const std::vector<int> labels = labels_of(classes, constitution_.size());
  std::vector<StereoElement> found;
  std::vector<StereoElement> branch_points;
  bool parted_centers = false;
  for (StereoElement element : free_) {
    if (!perceive::is_binary(element.shape)) {
      found.push_back(element);
      continue;
    }
    const auto pair = like_pair(element, constitution_);
    // On a cage in perspective, their places tell them apart.
    if (!pair || element.shape == Shape::face || depths_[element.ends[0]].part == Depth::Part::cage)
      continue;
    const auto [a, b] = std::array{element.ligands[(*pair)[0]], element.ligands[(*pair)[1]]};
    if (!structure.shows(a) || !structure.shows(b)) continue;
    if (element.shape == Shape::double_bond && (*pair)[0] == 0) turn_around(element);
    if (labels[a] != labels[b]) {
      found.push_back(element);
      parted_centers |= element.chiral();
    } else if (element.shape == Shape::tetrahedron &&
               topology.degree(a) - topology.hydrogens(a) > 1 &&
               topology.hydrogens(element.ends[0]) < 2) {
      branch_points.push_back(element);
    }
  }
  if (parted_centers && structure_.stereo.empty())
    found.insert(found.end(), branch_points.begin(), branch_points.end());
  return found;
}

perceive::Structure Plan::finish(const std::vector<int>& shown, const Classes<int>& classes) const {
  perceive::Structure structure = structure_;
  structure.hidden.assign(structure.hidden.size(), true);
  for (const int atom : shown) structure.hidden[atom] = false;
  reveal_hydrogens(structure, structure.stereo);
  place_hydrogens(structure, placed_, depths_);

  std::vector<StereoElement> free = telling(structure, classes);
  std::vector<StereoElement> flat;
  std::ranges::copy_if(free, std::back_inserter(flat),
                       [](const StereoElement& e) { return e.shape == Shape::double_bond; });
  // The layout knew nothing of the hydrogens, on which an imine's or a vinyl's sides may rest.
  for (StereoElement element : structure.stereo) {
    const auto drawn_late = [&](int atom) {
      return atom >= placed_ && structure.shows(atom) &&
             structure.molecule.atoms[atom].element == 1;
    };
    if (element.shape != Shape::double_bond ||
        std::ranges::none_of(std::span(element.ligands).first(4), drawn_late))
      continue;
    if (drawn_late(element.ligands[0]) || drawn_late(element.ligands[1])) turn_around(element);
    flat.push_back(element);
  }
  spread_ligands(structure, flat);
  const std::vector<StereoElement> lost = add_wedges(structure, structure.stereo, depths_);
  add_wedges(structure, free, depths_);
  leave_open(structure, lost);
  mark_open_exits(structure);
  add_warnings(structure.warnings,
               perceive::losses(structure, lost, "the picture", toolkit_, deadline_));
  return structure;
}

}  // namespace wlsym::picture
