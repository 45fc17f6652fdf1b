#pragma once

#include <string>
#include <vector>

#include "symmetry/stereo/elements.hpp"

namespace wlsym::chem {

/// Sets each element's sign from 3D coordinates, or else from wedges and SMILES marks. Marks that
/// contradict each other or fit no element are named in `warnings`, and count for nothing.
void read_signs(const Topology& topology, std::vector<StereoElement>& elements,
                const std::vector<StereoElement>& small_ring, std::vector<std::string>& warnings);

/// The sign that the molecule's coordinates and marks give one element.
int read_sign(const Topology& topology, const StereoElement& element);

/// Whether the input has stereo that no element models. Says what in `warnings`.
bool has_unmodeled_stereo(const Topology& topology, const std::vector<StereoElement>& elements,
                          std::vector<std::string>& warnings);

}  // namespace wlsym::chem
