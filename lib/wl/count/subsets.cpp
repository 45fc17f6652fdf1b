// McKay's canonical augmentation: a subset is kept only when it was reached by adding a vertex that
// its canonical labeling would remove, so each orbit is reached exactly once.
#include "wl/count/subsets.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/group/checker.hpp"
#include "wl/labels.hpp"

namespace wlsym::wl {

Subsets::Subsets(const Solved& solved, std::vector<int> candidates, int k, const Deadline& deadline)
    : graph_(solved.graph),
      deadline_(deadline),
      candidates_(std::move(candidates)),
      complement_(k <= std::ssize(candidates_) && k > std::ssize(candidates_) / 2),
      size_(complement_ ? candidates_.size() - k : k),
      group_(solved.group),
      orbits_(solved.orbits) {
  for (const int label : sorted_labels(graph_.vertex_colors())) colors_.push_back(2U * label);
}

Natural Subsets::total() const { return binomial(candidates_.size(), size_); }

Search Subsets::stabilizer(const std::vector<int>& subset, Labeling labeling) const {
  std::vector<VertexColor> colors = colors_;
  for (const int v : subset) ++colors[v];
  const ColoredGraph marked = recolored(graph_, std::move(colors));
  Search found = search(marked, labeling, deadline_);
  require_automorphisms(marked, found.generators);
  return found;
}

Natural Subsets::estimate() const {
  if (size_ > candidates_.size()) return 0;
  const int samples = std::clamp(100'000 / std::max(1, graph_.size()), 1, 64);
  Natural sum = 0;
  std::vector<int> pool = candidates_;
  for (int sample = 0; sample < samples; ++sample) {
    for (std::size_t i = 0; i < size_; ++i) {
      std::swap(pool[i], pool[i + mix(sample, i) % (pool.size() - i)]);
    }
    sum += stabilizer({pool.data(), pool.data() + size_}, Labeling::any).size;
  }
  return total() * sum / (group_.size * samples);
}

void Subsets::for_each(const Visit& visit) const {
  std::vector<int> subset;
  if (size_ == 0) return finish(subset, 1, visit);
  if (size_ <= candidates_.size()) extend(subset, group_, visit);
}

void Subsets::finish(std::vector<int> subset, const Natural& images, const Visit& visit) const {
  deadline_.check();
  std::ranges::sort(subset);
  if (complement_) {
    const std::vector<int> left_out = std::exchange(subset, {});
    std::ranges::set_difference(candidates_, left_out, std::back_inserter(subset));
  }
  visit(subset, images);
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
      const Search child = stabilizer(subset, Labeling::canonical);
      const std::vector<int> ranks = orbit_ranks(child);
      const auto key = [&](int u) { return std::pair(orbits_[u], ranks[u]); };
      if (key(std::ranges::max(subset, {}, key)) == key(v))
        complete ? finish(subset, group_.size / child.size, visit) : extend(subset, child, visit);
    }
    subset.pop_back();
  }
}

}  // namespace wlsym::wl
