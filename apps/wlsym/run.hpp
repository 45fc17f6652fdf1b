#pragma once

#include "arguments.hpp"
#include "jobs/common/runner.hpp"

namespace wlsym::app {

/// Runs the job on the inputs, and returns the exit status.
int run(const Invocation& invocation);

/// "file:line: cause", and below it the offending text if that is wanted.
std::string describe(const jobs::Message& error, bool with_excerpt);

}  // namespace wlsym::app
