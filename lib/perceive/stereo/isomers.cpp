#include "perceive/stereo/isomers.hpp"

#include <algorithm>
#include <cassert>
#include <set>

#include "perceive/stereo/framing.hpp"
#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

/// The open units that can change the symmetry.
std::vector<std::size_t> varied_units(const StereoGraph& stereo, bool lasting, bool labile) {
  std::vector<std::size_t> units = stereo.open();
  std::erase_if(units, [&](std::size_t unit) {
    const bool wanted = stereo.units()[unit].status == StereoUnit::labile ? labile : lasting;
    return !wanted || stereo.is_rigid(unit);
  });
  return units;
}

/// `whole`, with the states of `units` taken from `part`.
Choice merged(Choice whole, const std::vector<std::size_t>& units, const Choice& part) {
  assert(part.size() == units.size());
  for (std::size_t i = 0; i < units.size(); ++i) whole[units[i]] = part[i];
  return whole;
}

/// What the symmetry of everything else does to the states of the varied units' elements, and of
/// the settled elements that they could change places with.
Choices::Action action_on_states(const StereoGraph& stereo, Stereo mode,
                                 const std::vector<std::size_t>& varied) {
  const std::vector<std::size_t> rotamers = varied_units(stereo, false, true);
  const auto kind = [&](const StereoElement& element) {
    const auto [a, b] = element.ends;
    return std::tuple(element.shape, std::min(stereo.constitution()[a], stereo.constitution()[b]),
                      std::max(stereo.constitution()[a], stereo.constitution()[b]));
  };
  std::set<std::tuple<Shape, int, int>> kinds;
  for (const std::size_t unit : varied) {
    for (const StereoElement& element : stereo.units()[unit].elements) kinds.insert(kind(element));
  }
  Framing framing(stereo, mode);
  Choices::Action action;
  std::vector<int> vertices;
  for (std::size_t unit = 0; unit < stereo.units().size(); ++unit) {
    if (std::ranges::binary_search(rotamers, unit)) continue;
    const auto at = std::ranges::lower_bound(varied, unit);
    const int index =
        at != varied.end() && *at == unit ? static_cast<int>(at - varied.begin()) : -1;
    for (const StereoElement& element : stereo.units()[unit].elements) {
      if (!kinds.contains(kind(element))) {
        framing.add(element);
        continue;
      }
      const int first = framing.add_states(unit, element);
      for (int state = 0; state < stereo.units()[unit].state_count(); ++state) {
        vertices.push_back(first + state);
        action.points.push_back({index, state, first});
      }
    }
  }
  const auto place = [&](int vertex) {
    return std::ranges::lower_bound(vertices, vertex) - vertices.begin();
  };
  const Isomer all = std::move(framing).solve(wl::Labeling::any);
  std::set<std::vector<int>> moves;
  for (const wl::Permutation& generator : all.group.generators) {
    std::vector<int> images;
    for (const wl::Move move : generator) {
      if (!std::ranges::binary_search(vertices, move.from)) continue;
      if (images.empty()) images = wl::identity(vertices.size());
      images[place(move.from)] = static_cast<int>(place(move.to));
    }
    if (!images.empty()) moves.insert(std::move(images));
  }
  action.generators.assign(moves.begin(), moves.end());
  return action;
}

}  // namespace

std::vector<int> IsomerSet::classes(int n) const {
  std::vector<int> labels;
  for (const Isomer& isomer : list) {
    std::vector<int> own(isomer.orbits.begin(), isomer.orbits.begin() + n);
    labels = labels.empty() ? std::move(own) : wl::meet(labels, own);
  }
  return labels;
}

// The group that holds each open unit in place and as it lies is a part of every isomer's group. So
// once one isomer has no more than that, it gives the classes that all share, and the rest need no
// search.
IsomerSet isomers_of(const StereoGraph& stereo, const std::optional<Choice>& choice, Stereo mode,
                     wl::Labeling labeling) {
  const Choice fixed = choice.value_or(Choice(stereo.units().size()));
  const std::vector<std::size_t> varied = varied_units(stereo, !choice, true);
  IsomerSet result{.list = {}, .sound = stereo.sound()};
  // With `pinned`, each varied unit stays as it is, so the group suits every one of its states.
  const auto build = [&](const Choice& states, bool pinned) {
    Framing framing(stereo, mode);
    for (std::size_t unit = 0; unit < states.size(); ++unit) {
      const bool held = pinned && std::ranges::binary_search(varied, unit);
      if (held && !stereo.units()[unit].states.empty()) {
        framing.add_states(unit, Framing::Hold::state);
      } else {
        framing.add(unit, states[unit], held);
      }
    }
    Isomer isomer = std::move(framing).solve(labeling);
    result.sound &= isomer.sound;
    return isomer;
  };
  Isomer common = build(fixed, true);
  if (!varied.empty()) {
    const Choices choices = stereo.choices_of(varied);
    bool settled = false;
    for (std::size_t i = 0; i < choices.size() && !settled; ++i) {
      result.list.push_back(build(merged(fixed, varied, choices[i]), false));
      assert(!result.sound || result.list.back().group.size >= common.group.size);
      settled = result.list.back().group.size == common.group.size;
    }
    if (choices.listed() && !settled) {
      result.common = std::move(common);
      return result;
    }
    result.all_tried = settled;
    if (settled) result.witness = std::move(result.list.back());
  }
  result.list.clear();
  result.list.push_back(std::move(common));
  return result;
}

Choices::Selection extreme_isomers(const StereoGraph& stereo, Stereo mode) {
  constexpr std::size_t kFew = 3;  // cheaper to solve than to sort
  const std::vector<std::size_t> varied = varied_units(stereo, true, false);
  if (varied.empty()) return {};
  const Choices choices = stereo.choices_of(varied);
  Choices::Selection found;
  if (choices.size() > kFew) {
    found = choices.by_symmetry(action_on_states(stereo, mode, varied), stereo.model().deadline);
  } else {
    for (std::size_t i = 0; i < choices.size(); ++i) found.choices.push_back(choices[i]);
  }
  for (Choice& choice : found.choices)
    choice = merged(Choice(stereo.units().size()), varied, choice);
  return found;
}

Isomer statement(const StereoGraph& stereo) {
  const auto lasting = [&](std::size_t unit) {
    return stereo.units()[unit].status != StereoUnit::labile;
  };
  const bool one_open = std::ranges::count_if(stereo.open(), lasting) == 1;
  Framing framing(stereo, Stereo::achiral);
  for (std::size_t unit = 0; unit < stereo.units().size(); ++unit) {
    if (!stereo.is_open(unit) || (one_open && lasting(unit) && stereo.only_mirrors(unit))) {
      framing.add(unit, 0);
    } else if (stereo.units()[unit].status == StereoUnit::relative) {
      framing.add_states(unit, Framing::Hold::nothing);
    }
  }
  return std::move(framing).solve(wl::Labeling::canonical);
}

}  // namespace wlsym::perceive
