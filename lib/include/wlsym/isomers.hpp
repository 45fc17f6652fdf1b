#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"

namespace wlsym {

struct IsomerOptions {
  std::optional<Bonds> bonds{};
  Stereo stereo = Stereo::chiral;  ///< with Stereo::achiral, mirror images count once
  Exchange exchange = Exchange::slow;
  std::size_t limit = limits::kListedIsomers;  ///< more are not listed, but a LimitError
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
};

struct Stereoisomer {
  std::string smiles;
  bool chiral = false;
  /// Of a chiral one, the SMILES of its mirror image, which is that isomer's own if it is listed.
  std::optional<std::string> enantiomer{};
};

/// Both counts are in decimal.
struct IsomerCount {
  std::string isomers;
  std::string achiral;
  std::vector<int> stereo_unspecified{};  ///< the atoms whose stereo is filled in
  std::vector<std::string> warnings{};
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

/// The distinct ways to fill in the stereo that the molecule leaves open, by Burnside's lemma.
/// Throws as classify() does.
IsomerCount count_isomers(const Molecule& molecule, const IsomerOptions& options = {});

/// Visits each of those once, with an enantiomer right after its partner.
IsomerCount isomers(const Molecule& molecule, const IsomerOptions& options,
                    const std::function<void(const Stereoisomer&)>& visit);

}  // namespace wlsym
