#pragma once

#include "wlsym/nmr.hpp"
#include "wlsym/why.hpp"
#include "write/sink.hpp"

/// The result of `nmr`.
namespace wlsym::io {

struct Signals {
  const Record& record;
  const Molecule& molecule;  ///< with all its hydrogens
  const Spectrum& spectrum;
  const Molecule& given;
  Isomers isomers;
  std::optional<Explanation> why{};
};

/// The spectrum as named cells of text, for tables and SDF. The names depend on the nuclei alone.
std::vector<std::pair<std::string, std::string>> summary(const Spectrum& spectrum,
                                                         const std::vector<std::string>& nuclei);

void write_text(const Signals& item, const Sink& sink);
void write_json(const Signals& item, const Sink& sink);
void write_sdf(const Signals& item, const Sink& sink);
/// CREST's anmr_nucinfo.
void write_anmr(const Signals& item, const Sink& sink);

std::string_view name_of(Topicity relation);

}  // namespace wlsym::io
