#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/stereo/elements.hpp"

/// The elements that have two ends.
namespace wlsym::perceive {

/// The element of a bond between two atoms that have two or three neighbors each.
StereoElement across(const Topology& topology, Shape shape, int a, int b);

struct HeldBonds {
  std::vector<StereoElement> elements;    ///< double bonds, allyl bonds, allenes, axes and amides
  std::vector<StereoElement> small_ring;  ///< double bonds that can only be cis
  std::vector<StereoElement> in_faces;    ///< double bonds of π ligands
  std::vector<StereoElement> turning;     ///< drawn double, but resonance lets them turn
};

/// An amide counts only if its nitrogen bears two groups of one `constitution`. `is_center` tells
/// the atoms that have an element of their own.
HeldBonds find_held_bonds(const Form& form, const std::vector<int>& constitution,
                          const std::vector<bool>& is_center, const Model& model);

}  // namespace wlsym::perceive
