#pragma once

#include "jobs/nmr/substance.hpp"
#include "perceive/rules/rules.hpp"

namespace wlsym::jobs {

/// A place where the count may be another, before that count is known.
struct Doubtful {
  const Rule* rule;
  std::vector<int> atoms;
  std::vector<BondSetting> bonds;  ///< what its remedy sets, one for each class of bonds

  /// These options with the remedy.
  [[nodiscard]] NmrOptions remedied(NmrOptions options) const;
  [[nodiscard]] std::string flag() const;
};

/// One for each kind that the molecule has, and that the options do not settle. `classes` holds
/// each atom's.
std::vector<Doubtful> find_doubtful(const Perception& perception, const std::vector<int>& classes,
                                    const NmrOptions& options);

/// Nothing if the rule asks for another count, and there is none. `solve` gives the spectrum under
/// other options.
std::optional<Note> make_note(const Doubtful& place, const NmrOptions& options,
                              const SignalCounts& usual,
                              const std::function<Spectrum(const NmrOptions&)>& solve);

/// "1H: 3 signals; 13C: 2 signals".
std::string counts_in_words(const SignalCounts& counts);

}  // namespace wlsym::jobs
