#include "wl/group/search.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/group/builder.hpp"
#include "wl/group/checker.hpp"
#include "wl/group/splitter.hpp"
#include "wl/labels.hpp"
#include "wl/refine/refine.hpp"
#include "wl/union_find.hpp"

namespace wlsym::wl {
namespace {

// nauty is cubic in the number of independent swaps. Fixing one or two vertices of a large core,
// such as the ring at the heart of a dendrimer, lets those swaps fall apart before it sees them.
constexpr int kLargeCore = 48;
constexpr int kMostFixed = 2;

using Certificate = std::vector<std::uint64_t>;

Search search(const ColoredGraph& graph, Labeling labeling, Effort& effort, int fixed);

Permutation mapping(std::span<const int> from, std::span<const int> to) {
  Permutation moves;
  moves.reserve(2 * from.size());
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (from[i] != to[i]) moves.push_back({from[i], to[i]});
  }
  return moves;
}

/// The smallest run of one color. Of several, one of hubs goes first: fixing it frees the most.
std::pair<int, int> smallest_cell(const ColoredGraph& core) {
  constexpr std::size_t kHubDegree = 12;
  const std::vector<VertexColor>& sorted = core.vertex_colors();
  const auto cost = [&](std::pair<int, int> run) {
    return std::pair(run.second - run.first, core.arcs(run.first).size() < kHubDegree);
  };
  std::pair best{0, core.size()};
  for (int start = 0, end = 0; start < core.size(); start = end) {
    while (end < core.size() && sorted[end] == sorted[start]) ++end;
    if (cost({start, end}) < cost(best)) best = {start, end};
  }
  return best;
}

/// The group of `core` from the stabilizers of the vertices in [first, last), which is a cell.
Search search_by_fixing(const ColoredGraph& core, int first, int last, Effort& effort, int fixed) {
  const std::vector<int> dense_cell = sorted_labels(core.vertex_colors());
  Splitter splitter(core, dense_cell);
  struct Tried {
    std::vector<int> order;
    Certificate certificate;
  };
  std::vector<Tried> distinct;
  UnionFind known(core.size());
  const auto learn = [&](const Permutation& automorphism) {
    for (const Move move : automorphism) known.unite(move.from, move.to);
  };

  Search result;
  for (int v = first; v < last; ++v) {
    if (known.find(v) != v) continue;
    effort.spend(core);
    std::vector<VertexColor> colors(dense_cell.begin(), dense_cell.end());
    colors[v] = core.size();
    Search stabilizer = search(recolored(core, colors), Labeling::canonical, effort, fixed + 1);
    std::ranges::for_each(stabilizer.generators, learn);
    Certificate certificate = splitter.certificate(stabilizer.order);
    certificate.push_back(std::ranges::find(stabilizer.order, v) - stabilizer.order.begin());

    const auto like = std::ranges::find(distinct, certificate, &Tried::certificate);
    if (like != distinct.end()) {
      result.generators.push_back(mapping(like->order, stabilizer.order));
      learn(result.generators.back());
      continue;
    }
    distinct.push_back({stabilizer.order, std::move(certificate)});
    if (v == first) result.size = stabilizer.size;
    std::ranges::move(stabilizer.generators, std::back_inserter(result.generators));
  }
  int orbit_size = 0;
  for (int v = first; v < last; ++v) orbit_size += known.find(v) == first ? 1 : 0;
  result.size *= orbit_size;
  result.order = std::ranges::min_element(distinct, {}, &Tried::certificate)->order;
  return result;
}

/// Orders each piece canonically in place, and collects the group as a product of wreath products.
class Decomposition {
 public:
  Decomposition(const ColoredGraph& graph, const std::vector<int>& cell, Effort& effort, int fixed,
                Search& result)
      : cell_(cell), splitter_(graph, cell), effort_(effort), fixed_(fixed), result_(result) {}

