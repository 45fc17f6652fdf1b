#include "wl/refine/hashed_cells.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/refine/refine.hpp"

namespace wlsym::wl {
namespace {

using Hash = HashedCells::Hash;

// A round takes news one bond further, so a long chain is quadratic here. Past so many visits of a
// vertex, Refiner is quicker.
constexpr std::int64_t kMostVisits = 16'384;
// A table this empty spares the branch on a taken slot, which is hard to predict.
constexpr std::size_t kLeastSlots = 1024;

/// Of a number whose bits are mixed already.
Hash stir(Hash x) {
  x *= 0xd6e8feb86659fd93;
  return x ^ x >> 32;
}

/// Of any number. It keeps 0.
Hash scramble(Hash x) { return stir(stir(x ^ x >> 29)); }

}  // namespace

/// Odd, so that a product with it loses nothing.
Hash HashedCells::weight(const Arc& arc) const {
  const std::uint64_t colors = both_colors(arc) ^ plain_arc_;
  return colors == 0 ? 1 : scramble(colors) | 1;
}

void HashedCells::lay_out(const ColoredGraph& graph) {
  const int n = graph.size();
  graph_ = &graph;
  steps = 0;
  changes_.clear();
  first_.resize(n);
  hashes_[left].resize(n + 1);
  hashes_[left][n] = 0;
  if (std::ssize(rows_) < n) {
    rows_.resize(n);
    for (std::vector<int>* list : {&next_, &live_, &leader_, &members_}) list->resize(n);
    fresh_.resize(n);
    reached_.resize(n);
    slots_.resize(std::max(kLeastSlots, std::bit_ceil(std::size_t{4} * n)));
  }
  const std::span<const Arc> all(n == 0 ? nullptr : graph.arcs(0).data(), graph.arc_count());
  Color unlike = 0;
  for (const Arc& arc : all) unlike |= arc.color ^ all[0].color;
  plain_arc_ = all.empty() ? 0 : both_colors(all[0]);
  row_width_ = unlike == 0 ? 4 : 0;
  const std::size_t width = row_width_;
  std::size_t widest = 0;
  for (int v = 0; v < n; ++v) {
    const std::span<const Arc> arcs = graph.arcs(v);
    widest = std::max(widest, arcs.size());
    const std::size_t count = std::min(arcs.size(), width);
    for (std::size_t i = 0; i < rows_[v].size(); ++i) rows_[v][i] = *(i < count ? &arcs[i].to : &n);
  }
  rows_hold_all_ = widest <= width;
}

void HashedCells::round(std::vector<Hash>& hashes) {
  const std::span<const int> live(live_.data(), live_count_);
  const std::array<int, 4>* const rows = rows_.data();
  Hash* const hash = hashes.data();
  Hash* const fresh = fresh_.data();
  for (std::size_t i = 0; i < live.size(); ++i) {
    const auto& [a, b, c, d] = rows[live[i]];
    fresh[i] = hash[a] + hash[b] + hash[c] + hash[d];
  }
  for (std::size_t i = 0; !rows_hold_all_ && i < live.size(); ++i) {
    const std::span<const Arc> arcs = graph_->arcs(live[i]);
    for (std::size_t k = row_width_; k < arcs.size(); ++k)
      fresh[i] += hash[arcs[k].to] * weight(arcs[k]);
    steps += std::ssize(arcs) / 4;  // a row of four is one step
  }
  for (std::size_t i = 0; i < live.size(); ++i)
    hash[live[i]] = fresh[i] = stir(std::rotl(hash[live[i]], 17) + fresh[i]);
  steps += std::ssize(live);
}

/// Sorts the live vertices into cells by their fresh hashes, and drops those that are alone.
/// Returns how many follow the first of their cell.
int HashedCells::regroup() {
  const std::size_t count = live_count_;
  const std::size_t mask = slots_.size() - 1;
  const std::uint64_t stamp = stamp_ += 2 * rows_.size();
  const Hash* const fresh = fresh_.data();
  std::uint64_t* const slots = slots_.data();
  int* const leaders = leader_.data();
  int* const shared = members_.data();
  int followers = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Hash own = fresh[i];
    std::size_t slot = own & mask;
    std::uint64_t leader = 0;
    while (leader = std::min<std::uint64_t>(stamp - slots[slot], i), fresh[leader] != own)
      slot = (slot + 1) & mask;
    slots[slot] = stamp - leader;
    leaders[i] = static_cast<int>(leader);
    followers += shared[i] = shared[leader] = leader != i ? 1 : 0;
  }
  int* const live = live_.data();
  int kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    live[kept] = live[i];
    kept += shared[i];
  }
  live_count_ = kept;
  return followers;
}

