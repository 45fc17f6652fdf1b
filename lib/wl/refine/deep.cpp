// Stabilization of depth T: a pair's color counts the types of the T-tuples that start with it.
#include <algorithm>
#include <cmath>
#include <map>

#include "wl/labels.hpp"
#include "wl/refine/rounds.hpp"

namespace wlsym::wl {
namespace {

/// Walks the n^(T-2) tuples that start with a pair. A tuple's type is the colors of all its pairs.
class Tuples {
 public:
  Tuples(const PairColors& colors, int depth, const Deadline& deadline)
      : n_(colors.size()), matrix_(colors.matrix()), tuple_(depth), deadline_(deadline) {}

  /// Calls `visit` with a hash of each tuple's type, during which type() gives the type itself.
  template <typename Visit>
  void walk(PairColors::Pair pair, std::uint64_t salt, const Visit& visit) {
    tuple_[0] = pair.u;
    tuple_[1] = pair.v;
    extend(2, salt, visit);
  }

  [[nodiscard]] std::vector<Color> type() const {
    std::vector<Color> colors;
    for (std::size_t j = 2; j < tuple_.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) colors.push_back(matrix_[tuple_[i] * n_ + tuple_[j]]);
    }
    return colors;
  }

 private:
  template <typename Visit>
  void extend(std::size_t length, std::uint64_t prefix, const Visit& visit) {
    const bool last = length + 1 == tuple_.size();
    if (length + 2 == tuple_.size()) deadline_.check();
    for (std::size_t w = 0; w < n_; ++w) {
      tuple_[length] = w;
      std::uint64_t hash = 0;
      for (std::size_t i = 0; i < length; ++i) {
        hash = hash * 0x9e3779b97f4a7c15 + matrix_[tuple_[i] * n_ + w];
      }
      hash = mix(prefix, hash);
      if (last) {
        visit(hash);
      } else {
        extend(length + 1, hash, visit);
      }
    }
  }

  std::size_t n_;
  std::vector<Color> matrix_;
  std::vector<std::size_t> tuple_;
  const Deadline& deadline_;
};

}  // namespace

bool hashed_deep_round(PairColors& colors, int depth, Hashing hashing, const Deadline& deadline) {
  Tuples tuples(colors, depth, deadline);
  std::vector<Color> sums(colors.pairs().size());
  for (const std::vector<Color>& orbits : colors.shared_colors()) {
    for (const Color orbit : orbits) {
      tuples.walk(colors.pairs()[orbit], hashing.salt, [&](std::uint64_t hash) {
        sums[orbit] += static_cast<Color>(hash) & hashing.mask;
      });
    }
  }
  return colors.split(sums);
}

bool exact_deep_round(PairColors& colors, int depth, const Deadline& deadline) {
  // The types are tallied a share at a time, which keeps the memory at O(n²).
  const auto n = static_cast<double>(colors.size());
  const auto shares =
      static_cast<std::uint64_t>(std::ceil(std::pow(n, depth - 2) / std::max(n * n, 1e6)));
  Tuples tuples(colors, depth, deadline);
  const auto tally = [&](Color orbit, std::uint64_t share) {
    std::map<std::vector<Color>, std::int64_t> counts;
    tuples.walk(colors.pairs()[orbit], 0, [&](std::uint64_t hash) {
      if (hash % shares == share) ++counts[tuples.type()];
    });
    return counts;
  };
  std::vector<Color> differs(colors.pairs().size());
  for (const std::vector<Color>& orbits : colors.shared_colors()) {
    for (std::uint64_t share = 0; share < shares; ++share) {
      const auto reference = tally(orbits[0], share);
      for (std::size_t i = 1; i < orbits.size(); ++i) {
        if (tally(orbits[i], share) != reference) differs[orbits[i]] = 1;
      }
    }
  }
  return colors.split(differs);
}

}  // namespace wlsym::wl
