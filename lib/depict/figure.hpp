#pragma once

#include <string>
#include <vector>

#include "molecule/plane.hpp"
#include "wlsym/depict.hpp"

namespace wlsym::picture {

/// SVG elements that start at the origin.
struct Figure {
  std::string body;
  Vec size;
  std::string title{};
  std::string caption{};      ///< one short line
  std::string description{};  ///< for screen readers
};

enum class Frame {
  full,  ///< with title and legend
  tile,  ///< bare, for a grid
};

Figure draw(const Molecule& molecule, const DepictOptions& options, Frame frame,
            std::vector<std::string>& warnings);
Figure error_figure(const std::string& title, const std::string& cause);
Figure grid(const std::vector<Figure>& tiles);

/// The pair matrix, ordered by class.
Figure heat_map(const Molecule& molecule, const Equivalence& result,
                const std::vector<std::string>& names, const std::vector<int>& styles);

/// On white, so that it reads on any page. A width or height of 0 follows from the other.
std::string to_svg(const Figure& figure, int width, int height);

/// Rendered by rsvg-convert. Both throw Error if that is not installed.
std::string to_png(const std::string& svg, int zoom);
void require_png();

}  // namespace wlsym::picture
