#pragma once

#include <optional>
#include <string>

#include "wlsym/classify.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym {

enum class Show { atoms, bonds, pairs };

struct DepictOptions {
  Options classify{};
  Show show = Show::atoms;
  std::optional<int> from{};  ///< color each atom by its pair class with this one
  int width = 0;              ///< in pixels; 0 for the natural size
  int height = 0;             ///< 0 to follow the width
  bool numbers = false;  ///< show every atom's number, and not only those that the legend names
  bool bare = false;     ///< without title, caption and legend
  int first_number = 1;  ///< the number that atom 0 is shown with
  /// Draws the signals under this model, in place of the classes.
  std::optional<NmrOptions> nmr{};
  /// If set, the picture is of the geometry with its axes and mirror planes.
  std::optional<SymmetryOptions> symmetry{};
  bool blank = false;  ///< with `nmr`: the same picture without its answers, as an exercise
};

/// An SVG of the classes, with a legend. Throws as classify() does. write_svg() gives the warnings
/// too.
std::string depict(const Molecule& molecule, const DepictOptions& options = {});

}  // namespace wlsym
