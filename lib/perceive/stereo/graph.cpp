#include "perceive/stereo/graph.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "molecule/elements.hpp"
#include "perceive/stereo/framing.hpp"

namespace wlsym::perceive {
namespace {

/// The members i for which {i} is a sum of `rows` over GF(2), by Gaussian elimination.
std::vector<int> unit_vectors_in_span(const std::vector<std::set<int>>& rows, std::size_t size) {
  std::vector<std::set<int>> by_pivot(size);
  const auto reduce = [&](std::set<int> row) {
    while (!row.empty() && !by_pivot[*row.begin()].empty()) {
      for (const int i : by_pivot[*row.begin()]) {
        if (row.erase(i) == 0) row.insert(i);
      }
    }
    return row;
  };
  for (const std::set<int>& row : rows) {
    std::set<int> rest = reduce(row);
    if (!rest.empty()) by_pivot[*rest.begin()] = std::move(rest);
  }
  std::vector<int> members;
  for (int i = 0; i < static_cast<int>(size); ++i) {
    if (!by_pivot[i].empty() && reduce({i}).empty()) members.push_back(i);
  }
  return members;
}

}  // namespace

StereoGraph::StereoGraph(const Form& form, const wl::ColoredGraph& base, const Model& model,
                         Findings& findings)
    : form_(form), base_(base), model_(model), orbit_size_(base.size()) {
  const wl::Solved plain = model.solve(base, wl::Labeling::canonical);
  sound_ = plain.sound;
  if (model.goal != Goal::graph)
    constitution_proof_ = wl::prove({&plain, 1}, base.size(), model.deadline);
  constitution_ = wl::orbit_ranks(plain.group);
  for (const int rank : constitution_) ++orbit_size_[rank];
  units_ = perceive_stereo(form, constitution_, model, findings);
  find_open_units();
}

bool StereoGraph::has_unlike_ligands(const StereoElement& element) const {
  for (int i = 0; i < solid(element.shape).size(); ++i) {
    for (int j = 0; j < i; ++j) {
      const int a = element.ligands[i];
      const int b = element.ligands[j];
      if (a != kLonePair && b != kLonePair && constitution_[a] == constitution_[b] &&
          element.end_of(i) == element.end_of(j))
        return false;
    }
  }
  return true;
}

bool StereoGraph::is_rigid(std::size_t unit) const {
  return std::ranges::all_of(units_[unit].elements, [&](const StereoElement& element) {
    return orbit_size_[constitution_[element.ends[0]]] == 1 &&
           orbit_size_[constitution_[element.ends[1]]] == 1 && has_unlike_ligands(element);
  });
}

bool StereoGraph::only_mirrors(std::size_t unit) const {
  const auto chiral = [&](const StereoElement& element) {
    return element.stated && element.chiral() && has_unlike_ligands(element);
  };
  for (std::size_t other = 0; other < units_.size(); ++other) {
    if (other == unit) continue;
    if (std::ranges::any_of(units_[other].elements, chiral) ||
        (units_[other].status == StereoUnit::relative && is_open(other)))
      return false;
  }
  return units_[unit].states.empty() && units_[unit].elements[0].chiral();
}

bool StereoGraph::is_rotor(int vertex) const {
  const auto arcs = base_.arcs(vertex);
  if (arcs.size() != 4) return false;
  const int tip = base_.arcs(arcs[0].to).size() == 1 ? arcs[0].to : arcs[1].to;
  const auto like = [&](const wl::Arc& arc) { return constitution_[arc.to] == constitution_[tip]; };
  return base_.arcs(tip).size() == 1 && std::ranges::count_if(arcs, like) == 3;
}

/// Whether swaps of like tips or methyls give all its states, as in CH2, isopropyl and SF6.
bool StereoGraph::differs_only_by_twins(const StereoUnit& unit) const {
  if (unit.elements.size() > 1) return false;
  const StereoElement& element = unit.elements[0];
  const auto is_tip_or_methyl = [&](int ligand) {
    return base_.arcs(ligand).size() == 1 ||
           (ligand < form_.topology().size() && is_rotor(ligand) &&
            form_.topology().element(ligand) == kCarbon);
  };
  // Twins get one name, past the numbers of the vertices.
  const auto pattern = [&](Ligands ligands) {
    for (int& ligand : ligands) {
      if (ligand != kLonePair && is_tip_or_methyl(ligand))
        ligand = base_.size() + constitution_[ligand];
    }
    return ligands;
  };
  if (unit.states.empty()) {
    const Ligands kinds = pattern(element.ligands);
    for (int i = 1; i < 4; ++i) {
      for (int j = 0; j < i; ++j) {
        if (kinds[i] == kinds[j] && element.end_of(i) == element.end_of(j)) return true;
      }
    }
    return false;
  }
  const Ligands first = least_rotation(element.shape, pattern(unit.states[0]));
  return std::ranges::all_of(unit.states, [&](const Ligands& state) {
    return least_rotation(element.shape, pattern(state)) == first;
  });
}

/// Those of some open units whose states automorphisms join, while the other open units stay as
/// they are. `trial` is one unit, or has two states in each.
///
/// Each state gets a vertex. One unit is free if those are one orbit. With two states each, a
/// generator inverts some set of the units, and a product the sum of such sets modulo 2. A unit is
/// free if some product inverts it alone.
std::vector<std::size_t> StereoGraph::free_among(const std::vector<std::size_t>& trial) {
  const auto keeps_state = [&](std::size_t unit) {
    const std::vector<StereoElement>& elements = units_[unit].elements;
    return is_rigid(unit) || (elements.size() == 1 && has_unlike_ligands(elements[0]));
  };
  if (std::ranges::all_of(trial, keeps_state)) return {};
  assert(std::ranges::is_sorted(trial));
  Framing framing(*this, Stereo::chiral);
  std::vector<int> first_states;
  for (std::size_t unit = 0; unit < units_.size(); ++unit) {
    if (units_[unit].status == StereoUnit::known) {
      framing.add(unit, 0);
    } else if (std::ranges::binary_search(trial, unit)) {
      first_states.push_back(framing.add_states(unit, Framing::Hold::place));
    } else if (is_open(unit)) {
      framing.add_states(unit, Framing::Hold::state);
    }
  }
  const Isomer held = std::move(framing).solve(wl::Labeling::any);
  sound_ &= held.sound;
  if (trial.size() == 1) {
    const auto orbits =
        std::span(held.orbits).subspan(first_states[0], units_[trial[0]].state_count());
    return std::ranges::count(orbits, orbits[0]) == std::ssize(orbits) ? trial
                                                                       : std::vector<std::size_t>();
  }
  std::vector<std::set<int>> flips;
  for (const wl::Permutation& generator : held.group.generators) {
    std::set<int>& flipped = flips.emplace_back();
    for (const wl::Move move : generator) {
      const auto at = std::ranges::lower_bound(first_states, move.from);
      if (at != first_states.end() && *at == move.from)
        flipped.insert(static_cast<int>(at - first_states.begin()));
    }
  }
  std::vector<std::size_t> free;
  for (const int index : unit_vectors_in_span(flips, trial.size())) free.push_back(trial[index]);
  return free;
}

/// A unit is free if automorphisms give all its states and disturb nothing but free units.
void StereoGraph::find_open_units() {
  for (std::size_t unit = 0; unit < units_.size(); ++unit) {
    if (units_[unit].status != StereoUnit::known && !differs_only_by_twins(units_[unit]))
      open_.push_back(unit);
  }
  const auto close = [&](const std::vector<std::size_t>& free) {
    std::erase_if(open_, [&](std::size_t unit) { return std::ranges::binary_search(free, unit); });
  };
  for (std::size_t before = 0; before != open_.size();) {
    before = open_.size();
    std::vector<std::size_t> binary;
    std::vector<std::size_t> others;
    for (const std::size_t unit : open_)
      (units_[unit].state_count() == 2 ? binary : others).push_back(unit);
    close(free_among(binary));
    for (const std::size_t unit : others) close(free_among({unit}));
  }
}

Choices StereoGraph::choices_of(const std::vector<std::size_t>& units) const {
  std::vector<int> counts;
  counts.reserve(units.size());
  for (const std::size_t unit : units) counts.push_back(units_[unit].state_count());
  return Choices(std::move(counts));
}

std::vector<int> StereoGraph::unspecified() const {
  std::set<int> atoms;
  for (const std::size_t index : open_) {
    const StereoUnit& unit = units_[index];
    if (unit.status == StereoUnit::labile ||
        (unit.status == StereoUnit::relative && only_mirrors(index)))
      continue;
    for (const StereoElement& element : unit.elements) {
      if (element.shape == Shape::face) {
        atoms.insert(form_.face_of(element.ends[0])->guests[0]);
      } else {
        atoms.insert(element.ends.begin(), element.ends.end());
      }
    }
  }
  return {atoms.begin(), atoms.end()};
}

}  // namespace wlsym::perceive