  void solve(std::span<int> vertices, Labeling labeling) {
    const auto share_cell = [&](int a, int b) { return cell_[a] == cell_[b]; };
    if (std::ranges::adjacent_find(vertices, share_cell) == vertices.end()) return;
    const std::vector<std::span<int>> pieces = splitter_.split(vertices);
    if (pieces.size() == 1) return solve_core(vertices, labeling);
    for (std::size_t start = 0, end = 0; start < pieces.size(); start = end) {
      while (end < pieces.size() && share_cell(pieces[start][0], pieces[end][0])) ++end;
      if (end - start == 1) {
        solve(pieces[start], labeling);
      } else {
        solve_family({pieces.data() + start, end - start});
      }
    }
  }

 private:
  /// Pieces that depth 2 cannot tell apart. The isomorphic ones are permuted freely.
  void solve_family(std::span<const std::span<int>> pieces) {
    for (const auto piece : pieces) solve(piece, Labeling::canonical);
    // Pieces with one vertex of each cell are all alike.
    const auto plain = [&](std::span<int> piece) {
      const auto not_rising = [&](int a, int b) { return cell_[a] >= cell_[b]; };
      return std::ranges::adjacent_find(piece, not_rising) == piece.end();
    };
    if (std::ranges::all_of(pieces, plain)) return permute_freely(pieces);

    std::vector<std::pair<Certificate, std::vector<int>>> sorted;
    for (const auto piece : pieces) {
      sorted.emplace_back(splitter_.certificate(piece), std::vector(piece.begin(), piece.end()));
    }
    std::sort(sorted.begin(), sorted.end());
    int* next = pieces[0].data();
    std::vector<std::span<int>> like;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      like.emplace_back(next, sorted[i].second.size());
      next = std::ranges::copy(sorted[i].second, next).out;
      if (i + 1 == sorted.size() || sorted[i + 1].first != sorted[i].first) {
        permute_freely(like);
        like.clear();
      }
    }
  }

  void permute_freely(std::span<const std::span<int>> like) {
    for (std::size_t i = 1; i < like.size(); ++i) {
      Permutation swap = mapping(like[i - 1], like[i]);
      for (std::size_t k = 0; k < like[i].size(); ++k) swap.push_back({swap[k].to, swap[k].from});
      result_.generators.push_back(std::move(swap));
    }
    if (like.size() == 2) {
      result_.size *= 2;
    } else {
      result_.size *= factorial(like.size());
    }
  }

  void solve_core(std::span<int> vertices, Labeling labeling) {
    const ColoredGraph core = splitter_.subgraph(vertices);
    const auto [first, last] = smallest_cell(core);
    const bool fix = core.size() >= kLargeCore && fixed_ < kMostFixed && last - first < core.size();
    Search found = fix ? search_by_fixing(core, first, last, effort_, fixed_)
                       : run_nauty(core, labeling, effort_);
    for (Permutation& generator : found.generators) {
      for (Move& move : generator) move = {vertices[move.from], vertices[move.to]};
      result_.generators.push_back(std::move(generator));
    }
    result_.size *= found.size;
    for (int& v : found.order) v = vertices[v];
    std::ranges::copy(found.order, vertices.begin());
  }

  const std::vector<int>& cell_;
  Splitter splitter_;
  Effort& effort_;
  int fixed_;
  Search& result_;
};

Search search(const ColoredGraph& graph, Labeling labeling, Effort& effort, int fixed) {
  if (labeling == Labeling::any) {
    if (std::optional<Search> built = build_group(graph)) return std::move(*built);
  }
  Partition cells = Refiner(graph).equitable();
  const bool discrete = cells.discrete();
  Search result{.order = std::move(cells.order)};
  if (!discrete) {
    Decomposition(graph, cells.cell, effort, fixed, result).solve(result.order, labeling);
  }
  result.cells = {std::move(cells.cell), cells.count};
  return result;
}

}  // namespace

Search search(const ColoredGraph& graph, Labeling labeling, Effort& effort) {
  return search(graph, labeling, effort, 0);
}

Search search(const ColoredGraph& graph, Labeling labeling, const Deadline& deadline) {
  deadline.check();
  Effort effort{deadline};
  return search(graph, labeling, effort);
}

std::vector<int> orbits(int n, const std::vector<Permutation>& generators) {
  if (generators.empty()) return identity(n);
  UnionFind sets(n);
  for (const Permutation& generator : generators) {
    for (const Move move : generator) sets.unite(move.from, move.to);
  }
  return std::move(sets).label();
}

