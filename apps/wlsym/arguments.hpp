#pragma once

#include <string>
#include <vector>

#include "jobs/commands.hpp"
#include "system/inputs.hpp"

namespace wlsym::app {

/// What every command takes, whatever its job: where records come from, and where output goes.
struct Plumbing {
  std::vector<std::string> inputs;
  std::string output;
  std::string format;
  system::Shard shard;
  int threads = 0;
  bool quiet = false;
  bool verbose = false;

  /// Its flags, and those for reading, whose rows point into `reading`.
  jobs::OptionTable options(formats::InputOptions& reading);
};

/// A command line, parsed.
struct Invocation {
  std::string text;  ///< if not empty, to be printed instead of running a job
  std::unique_ptr<jobs::Job> job;
  Plumbing plumbing;
  std::vector<std::string> warnings;
  jobs::OptionTable about_inputs;  ///< the given flags that only some inputs use
};

/// The order of the flags never matters. Throws UsageError.
Invocation parse_arguments(std::vector<std::string> arguments, const jobs::Host& host);

/// The long spelling, as in "--output".
std::string flag_for(const jobs::Option& option);

/// The rows of a command's table that have a flag.
jobs::OptionTable flags_of(const jobs::Command& command);

/// Those of Plumbing, to be described.
jobs::OptionTable common_flags();

/// Whether `-o` names a folder.
bool is_folder(const std::string& path);

}  // namespace wlsym::app
