#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/natural.hpp"

namespace wlsym::wl {

/// Generators of a group on few points, each as the image of every point.
struct SmallGroup {
  std::vector<std::vector<int>> generators;
  Natural index = 1;  ///< in the group that it was narrowed from
};

/// Gives one of the colorings that count as the same. It may not look ahead: what it makes of a
/// point depends on that point and those before it.
using Normalizer = std::function<void(std::span<int> colors)>;

/// Narrows a group to the stabilizer of a coloring of the points from `first` on, which it must
/// keep among themselves. False if that takes too many images, and the group is then of no use.
///
/// It takes one orbit of points after another, and walks the orbit of their coloring. By Schreier's
/// lemma, the loops of that walk generate the stabilizer, and Sims's filter keeps them few.
[[nodiscard]] bool narrow(SmallGroup& group, int first, std::vector<int> colors,
                          const Normalizer& normalize = {});

}  // namespace wlsym::wl
