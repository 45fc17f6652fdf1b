#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "wl/labels.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// Up to four points, followed by -1.
using Tuple = std::array<int, 4>;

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
  struct Hash {
    std::size_t operator()(const Tuple& t) const noexcept {
      return mix(std::uint64_t(t[0]) * 0x9e3779b97f4a7c15 + t[1], std::uint64_t(t[2]) << 32 ^ t[3]);
    }
  };
  [[nodiscard]] int image(int point, int generator) const;

  std::vector<int> offsets_;
  std::vector<Image> images_;  // for each point, under the generators that move it
  std::unordered_map<Tuple, Tuple, Hash> known_;
  std::vector<Tuple> queue_;
};

}  // namespace wlsym::wl
