#pragma once

#include <vector>

#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

struct Layout {
  Points points;
  std::vector<double> depths{};  ///< empty unless a cage is seen in perspective
};

/// The best of several drawings of connected atoms, upright.
Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         const Deadline& deadline);

}  // namespace wlsym::picture
