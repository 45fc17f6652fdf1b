// McKay's canonical augmentation: a subset is kept only when it was reached by adding a vertex that
// its canonical labeling would remove, so each orbit is reached exactly once.
#include "wl/count/subsets.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/group/checker.hpp"
#include "wl/labels.hpp"

namespace wlsym::wl {

Subsets::Subsets(const Solved& solved, std::vector<int> candidates, std::vector<int> sizes,
                 const Deadline& deadline)
    : graph_(solved.graph),
      deadline_(deadline),
      candidates_(std::move(candidates)),
      sizes_(std::move(sizes)),
      complement_(sizes_[0] <= std::ssize(candidates_) && sizes_[0] > std::ssize(candidates_) / 2),
      size_(complement_ ? candidates_.size() - sizes_[0] : sizes_[0]),
      group_(solved.group),
      orbits_(solved.orbits) {
  for (const int label : sorted_labels(graph_.vertex_colors()))
    colors_.push_back((sizes_.size() + 1) * label);
}

Natural Subsets::total() const {
  Natural ways = 1;
  for (std::size_t left = candidates_.size(); const int size : sizes_) {
    ways *= binomial(left, size);
    left -= std::min<std::size_t>(left, size);
  }
  return ways;
}

Solved Subsets::marked(const std::vector<int>& chosen, std::span<const int> sizes,
                       Labeling labeling) const {
  std::vector<VertexColor> colors = colors_;
  for (std::size_t subset = 0, next = 0; subset < sizes.size(); ++subset) {
    for (int i = 0; i < sizes[subset]; ++i) colors[chosen[next++]] += subset + 1;
  }
  ColoredGraph graph = recolored(graph_, std::move(colors));
  Search found = search(graph, labeling, deadline_);
  Solved solved(std::move(graph), std::move(found));
  if (!solved.sound) throw_false_symmetry();
  return solved;
}

Natural Subsets::estimate() const {
  if (total() == 0) return 0;
  const int samples = std::clamp(100'000 / std::max(1, graph_.size()), 1, 64);
  const std::size_t chosen = std::reduce(sizes_.begin(), sizes_.end());
  Natural sum = 0;
  std::vector<int> pool = candidates_;
  for (int sample = 0; sample < samples; ++sample) {
    for (std::size_t i = 0; i < chosen; ++i)
      std::swap(pool[i], pool[i + mix(sample, i) % (pool.size() - i)]);
    sum += marked(pool, sizes_, Labeling::any).group.size;
  }
  return total() * sum / (group_.size * samples);
}

void Subsets::for_each(const Visit& visit) const {
  if (total() == 0) return;
  std::vector<int> subset;
  size_ == 0 ? finish(subset, 1, visit) : extend(subset, group_, visit);
}

/// The later subsets are chosen under the stabilizer of the first.
void Subsets::finish(std::vector<int> subset, const Natural& images, const Visit& visit) const {
  deadline_.check();
  std::ranges::sort(subset);
  const auto others = [&] {
    std::vector<int> rest;
    std::ranges::set_difference(candidates_, subset, std::back_inserter(rest));
    return rest;
  };
  if (complement_) subset = others();
  if (sizes_.size() == 1) return visit(subset, images);
  const Solved stabilizer = marked(subset, std::span(sizes_).first(1), Labeling::any);
  Subsets(stabilizer, others(), {sizes_.begin() + 1, sizes_.end()}, deadline_)
      .for_each([&](std::vector<int> chosen, const Natural& more_images) {
        chosen.insert(chosen.begin(), subset.begin(), subset.end());
        visit(chosen, images * more_images);
      });
}

void Subsets::extend(std::vector<int>& subset, const Search& group, const Visit& visit) const {
  const std::vector<int> orbit = orbits(graph_.size(), group.generators);
  std::vector<int> untried(orbit.size());  // the size of each orbit, until it is tried
  for (const int label : orbit) ++untried[label];
  for (const int v : subset) untried[orbit[v]] = 0;
  // The vertex to remove is one of the highest orbit of the whole group, so no other is added.
  int highest = -1;
  for (const int v : subset) highest = std::max(highest, orbits_[v]);
  const Natural images = group_.size / group.size;
  for (const int v : candidates_) {
    if (untried[orbit[v]] == 0 || orbits_[v] < highest) continue;
    const int choices = std::exchange(untried[orbit[v]], 0);
    subset.push_back(v);
    const bool complete = subset.size() == size_;
    if (complete && orbits_[v] > highest) {
      // Alone in that orbit, it is the one to remove, and the subset's symmetries all fix it.
      finish(subset, images * choices, visit);
    } else {
      const Search child =
          marked(subset, std::array{static_cast<int>(subset.size())}, Labeling::canonical).group;
      const std::vector<int> ranks = orbit_ranks(child);
      const auto key = [&](int u) { return std::pair(orbits_[u], ranks[u]); };
      if (key(std::ranges::max(subset, {}, key)) == key(v))
        complete ? finish(subset, group_.size / child.size, visit) : extend(subset, child, visit);
    }
    subset.pop_back();
  }
}

}  // namespace wlsym::wl
