#pragma once

#include <optional>
#include <string>

#include "wlsym/classify.hpp"

namespace wlsym {

enum class Show { atoms, bonds, pairs };

struct DepictOptions {
  Options classify{};
  Show show = Show::atoms;
  std::optional<int> from{};  ///< color each atom by its pair class with this one
  int width = 0;              ///< in pixels; 0 for the natural size
  int height = 0;             ///< 0 to follow the width
  bool numbers = false;       ///< show atom numbers, which count from 1
};

/// An SVG of the classes, with a legend. Throws as classify() does. write_svg() gives the warnings
/// too.
std::string depict(const Molecule& molecule, const DepictOptions& options = {});

}  // namespace wlsym
