#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "wl/refine/coloring.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// Up to four points, followed by -1.
using Tuple = std::array<int, 4>;

/// Numbers distinct tuples from 0 as they are first seen. A small tag sets equal tuples apart.
class TupleTable {
 public:
  static constexpr Color kTags = 16;

  Color operator()(const Tuple& tuple, Color tag = 0) {
    const auto pack = [](int a, int b) { return std::uint64_t(a) << 32 | std::uint32_t(b); };
    return heads_(tuple[2] < 0 ? tag : kTags + tails_(tag, pack(tuple[2], tuple[3])),
                  pack(tuple[0], tuple[1]));
  }

 private:
  ColorTable heads_;
  ColorTable tails_;
};

/// Orbits on tuples, found from the generators when first asked for. The cost is in the size of
/// those orbits, not in that of the group or of the graph.
class TupleOrbits {
 public:
  TupleOrbits(int n, const std::vector<Permutation>& generators);

  /// One tuple of the orbit of `tuple`, the same for all its members.
  Tuple representative(const Tuple& tuple);

 private:
  struct Image {
    int generator;
    int point;
  };
  [[nodiscard]] int image(int point, int generator) const;

  std::vector<int> offsets_;
  std::vector<Image> images_;  // for each point, under the generators that move it
  TupleTable known_;
  std::vector<int> orbit_of_;  // by number in `known_`
  std::vector<Tuple> representatives_;
  std::vector<Tuple> queue_;
};

}  // namespace wlsym::wl
