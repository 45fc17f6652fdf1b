#pragma once

#include <array>

#include "jobs/common/options.hpp"
#include "wlsym/depict.hpp"

/// The rows that several jobs have in their tables.
namespace wlsym::jobs {

inline bool holds_molecules(const formats::Format* format) {
  return format == nullptr || !format->holds_graphs();
}

/// The member is a Bonds, or an optional one.
Option bonds_option(auto& member) {
  return {.name = "bonds",
          .value = choice(member, "resonance|aromatic|drawn|none"),
          .help = "what counts of bonds and charges",
          .inputs = holds_molecules};
}
Option hydrogens_option(Hydrogens& member);
Option stereo_option(Stereo& member);
Option method_option(wl::Method& member);
Option depth_option(int& member, std::string_view no_effect = {});
Option why_option(std::optional<std::array<int, 2>>& member);
Option directed_option(bool& member);

/// How the molecule moves in solution. `with_stereo` says whether the first and the last matter.
OptionTable solution_options(Amides& amides, Exchange& exchange, Isomers& isomers,
                             bool with_stereo);

/// All that decides which atoms classify() puts together. A page has views `with_stereo`
/// whatever the options say.
OptionTable model_options(Options& options, bool with_stereo = false);

/// The look of a picture.
OptionTable picture_options(DepictOptions& look);

/// One table after the other.
OptionTable operator+(OptionTable first, const OptionTable& second);

}  // namespace wlsym::jobs
