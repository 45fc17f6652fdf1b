#pragma once

#include <string>
#include <vector>

#include "wlsym/warning.hpp"

namespace wlsym {

/// Written output, and what it could not keep.
struct Document {
  std::string text;
  std::vector<std::string> warnings;
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

}  // namespace wlsym
