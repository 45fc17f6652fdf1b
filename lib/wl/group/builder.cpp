#include "wl/group/builder.hpp"

#include <algorithm>
#include <numeric>

#include "wl/labels.hpp"
#include "wl/refine/hashed_cells.hpp"
#include "wl/union_find.hpp"

namespace wlsym::wl {
namespace {

// Giving up must cost little beside the search that follows. That takes some tens of steps for each
// vertex and arc of a chain, and about the free steps for a cage that needs nauty.
constexpr std::int64_t kFreeSteps = 100'000;
constexpr std::int64_t kStepsPerItem = 8;
// A frame of an octahedron has nine arcs, and each of them has another end.
constexpr std::size_t kMostArcsPerVertex = 18;

class Builder {
 public:
  std::optional<Search> build(const ColoredGraph& graph) {
    const int n = graph.size();
    graph_ = &graph;
    cells_.start(graph);
    cells_.most_steps =
        kFreeSteps + kStepsPerItem * (n + static_cast<std::int64_t>(graph.arc_count()));
    std::optional<Search> found(std::in_place);
    found->built = true;
    found->order = identity(n);
    found->cells = {cells_.first_cells(), n};
    if (cells_.sharing().empty()) return found;
    if (!count_cells(found->cells) || !take_twins(*found) || !descend() || !ascend(*found))
      found.reset();
    return found;
  }

 private:
  using enum HashedCells::Side;

  struct Level {
    int base;
    std::size_t changes;  // before it was fixed
  };
  enum class Outcome { joined, apart, unknown };

  /// False if walks around the cells would take all the steps.
  bool count_cells(Cells& first) {
    std::int64_t steps = 0;
    for (const int vertex : cells_.sharing()) {
      if (first.cell[vertex] != vertex) continue;
      std::int64_t size = 1;
      for (int other = cells_.next(vertex); other != vertex; other = cells_.next(other)) ++size;
      first.count -= static_cast<int>(size - 1);
      steps += size * size;
    }
    return steps < cells_.most_steps / 4;
  }

  /// Tips of one cell on one vertex, as the hydrogens of a methyl, are permuted freely. They are
  /// told apart by their order, which the other generators then keep.
  bool take_twins(Search& found) {
    found.generators.reserve(cells_.sharing().size());
    for (const int tip : cells_.sharing()) {
      if (graph_->arcs(tip).size() != 1) continue;
      unsigned long earlier = 0;
      int last = tip;
      const std::span<const Arc> beside = graph_->arcs(graph_->arcs(tip)[0].to);
      cells_.steps += std::ssize(beside);
      if (cells_.exhausted()) return false;
      for (const Arc& arc : beside) {
        const bool is_twin = arc.to < tip && found.cells.cell[arc.to] == found.cells.cell[tip];
        earlier += is_twin ? 1 : 0;
        last = is_twin ? arc.to : last;
      }
      if (earlier == 0) continue;
      found.generators.push_back({{last, tip}, {tip, last}});
      found.size *= earlier + 1;
      cells_.set_apart(tip, earlier);
    }
    return true;
  }

  /// The last vertices go first, so a caller puts last the one whose fixing tells the most.
  bool descend() {
    levels_.clear();
    const std::span<const int> sharing = cells_.sharing();
    for (auto vertex = sharing.rbegin(); vertex != sharing.rend(); ++vertex) {
      if (cells_.is_alone(left, *vertex)) continue;
      levels_.push_back({*vertex, cells_.changes().size()});
      cells_.fix(left, *vertex, levels_.size());
      if (cells_.exhausted()) return false;
    }
    return true;
  }

