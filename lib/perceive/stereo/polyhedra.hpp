#pragma once

#include <optional>
#include <vector>

#include "perceive/form.hpp"
#include "perceive/stereo/coordinates.hpp"

/// Centers that need not be tetrahedra: metals, and the heavier elements of the p block.
namespace wlsym::perceive {

/// Rh, Pd, Ir, Pt and Au, which hold four ligands in a plane as a rule.
bool is_square_metal(int element);

/// The shape of an unmarked center, if it has one that lasts.
std::optional<Shape> usual_shape(const Form& form, int center);

/// Whether the ligands trade places, as where a carbon would lie on the long axis: Ar2ICl, Ar4Te.
bool changes_places(const Form& form, int center, Shape shape);

/// The arrangements that its chelate rings allow, and of those the ones that VSEPR prefers.
std::vector<Ligands> possible_arrangements(const Form& form, const StereoElement& element);

/// Whether an unmarked center could lie so.
bool is_usual(const Form& form, const StereoElement& element);

/// Whether no chelate ring would have to span opposite places.
bool chelates_allow(const Form& form, const StereoElement& element);

/// The best fit among the shapes with so many places, and by how many degrees the next is worse.
struct BestFit {
  Fit fit;
  double lead;
};
std::optional<BestFit> read_directions(const Ligands& ligands, std::span<const Vector> directions);

/// The arrangement that a mark states. Empty places make a smaller shape.
std::optional<Fit> read_mark(const Coordination& mark);

/// The mark that states an arrangement.
Coordination mark_of(const StereoElement& element);

/// Whether each of its other three bonds leads to another ligand of the center, as in tren or EDTA.
bool has_three_arms(const Form& form, int center, int donor);

}  // namespace wlsym::perceive
