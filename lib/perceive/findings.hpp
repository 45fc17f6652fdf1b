#pragma once

#include <span>
#include <vector>

#include "base/warnings.hpp"
#include "perceive/namespace.hpp"

namespace wlsym::perceive {

/// What perceiving the stereo has to tell the user.
struct Findings {
  Warnings& warnings;
  std::span<const int> numbers{};  ///< the user's number for each atom, if it is another

  /// As warn_at(), in the user's numbers.
  void warn(WarningKind kind, std::string_view text, std::vector<int> atoms) const {
    for (int& atom : atoms) atom = numbers.empty() ? atom : numbers[atom];
    warn_at(warnings, kind, text, std::move(atoms));
  }
};

}  // namespace wlsym::perceive
