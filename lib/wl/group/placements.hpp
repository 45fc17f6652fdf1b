#pragma once

#include <functional>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// Visits the maps of `small` into `large` that keep vertex colors and take edges to edges: one of
/// each set that the automorphisms of `small` turn into each other.
void for_each_placement(const ColoredGraph& small, const ColoredGraph& large,
                        const Deadline& deadline,
                        const std::function<void(const std::vector<int>&)>& visit);

}  // namespace wlsym::wl
