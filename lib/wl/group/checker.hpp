#pragma once

#include <vector>

#include "wlsym/group.hpp"

/// Holds permutations against a graph. It trusts nothing of the search, and shares no code with it.
namespace wlsym::wl {

/// Removes every generator that is no automorphism, and returns whether there was none.
/// O(n), plus the arcs of the points that each moves.
[[nodiscard]] bool keep_automorphisms(const ColoredGraph& graph,
                                      std::vector<Permutation>& generators);

/// For a result that has no way to say that it is unproven: throws Error instead.
void require_automorphisms(const ColoredGraph& graph, std::vector<Permutation>& generators);

/// For a result that has no `exact` to say it with.
[[noreturn]] void throw_false_symmetry();

}  // namespace wlsym::wl
