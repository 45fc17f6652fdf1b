#include "wl/refine/rounds.hpp"

#include <algorithm>
#include <bit>

#include "wl/graph_ops.hpp"

namespace wlsym::wl {
namespace {

using Word = std::uint64_t;

/// The bits that `row` shares with each of the rows of `matrix`.
#if defined(__x86_64__) && !defined(__clang__)  // Clang 16 omits what the clones call
__attribute__((target_clones("popcnt", "default")))
#endif
void count_shared(std::span<const Word> row, const Word* matrix, std::span<int> counts) {
  for (int& count : counts) {
    int sum = 0;
#pragma GCC unroll 4
    for (const Word word : row) sum += std::popcount(word & *matrix++);
    count = sum;
  }
}

}  // namespace

bool is_stable_at_low_rank(const ColoredGraph& graph, const Deadline& deadline) {
  constexpr std::size_t kMostKinds = 3;
  const std::size_t n = graph.size();
  const auto& colors = graph.vertex_colors();
  if (n == 0 || 64 * graph.arc_count() < n * n ||
      std::ranges::adjacent_find(colors, std::not_equal_to()) != colors.end())
    return false;
  const std::size_t words = (n + 63) / 64;
  std::vector<std::uint64_t> kinds;
  std::vector<std::vector<Word>> matrices;
  const auto kind_of = [&](const Arc& arc) -> std::size_t {
    return std::ranges::find(kinds, both_colors(arc)) - kinds.begin();
  };
  for (int u = 0; u < graph.size(); ++u) {
    if (graph.arcs(u).size() != graph.arcs(0).size()) return false;
    for (const Arc& arc : graph.arcs(u)) {
      const std::size_t kind = kind_of(arc);
      if (kind == kMostKinds) return false;
      if (kind == kinds.size()) {
        kinds.push_back(both_colors(arc));
        matrices.emplace_back(n * words);
      }
      matrices[kind][u * words + arc.to / 64] |= Word{1} << arc.to % 64;
    }
  }

  // The counts with the background follow from these and from the valencies, which are those of
  // the pairs (u, u). A pair's counts are its reverse's with the kinds swapped, but the reverse may
  // be of another kind, so only one symmetric kind can do with half.
  const std::size_t background = kinds.size();
  const bool symmetric = background == 1;
  std::vector<int> constants(background * background * (background + 2), -1);
  std::vector<int> counts(n);
  std::vector<std::size_t> kind_in_row(n);
  for (std::size_t u = 0; u < n; ++u) {
    deadline.check();
    std::ranges::fill(kind_in_row, background);
    for (const Arc& arc : graph.arcs(static_cast<int>(u))) kind_in_row[arc.to] = kind_of(arc);
    kind_in_row[u] = background + 1;
    const std::span<int> wanted = std::span(counts).first(symmetric ? u + 1 : n);
    for (int* known = constants.data(); const std::vector<Word>& left : matrices) {
      for (const std::vector<Word>& right : matrices) {
        count_shared({left.data() + u * words, words}, right.data(), wanted);
        for (std::size_t v = 0; v < wanted.size(); ++v) {
          int& constant = known[kind_in_row[v]];
          if (constant >= 0 && constant != wanted[v]) return false;
          constant = wanted[v];
        }
        known += background + 2;
      }
    }
  }
  return true;
}

}  // namespace wlsym::wl
