#pragma once

#include <vector>

#include "perceive/rules/motif.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::perceive {

/// Sites that share their protons.
struct Pool {
  std::vector<int> sites{};
  std::vector<int> protons{};
  /// For each group of several sites, the atoms whose bonds a hop within it changes.
  std::vector<std::vector<int>> spans{};
};

/// The same for every tautomer that the rules join. A pool spans several components only if they
/// are one compound and its own ion.
std::vector<Pool> find_pools(const Scene& scene, std::span<const BondSetting> settings,
                             const Deadline& deadline);

}  // namespace wlsym::perceive
