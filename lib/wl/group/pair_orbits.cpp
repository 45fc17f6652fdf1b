// Each row is that of its orbit's first vertex, seen through an automorphism that leads there. Two
// ways to one row differ by an element of the stabilizer, and those elements generate it.
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/stabilize.hpp"

namespace wlsym::wl {
namespace {

class Rows {
 public:
  Rows(const Group& group, const Deadline& deadline)
      : n_(group.orbits.size()),
        group_(group),
        deadline_(deadline),
        matrix_(n_ * n_),
        reached_(n_),
        image_(identity(n_)) {}

  Coloring run() && {
    auto next = static_cast<Color>(class_count(group_.orbits));
    for (std::size_t first = 0; first < n_; ++first) {
      if (reached_[first]) continue;
      UnionFind<Color> columns(n_);
      const std::vector<int> orbit = walk(static_cast<int>(first), columns);
      const std::vector<Color> colors = std::move(columns).label([&](Color column) {
        return column == first ? static_cast<Color>(group_.orbits[first]) : next++;
      });
      for (const int u : orbit) {
        for (Color& entry : row(u)) entry = colors[entry];
      }
    }
    return {group_.orbits, std::move(matrix_), next};
  }

 private:
  std::span<Color> row(int u) { return {matrix_.data() + u * n_, n_}; }

  /// Fills the rows of an orbit with the columns of its first row, and joins those that meet.
  std::vector<int> walk(int first, UnionFind<Color>& columns) {
    std::vector<int> orbit{first};
    reached_[first] = true;
    std::iota(row(first).begin(), row(first).end(), 0);
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      deadline_.check();
      const int u = orbit[next];
      const std::span<const Color> own = row(u);
      for (const Permutation& generator : group_.generators) {
        const auto move = std::ranges::find(generator, u, &Move::from);
        if (move == generator.end()) {
          for (const auto [from, to] : generator) columns.unite(own[from], own[to]);
          continue;
        }
        const std::span<Color> other = row(move->to);
        for (const auto [from, to] : generator) image_[from] = to;
        if (reached_[move->to]) {
          for (std::size_t v = 0; v < n_; ++v) {
            if (own[v] != other[image_[v]]) columns.unite(own[v], other[image_[v]]);
          }
        } else {
          for (std::size_t v = 0; v < n_; ++v) other[image_[v]] = own[v];
          reached_[orbit.emplace_back(move->to)] = true;
        }
        for (const Move each : generator) image_[each.from] = each.from;
      }
    }
    return orbit;
  }

  std::size_t n_;
  const Group& group_;
  const Deadline& deadline_;
  std::vector<Color> matrix_;
  std::vector<bool> reached_;
  std::vector<int> image_;
};

}  // namespace

Coloring pair_orbits(const Group& group, const Deadline& deadline) {
  require_at_most(static_cast<int>(group.orbits.size()), limits::kPairVertices,
                  "a matrix of pairs");
  return Rows(group, deadline).run();
}

}  // namespace wlsym::wl
