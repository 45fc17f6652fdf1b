#include "wl/group/placements.hpp"

#include <algorithm>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/group/search.hpp"
#include "wl/labels.hpp"

namespace wlsym::wl {
namespace {

struct Step {
  int vertex;
  int parent;                ///< an earlier neighbor, or -1
  std::vector<int> below{};  ///< earlier vertices whose images must be less than its own
};

/// Breadth first, each part from its vertex of most edges.
std::vector<Step> steps_of(const ColoredGraph& graph) {
  std::vector<int> roots = identity(graph.size());
  std::ranges::stable_sort(roots, std::greater(), [&](int v) { return graph.arcs(v).size(); });
  std::vector<Step> steps;
  std::vector<bool> seen(graph.size());
  for (const int root : roots) {
    if (seen[root]) continue;
    seen[root] = true;
    steps.push_back({root, -1});
    for (std::size_t next = steps.size() - 1; next < steps.size(); ++next) {
      const int vertex = steps[next].vertex;
      for (const Arc& arc : graph.arcs(vertex)) {
        if (!seen[arc.to]) steps.push_back({arc.to, vertex});
        seen[arc.to] = true;
      }
    }
  }
  return steps;
}

/// Down a chain of stabilizers, each vertex must have the least image of its orbit.
void break_symmetry(const ColoredGraph& graph, std::vector<Step>& steps, const Deadline& deadline) {
  const std::vector<int> labels = sorted_labels(graph.vertex_colors());
  std::vector<VertexColor> colors(labels.begin(), labels.end());
  std::vector<int> orbit = automorphisms(graph, deadline).orbits;
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    bool moves = false;
    for (auto later = step + 1; later != steps.end(); ++later) {
      if (orbit[later->vertex] != orbit[step->vertex]) continue;
      later->below.push_back(step->vertex);
      moves = true;
    }
    if (!moves) continue;
    colors[step->vertex] = graph.size() + step->vertex;
    orbit = automorphisms(recolored(graph, colors), deadline).orbits;
  }
}

}  // namespace

void for_each_placement(const ColoredGraph& small, const ColoredGraph& large,
                        const Deadline& deadline,
                        const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<Step> steps = steps_of(small);
  break_symmetry(small, steps, deadline);
  std::vector<int> image(small.size(), -1);
  std::vector<bool> taken(large.size());
  const auto fits = [&](const Step& step, int target) {
    const auto kept = [&](const Arc& arc) {
      return image[arc.to] < 0 || large.color(target, image[arc.to]) == arc.color;
    };
    return !taken[target] && large.vertex_colors()[target] == small.vertex_colors()[step.vertex] &&
           large.arcs(target).size() >= small.arcs(step.vertex).size() &&
           std::ranges::all_of(step.below, [&](int other) { return image[other] < target; }) &&
           std::ranges::all_of(small.arcs(step.vertex), kept);
  };
  std::vector<std::size_t> tried(steps.size());  // at each depth
  for (std::size_t depth = 0, work = 0; !steps.empty();) {
    if (++work % 4096 == 0) deadline.check();
    const Step& step = steps[depth];
    if (image[step.vertex] >= 0) taken[std::exchange(image[step.vertex], -1)] = false;
    const std::size_t choices =
        step.parent < 0 ? large.size() : large.arcs(image[step.parent]).size();
    if (tried[depth] == choices) {
      tried[depth] = 0;
      if (depth-- == 0) return;
      continue;
    }
    const std::size_t choice = tried[depth]++;
    const int target =
        step.parent < 0 ? static_cast<int>(choice) : large.arcs(image[step.parent])[choice].to;
    if (!fits(step, target)) continue;
    taken[image[step.vertex] = target] = true;
    if (depth + 1 < steps.size()) {
      ++depth;
    } else {
      visit(image);
    }
  }
}

}  // namespace wlsym::wl
