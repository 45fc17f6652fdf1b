#pragma once

#include <algorithm>
#include <vector>

#include "molecule/topology.hpp"

namespace wlsym::molecule {

/// Calls `visit(atoms)` once for each ring through `start` of at most `limit` atoms that are all
/// `allowed`. The atoms come in order, from `start`. `in_ring` is Topology::ring_bonds().
template <typename Allowed, typename Visit>
void for_each_ring(const Topology& topology, const std::vector<bool>& in_ring, int start,
                   std::size_t limit, const Allowed& allowed, const Visit& visit) {
  if (!allowed(start)) return;
  std::vector<int> path;
  path.reserve(limit);
  path.push_back(start);
  const auto extend = [&](const auto& self) -> void {
    for (const Link link : topology.links(path.back())) {
      if (!in_ring[link.bond]) continue;
      if (link.atom == start && path.size() > 2 && path[1] < path.back()) visit(path);
      if (path.size() == limit || std::ranges::count(path, link.atom) > 0 || !allowed(link.atom))
        continue;
      path.push_back(link.atom);
      self(self);
      path.pop_back();
    }
  };
  extend(extend);
}

}  // namespace wlsym::molecule
