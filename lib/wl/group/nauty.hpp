#pragma once

#include "wl/group/search.hpp"

namespace wlsym::wl {

/// nauty's search on a graph whose vertex colors are in rising order.
Search run_nauty(const ColoredGraph& graph, Labeling labeling, Effort& effort);

}  // namespace wlsym::wl
