// An isomer picks one point, which is a state, for each element. The input allows a set of such
// picks. The orbits that meet it are those on the union of its images, and Burnside's lemma counts
// them as the mean number of picks that a symmetry keeps. Over the reflections, the same mean
// counts the orbits that are their own mirror images. Parts that move independently multiply.
#include "jobs/isomers/burnside.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::jobs {
namespace {

using Images = std::vector<int>;

constexpr std::size_t kMostSteps = 30'000'000;  // in points visited, which is under a second
constexpr std::size_t kMostSets = 16;           // whose union is taken by inclusion and exclusion

Images product(Images first, const Images& second) {
  for (int& point : first) point = second[point];
  return first;
}

Images inverse(const Images& images) {
  Images back(images.size());
  for (int point = 0; const int image : images) back[image] = point++;
  return back;
}

/// A set of picks. Points with one label are picked together, and those with kBarred never.
using Allowed = std::vector<int>;
constexpr int kBarred = -1;

/// With the least point as each label, so that equal sets compare equal.
Allowed moved(const Allowed& allowed, const Images& images) {
  Allowed result(allowed.size());
  for (std::size_t point = 0; point < allowed.size(); ++point)
    result[images[point]] = allowed[point];
  std::map<int, int> least{{kBarred, kBarred}};
  for (int point = 0; int& label : result) label = least.try_emplace(label, point++).first->second;
  return result;
}

/// Some of the points, which the group keeps among themselves, numbered from 0.
class MovingPart {
 public:
  MovingPart(const StateGroup& group, const std::vector<int>& points, const Deadline& deadline)
      : deadline_(deadline) {
    const auto restricted = [&](const Images& images) {
      Images own = points;
      for (int& point : own)
        point = static_cast<int>(std::ranges::lower_bound(points, images[point]) - points.begin());
      return own;
    };
    std::set<Images> distinct;
    for (const Images& rotation : group.rotations) distinct.insert(restricted(rotation));
    distinct.erase(wl::identity(points.size()));
    rotations_.assign(distinct.begin(), distinct.end());
    if (group.reflection) reflection_ = restricted(*group.reflection);

    std::map<std::pair<int, int>, int> first_with;  // by unit and state
    for (int place = 0; const int point : points) {
      const Choices::Action::Point& own = group.points[point];
      element_.push_back(place - own.state);
      given_.push_back(!own.settled()
                           ? first_with.try_emplace({own.unit, own.state}, place).first->second
                       : own.state == 0 ? place
                                        : kBarred);
      ++place;
    }
  }

  struct Counts {
    Natural isomers;
    Natural achiral = 0;
    Natural mirrored_too = 0;  ///< isomers whose mirror image is one of them
  };

  std::optional<Counts> count() {
    const std::size_t most = kMostSteps / given_.size() / (4 + 8 * rotations_.size());
    elements_ = wl::elements_of(rotations_, given_.size(), most);
    if (elements_.size() > most) return std::nullopt;
    std::set<Allowed> sets;
    for (const Images& element : elements_) {
      sets.insert(moved(given_, element));
      if (sets.size() > kMostSets) return std::nullopt;
    }
    std::set<Allowed> both = sets;
    if (reflection_) {
      for (const Allowed& set : sets) both.insert(moved(set, *reflection_));
    }
    if (both.size() > kMostSets ||
        (std::uint64_t{elements_.size() * given_.size()} << both.size()) > 2 * kMostSteps)
      return std::nullopt;

    const Images identity = wl::identity(given_.size());
    Counts counts{mean_kept(sets, identity)};
    if (!reflection_) return counts;
    counts.achiral = mean_kept(sets, *reflection_);
    counts.mirrored_too =
        both == sets ? counts.isomers : 2 * counts.isomers - mean_kept(both, identity);
    return counts;
  }

 private:
  /// Over the rotations, each followed by `last`.
  [[nodiscard]] Natural mean_kept(const std::set<Allowed>& sets, const Images& last) const {
    Natural added = 0;
    Natural taken = 0;
    for (const Images& element : elements_) {
      deadline_.check();
      const Images symmetry = product(element, last);
      for (unsigned some = 1; some < 1U << sets.size(); ++some)
        (std::popcount(some) % 2 == 1 ? added : taken) += kept(symmetry, sets, some);
    }
    return (added - taken) / static_cast<unsigned long>(elements_.size());
  }

