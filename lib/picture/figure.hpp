#pragma once

#include <string>
#include <vector>

#include "base/warnings.hpp"
#include "molecule/names.hpp"
#include "molecule/plane.hpp"
#include "picture/plan.hpp"
#include "wlsym/depict.hpp"

namespace wlsym::picture {

/// SVG elements that start at the origin.
struct Figure {
  std::string body;
  Vec size;
  std::string title{};
  std::string caption{};      ///< one short line, as rich_text() takes it
  std::string description{};  ///< for screen readers
  bool rich_title = false;    ///< it is wlsym's own, as rich_text() takes it, and no user's
};

enum class Frame {
  full,  ///< with title, caption and legend, unless the options are bare
  tile,  ///< for a grid, which adds title and caption itself
};

/// The classes in color. With `from` or the pair matrix, `result` must have the pairs.
Figure draw_classes(const Plan& plan, const Equivalence& result, const DepictOptions& options,
                    Frame frame, Warnings& warnings);

/// Gives it a title, and the molecule's formula before its caption.
void entitle(Figure& figure, const std::string& title, const Molecule& molecule);

Figure error_figure(const std::string& title, const std::string& cause);
Figure grid(const std::vector<Figure>& tiles, bool bare);

/// Next to each other, or one above the other, and centered.
Figure in_a_row(const std::vector<Figure>& parts, double gap);
Figure in_a_column(const std::vector<Figure>& parts, double gap);
/// One line of rich_text().
Figure heading(const std::string& markup, double size, bool bold);
/// With a margin, and unless `bare` with its title and caption above.
Figure framed(Figure figure, bool bare);

/// The pair matrix, ordered by class.
Figure heat_map(const Molecule& molecule, const Equivalence& result,
                const std::vector<molecule::ClassName>& names, const std::vector<int>& styles,
                int first_number);

/// On white, so that it reads on any page. A width or height of 0 follows from the other.
std::string to_svg(const Figure& figure, int width, int height);

}  // namespace wlsym::picture
