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

void Subsets::for_each(
    const std::function<void(const std::vector<int>&, const Natural&)>& visit) const {
  std::vector<int> subset;
  if (size_ <= candidates_.size()) extend(subset, group_, visit);
}

void Subsets::extend(
    std::vector<int>& subset, const Search& group,
    const std::function<void(const std::vector<int>&, const Natural&)>& visit) const {
  if (subset.size() == size_) {
    std::vector<int> chosen = subset;
    std::ranges::sort(chosen);
    if (complement_) {
      const std::vector<int> left_out = std::exchange(chosen, {});
      std::ranges::set_difference(candidates_, left_out, std::back_inserter(chosen));
    }
    return visit(chosen, group_.size / group.size);
  }
  const std::vector<int> orbit = orbits(graph_.size(), group.generators);
  std::vector<bool> tried(orbit.size());
  for (const int v : subset) tried[orbit[v]] = true;
  // The vertex to remove is one of the highest orbit of the whole group, so no other is added.
  int highest = 0;
  for (const int v : subset) highest = std::max(highest, orbits_[v]);
  for (const int v : candidates_) {
    if (tried[orbit[v]] || orbits_[v] < highest) continue;
    tried[orbit[v]] = true;
    subset.push_back(v);
    const Search child = stabilizer(subset, Labeling::canonical);
    const std::vector<int> ranks = orbit_ranks(child);
    const auto key = [&](int u) { return std::pair(orbits_[u], ranks[u]); };
    if (key(std::ranges::max(subset, {}, key)) == key(v)) extend(subset, child, visit);
    subset.pop_back();
  }
}

}  // namespace wlsym::wl
