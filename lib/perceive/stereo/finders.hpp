#pragma once

#include <vector>

#include "perceive/findings.hpp"
#include "perceive/form.hpp"
#include "perceive/rules/motif.hpp"
#include "perceive/stereo/coordinates.hpp"
#include "perceive/stereo/elements.hpp"
#include "wlsym/deadline.hpp"

/// Finding the stereo elements of a molecule, and joining them into units.
namespace wlsym::perceive {

struct Centers {
  /// Tetrahedra that cannot invert and the atoms of faces, by rising atom. Nothing is read yet.
  std::vector<StereoElement> tetrahedral;
  std::vector<StereoUnit> polyhedra;  ///< all other shapes, as stated or else open
};

/// Gives each atom its shape: from 3D coordinates, a mark or a drawing, or else the usual one.
Centers find_centers(const Form& form, const Coordinates& coordinates,
                     const std::vector<int>& constitution, const Model& model, Findings& findings);

/// What the wedges at a center show, with `heights` for its ligands. Nothing if no shape is near.
std::optional<Fit> read_drawing(const Coordinates& coordinates, int center, const Ligands& ligands,
                                std::span<const int> heights);

// The elements that have two ends.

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

/// What keeps each ring in the shape that its 3D coordinates give. Throws InputError without them.
std::vector<StereoUnit> slow_rings(const Scene& scene, const Coordinates& coordinates,
                                   const std::vector<int>& constitution);

/// If this double bond, lying as `sign` says, is trans in a ring that must pass over one of its
/// faces: the axis that tells which.
std::optional<StereoElement> twist_if_trans(const Scene& scene, const StereoElement& element,
                                            int sign);

/// Two tetrahedral centers whose parities, over ligands_of(), the rings do not leave independent.
struct ParityConstraint {
  int a;
  int b;
  int product;   ///< of the two parities
  bool forced;   ///< nothing else can be built; otherwise stereo marks may say the opposite
  bool bridged;  ///< they are bridgeheads, so not even a nitrogen can invert
  int size;      ///< atoms in the three bridges
};

/// The constraints of all bridged, small fused and closed ring systems, strongest first.
std::vector<ParityConstraint> cage_constraints(const Scene& scene,
                                               const std::vector<bool>& tetrahedral,
                                               const Deadline& deadline);

/// Constrains the atoms of π ligands that have their metal on one side: those of one ring, and the
/// ends of each of these stated double bonds.
std::vector<ParityConstraint> face_constraints(const Form& form,
                                               const std::vector<StereoElement>& double_bonds);

/// Finds the stereo elements, reads them, and joins those that change only together.
std::vector<StereoUnit> perceive_stereo(const Form& form, const std::vector<int>& constitution,
                                        const Model& model, Findings& findings);

}  // namespace wlsym::perceive