  /// The picks that the symmetry keeps, and that lie in each of the sets that has its bit in
  /// `some`. They are made of whole classes of points. Elements that share one class share them
  /// all, so together they pick one that has no barred point, and no two points of one element.
  [[nodiscard]] Natural kept(const Images& symmetry, const std::set<Allowed>& sets,
                             unsigned some) const {
    const int n = static_cast<int>(symmetry.size());
    wl::UnionFind classes(n);
    std::vector<int> barred;
    for (int point = 0; point < n; ++point) classes.unite(point, symmetry[point]);
    for (const Allowed& set : sets) {
      for (int point = 0; point < n && some % 2 == 1; ++point)
        set[point] == kBarred ? barred.push_back(point) : void(classes.unite(point, set[point]));
      some /= 2;
    }
    std::vector<bool> usable(n, true);
    for (const int point : barred) usable[classes.find(point)] = false;
    wl::UnionFind linked(n);
    std::vector<int> last_element(n, -1);
    for (int point = 0; point < n; ++point) {
      const int root = classes.find(point);
      if (std::exchange(last_element[root], element_[point]) == element_[point])
        usable[root] = false;
      linked.unite(point, root);
      linked.unite(point, element_[point]);
    }
    std::vector<unsigned long> choices(n);
    for (int point = 0; point < n; ++point)
      choices[linked.find(point)] += classes.find(point) == point && usable[point] ? 1 : 0;
    Natural picks = 1;
    for (int point = 0; point < n; ++point) {
      if (linked.find(point) == point) picks *= choices[point];
    }
    return picks;
  }

  const Deadline& deadline_;
  std::vector<Images> rotations_;
  std::optional<Images> reflection_;
  std::vector<int> element_;  // of each point, by its first point
  Allowed given_;
  std::vector<Images> elements_;
};

std::vector<std::vector<int>> independent_parts(const StateGroup& group) {
  wl::UnionFind parts(group.points.size());
  std::map<int, int> first_of_unit;
  for (int point = 0; const Choices::Action::Point& own : group.points) {
    parts.unite(point, own.settled() ? own.element
                                     : first_of_unit.try_emplace(own.unit, point).first->second);
    if (group.reflection) parts.unite(point, (*group.reflection)[point]);
    ++point;
  }
  for (const Images& rotation : group.rotations) {
    std::optional<int> first;
    for (int point = 0; point < std::ssize(rotation); ++point) {
      if (rotation[point] != point) parts.unite(point, *(first = first.value_or(point)));
    }
  }
  return wl::grouped(wl::identity(group.points.size()), std::move(parts).label());
}

}  // namespace

// The rotations have index 2, and these are Schreier's generators for them.
StateGroup::StateGroup(const Choices::Action& action) : points(action.points) {
  const auto first = std::ranges::find(action.mirrors, true);
  if (first == action.mirrors.end()) {
    rotations = action.generators;
    return;
  }
  const Images& mirror = reflection.emplace(action.generators[first - action.mirrors.begin()]);
  const Images undo = inverse(mirror);
  std::set<Images> distinct;
  for (std::size_t i = 0; i < action.generators.size(); ++i) {
    const Images& generator = action.generators[i];
    distinct.insert(action.mirrors[i] ? product(generator, undo) : generator);
    distinct.insert(action.mirrors[i] ? product(mirror, generator)
                                      : product(product(mirror, generator), undo));
  }
  distinct.erase(wl::identity(points.size()));
  rotations.assign(distinct.begin(), distinct.end());
}

std::optional<OrbitCounts> count_by_burnside(const StateGroup& group, const Deadline& deadline) {
  OrbitCounts all;
  Natural mirrored_too = 1;
  for (const std::vector<int>& points : independent_parts(group)) {
    const std::optional<MovingPart::Counts> own = MovingPart(group, points, deadline).count();
    if (!own) return std::nullopt;
    all.isomers *= own->isomers;
    all.achiral *= own->achiral;
    mirrored_too *= own->mirrored_too;
  }
  if (!group.reflection) all.achiral = mirrored_too = 0;
  all.up_to_mirror = all.isomers - (mirrored_too - all.achiral) / 2;
  return all;
}

}  // namespace wlsym::jobs
