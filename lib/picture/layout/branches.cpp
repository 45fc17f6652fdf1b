#include "picture/layout/branches.hpp"

#include <algorithm>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"

namespace wlsym::picture {
namespace {

/// The atoms that can be reached from `root` without passing those that are `seen` already.
std::vector<int> reach(const Skeleton& skeleton, int root, std::vector<bool>& seen) {
  std::vector<int> atoms{root};
  seen[root] = true;
  for (std::size_t next = 0; next < atoms.size(); ++next) {
    for (const int other : skeleton.neighbors[atoms[next]]) {
      if (!seen[other]) atoms.push_back(other);
      seen[other] = true;
    }
  }
  return atoms;
}

void put_in_order(const Skeleton& skeleton, Branch& branch) {
  std::vector<wl::VertexColor> colors;
  colors.reserve(branch.atoms.size());
  for (const int atom : branch.atoms)
    colors.push_back(2 * skeleton.colors[atom] + (atom == branch.root ? 1 : 0));
  const wl::ColoredGraph graph = subgraph(skeleton, branch.atoms, std::move(colors));
  std::vector<int> order = wl::search(graph, wl::Labeling::canonical, Deadline()).order;
  std::vector<int> place(order.size());
  for (int i = 0; i < graph.size(); ++i) place[order[i]] = i;
  for (int& vertex : order) {
    std::uint64_t own = graph.vertex_colors()[vertex];
    for (const wl::Arc& arc : graph.arcs(vertex)) own += wl::mix(1, place[arc.to]);
    branch.kind = wl::mix(branch.kind, own);
    vertex = branch.atoms[vertex];
  }
  branch.atoms = std::move(order);
}

}  // namespace

wl::ColoredGraph subgraph(const Skeleton& skeleton, const std::vector<int>& atoms,
                          std::vector<wl::VertexColor> colors) {
  std::vector<int> place(skeleton.size(), -1);
  for (int i = 0; i < std::ssize(atoms); ++i) place[atoms[i]] = i;
  std::vector<wl::Edge> edges;
  for (const auto& [a, b] : skeleton.edges) {
    if (place[a] >= 0 && place[b] >= 0) edges.push_back({place[a], place[b], 1, 1});
  }
  return {std::move(colors), edges};
}

Branch branch_beyond(const Skeleton& skeleton, int anchor, int root) {
  std::vector<bool> seen(skeleton.size());
  seen[anchor] = true;
  return {anchor, root, reach(skeleton, root, seen), 0};
}

std::optional<std::vector<Branch>> branches_of(const Skeleton& skeleton,
                                               const std::vector<int>& center) {
  std::vector<bool> central(skeleton.size());
  for (const int atom : center) central[atom] = true;
  std::vector<bool> seen = central;
  std::vector<Branch> branches;
  for (const int anchor : center) {
    for (const int root : skeleton.neighbors[anchor]) {
      if (central[root]) continue;
      if (seen[root]) return std::nullopt;
      put_in_order(skeleton,
                   branches.emplace_back(Branch{anchor, root, reach(skeleton, root, seen), 0}));
    }
  }
  return branches;
}

Points regrown(const Skeleton& skeleton, Points points, const std::vector<int>& center,
               const Points& drawn, const std::map<int, Vec>& ways, const Deadline& deadline) {
  constexpr int kRounds = 2;
  const std::vector<Branch> branches = branches_of(skeleton, center).value();
  const Points old = points;
  for (std::size_t i = 0; i < center.size(); ++i) points[center[i]] = drawn[i];
  for (const Branch& branch : branches) {
    const Vec out = (points[branch.anchor] - mean(drawn)).unit();
    branch.move(points, Isometry::between(old[branch.root], branch.way(old),
                                          points[branch.anchor] + out, out, false));
  }
  for (int round = 0; round < kRounds; ++round) {
    for (const Branch& branch : branches) {
      deadline.check();
      std::vector<double> angles;
      int sharing = 0;
      for (const int other : skeleton.neighbors[branch.anchor]) {
        if (skeleton.system[other] == skeleton.system[branch.anchor]) {
          angles.push_back((points[other] - points[branch.anchor]).angle());
        } else {
          ++sharing;
        }
      }
      // Each with its cost: a wide gap is better, and its middle if the branch has it alone.
      std::vector<std::pair<Vec, double>> choices;
      for (const auto& [start, width] : gaps_between(angles)) {
        for (const double share : {0.5, 1 / 3.0, 2 / 3.0})
          choices.emplace_back(Vec::at_angle(start + share * width),
                               ((share == 0.5) == (sharing == 1) ? 0 : 0.1) - 0.1 * width);
      }
      if (const auto given = ways.find(branch.root); given != ways.end()) {
        choices.clear();
        for (const double off : {0, 15, -15, 30, -30})
          choices.emplace_back(Vec::at_angle(given->second.angle() + off * kDegree),
                               0.02 * std::abs(off));
      }
      Points best;
      double least = 0;
      for (const auto& [way, cost] : choices) {
        for (const bool flipped : {false, true}) {
          if (flipped && branch.atoms.size() < 3) continue;
          Points trial = points;
          branch.aim(trial, way, flipped);
          const double score = ugliness(skeleton, trial) + cost;
          if (best.empty() || score < least - 1e-6)
            std::tie(best, least) = std::pair(std::move(trial), score);
        }
      }
      points = std::move(best);
    }
  }
  return points;
}

void untangle(const Skeleton& skeleton, Points& points, const Deadline& deadline) {
  constexpr int kRounds = 3;
  const auto cost = [&](const Points& each) {
    return ugliness(skeleton, each) - 0.3 * reach_of(each);
  };
  double least = cost(points);
  for (int round = 0; round < kRounds; ++round) {
    const double before = least;
    for (std::size_t edge = 0; edge < skeleton.edges.size(); ++edge) {
      const auto [anchor, root] = skeleton.edges[edge];
      if (skeleton.in_ring[edge] || skeleton.neighbors[anchor].size() == 1 ||
          skeleton.neighbors[root].size() == 1)
        continue;
      deadline.check();
      const Branch branch = branch_beyond(skeleton, anchor, root);
      Points trial = points;
      branch.aim(trial, branch.way(trial), true);
      if (const double score = cost(trial); score < least - 0.01)
        std::tie(points, least) = std::pair(std::move(trial), score);
    }
    if (least == before) break;
  }
}

}  // namespace wlsym::picture
