#pragma once

#include "formats/registry.hpp"

/// This layer only brings bytes to the readers of lib/formats, so it uses their names as they are.
namespace wlsym::system {
using namespace formats;
}
