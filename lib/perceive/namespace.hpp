#pragma once

namespace wlsym::molecule {}

/// Nearly every line here speaks of topologies, links and elements, so they need no prefix.
namespace wlsym::perceive {
using namespace molecule;
}
