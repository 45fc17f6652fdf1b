#pragma once

#include <string>
#include <vector>

#include "picture/lettering.hpp"
#include "picture/plan.hpp"

namespace wlsym::picture {

/// What a drawing shows of a plan.
struct Cast {
  std::vector<int> shown;
  Classes<int> classes{};      ///< like ligands that these part are drawn apart
  std::vector<int> marked{};   ///< the atoms whose marks need room
  std::vector<int> spelled{};  ///< the carbons that are written out, as CH3

  bool operator==(const Cast&) const = default;
};

/// A molecule drawn in black, with room to be found for labels. Atoms are numbered as in
/// with_hydrogens(), and everything is in pixels.
class Drawing {
 public:
  Drawing(const Plan& plan, const Cast& cast);

  [[nodiscard]] const perceive::Structure& structure() const { return structure_; }
  [[nodiscard]] const Molecule& molecule() const { return structure_.molecule; }
  [[nodiscard]] const std::string& svg() const { return svg_; }
  [[nodiscard]] Vec point(int atom) const { return points_[atom]; }
  /// The room for a mark that holds all of the atom's letters.
  [[nodiscard]] Box mark_box(int atom) const;
  /// Around everything so far.
  [[nodiscard]] const Box& bounds() const { return bounds_; }

  /// The center of a free spot for a label of this size, close to an atom or to a point.
  Vec place_label(int atom, Vec size);
  Vec place_label(const Box& beside, Vec size);

 private:
  [[nodiscard]] Box room_of(int atom) const;
  void choose_scale(int least);
  void label_stereo_groups();
  void occupy(const Box& box);

  perceive::Structure structure_;
  std::vector<int> shown_;
  std::vector<bool> marked_;
  std::vector<Vec> points_;
  std::vector<Lettering> lettering_;
  std::vector<std::array<Vec, 2>> lines_;
  std::string svg_;
  std::vector<Box> rooms_;  // of the atoms that are shown
  std::vector<Box> boxes_;  // of all letters and marks so far
  Box bounds_;
};

}  // namespace wlsym::picture
