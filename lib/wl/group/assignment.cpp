#include "wl/group/assignment.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

namespace wlsym::wl {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <std::size_t K>
double try_all(std::span<const double> scores, std::span<int> columns) {
  constexpr std::array<std::array<int, 3>, 6> kOrders{
      {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};
  double best = -kInfinity;
  std::size_t winner = 0;
  for (std::size_t i = 0; i < (K == 2 ? 2 : 6); ++i) {
    double total = 0;
    for (std::size_t row = 0; row < K; ++row) total += scores[row * K + kOrders[i][row]];
    winner = total > best ? i : winner;
    best = std::max(best, total);
  }
  std::copy_n(kOrders[winner].begin(), K, columns.begin());
  return best;
}

/// The Hungarian method: each row in turn is matched along a shortest augmenting path.
double augment_rows(std::span<const double> scores, std::span<int> columns,
                    const Deadline& deadline) {
  constexpr int kRowsBetweenChecks = 16;  // a small square is solved faster than the clock is read
  const int k = static_cast<int>(columns.size());
  std::vector<double> price(k);
  std::vector<int> owner(k, -1);
  const auto cost = [&](int row, int column) { return price[column] - scores[row * k + column]; };
  for (int start = 0; start < k; ++start) {
    if (start % kRowsBetweenChecks == 0) deadline.check();
    std::vector<double> distance(k, kInfinity);
    std::vector<int> reached_from(k, start);
    std::vector<int> settled;
    std::vector<bool> done(k);
    int column = -1;
    for (int row = start; row >= 0; row = owner[column]) {
      const double base = column < 0 ? 0 : distance[column] - cost(row, column);
      column = -1;
      for (int c = 0; c < k; ++c) {
        if (done[c]) continue;
        if (base + cost(row, c) < distance[c]) {
          distance[c] = base + cost(row, c);
          reached_from[c] = row;
        }
        if (column < 0 || distance[c] < distance[column]) column = c;
      }
      done[column] = true;
      settled.push_back(column);
    }
    for (const int c : settled) price[c] += distance[column] - distance[c];
    for (int row = -1; row != start;) {
      row = owner[column] = reached_from[column];
      std::swap(column, columns[row]);
    }
  }
  double total = 0;
  for (int row = 0; row < k; ++row) total += scores[row * k + columns[row]];
  return total;
}

}  // namespace

double best_assignment(std::span<const double> scores, std::span<int> columns,
                       const Deadline& deadline) {
  if (columns.size() == 2) return try_all<2>(scores, columns);
  if (columns.size() == 3) return try_all<3>(scores, columns);
  return augment_rows(scores, columns, deadline);
}

}  // namespace wlsym::wl
