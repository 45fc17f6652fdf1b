#pragma once

#include <memory>
#include <span>

#include "jobs/common/job.hpp"

namespace wlsym::jobs {

/// What the user calls by one name. Its flags are those of all its jobs.
struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::string_view examples;
  std::vector<std::unique_ptr<Job> (*)(const Host&)> jobs;

  /// The options of all its jobs, each once. They serve only to be described.
  [[nodiscard]] OptionTable options() const;
  /// Likewise, with the default first.
  [[nodiscard]] std::vector<Output> outputs() const;
  /// Of the jobs that write this format, the first that has the most of these options. It is not
  /// configured yet.
  [[nodiscard]] std::unique_ptr<Job> job_for(std::string_view format, const Settings& settings,
                                             const Host& host) const;
};

/// The default first.
std::span<const Command> commands();

/// Or null.
const Command* command_named(std::string_view name);

}  // namespace wlsym::jobs
