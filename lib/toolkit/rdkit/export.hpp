#pragma once

#include <GraphMol/RWMol.h>

#include <memory>

#include "perceive/structure.hpp"

namespace wlsym::toolkit {

/// The atoms that are not hidden, in order, in Kekulé form with every hydrogen count fixed.
std::unique_ptr<RDKit::RWMol> export_molecule(const perceive::Structure& structure);

/// Each atom's index there, or less than 0 if it is hidden.
std::vector<int> places_in_export(const perceive::Structure& structure);

/// Does nothing for an element that RDKit has no way to hold.
void set_stereo(const perceive::StereoElement& element, const std::vector<int>& place,
                RDKit::RWMol& target);
bool holds_element(const perceive::StereoElement& element, const std::vector<int>& place,
                   const RDKit::RWMol& target);

/// Adds rings and aromaticity, without the checks that refuse unusual valences.
void add_aromaticity(RDKit::RWMol& molecule);

}  // namespace wlsym::toolkit
