#include "perceive/stereo/isomers.hpp"

#include <algorithm>
#include <cassert>
#include <set>

#include "perceive/stereo/framing.hpp"
#include "wl/group/checker.hpp"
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

/// As StateAction::on_elements().
std::vector<wl::Permutation> on_elements(const StereoGraph& stereo,
                                         const std::vector<Demand>& demands, Stereo mode) {
  if (const StateAction* action = stereo.action()) {
    if (auto found = action->on_elements(demands, mode)) return std::move(*found);
  }
  Framing framing(stereo, mode);
  const int hand = framing.add_hands();
  std::vector<int> vertices{hand, hand + 1};
  for (std::size_t unit = 0; unit < demands.size(); ++unit) {
    if (demands[unit].kind == Demand::lie) framing.add(unit, 0);
    if (demands[unit].kind != Demand::any) continue;
    for (const StereoElement& element : stereo.units()[unit].elements) {
      const int first = framing.add_states(unit, element);
      for (int state = 0; state < stereo.units()[unit].state_count(); ++state)
        vertices.push_back(first + state);
    }
  }
  const Isomer all = std::move(framing).solve(wl::Labeling::any);
  if (!all.sound) wl::throw_false_symmetry();
  return wl::restricted(all.group.generators, vertices);
}

using Subgroup = StateAction::Subgroup;

Subgroup by_frames(const StereoGraph& stereo, const std::vector<Demand>& demands, Stereo mode,
                   wl::Labeling labeling) {
  Framing framing(stereo, mode);
  for (std::size_t unit = 0; unit < demands.size(); ++unit) {
    const bool pinned = demands[unit].kind == Demand::pinned;
    if (pinned && !stereo.units()[unit].states.empty()) {
      framing.add_states(unit, Framing::Hold::state);
    } else if (demands[unit].kind != Demand::none) {
      framing.add(unit, demands[unit].state, pinned);
    }
  }
  Isomer isomer = std::move(framing).solve(labeling);
  const bool chiral = is_chiral(isomer);
  return {std::move(isomer), chiral};
}

