#pragma once

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// Whether the graph is dense, has one kind of vertex and few of arcs, and is stable at depth 3 as
/// it stands, as a strongly regular graph is. Counts by products of bit matrices, and stops at the
/// first pair that differs, so it costs little where the answer is no.
bool is_stable_at_low_rank(const ColoredGraph& graph, const Deadline& deadline);

}  // namespace wlsym::wl
