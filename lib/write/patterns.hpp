#pragma once

#include "wlsym/sites.hpp"
#include "write/sink.hpp"

/// The result of `sites`.
namespace wlsym::io {

/// The patterns may be millions, so they are found as they are written.
struct Patterns {
  const Record& record;
  const Molecule& molecule;
  const SiteOptions& options;
  const std::string& fragment;  ///< empty for no products
  bool count_only = false;
};

void write_text(const Patterns& item, const Sink& sink);
void write_json(const Patterns& item, const Sink& sink);
/// These two need a fragment.
void write_smi(const Patterns& item, const Sink& sink);
void write_sdf(const Patterns& item, const Sink& sink);

}  // namespace wlsym::io