/// By `action`, and nothing if that cannot tell. By frames if it is null.
///
/// The group that holds each open unit in place and as it lies is a part of every isomer's group.
/// So once one isomer has no more than that, it gives the classes that all share, and the rest need
/// no search. Nor does one that has all the symmetry of an earlier one.
std::optional<IsomerSet> find_isomers(const StereoGraph& stereo, const StateAction* action,
                                      const std::optional<Choice>& choice, Stereo mode,
                                      wl::Labeling labeling,
                                      std::span<const std::size_t> dropped = {}) {
  const std::vector<std::size_t> varied = varied_units(stereo, !choice, true);
  std::vector<Demand> demands(stereo.units().size(), {Demand::lie});
  for (std::size_t unit = 0; choice && unit < demands.size(); ++unit)
    demands[unit].state = (*choice)[unit];
  for (const std::size_t unit : dropped) demands[unit].kind = Demand::none;
  for (const std::size_t unit : varied) demands[unit].kind = Demand::pinned;
  IsomerSet result{.list = {}, .sound = stereo.sound(), .framed = action == nullptr};
  const auto solve = [&] {
    std::optional<Subgroup> found =
        action != nullptr ? action->subgroup(demands, mode, stereo.model().loose_rotors)
                          : by_frames(stereo, demands, mode, labeling);
    result.sound &= !found || found->solved.sound;
    return found;
  };
  const auto keep = [&](Subgroup& isomer) {
    if (result.list.empty()) result.chiral = isomer.chiral;
    result.list.push_back(std::move(isomer.solved));
  };
  std::optional<Subgroup> common = solve();
  if (!common) return std::nullopt;
  if (!varied.empty()) {
    const Choices choices = stereo.choices_of(varied);
    std::vector<Subgroup> tried;
    bool settled = false;
    for (std::size_t i = 0; i < choices.size() && !settled; ++i) {
      stereo.model().deadline.check();
      for (std::size_t k = 0; const int state : choices[i])
        demands[varied[k++]] = {Demand::lie, state};
      const auto covers = [&](const Subgroup& known) {
        return action->lies_within(known, demands);
      };
      if (action != nullptr && std::ranges::any_of(tried, covers)) continue;
      std::optional<Subgroup> isomer = solve();
      if (!isomer) return std::nullopt;
      assert(!result.sound || isomer->solved.group.size >= common->solved.group.size);
      settled = isomer->solved.group.size == common->solved.group.size;
      tried.push_back(std::move(*isomer));
    }
    if (choices.listed() && !settled) {
      std::ranges::for_each(tried, keep);
      result.common = std::move(common->solved);
      return result;
    }
    result.all_tried = settled;
    if (settled) result.witness = std::move(tried.back().solved);
  }
  keep(*common);
  return result;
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

IsomerSet isomers_of(const StereoGraph& stereo, const std::optional<Choice>& choice, Stereo mode,
                     wl::Labeling labeling) {
  std::optional<IsomerSet> found = find_isomers(stereo, stereo.action(), choice, mode, labeling);
  return found ? std::move(*found) : find_isomers(stereo, nullptr, choice, mode, labeling).value();
}

IsomerSet isomers_without(const StereoGraph& stereo, const std::optional<Choice>& choice,
                          std::span<const std::size_t> dropped) {
  return find_isomers(stereo, nullptr, choice, Stereo::achiral, wl::Labeling::any, dropped).value();
}

Choices::Action action_on_states(const StereoGraph& stereo, Stereo mode,
                                 const std::vector<std::size_t>& varied,
                                 const std::vector<std::size_t>& ignored) {
  constexpr int kHands = 2;
  const auto kind = [&](const StereoElement& element) {
    const auto [a, b] = element.ends;
    return std::tuple(element.shape, std::min(stereo.constitution()[a], stereo.constitution()[b]),
                      std::max(stereo.constitution()[a], stereo.constitution()[b]));
  };
  std::set<std::tuple<Shape, int, int>> kinds;
  for (const std::size_t unit : varied) {
    for (const StereoElement& element : stereo.units()[unit].elements) kinds.insert(kind(element));
  }
  const auto is_like_varied = [&](const StereoElement& each) { return kinds.contains(kind(each)); };
  std::vector<Demand> demands(stereo.units().size(), {Demand::lie});
  for (const std::size_t unit : ignored) demands[unit].kind = Demand::none;
  Choices::Action action;
  for (std::size_t unit = 0; unit < demands.size(); ++unit) {
    const StereoUnit& own = stereo.units()[unit];
    if (demands[unit].kind == Demand::none || std::ranges::none_of(own.elements, is_like_varied))
      continue;
    demands[unit].kind = Demand::any;
    const auto at = std::ranges::lower_bound(varied, unit);
    const int index =
        at != varied.end() && *at == unit ? static_cast<int>(at - varied.begin()) : -1;
    for (std::size_t element = 0; element < own.elements.size(); ++element) {
      const int first = static_cast<int>(action.points.size());
      for (int state = 0; state < own.state_count(); ++state)
        action.points.push_back({index, state, first});
    }
  }
  std::set<std::pair<std::vector<int>, bool>> moves;
  for (const wl::Permutation& generator : on_elements(stereo, demands, mode)) {
    std::vector<int> image = wl::images(generator, kHands + action.points.size());
    const bool mirrors = image[0] != 0;
    image.erase(image.begin(), image.begin() + kHands);
    for (int& point : image) point -= kHands;
    if (!generator.empty()) moves.emplace(std::move(image), mirrors);
  }
  for (const auto& [image, mirrors] : moves) {
    action.generators.push_back(image);
    action.mirrors.push_back(mirrors);
  }
  return action;
}

Choices::Selection extreme_isomers(const StereoGraph& stereo, Stereo mode) {
  constexpr std::size_t kFew = 3;  // cheaper to solve than to sort
  const std::vector<std::size_t> varied = varied_units(stereo, true, false);
  if (varied.empty()) return {};
  const Choices choices = stereo.choices_of(varied);
  Choices::Selection found;
  if (choices.size() > kFew) {
    found = choices.by_symmetry(
        action_on_states(stereo, mode, varied, varied_units(stereo, false, true)),
        stereo.model().deadline);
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
