#pragma once

#include <string>

namespace wlsym::system {

/// Rendered by the program rsvg-convert. Throws Error if that is not installed.
std::string to_png(const std::string& svg, int zoom);

}  // namespace wlsym::system
