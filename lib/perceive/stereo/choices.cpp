// A permutation keeps a choice if it takes chosen points to chosen points, so a group keeps those
// that are made of its whole orbits. Where the choices are too many to list, the most symmetric are
// found by joining orbits, one permutation at a time, for as long as some choice still fits.
#include "perceive/stereo/choices.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::perceive {
namespace {

constexpr std::size_t kSamples = 16;
constexpr std::size_t kMostElements = 2'000;
constexpr std::size_t kMostExtremes = 64;
constexpr std::size_t kMostSteps = 20'000'000;  // in states visited

using Points = std::vector<Choices::Action::Point>;
/// Of points that are chosen together, numbered by first appearance.
using Classes = std::vector<int>;

/// Before any symmetry is asked for. The elements of one unit are in one state together. The
/// settled elements are all in their state 0 together, and their other states each stand alone.
Classes chosen_together(const Points& points) {
  constexpr int kAny = -1;
  std::vector<std::array<int, 3>> keys;
  for (const Choices::Action::Point& point : points) {
    const bool alone = point.settled() && point.state > 0;
    keys.push_back({point.unit, point.state, alone ? point.element : kAny});
  }
  return wl::in_order(wl::sorted_labels(keys));
}

/// For choices that one more permutation keeps.
Classes joined(const Classes& classes, const std::vector<int>& permutation) {
  wl::UnionFind sets(classes.size());
  for (std::size_t point = 0; point < classes.size(); ++point)
    sets.unite(classes[point], classes[permutation[point]]);
  Classes result = classes;
  for (int& label : result) label = sets.find(label);
  return wl::in_order(std::move(result));
}

/// A choice that is made of whole classes, if there is one.
std::optional<Choice> choice_within(const Points& points, const Classes& classes,
                                    std::size_t units) {
  // A class with two states of one element is in no choice.
  std::vector<int> last_element(classes.size(), -1);
  std::vector<bool> barred(classes.size());
  int forced = -1;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (std::exchange(last_element[classes[i]], points[i].element) == points[i].element)
      barred[classes[i]] = true;
    if (points[i].settled() && points[i].state == 0) forced = classes[i];
  }
  if (forced >= 0 && barred[forced]) return std::nullopt;
  // Units that share one class share them all, so they agree on the least.
  Choice choice(units, -1);
  std::vector<int> least(units);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [unit, state, element] = points[i];
    const int rank = classes[i] == forced ? -1 : classes[i];
    if (unit >= 0 && !barred[classes[i]] && (choice[unit] < 0 || rank < least[unit]))
      std::tie(choice[unit], least[unit]) = std::pair(state, rank);
  }
  return std::ranges::count(choice, -1) == 0 ? std::optional(choice) : std::nullopt;
}

/// One choice for each subgroup that keeps some choice, and is in no larger one that does.
Choices::Selection most_symmetric(const Points& points,
                                  const std::vector<std::vector<int>>& elements, std::size_t units,
                                  const Deadline& deadline) {
  Choices::Selection found;
  std::vector<Classes> stack{chosen_together(points)};
  std::set<Classes> seen;
  for (std::size_t steps = 0; !stack.empty(); steps += elements.size() * points.size()) {
    if (found.choices.size() == kMostExtremes || (steps > kMostSteps && !found.choices.empty())) {
      found.complete = false;
      break;
    }
    deadline.check();
    const Classes classes = std::move(stack.back());
    stack.pop_back();
    bool grows = false;
    for (const std::vector<int>& element : elements) {
      Classes larger = joined(classes, element);
      if (larger == classes || !choice_within(points, larger, units)) continue;
      grows = true;
      if (seen.insert(larger).second) stack.push_back(std::move(larger));
      if (steps > kMostSteps) break;
    }
    if (!grows) found.choices.push_back(choice_within(points, classes, units).value());
  }
  return found;
}

/// Whether each of some permutations keeps a choice.
std::vector<bool> keepers(const Points& points, const std::vector<std::vector<int>>& elements,
                          const Choice& choice) {
  const auto chosen = [&](int i) {
    return points[i].state == (points[i].settled() ? 0 : choice[points[i].unit]);
  };
  std::vector<int> taken = wl::identity(points.size());
  std::erase_if(taken, [&](int i) { return !chosen(i); });
  std::vector<bool> keeps;
  keeps.reserve(elements.size());
  for (const std::vector<int>& element : elements)
    keeps.push_back(std::ranges::all_of(taken, [&](int i) { return chosen(element[i]); }));
  return keeps;
}

}  // namespace

Choices::Choices(std::vector<int> state_counts) : counts_(std::move(state_counts)) {
  for (const int count : counts_) {
    if (listed_) size_ *= count;
    listed_ = size_ <= limits::kStereoisomers;
  }
  if (!listed_) size_ = kSamples;
}

Choice Choices::operator[](std::size_t index) const {
  // Steps of a prime past the count reach every number once. The product needs 64 bits.
  constexpr std::uint64_t kPrime = 2'654'435'761;
  assert(index < size_);
  Choice choice(counts_.size());
  std::uint64_t digits = index * kPrime % size_;
  for (std::size_t unit = 0; unit < counts_.size(); ++unit) {
    choice[unit] = static_cast<int>((listed_ ? digits : wl::mix(index, unit)) % counts_[unit]);
    digits /= counts_[unit];
  }
  return choice;
}

Choices::Selection Choices::by_symmetry(const Action& action, const Deadline& deadline) const {
  const Points& points = action.points;
  const std::size_t most = std::min(kMostElements, kMostSteps / 10 / points.size());
  const std::vector<std::vector<int>> elements =
      wl::elements_of(action.generators, points.size(), most);
  const bool whole_group = elements.size() <= most;
  Selection found =
      listed_ ? Selection{} : most_symmetric(points, elements, counts_.size(), deadline);
  std::set<std::vector<bool>> seen;
  bool asymmetric = false;
  for (std::size_t index = 0; index < size_; ++index) {
    deadline.check();
    const Choice choice = (*this)[index];
    std::vector<bool> keeps = keepers(points, elements, choice);
    asymmetric |= std::ranges::count(keeps, true) == 1;
    if (seen.insert(std::move(keeps)).second || (listed_ && !whole_group))
      found.choices.push_back(choice);
  }
  found.complete &= listed_ || (whole_group && asymmetric);
  return found;
}

}  // namespace wlsym::perceive