std::vector<int> edge_orbits(const ColoredGraph& graph,
                             const std::vector<Permutation>& generators) {
  UnionFind sets(graph.arc_count());
  std::vector<int> image = identity(graph.size());
  for (const Permutation& generator : generators) {
    for (const auto [from, to] : generator) image[from] = to;
    for (const auto [from, to] : generator) {
      for (const Arc& arc : graph.arcs(from)) {
        if (arc.to < from && image[arc.to] != arc.to) continue;  // it comes up from the other end
        const int own = arc.to > from ? static_cast<int>(&arc - graph.arcs(0).data())
                                      : edge_place(graph, from, arc.to);
        sets.unite(own, edge_place(graph, to, image[arc.to]));
      }
    }
    for (const auto [from, to] : generator) image[from] = from;
  }
  return std::move(sets).roots();
}

std::vector<Permutation> restricted(const std::vector<Permutation>& generators,
                                    const std::vector<int>& points) {
  const auto place = [&](int point) {
    return static_cast<int>(std::ranges::lower_bound(points, point) - points.begin());
  };
  std::vector<Permutation> found;
  for (const Permutation& generator : generators) {
    Permutation moves;
    for (const auto [from, to] : generator) {
      if (std::ranges::binary_search(points, from)) moves.push_back({place(from), place(to)});
    }
    if (!moves.empty()) found.push_back(std::move(moves));
  }
  return found;
}

std::vector<int> images(const Permutation& generator, std::size_t n) {
  std::vector<int> image = identity(n);
  for (const Move move : generator) image[move.from] = move.to;
  return image;
}

Permutation moves_of(std::span<const int> image) {
  Permutation moves;
  moves.reserve(image.size());
  for (int vertex = 0; vertex < std::ssize(image); ++vertex) {
    if (image[vertex] != vertex) moves.push_back({vertex, image[vertex]});
  }
  return moves;
}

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

Group checked_group(const ColoredGraph& graph, Search found) {
  require_automorphisms(graph, found.generators);
  std::vector<int> labels = orbits(static_cast<int>(found.order.size()), found.generators);
  return {std::move(found.generators), std::move(labels), decimal(found.size)};
}

Group automorphisms(const ColoredGraph& graph, const Deadline& deadline) {
  return checked_group(graph, search(graph, Labeling::any, deadline));
}

std::vector<int> orbit_ranks(const Search& found) {
  std::vector<int> labels = orbits(static_cast<int>(found.order.size()), found.generators);
  std::vector<int> rank(labels.size(), -1);
  int next = 0;
  for (const int v : found.order) {
    if (rank[labels[v]] < 0) rank[labels[v]] = next++;
  }
  for (int& label : labels) label = rank[label];
  return labels;
}

std::optional<std::vector<int>> isomorphism(const ColoredGraph& a, const std::vector<int>& a_order,
                                            const ColoredGraph& b,
                                            const std::vector<int>& b_order) {
  if (a.size() != b.size() || a.arc_count() != b.arc_count()) return std::nullopt;
  std::vector<int> image(a.size());
  for (int i = 0; i < a.size(); ++i) image[a_order[i]] = b_order[i];
  for (int u = 0; u < a.size(); ++u) {
    if (a.vertex_colors()[u] != b.vertex_colors()[image[u]]) return std::nullopt;
    for (const Arc& arc : a.arcs(u)) {
      if (b.color(image[u], image[arc.to]) != arc.color) return std::nullopt;
    }
  }
  return image;
}

std::optional<std::vector<int>> isomorphism(const ColoredGraph& a, const ColoredGraph& b,
                                            const Deadline& deadline) {
  if (a.size() != b.size()) return std::nullopt;
  if (a.background() != b.background()) {
    return isomorphism(a, disjoint_union(ColoredGraph({}, {}, a.background()), b), deadline);
  }
  if (a.arc_count() != b.arc_count()) return std::nullopt;
  return isomorphism(a, search(a, Labeling::canonical, deadline).order, b,
                     search(b, Labeling::canonical, deadline).order);
}

}  // namespace wlsym::wl
