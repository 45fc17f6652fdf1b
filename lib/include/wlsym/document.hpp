#pragma once

#include <string>
#include <vector>

namespace wlsym {

/// Written output, and what it could not keep.
struct Document {
  std::string text;
  std::vector<std::string> warnings;
};

}  // namespace wlsym
