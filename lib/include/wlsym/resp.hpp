#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

struct RespOptions {
  Options classify{};           ///< all hydrogens are listed, whatever this says
  std::optional<int> charge{};  ///< unset means the molecule's net charge
  int conformers = 1;           ///< that are fitted together
};

/// The constraints of Amber's two-stage RESP fit. Atoms are numbered as in with_hydrogens().
struct Resp {
  static constexpr int kFrozen = -1;

  std::vector<int> elements;
  int charge = 0;
  /// For each stage and atom, the first atom that has the same charge, which may be itself, or
  /// kFrozen. Stage 2 refits the carbons with two or more hydrogens, and those hydrogens.
  std::array<std::vector<int>, 2> ties;
  bool exact = false;
  std::vector<std::string> warnings;
  int conformers = 1;  ///< write_resp() lists the molecule so often, and ties the copies
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

/// Throws as classify() does.
Resp resp(const Molecule& molecule, const RespOptions& options = {});

}  // namespace wlsym
