#include "perceive/stereo/graph.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <utility>

#include "molecule/elements.hpp"
#include "perceive/stereo/framing.hpp"
#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

/// The members i for which {i} is a sum of `rows` over GF(2), by Gaussian elimination.
std::vector<std::size_t> unit_vectors_in_span(const std::vector<std::vector<std::size_t>>& rows) {
  using Row = std::set<std::size_t>;
  std::map<std::size_t, Row> by_pivot;
  const auto reduce = [&](Row row) {
    while (!row.empty() && by_pivot.contains(*row.begin())) {
      for (const std::size_t i : by_pivot[*row.begin()]) {
        if (row.erase(i) == 0) row.insert(i);
      }
    }
    return row;
  };
  for (const std::vector<std::size_t>& row : rows) {
    Row rest = reduce({row.begin(), row.end()});
    if (!rest.empty()) by_pivot[*rest.begin()].swap(rest);
  }
  std::vector<std::size_t> members;
  for (const auto& [pivot, row] : by_pivot) {
    if (row.size() == 1 || reduce({pivot}).empty()) members.push_back(pivot);
  }
  return members;
}

}  // namespace

StereoGraph::StereoGraph(const Form& form, wl::ColoredGraph base, const Model& model,
                         Findings& findings)
    : form_(form),
      model_(model),
      plain_(
          model.solve(std::move(base), model.frames ? wl::Labeling::canonical : wl::Labeling::any)),
      sound_(plain_.sound),
      constitution_(model.frames ? wl::orbit_ranks(plain_.group) : plain_.orbits),
      orbit_size_(constitution_.size()) {
  if (model.goal != Goal::graph)
    constitution_proof_ = wl::prove({&plain_, 1}, plain_.graph.size(), model.deadline);
  for (const int rank : constitution_) ++orbit_size_[rank];
  units_ = perceive_stereo(form, constitution_, model, findings);
  const auto is_polyhydride = [&](const StereoUnit& unit) {
    return !unit.states.empty() && form.scene().protons(unit.elements[0].ends[0]) > 1;
  };
  if (plain_.group.built && sound_ && model.mapping == nullptr && model.rings == Rings::fast &&
      std::ranges::none_of(units_, is_polyhydride))
    action_ = StateAction::of(plain_, units_);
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
  const auto arcs = base().arcs(vertex);
  if (arcs.size() != 4) return false;
  const int tip = base().arcs(arcs[0].to).size() == 1 ? arcs[0].to : arcs[1].to;
  const auto like = [&](const wl::Arc& arc) { return constitution_[arc.to] == constitution_[tip]; };
  return base().arcs(tip).size() == 1 && std::ranges::count_if(arcs, like) == 3;
}

/// Whether swaps of like tips or methyls give all its states, as in CH2, isopropyl and SF6.
bool StereoGraph::differs_only_by_twins(const StereoUnit& unit) const {
  if (unit.elements.size() > 1) return false;
  const StereoElement& element = unit.elements[0];
  const auto is_tip_or_methyl = [&](int ligand) {
    return base().arcs(ligand).size() == 1 ||
           (ligand < form_.topology().size() && is_rotor(ligand) &&
            form_.topology().element(ligand) == kCarbon);
  };
  // Twins get one name, past the numbers of the vertices.
  const auto pattern = [&](Ligands ligands) {
    for (int& ligand : ligands) {
      if (ligand != kLonePair && is_tip_or_methyl(ligand))
        ligand = base().size() + constitution_[ligand];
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

/// What automorphisms do to the states of some open units, which are numbered through, while those
/// keep their places and the other open units stay as they are.
std::vector<wl::Permutation> StereoGraph::on_states(const std::vector<std::size_t>& trial) {
  std::vector<Demand> demands(units_.size());
  for (std::size_t unit = 0; unit < units_.size(); ++unit) {
    if (units_[unit].status == StereoUnit::known && !differs_only_by_twins(units_[unit]))
      demands[unit].kind = Demand::lie;
  }
  for (const std::size_t unit : open_) demands[unit].kind = Demand::pinned;
  for (const std::size_t unit : trial) demands[unit].kind = Demand::place;
  if (auto found = action_ ? action_->on_states(demands) : std::nullopt) return std::move(*found);

  Framing framing(*this, Stereo::chiral);
  std::vector<int> vertices;  // of the states
  for (std::size_t unit = 0; unit < units_.size(); ++unit) {
    if (demands[unit].kind == Demand::lie) framing.add(unit, 0);
    if (demands[unit].kind == Demand::pinned) framing.add_states(unit, Framing::Hold::state);
    if (demands[unit].kind != Demand::place) continue;
    const int first = framing.add_states(unit, Framing::Hold::place);
    for (int state = 0; state < units_[unit].state_count(); ++state)
      vertices.push_back(first + state);
  }
  const Isomer held = std::move(framing).solve(wl::Labeling::any);
  sound_ &= held.sound;
  return wl::restricted(held.group.generators, vertices);
}

/// Those of some open units whose states automorphisms join. `trial` is one unit, which is free if
/// its states are one orbit, or has two states in each. Then a generator inverts some set of the
/// units, and a product the sum of such sets modulo 2. A unit is free if a product inverts it
/// alone.
std::vector<std::size_t> StereoGraph::free_among(const std::vector<std::size_t>& trial) {
  const auto keeps_state = [&](std::size_t unit) {
    const std::vector<StereoElement>& elements = units_[unit].elements;
    return is_rigid(unit) || (elements.size() == 1 && has_unlike_ligands(elements[0]));
  };
  if (std::ranges::all_of(trial, keeps_state)) return {};
  assert(std::ranges::is_sorted(trial));
  const std::vector<wl::Permutation> generators = on_states(trial);
  if (trial.size() == 1) {
    const bool joined =
        wl::class_count(wl::orbits(units_[trial[0]].state_count(), generators)) == 1;
    return joined ? trial : std::vector<std::size_t>();
  }
  std::vector<std::vector<std::size_t>> inverted;
  for (const wl::Permutation& generator : generators) {
    std::vector<std::size_t>& units = inverted.emplace_back();
    for (const wl::Move move : generator) units.push_back(trial[move.from / 2]);
  }
  return unit_vectors_in_span(inverted);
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
  std::vector<int> atoms;
  for (const std::size_t index : open_) {
    const StereoUnit& unit = units_[index];
    if (unit.status == StereoUnit::labile ||
        (unit.status == StereoUnit::relative && only_mirrors(index)))
      continue;
    for (const StereoElement& element : unit.elements) {
      if (element.shape == Shape::face) {
        atoms.push_back(form_.face_of(element.ends[0])->guests[0]);
      } else {
        element.add_ends(atoms);
      }
    }
  }
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  return atoms;
}

}  // namespace wlsym::perceive
