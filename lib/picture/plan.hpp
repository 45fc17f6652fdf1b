#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/structure.hpp"
#include "picture/layout/depth.hpp"

namespace wlsym::picture {

/// Throws LimitError if so many atoms cannot be drawn. A job asks this before it lays them out.
void require_few_enough(std::size_t atoms);

/// A molecule laid out once, for any number of drawings. Atoms are numbered as in with_hydrogens().
class Plan {
 public:
  /// `chosen` fills in stereo that the molecule leaves open.
  Plan(const Molecule& molecule, const perceive::Model& model,
       const std::vector<perceive::StereoElement>& chosen);

  /// Whether it is what the constructor would make of the same molecule with these.
  [[nodiscard]] bool serves(const perceive::Model& model,
                            const std::vector<perceive::StereoElement>& chosen) const;

  /// The drawing of these atoms, with its wedges, and with the hydrogens that they need. Like
  /// ligands in different `classes` are drawn on the sides that make them so.
  [[nodiscard]] perceive::Structure finish(const std::vector<int>& shown,
                                           const Classes<int>& classes) const;

  [[nodiscard]] perceive::Toolkit toolkit() const { return toolkit_; }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  [[nodiscard]] const Molecule& molecule() const { return structure_.molecule; }
  [[nodiscard]] const Depths& depths() const { return depths_; }
  [[nodiscard]] const std::vector<perceive::Hub>& faces() const { return faces_; }
  /// The elements that neither the input nor the drawing states.
  [[nodiscard]] const std::vector<perceive::StereoElement>& open() const { return open_; }
  /// Whether one of those is on a cage in perspective, which must show some isomer.
  [[nodiscard]] bool seems_to_state_more() const;

 private:
  void mark_open_exits(perceive::Structure& structure) const;
  void reveal_hydrogens(perceive::Structure& structure,
                        const std::vector<perceive::StereoElement>& wedged) const;
  [[nodiscard]] std::vector<perceive::StereoElement> telling(const perceive::Structure& structure,
                                                             const Classes<int>& classes) const;

  perceive::Toolkit toolkit_;
  Deadline deadline_;
  std::optional<Bonds> bonds_;
  std::vector<perceive::StereoElement> chosen_;
  perceive::Structure structure_;  // with the stereo that is needed
  std::vector<perceive::StereoElement> free_;
  std::vector<perceive::StereoElement> open_;
  std::vector<int> constitution_;
  std::vector<perceive::Hub> faces_;
  Depths depths_;
  int placed_ = 0;  // the atoms whose positions are the input's
};

}  // namespace wlsym::picture
