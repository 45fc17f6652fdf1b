#pragma once

#include "jobs/common/averages.hpp"
#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "picture/signals.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// What a caller may want besides the signals. It is read off the same perceptions.
struct NmrExtras {
  bool with_pairs = true;  ///< the geminal and the remote ones, and the likely counts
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

struct Signals : Answer {
  using Answer::Answer;

  Molecule complete;  ///< with all its hydrogens
  Spectrum result;
  NmrOptions options;
  std::optional<Explanation> why;
  std::optional<Averaged> averaged;
};

Fields<Signals> nmr_fields(const NmrOptions& options, const Averaging& averaging, bool why);
void tell_signals(const Spectrum& spectrum, Values& out);
void write_signals_text(const Signals& answer);
/// CREST's anmr_nucinfo.
void write_anmr(const Signals& answer);

std::string_view name_of(Topicity relation);

}  // namespace wlsym::jobs
