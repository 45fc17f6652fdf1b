#pragma once

#include <array>
#include <string>
#include <vector>

#include "picture/drawing.hpp"
#include "picture/figure.hpp"

/// Classes on a drawing and in its legend.
namespace wlsym::picture {

inline constexpr int kPlain = -1;

/// A class as the picture shows it.
struct Key {
  std::string name;
  int style;            ///< kPlain for a label without a mark
  std::string members;  ///< for the legend, as rich_text() takes it
  std::vector<int> atoms{};
  std::vector<std::array<int, 2>> bonds{};
};

/// The atoms of those that have marks.
std::vector<int> marked_atoms(const std::vector<Key>& keys);

/// What a drawing and its keys look like, in the drawing's own coordinates.
struct Layers {
  std::string body;     ///< the marks, the molecule, and the names around it
  std::string numbers;  ///< each apart from its atom's name
};
Layers layers_of(Drawing& drawing, const std::vector<Key>& keys, const std::vector<int>& numbered,
                 int first_number);

/// The same as one figure.
Figure annotate(Drawing& drawing, const std::vector<Key>& keys, const std::vector<int>& numbered,
                int first_number);

/// The classes of a molecule as a picture shows them.
struct Panel {
  Cast cast;
  std::vector<Key> keys;
};

/// Without the hydrogens that `options` fold.
Panel atoms_panel(const Molecule& complete, const Equivalence& result,
                  const DepictOptions& options);

/// In as many columns as fit in `width`. Long lines wrap.
Figure legend(const std::vector<Key>& keys, double width);

}  // namespace wlsym::picture
