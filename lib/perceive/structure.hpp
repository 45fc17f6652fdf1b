#pragma once

#include <string_view>
#include <vector>

#include "base/warnings.hpp"
#include "perceive/stereo/isomers.hpp"

namespace wlsym::perceive {

/// In a Structure, a π ligand as one ligand of its metal.
inline constexpr int kWholeFace = -2;

/// A molecule ready to be written or drawn, with its stereo spelled out.
struct Structure {
  Molecule molecule;
  std::vector<StereoElement> stereo{};  ///< without their chains
  std::vector<bool> hidden{};  ///< empty, or for each atom whether it is a hydrogen left implicit
  Warnings warnings{};

  [[nodiscard]] bool shows(int atom) const {
    return atom >= 0 && (hidden.empty() || !hidden[atom]);
  }
};

/// Adds its elements in that state, as a Structure of so many atoms has them.
void add_unit(const StereoUnit& unit, int state, int atoms, std::vector<StereoElement>& stereo);

/// With all hydrogens as atoms, the added ones hidden, and the stereo that the input states. Unless
/// `model` ignores stereo, also the arrangements that classify() chooses at centers such as CH2.
Structure spell_out(const Molecule& molecule, Model model);

/// One stereoisomer of a molecule, with its ordinary hydrogens hidden. Open units that cannot
/// change the symmetry stay open.
Structure spell_out(const Topology& topology, const StereoGraph& stereo, const Choice& choice);

/// With marks for the structure's elements, and no other stereo.
Molecule marked(const Structure& structure);

/// The elements that are open, or would be if the input did not say how the `forgotten` ones lie.
std::vector<StereoElement> open_elements(const Molecule& molecule,
                                         std::span<const StereoElement> forgotten, Model model);

/// What a writer must know of the elements that it has not dealt with yet.
struct Essentials {
  std::vector<StereoElement>
      needed;                       ///< those without which the structure would be open, or another
  std::vector<StereoElement> open;  ///< not the structure's: it is open there anyway
};
Essentials essentials(const Structure& structure, std::span<const StereoElement> doubtful,
                      Toolkit toolkit, const Deadline& deadline);

/// Says that `medium` cannot show the `lost` elements, where the rest does not settle them.
Warnings losses(const Structure& structure, std::span<const StereoElement> lost,
                std::string_view medium, Toolkit toolkit, const Deadline& deadline);

}  // namespace wlsym::perceive
