#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace wlsym {

using Warnings = std::vector<std::string>;

/// Appends those of `more` that are not said yet, each after `prefix`.
inline void add_warnings(Warnings& warnings, const Warnings& more, const std::string& prefix = {}) {
  for (const std::string& text : more) {
    if (std::find(warnings.begin(), warnings.end(), text) == warnings.end()) {
      warnings.push_back(prefix + text);
    }
  }
}

}  // namespace wlsym
