#include "wl/group/checker.hpp"

#include <algorithm>

#include "wlsym/error.hpp"

namespace wlsym::wl {
namespace {

constexpr std::size_t kFewArcs = 8;

class Checker {
 public:
  explicit Checker(const ColoredGraph& graph) : graph_(graph), points_(graph.size()) {}

  bool holds(const Permutation& moves) {
    ++turn_;
    return is_bijection(moves) &&
           std::ranges::all_of(moves, [&](Move move) { return keeps_colors(move); });
  }

 private:
  /// A field counts only in the turn that set it, so nothing needs clearing.
  struct Point {
    int image = 0;
    int left_in = 0;
    int reached_in = 0;
  };

  /// Whether the points that are left are the points that are reached, each once.
  bool is_bijection(const Permutation& moves) {
    const auto exists = [&](int v) { return v >= 0 && v < graph_.size(); };
    for (const auto [from, to] : moves) {
      if (!exists(from) || !exists(to)) return false;
      if (points_[from].left_in == turn_ || points_[to].reached_in == turn_) return false;
      points_[from].image = to;
      points_[from].left_in = points_[to].reached_in = turn_;
    }
    return std::ranges::all_of(moves, [&](Move move) { return points_[move.to].left_in == turn_; });
  }

  /// Pairs of fixed points need no look. With equal degrees, background follows from the arcs.
  [[nodiscard]] bool keeps_colors(Move move) const {
    if (graph_.vertex_colors()[move.from] != graph_.vertex_colors()[move.to]) return false;
    const auto targets = graph_.arcs(move.to);
    if (graph_.arcs(move.from).size() != targets.size()) return false;
    return std::ranges::all_of(graph_.arcs(move.from), [&](const Arc& arc) {
      const int end = points_[arc.to].left_in == turn_ ? points_[arc.to].image : arc.to;
      // A look at each is quicker among a few.
      const auto image = targets.size() <= kFewArcs
                             ? std::ranges::find(targets, end, &Arc::to)
                             : std::ranges::lower_bound(targets, end, {}, &Arc::to);
      return image != targets.end() && image->to == end && image->color == arc.color &&
             image->back == arc.back;
    });
  }

  const ColoredGraph& graph_;
  std::vector<Point> points_;
  int turn_ = 0;
};

}  // namespace

bool keep_automorphisms(const ColoredGraph& graph, std::vector<Permutation>& generators) {
  if (generators.empty()) return true;
  Checker checker(graph);
  return std::erase_if(generators, [&](const Permutation& g) { return !checker.holds(g); }) == 0;
}

void require_automorphisms(const ColoredGraph& graph, std::vector<Permutation>& generators) {
  if (!keep_automorphisms(graph, generators)) throw_false_symmetry();
}

void throw_false_symmetry() {
  throw Error("the search gave a false symmetry; this is a fault in wlsym, so please report it");
}

}  // namespace wlsym::wl