bool HashedCells::settle_by_rounds() {
  constexpr int kUsualRounds = 4;
  const int n = graph_->size();
  if (n > kMostVisits / kUsualRounds) return false;
  for (int v = 0; v < n; ++v) {
    hashes_[left][v] = scramble(~graph_->vertex_colors()[v]);
    first_[v] = live_[v] = v;
  }
  live_count_ = n;
  // A look at the cells costs as much as a round, so it comes after every second one.
  for (int before = -1; live_count_ > 0;) {
    if (steps > kMostVisits) return false;
    round(hashes_[left]);
    round(hashes_[left]);
    const int followers = regroup();
    if (std::exchange(before, followers) == followers) break;
  }
  // The last look split no cell and so dropped no vertex: the places still hold.
  for (int i = 0; i < live_count_; ++i) first_[live_[i]] = live_[leader_[i]];
  return true;
}

void HashedCells::take_cells(const std::vector<int>& cell) {
  const int n = graph_->size();
  std::fill_n(members_.begin(), n, 0);
  for (int v = 0; v < n; ++v) {
    if (members_[cell[v]]++ == 0) leader_[cell[v]] = v;
    first_[v] = leader_[cell[v]];
    hashes_[left][v] = scramble(cell[v] + 1);
  }
  live_count_ = 0;
  for (int v = 0; v < n; ++v) {
    if (members_[cell[v]] > 1) live_[live_count_++] = v;
  }
}

void HashedCells::start(const ColoredGraph& graph) {
  lay_out(graph);
  if (!settle_by_rounds()) take_cells(Refiner(graph).equitable().cell);
  steps = 0;
  sharing_.assign(live_.begin(), live_.begin() + live_count_);
  if (sharing_.empty()) return;
  std::iota(next_.begin(), next_.begin() + graph_->size(), 0);
  for (const int v : sharing_) std::swap(next_[v], next_[first_[v]]);
}

bool HashedCells::is_alone(Side side, int vertex) {
  const std::vector<Hash>& hash = hashes_[side];
  for (int other = next_[vertex]; other != vertex; other = next_[other], ++steps) {
    if (hash[other] == hash[vertex]) return false;
  }
  return true;
}

/// Makes live the vertices that `vertex` reaches by way of shared cells, since no news passes a
/// vertex that is alone. Each takes a fresh hash from those that are one step nearer.
void HashedCells::spread(Side side, int vertex, Hash seed) {
  const std::vector<Hash>& hash = hashes_[side];
  const std::uint64_t stamp = stamp_ += 2 * rows_.size();
  std::uint64_t count = 1;
  live_[0] = vertex;
  fresh_[0] = seed;
  reached_[vertex] = stamp;
  for (std::uint64_t at = 0, next_layer = 1; at < count; ++at) {
    if (at == next_layer) next_layer = count;
    const Hash own = fresh_[at] = stir(std::rotl(hash[live_[at]], 17) + fresh_[at]);
    const std::span<const Arc> arcs = graph_->arcs(live_[at]);
    steps += std::ssize(arcs);
    for (const Arc& arc : arcs) {
      const std::uint64_t place = stamp - reached_[arc.to];
      if (place < count) {
        fresh_[place] += place >= next_layer ? own * weight(arc) : 0;
      } else if (!is_alone(side, arc.to)) {
        reached_[arc.to] = stamp - count;
        live_[count] = arc.to;
        fresh_[count++] = own * weight(arc);
      }
    }
  }
  live_count_ = static_cast<int>(count);
}

HashedCells::Hash HashedCells::fix(Side side, int vertex, std::size_t turn) {
  std::vector<Hash>& hash = hashes_[side];
  spread(side, vertex, scramble(turn + 1));
  const std::size_t first_change = changes_.size();
  for (int i = 0; i < live_count_; ++i)
    changes_.push_back({live_[i], std::exchange(hash[live_[i]], fresh_[i])});
  // Of two vertices, one is `vertex`, so each is alone.
  if (live_count_ > 2) {
    for (int before = -1, followers = regroup();
         followers > 0 && followers != before && !exhausted();) {
      round(hash);
      before = std::exchange(followers, regroup());
    }
  }
  Hash sum = 0;
  for (const Change& change : std::span(changes_).subspan(first_change)) sum += hash[change.vertex];
  return sum;
}

void HashedCells::undo(std::size_t count) {
  for (; changes_.size() > count; changes_.pop_back()) {
    const auto [vertex, before] = changes_.back();
    hashes_[left][vertex] = hashes_[right][vertex] = before;
  }
}

}  // namespace wlsym::wl
