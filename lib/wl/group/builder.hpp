#pragma once

#include <optional>

#include "wl/group/search.hpp"

/// Builds the group of a sparse graph with small cells, as nearly every molecule is, where search()
/// would have to search for it.
///
/// On the way down, one vertex after another is fixed until none shares its cell. On the way up,
/// each of those base vertices is sent to the others of its cell. For that, it is fixed on one side
/// and its image on the other, and so are further pairs until the two sides differ by a mere
/// permutation. The group's order is the product of the base vertices' orbits. No choice is ever
/// taken back: if one leads nowhere, or the work passes a linear bound, there is no result.
///
/// Cells are told by hashes. Automorphisms keep those, so a collision can only make it give up.
namespace wlsym::wl {

std::optional<Search> build_group(const ColoredGraph& graph);

}  // namespace wlsym::wl
