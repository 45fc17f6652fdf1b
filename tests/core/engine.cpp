#include <map>
#include <set>

#include "support.hpp"
#include "wl/graph_ops.hpp"
#include "wl/group/builder.hpp"
#include "wl/group/checker.hpp"
#include "wl/group/stabilizer.hpp"
#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
#include "wl/refine/methods.hpp"
#include "wl/refine/product.hpp"
#include "wl/refine/refine.hpp"
#include "wl/refine/rounds.hpp"

namespace wlsym::testing {
namespace {

using wl::ColoredGraph;
using wl::Method;

ColoredGraph plain(int n, const std::function<bool(int, int)>& joined) {
  std::vector<wl::Edge> edges;
  for (int u = 0; u < n; ++u) {
    for (int v = 0; v < u; ++v) {
      if (joined(u, v)) edges.push_back({u, v, 1, 1});
    }
  }
  return {std::vector<wl::VertexColor>(n), edges};
}

ColoredGraph rook() {
  return plain(16, [](int u, int v) { return u / 4 == v / 4 || u % 4 == v % 4; });
}

ColoredGraph shrikhande() {
  return plain(16, [](int u, int v) {
    const int x = (u / 4 - v / 4) & 3;
    const int y = (u - v) & 3;
    return (x == y && x % 2 == 1) || (x * y == 0 && (x + y) % 2 == 1);
  });
}

/// Graphs whose Weisfeiler-Leman classes are coarser than their orbits.
std::vector<ColoredGraph> non_schurian() {
  const ColoredGraph path = plain(5, [](int u, int v) { return u == v + 1; });
  const ColoredGraph pair = wl::disjoint_union(rook(), shrikhande());
  return {shrikhande(), pair, wl::disjoint_union(pair, path)};
}

bool refines(const std::vector<int>& fine, const std::vector<int>& coarse) {
  return wl::class_count(wl::meet(fine, coarse)) == wl::class_count(fine);
}

void check_cellular(const wl::Coloring& algebra) {
  const int n = static_cast<int>(algebra.cells.size());
  const auto color = [&](int u, int v) { return algebra.matrix[u * n + v]; };
  std::map<wl::Color, std::map<std::pair<wl::Color, wl::Color>, int>> constants;
  std::vector<std::array<wl::Color, 3>> order;
  wl::for_each_structure_constant(algebra, [&](const wl::StructureConstant& c) {
    constants[c.k][{c.i, c.j}] = c.p;
    order.push_back({c.i, c.j, c.k});
  });
  CHECK(std::is_sorted(order.begin(), order.end()));
  // One color a pair, all of them used, gives the axioms on J and on the Schur product.
  CHECK(std::set(algebra.matrix.begin(), algebra.matrix.end()).size() == algebra.rank);
  std::map<wl::Color, wl::Color> transposed;
  for (int u = 0; u < n; ++u) {
    for (int v = 0; v < n; ++v) {
      REQUIRE((u == v) == (static_cast<int>(color(u, v)) < wl::class_count(algebra.cells)));
      REQUIRE(transposed.try_emplace(color(u, v), color(v, u)).first->second == color(v, u));
      std::map<std::pair<wl::Color, wl::Color>, int> triangles;
      for (int w = 0; w < n; ++w) ++triangles[{color(u, w), color(w, v)}];
      REQUIRE(triangles == constants[color(u, v)]);
    }
  }
}

}  // namespace

TEST_CASE("the fast path equals the plain algorithm, however weak the hash") {
  Random random(1);
  std::vector<ColoredGraph> graphs = non_schurian();
  for (int i = 0; i < 300; ++i) graphs.push_back(random_graph(random, 14));
  for (const ColoredGraph& graph : graphs) {
    const wl::Coloring reference = wl::stabilize_plainly(graph);
    for (const wl::Color mask : {~0U, 3U, 1U, 0U}) {
      for (int off = 0; off < 4; ++off) {
        REQUIRE(wl::weisfeiler_leman(graph, 3, {}, {off % 2 == 0, off < 2, mask}).matrix ==
                reference.matrix);
      }
    }
  }
}

TEST_CASE("bit products tell exactly which circulant graphs are stable") {
  Random random(16);
  std::array<int, 2> verdicts{};
  for (int i = 0; i < 600; ++i) {
    const int n = 3 + static_cast<int>(below(random, 7));
    std::vector<wl::Color> steps(n, 5);
    for (int step = 1; step < n; ++step)
      steps[step] = i % 2 == 0 && 2 * step > n ? steps[n - step] : below(random, 2);
    std::vector<wl::Color> matrix(std::size_t{1} * n * n);
    for (int entry = 0; entry < n * n; ++entry)
      matrix[entry] = steps[(n + entry % n - entry / n) % n];
    const wl::ColoredGraph graph = wl::ColoredGraph::from_matrix(n, matrix);
    if (graph.arc_count() == 0) continue;
    const bool stable = wl::weisfeiler_leman(graph, 3, {}, {.group = false}).rank ==
                        wl::initial_coloring(graph).rank;
    CHECK(wl::is_stable_at_low_rank(graph, {}) == stable);
    ++verdicts[stable ? 1 : 0];
  }
  CHECK(std::ranges::min(verdicts) > 50);
}

TEST_CASE("a group that is built is the one that the search finds") {
  Random random(17);
  int built_count = 0;
  for (int i = 0; i < 1500; ++i) {
    const int n = 2 + static_cast<int>(below(random, i % 3 == 0 ? 40 : 9));
    std::set<std::pair<int, int>> pairs;
    for (int v = 1; v < n; ++v) pairs.emplace(below(random, v), v);
    for (int rings = i % 4; rings > 0; --rings) {
      const int v = 1 + static_cast<int>(below(random, n - 1));
      pairs.emplace(below(random, v), v);
    }
    std::vector<wl::Edge> edges;
    edges.reserve(pairs.size());
    for (const auto& [u, v] : pairs) edges.push_back({u, v, 1, below(random, 12) == 0 ? 2U : 1U});
    wl::ColoredGraph graph(std::vector<wl::VertexColor>(n), edges);
    if (i % 2 == 1) graph = wl::disjoint_union(graph, graph);
    if (i % 5 == 0) graph = wl::disjoint_union(graph, random_graph(random, 6));
    std::optional<wl::Search> built = wl::build_group(graph);
    if (!built) continue;
    ++built_count;
    const wl::Search found = wl::search(graph, wl::Labeling::canonical, Deadline());
    REQUIRE(wl::keep_automorphisms(graph, built->generators));
    REQUIRE(built->size == found.size);
    REQUIRE(wl::orbits(graph.size(), built->generators) ==
            wl::orbits(graph.size(), found.generators));
    REQUIRE(wl::in_order(built->cells.cell) == wl::in_order(found.cells.cell));
    REQUIRE(built->cells.count == found.cells.count);
  }
  CHECK(built_count > 1400);
}

TEST_CASE("building a group gives up where refinement would take a round for each vertex") {
  // Two hubs reach all of a path at once, so news of a fixed end must creep along the path.
  constexpr int kSize = 4000;
  std::vector<wl::Edge> edges;
  for (int v = 2; v < kSize; ++v) {
    if (v > 2) edges.push_back({v - 1, v, 1, 1});
    edges.insert(edges.end(), {{0, v, 1, 1}, {1, v, 1, 1}});
  }
  const wl::ColoredGraph fan(std::vector<wl::VertexColor>(kSize), edges);
  CHECK_FALSE(wl::build_group(fan).has_value());
  CHECK(wl::automorphisms(fan).order == "4");
}

TEST_CASE("narrowing a group to a coloring leaves its stabilizer") {
  Random random(23);
  int narrowed = 0;
  for (int i = 0; i < 300; ++i) {
    const int n = 3 + static_cast<int>(below(random, 4));
    wl::SmallGroup group{{wl::identity(n), wl::identity(n)}};
    for (std::vector<int>& generator : group.generators) {
      for (int k = n - 1; k > i % 3; --k) std::swap(generator[k], generator[below(random, k + 1)]);
    }
    std::vector<int> colors(n);
    for (int& color : colors) color = static_cast<int>(below(random, 2));
    std::vector<std::vector<int>> wanted = wl::elements_of(group.generators, n, 720);
    const std::size_t order = wanted.size();
    std::erase_if(wanted, [&](const std::vector<int>& element) {
      return !std::ranges::equal(element, colors, {}, [&](int image) { return colors[image]; });
    });
    REQUIRE(wl::narrow(group, 0, colors));
    REQUIRE(std::ranges::is_permutation(wl::elements_of(group.generators, n, 720), wanted));
    REQUIRE(group.index == order / wanted.size());
    narrowed += group.index > 1 && wanted.size() > 1 ? 1 : 0;
  }
  CHECK(narrowed > 100);
}

TEST_CASE("depth 4 does not depend on the hash or the group") {
  Random random(2);
  for (int i = 0; i < 30; ++i) {
    const ColoredGraph graph = i == 0 ? shrikhande() : random_graph(random, 8);
    CHECK(wl::weisfeiler_leman(graph, 4, {}, {false, false, 0}).matrix ==
          wl::stabilize(graph, {.depth = 4}).matrix);
  }
  CHECK(wl::stabilize(shrikhande()).rank == 3);
  CHECK(wl::stabilize(shrikhande(), {.depth = 4}).rank == 4);
}

TEST_CASE("every SIMD kernel multiplies like the schoolbook") {
  Random random(3);
  for (const auto& [rows, n] : {std::pair{1, 1}, {3, 17}, {9, 128}, {6, 531}}) {
    std::vector<std::uint32_t> left(std::size_t{1} * rows * n);
    std::vector<std::uint32_t> right(std::size_t{1} * n * n);
    std::generate(left.begin(), left.end(), std::ref(random));
    std::generate(right.begin(), right.end(), std::ref(random));
    std::vector<std::uint32_t> expected(left.size());
    for (int i = 0; i < rows * n; ++i) {
      for (int k = 0; k < n; ++k) expected[i] += left[i / n * n + k] * right[k * n + i % n];
    }
    for (const wl::Kernel& kernel : wl::kernels()) {
      CHECK_MESSAGE(wl::product(left, right, n, {}, kernel) == expected, std::string(kernel.name));
    }
  }
}

TEST_CASE("results are cellular algebras, and their constants multiply out") {
  Random random(4);
  for (const ColoredGraph& graph : non_schurian()) check_cellular(wl::stabilize(graph));
  for (int i = 0; i < 60; ++i)
    check_cellular(wl::stabilize(random_graph(random, 12), {.depth = 3 + i % 2}));
}

TEST_CASE("the group equals the brute-force group") {
  Random random(5);
  for (int i = 0; i < 400; ++i) {
    const ColoredGraph graph = i == 0 ? shrikhande() : random_graph(random, 7);
    const auto all = all_automorphisms(graph);
    const wl::Group group = wl::automorphisms(graph);
    REQUIRE(group.order == std::to_string(all.size()));
    REQUIRE(in_order(wl::pair_orbits(group).matrix) == brute_pair_orbits(all, graph.size()));
  }
}

TEST_CASE("large cores with independent swaps get their exact order") {
  // A ring of 40 with two leaves on each vertex: the dihedral group, and 40 swaps.
  const ColoredGraph ring =
      plain(120, [](int u, int v) { return v < 40 && (u < 40 ? (u - v) % 38 == 1 : u % 40 == v); });
  CHECK(wl::automorphisms(ring).order == std::to_string(80ULL << 40));
  CHECK(wl::automorphisms(plain(25, [](int, int) { return false; })).order ==
        "15511210043330985984000000");
}

TEST_CASE("each deeper method refines the one before") {
  Random random(6);
  for (int i = 0; i < 120; ++i) {
    const ColoredGraph graph = i < 2 ? non_schurian()[i] : random_graph(random, 10);
    const auto by = [&](Method method, int depth = 3) {
      return wl::stabilize(graph, {method, depth});
    };
    const std::vector chain{by(Method::morgan), by(Method::degree), by(Method::wl),
                            by(Method::wl, 4), by(Method::orbits)};
    for (std::size_t k = 1; k < chain.size(); ++k) {
      CHECK(refines(chain[k].cells, chain[k - 1].cells));
      if (k > 2) CHECK(refines(in_order(chain[k].matrix), in_order(chain[k - 1].matrix)));
    }
    CHECK(refines(in_order(chain[2].matrix), in_order(by(Method::powers).matrix)));
    CHECK(by(Method::wl, 2).cells == chain[1].cells);
  }
}

TEST_CASE("matrix powers do not overflow") {
  // On a cycle, the distance of a pair shows only in the power that reaches it.
  const ColoredGraph cycle = plain(200, [](int u, int v) { return (u - v) % 198 == 1; });
  CHECK(wl::stabilize(cycle, {Method::powers}).rank == 101);
}

TEST_CASE("a relabeled graph is isomorphic by a true mapping, and X·A = B·X") {
  Random random(7);
  for (int i = 0; i < 200; ++i) {
    const ColoredGraph a = i < 3 ? non_schurian()[i] : random_graph(random, i % 10 == 0 ? 70 : 12);
    const int n = a.size();
    const ColoredGraph b = relabeled(a, shuffled_order(n, random));
    const wl::Comparison result = wl::compare(a, b);
    REQUIRE(result.isomorphic);
    const auto x = [&](int row, int column) {
      const int cell = result.cells_a[column];
      return result.cells_b[row] != cell
                 ? 0
                 : 1.0 / static_cast<double>(std::ranges::count(result.cells_a, cell));
    };
    for (int u = 0; u < n; ++u) {
      for (int v = 0; v < n; ++v) {
        REQUIRE(entry(a, u, v) == entry(b, result.mapping[u], result.mapping[v]));
        double difference = 0;
        for (int w = 0; w < n && n <= 12; ++w) {
          difference += x(u, w) * static_cast<double>(entry(a, w, v)) -
                        static_cast<double>(entry(b, u, w)) * x(w, v);
        }
        REQUIRE(std::abs(difference) < 1e-9);
      }
    }
  }
}

TEST_CASE("the Shrikhande and rook graphs part at depth 4") {
  const wl::Comparison result = wl::compare(shrikhande(), rook());
  CHECK((!result.isomorphic && result.doubly_stochastic && !result.separating_depth));
  CHECK(wl::compare(shrikhande(), rook(), 4).separating_depth == 4);
}

TEST_CASE("a spent deadline stops nauty, which then still works") {
  const std::atomic<bool> cancel = true;
  const Deadline spent(0, &cancel);
  wl::Effort effort{spent};
  CHECK_THROWS_AS(wl::search(rook(), wl::Labeling::canonical, effort), TimeoutError);
  CHECK(wl::automorphisms(rook()).order == "1152");
}

TEST_CASE("bad graphs and sizes are refused") {
  const auto build = [](const std::vector<wl::Edge>& edges) { return ColoredGraph({0, 0}, edges); };
  CHECK_THROWS_AS(build({{0, 2, 1, 1}}), InputError);
  CHECK_THROWS_AS(build({{0, 1, 1, 1}, {1, 0, 1, 1}}), InputError);
  CHECK_THROWS_AS(wl::stabilize(ColoredGraph(std::vector<wl::VertexColor>(10'001), {})),
                  LimitError);
  CHECK_THROWS_WITH(
      wl::stabilize(ColoredGraph(std::vector<wl::VertexColor>(200), {}), {.depth = 5}),
      doctest::Contains("depth 4 would fit, or at most 114 vertices"));
  CHECK(wl::stabilize(ColoredGraph()).rank == 0);
}

}  // namespace wlsym::testing