  /// The generators of the deeper levels fix this level's base, so they spare some of its own.
  bool ascend(Search& found) {
    if (levels_.empty()) return true;
    const int n = graph_->size();
    cells_.copy_left();
    UnionFind orbits(n);
    int orbit_count = n;
    const auto learn = [&](const Permutation& generator) {
      for (const auto [from, to] : generator) orbit_count -= orbits.unite(from, to) ? 1 : 0;
    };
    const std::size_t twin_swaps = found.generators.size();
    image_.resize(n);
    std::iota(image_.begin(), image_.end(), 0);
    for (std::size_t depth = levels_.size(); depth > 0; --depth) {
      const auto [base, changes] = levels_[depth - 1];
      cells_.undo(changes);
      unsigned long orbit_size = 1;
      for (int other = cells_.next(base); other != base;
           other = cells_.next(other), ++cells_.steps) {
        if (cells_.hash(left, other) != cells_.hash(left, base)) continue;
        if (orbits.find(other) != orbits.find(base)) {
          const Outcome outcome = send(base, other, depth);
          cells_.undo(changes);
          if (outcome == Outcome::unknown || cells_.exhausted()) return false;
          if (outcome == Outcome::apart) continue;
          learn(moves_);
          found.generators.push_back(moves_);
        }
        ++orbit_size;
      }
      found.size *= orbit_size;
    }
    std::ranges::for_each(std::span(found.generators).first(twin_swaps), learn);
    if (orbit_count != found.cells.count) add_pivot(levels_[0].base, found);
    return true;
  }

  /// Leaves in `moves_` an automorphism that takes `from` to `to` and keeps all cells.
  Outcome send(int from, int to, std::size_t turn) {
    std::size_t next = cells_.changes().size();
    if (cells_.fix(left, from, turn) != cells_.fix(right, to, turn)) return Outcome::apart;
    moves_.clear();
    bool possible = true;
    for (; possible && next < cells_.changes().size(); ++next) {
      const int vertex = cells_.changes()[next].vertex;
      if (image_[vertex] != vertex || !differs(vertex)) continue;
      const int image = counterpart(vertex);
      if (!cells_.is_alone(left, vertex)) {
        ++turn;
        possible = cells_.fix(left, vertex, turn) == cells_.fix(right, image, turn);
      }
      possible &= image != vertex && cells_.is_alone(right, image) && !cells_.exhausted();
      image_[vertex] = image;
      moves_.push_back({vertex, image});
    }
    possible = possible && std::ranges::all_of(moves_, [&](Move move) { return keeps_arcs(move); });
    for (const Move move : moves_) image_[move.from] = move.from;
    return possible ? Outcome::joined : Outcome::unknown;
  }

  [[nodiscard]] bool differs(int vertex) const {
    return cells_.hash(left, vertex) != cells_.hash(right, vertex);
  }

  /// A vertex that is on the right what `vertex` is on the left, and cannot stay where it is. One
  /// that makes a swap goes first. `vertex` itself if there is none.
  int counterpart(int vertex) {
    int found = vertex;
    for (int other = cells_.next(vertex); other != vertex;
         other = cells_.next(other), ++cells_.steps) {
      if (cells_.hash(right, other) != cells_.hash(left, vertex) || !differs(other)) continue;
      if (image_[other] == vertex) return other;
      found = other;
    }
    return found;
  }

  [[nodiscard]] bool keeps_arcs(Move move) const {
    const std::span<const Arc> arcs = graph_->arcs(move.from);
    const std::span<const Arc> images = graph_->arcs(move.to);
    return graph_->vertex_colors()[move.from] == graph_->vertex_colors()[move.to] &&
           arcs.size() == images.size() && std::ranges::all_of(arcs, [&](const Arc& arc) {
             const Arc& image = images[place_among(images, image_[arc.to])];
             return image.to == image_[arc.to] && image.color == arc.color &&
                    image.back == arc.back;
           });
  }

  void add_pivot(int pivot, Search& found) {
    cells_.fix(left, pivot, 1);
    found.pivot = pivot;
    found.pivot_cells = found.order;
    for (const int vertex : cells_.sharing()) {
      int& least = found.pivot_cells[vertex];
      for (int other = cells_.next(vertex); other != vertex; other = cells_.next(other)) {
        if (cells_.hash(left, other) == cells_.hash(left, vertex)) least = std::min(least, other);
      }
    }
  }

  const ColoredGraph* graph_ = nullptr;
  HashedCells cells_;
  std::vector<Level> levels_;
  std::vector<int> image_;  // the identity, but while send() works
  Permutation moves_;
};

}  // namespace

std::optional<Search> build_group(const ColoredGraph& graph) {
  if (graph.arc_count() > kMostArcsPerVertex * graph.size()) return std::nullopt;
  // Each thread has one, so that a molecule allocates nothing but its result.
  thread_local Builder builder;
  return builder.build(graph);
}

}  // namespace wlsym::wl
