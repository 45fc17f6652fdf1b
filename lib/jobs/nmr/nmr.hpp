#pragma once

#include "jobs/namespace.hpp"
#include "picture/signals.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// What a caller may want besides the signals. It is read off the same perceptions.
struct NmrExtras {
  bool geminal_pairs = true;
  bool wants_stereo = false;
  std::optional<std::array<int, 2>> why_atoms{};
  int first_number = 1;  ///< of atoms, in the explanation

  std::vector<StereoElement> stereo{};  ///< of the isomers that are taken, where there is a choice
  std::optional<Explanation> why{};
};

Spectrum nmr(const Molecule& molecule, const NmrOptions& options, Toolkit toolkit,
             NmrExtras& extras);

inline Spectrum nmr(const Molecule& molecule, const NmrOptions& options, Toolkit toolkit) {
  NmrExtras usual;
  return nmr(molecule, options, toolkit, usual);
}

/// The spectrum, with the layout of the isomer that has it.
picture::Sample sample_to_draw(const Molecule& molecule, const NmrOptions& options,
                               Toolkit toolkit);

}  // namespace wlsym::jobs
