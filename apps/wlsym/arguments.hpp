#pragma once

#include <string>
#include <vector>

#include "flags.hpp"

namespace wlsym::app {

struct Invocation {
  const Command* command;
  Settings settings{};
  std::string text{};  ///< if not empty, to be printed instead of running the command
};

/// Throws UsageError.
Invocation parse_arguments(std::vector<std::string> arguments);

}  // namespace wlsym::app
