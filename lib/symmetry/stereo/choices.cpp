#include "symmetry/stereo/choices.hpp"

#include <algorithm>
#include <set>

#include <span>
#include <utility>
#include "wl/labels.hpp"
#include "wl/union_find.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::chem {
namespace {

constexpr std::size_t kSamples = 16;
constexpr std::size_t kMostElements = 2'000;
constexpr std::size_t kMostExtremes = 64;
constexpr std::size_t kMostSteps = 20'000'000;  // in states visited

/// The elements of a group, the shortest words first, until there are more than `most`.
std::vector<std::vector<int>> elements_of(const std::vector<std::vector<int>>& generators,
                                          std::size_t points, std::size_t most) {
  std::vector<std::vector<int>> elements{wl::identity(points)};
  std::set<std::vector<int>> seen{elements[0]};
  for (std::size_t next = 0; next < elements.size() && elements.size() <= most; ++next) {
    for (const std::vector<int>& generator : generators) {
      std::vector<int> product = elements[next];
      for (int& point : product) point = generator[point];
      if (seen.insert(product).second) elements.push_back(std::move(product));
    }
  }
  return elements;
}

/// The orbits of the group that has `orbits`, with one more generator.
std::vector<int> joined(const std::vector<int>& orbits, const std::vector<int>& generator) {
  wl::UnionFind sets(orbits.size());
  for (std::size_t point = 0; point < orbits.size(); ++point)
    sets.unite(orbits[point], orbits[generator[point]]);
  std::vector<int> result = orbits;
  for (int& orbit : result) orbit = sets.find(orbit);
  return wl::in_order(std::move(result));
}

}  // namespace

Choices::Choices(std::vector<int> state_counts) : counts_(std::move(state_counts)) {
  for (const int count : counts_) {
    first_.push_back(static_cast<int>(unit_of_.size()));
    unit_of_.resize(unit_of_.size() + count, static_cast<int>(first_.size()) - 1);
    if (listed_) size_ *= count;
    listed_ = size_ <= limits::kStereoisomers;
  }
  if (!listed_) size_ = kSamples;
}

Choice Choices::operator[](std::size_t index) const {
  constexpr std::size_t kPrime = 2'654'435'761;
  Choice choice(counts_.size());
  std::size_t digits = index * kPrime % size_;
  for (std::size_t unit = 0; unit < counts_.size(); ++unit) {
    choice[unit] = static_cast<int>((listed_ ? digits : wl::mix(index, unit)) % counts_[unit]);
    digits /= counts_[unit];
  }
  return choice;
}

/// A choice that is made of whole orbits, if there is one.
std::optional<Choice> Choices::invariant_choice(const Orbits& orbits) const {
  // An orbit with two states of one unit is in no choice.
  std::vector<int> last_unit(orbits.size(), -1);
  std::vector<bool> barred(orbits.size());
  for (std::size_t state = 0; state < orbits.size(); ++state) {
    if (std::exchange(last_unit[orbits[state]], unit_of_[state]) == unit_of_[state])
      barred[orbits[state]] = true;
  }
  // Orbits are numbered by first appearance, so the units that they join agree on the least.
  Choice choice(counts_.size(), -1);
  for (std::size_t unit = 0; unit < counts_.size(); ++unit) {
    const auto own = std::span(orbits).subspan(first_[unit], counts_[unit]);
    for (int state = 0; state < counts_[unit]; ++state) {
      if (!barred[own[state]] && (choice[unit] < 0 || own[state] < own[choice[unit]]))
        choice[unit] = state;
    }
    if (choice[unit] < 0) return std::nullopt;
  }
  return choice;
}

/// One choice for each subgroup that keeps some choice, and is in no larger one that does.
Choices::Selection Choices::most_symmetric(const std::vector<std::vector<int>>& elements,
                                           const Deadline& deadline) const {
  Selection found;
  std::vector<Orbits> stack{wl::identity(unit_of_.size())};
  std::set<Orbits> seen;
  for (std::size_t steps = 0; !stack.empty(); steps += elements.size() * unit_of_.size()) {
    if (found.choices.size() == kMostExtremes || (steps > kMostSteps && !found.choices.empty())) {
      found.complete = false;
      break;
    }
    deadline.check();
    const Orbits orbits = std::move(stack.back());
    stack.pop_back();
    bool grows = false;
    for (const std::vector<int>& element : elements) {
      Orbits larger = joined(orbits, element);
      if (larger == orbits || !invariant_choice(larger)) continue;
      grows = true;
      if (seen.insert(larger).second) stack.push_back(std::move(larger));
      if (steps > kMostSteps) break;
    }
    if (!grows) found.choices.push_back(invariant_choice(orbits).value());
  }
  return found;
}

Choices::Selection Choices::by_symmetry(const std::vector<std::vector<int>>& generators,
                                        const Deadline& deadline) const {
  const std::size_t most = std::min(kMostElements, kMostSteps / 10 / unit_of_.size());
  const std::vector<std::vector<int>> elements = elements_of(generators, unit_of_.size(), most);
  const bool whole_group = elements.size() <= most;
  Selection found = listed_ ? Selection{} : most_symmetric(elements, deadline);
  std::set<std::vector<bool>> seen;
  bool asymmetric = false;
  for (std::size_t index = 0; index < size_; ++index) {
    deadline.check();
    const Choice choice = (*this)[index];
    std::vector<bool> kept_by;
    kept_by.reserve(elements.size());
    for (const std::vector<int>& element : elements) {
      kept_by.push_back(std::ranges::all_of(first_, [&](int first) {
        const int image = element[first + choice[unit_of_[first]]];
        return image == first_[unit_of_[image]] + choice[unit_of_[image]];
      }));
    }
    asymmetric |= std::ranges::count(kept_by, true) == 1;
    if (seen.insert(std::move(kept_by)).second || (listed_ && !whole_group))
      found.choices.push_back(choice);
  }
  found.complete &= listed_ || (whole_group && asymmetric);
  return found;
}

}  // namespace wlsym::chem
