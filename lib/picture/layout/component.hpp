#pragma once

#include <vector>

#include "perceive/model.hpp"
#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

struct Layout {
  Points points;
  std::vector<double> depths{};  ///< empty unless a cage is seen in perspective
};

/// The best of several drawings of connected atoms, upright.
Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         const perceive::Model& model);

}  // namespace wlsym::picture
