#include "wl/refine/rounds.hpp"

#include <algorithm>
#include <bit>

#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
#include "wl/refine/product.hpp"

namespace wlsym::wl {
namespace {

/// The colors whose triangles must be counted. Those on the diagonal follow from a pair's ends, and
/// one symmetric color follows from the valencies of the others.
std::vector<Color> counted_colors(const PairColors& colors) {
  std::vector<bool> counted(colors.rank(), true);
  for (std::size_t row = 0; row < colors.row_count(); ++row) counted[colors.colors()[row]] = false;
  for (std::size_t orbit = colors.row_count(); orbit < colors.pairs().size(); ++orbit) {
    if (!colors.symmetric(orbit)) continue;
    counted[colors.colors()[orbit]] = false;
    break;
  }
  std::vector<Color> list;
  for (Color color = 0; color < colors.rank(); ++color) {
    if (counted[color]) list.push_back(color);
  }
  return list;
}

/// How many counts up to n fit side by side in one entry of a product.
std::size_t digits(const PairColors& colors) { return 32 / std::bit_width(colors.size()); }

double product_count(const PairColors& colors) {
  const std::size_t m = counted_colors(colors).size();
  const std::size_t batches = (m + digits(colors) - 1) / digits(colors);
  return static_cast<double>(m) * static_cast<double>(batches);
}

/// For low ranks: A_i times a few A_j at once, with each count in its own digits.
bool count_by_products(PairColors& colors, const Deadline& deadline) {
  const std::vector<Color> counted = counted_colors(colors);
  const std::size_t bits = std::bit_width(colors.size());
  for (std::size_t start = 0; start < counted.size(); start += digits(colors)) {
    std::vector<Color> weights(colors.rank());
    for (std::size_t d = 0; d < digits(colors) && start + d < counted.size(); ++d) {
      weights[counted[start + d]] = Color{1} << (d * bits);
    }
    const std::vector<Color> right = colors.matrix(weights);
    for (const Color color : counted) {
      std::ranges::fill(weights, 0);
      weights[color] = 1;
      const auto counts = product(colors.rows(weights), right, colors.size(), deadline);
      if (colors.split(colors.by_orbit(counts))) return true;
    }
  }
  return false;
}

/// Numbers each color among those with the same `key(orbit)`. Returns the most that share a key.
template <typename Key>
Color number_locally(const PairColors& colors, const Key& key, std::vector<Color>& local) {
  constexpr Color kUnseen = ~Color{0};
  local.assign(colors.rank(), kUnseen);
  ColorTable keys;
  std::vector<Color> counts;
  for (std::size_t orbit = 0; orbit < colors.pairs().size(); ++orbit) {
    Color& number = local[colors.colors()[orbit]];
    if (number != kUnseen) continue;
    const Color group = keys(0, key(colors.pairs()[orbit]));
    counts.resize(keys.size());
    number = counts[group]++;
  }
  return *std::ranges::max_element(counts);
}

/// For high ranks: tallies the triangles of each pair against those of its color's first pair.
bool count_by_tallies(PairColors& colors, const std::vector<std::vector<Color>>& shared,
                      const Deadline& deadline) {
  const std::size_t n = colors.size();
  const auto cell = [&](int v) -> std::uint64_t {
    return colors.colors()[colors.vertex_orbits()[v]];
  };
  // Given the cells of u and v, a triangle is known by the color of (u, w) among those from u's
  // cell, and the color of (v, w) among those between the two cells. That keeps the tallies small.
  std::vector<Color> first_side;
  std::vector<Color> second_side;
  const std::size_t height = number_locally(
      colors, [&](PairColors::Pair p) { return cell(p.u); }, first_side);
  const std::size_t width = number_locally(
      colors, [&](PairColors::Pair p) { return cell(p.u) << 32 | cell(p.v); }, second_side);
  for (Color& number : first_side) number *= static_cast<Color>(width);
  const std::vector<Color> first = colors.rows(first_side);
  const std::vector<Color> second = colors.matrix(second_side);

  std::vector<int> tallies(height * width);
  // Returns a negative number if any tally fell below zero.
  const auto tally = [&](Color orbit, int step) {
    const auto [u, v] = colors.pairs()[orbit];
    const Color* a = first.data() + colors.vertex_orbits()[u] * n;
    const Color* b = second.data() + v * n;
    int signs = 0;
    for (std::size_t w = 0; w < n; ++w) signs |= tallies[a[w] + b[w]] += step;
    return signs;
  };
  std::vector<Color> differs(colors.pairs().size());
  for (const std::vector<Color>& orbits : shared) {
    for (std::size_t i = 1; i < orbits.size(); ++i) {
      if (i % 64 == 1) deadline.check();
      tally(orbits[0], 1);
      if (tally(orbits[i], -1) >= 0) continue;
      differs[orbits[i]] = 1;
      tally(orbits[i], 1);
      tally(orbits[0], -1);
    }
  }
  return colors.split(differs);
}

}  // namespace

bool hashed_round(PairColors& colors, Hashing hashing, const Deadline& deadline) {
  const auto weights = [&](std::uint64_t side) {
    std::vector<Color> random(colors.rank());
    for (std::size_t color = 0; color < random.size(); ++color) {
      random[color] = static_cast<Color>(mix(2 * hashing.salt + side, color)) & hashing.mask;
    }
    return random;
  };
  return colors.split(colors.by_orbit(
      product(colors.rows(weights(0)), colors.matrix(weights(1)), colors.size(), deadline)));
}

bool exact_round_is_cheap(const PairColors& colors) { return product_count(colors) <= 2; }

bool exact_round(PairColors& colors, const Deadline& deadline) {
  constexpr double kTallyCost = 24;  // of one triangle, in multiplications inside a product
  const auto pairs_a_product = static_cast<double>(colors.row_count() * colors.size());
  const auto pairs_to_tally = static_cast<double>(colors.pairs().size() - colors.rank());
  if (product_count(colors) * pairs_a_product <= kTallyCost * pairs_to_tally) {
    return count_by_products(colors, deadline);
  }
  return count_by_tallies(colors, colors.shared_colors(), deadline);
}

}  // namespace wlsym::wl
