#pragma once

#include <string>
#include <vector>

#include "picture/keys.hpp"

/// The picture of a spectrum: a drawing for each nucleus, with every signal lettered.
namespace wlsym::picture {

/// A spectrum, and the plan of the isomer that has it.
struct Sample {
  Spectrum spectrum;
  Plan plan;
};

/// Throws LimitError if a drawing would have too many atoms, with the hydrogens that it must show.
void require_few_enough(const Molecule& molecule, const Spectrum& spectrum);

/// A key for each signal, with the drawn atoms that stand for it. A carbon has the color of its
/// protons. Hydrogens that are all alike are written with their parent, as CH3, and the others
/// drawn.
Panel panel_of(const Sample& sample, const std::string& nucleus, const DepictOptions& options);

/// What a picture says besides the counts, a sentence each.
/// `in_full` adds the counts and flags, for which a picture has no room.
std::vector<std::string> remarks_on(const Spectrum& spectrum, bool in_full);

Figure draw_signals(const Sample& sample, const DepictOptions& options, Frame frame,
                    Warnings& warnings);

}  // namespace wlsym::picture
