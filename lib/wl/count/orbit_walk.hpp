#pragma once

#include <set>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// Walks the orbit of a list of points under a group's generators: of a tuple, such as a match, or
/// of a set, such as the states of a stereoisomer. The cost is in the orbit's size, and not in the
/// group's.
class OrbitWalk {
 public:
  using Points = std::vector<int>;
  enum Kind { tuples, sets };

  /// `deadline` must outlive this.
  OrbitWalk(std::size_t points, const std::vector<Permutation>& generators, Kind kind,
            const Deadline& deadline);

  /// A set must be sorted. Throws LimitError past limits::kOrbitPoints.
  [[nodiscard]] std::set<Points> orbit(const Points& start) const;

  struct Classes {
    std::vector<int> labels;         ///< of each item, by first appearance
    std::vector<std::size_t> sizes;  ///< of each label's whole orbit
  };
  [[nodiscard]] Classes classes(const std::vector<Points>& items) const;

 private:
  struct Image {
    int generator;
    int point;
  };

  std::vector<std::vector<Image>> images_;  // for each point, under the generators that move it
  Kind kind_;
  const Deadline& deadline_;
};

}  // namespace wlsym::wl
