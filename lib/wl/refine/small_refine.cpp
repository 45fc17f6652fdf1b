#include "wl/refine/refine.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace wlsym::wl {
namespace {

constexpr int kVertices = 512;
constexpr std::size_t kArcs = 3072;
constexpr int kFirstLook = 4;  // most molecules are stable by then
constexpr int kRounds = 24;
constexpr int kSlotsPerVertex = 16;

using Hashes = std::array<std::uint64_t, kVertices>;

std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ x >> 29) * 0xd6e8feb86659fd93;
  return x ^ x >> 32;
}

/// Names each vertex's cell by the first vertex with its hash.
void group(const Hashes& hashes, Cells& cells) {
  const std::size_t size = std::bit_ceil(cells.cell.size() * kSlotsPerVertex);
  std::array<std::uint16_t, std::size_t{kVertices} * kSlotsPerVertex> slots;
  std::fill_n(slots.begin(), size, kVertices);
  int count = 0;
  for (int v = 0; v < std::ssize(cells.cell); ++v) {
    std::size_t at = hashes[v] & (size - 1);
    int first = 0;
    while (first = std::min<int>(slots[at], v), hashes[first] != hashes[v])
      at = (at + 1) & (size - 1);
    slots[at] = static_cast<std::uint16_t>(first);
    cells.cell[v] = first;
    count += first == v ? 1 : 0;
  }
  cells.count = count;
}

/// Whether every vertex has the color of the first of its cell, and like arcs to each cell.
bool is_equitable(const ColoredGraph& graph, const std::vector<int>& cell) {
  constexpr std::size_t kWidest = 64;
  for (int v = graph.size() - 1; v > 0; --v) {
    if (cell[v] == v) continue;
    const auto [own, model] = std::array{graph.arcs(v), graph.arcs(cell[v])};
    if (graph.vertex_colors()[v] != graph.vertex_colors()[cell[v]] || own.size() != model.size() ||
        own.size() > kWidest)
      return false;
    std::uint64_t left = ~std::uint64_t{0};  // a bit for each arc of the model without a partner
    for (const Arc& arc : own) {
      std::uint64_t fits = 0;
      for (std::size_t i = 0; i < model.size(); ++i) {
        const auto unlike = (cell[arc.to] ^ cell[model[i].to]) | (arc.color ^ model[i].color) |
                            (arc.back ^ model[i].back);
        fits |= std::uint64_t{unlike == 0} << i;
      }
      fits &= left;
      if (fits == 0) return false;
      left ^= fits & -fits;
    }
  }
  return true;
}

}  // namespace

std::optional<Cells> refine_if_small(const ColoredGraph& graph) {
  const int n = graph.size();
  const std::size_t m = graph.arc_count();
  if (n == 0 || n > kVertices || m > std::min<std::size_t>(kArcs, std::size_t{8} * n))
    return std::nullopt;
  // The arcs of all vertices lie in one run, so a vertex's sum is a difference of running sums.
  const Arc* const arcs = graph.arcs(0).data();
  Hashes hashes;
  std::array<std::uint16_t, kVertices + 1> starts;
  std::array<std::uint64_t, kArcs> weights;
  std::array<std::uint64_t, kArcs + 1> sums;
  for (int v = 0; v < n; ++v) {
    hashes[v] = scramble(scramble(graph.vertex_colors()[v] + 1));
    starts[v] = static_cast<std::uint16_t>(graph.arcs(v).data() - arcs);
  }
  starts[n] = static_cast<std::uint16_t>(m);
  for (std::size_t i = 0; i < m; ++i)
    weights[i] = scramble(std::uint64_t{arcs[i].color} << 32 | arcs[i].back) | 1;
  sums[0] = 0;

  Cells cells{std::vector<int>(n)};
  for (int round = 1; round <= kRounds; ++round) {
    for (std::size_t i = 0; i < m; ++i) sums[i + 1] = sums[i] + hashes[arcs[i].to] * weights[i];
    for (int v = 0; v < n; ++v)
      hashes[v] = scramble(std::rotl(hashes[v], 17) + sums[starts[v + 1]] - sums[starts[v]]);
    if (round < kFirstLook || round % 2 != 0) continue;
    group(hashes, cells);
    if (cells.count == n || is_equitable(graph, cells.cell)) return cells;
  }
  return std::nullopt;
}

}  // namespace wlsym::wl
