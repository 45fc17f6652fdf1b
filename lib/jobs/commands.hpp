#pragma once

#include <memory>
#include <span>

#include "jobs/common/job.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/isomers.hpp"
#include "wlsym/sites.hpp"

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

template <typename Own>
std::unique_ptr<Job> make(const Host& host) {
  return std::make_unique<Own>(host);
}

// Each is defined in its job's folder.
Command classify_command();
Command depict_command();
Command nmr_command();
Command sites_command();
Command isomers_command();
Command rmsd_command();
Command symmetry_command();
Command graph_command();
Command compare_command();

// Jobs that are part of another's command.
std::unique_ptr<Job> resp_job(const Host& host);
std::unique_ptr<Job> anmr_job(const Host& host);
std::unique_ptr<Job> ensemble_job(const Host& host);

// For callers in C++, who have the options as a struct.
class Reference;
std::unique_ptr<Job> classify_job(const Host& host, const Options& options);
std::unique_ptr<Job> depict_job(const Host& host, const DepictOptions& look);
std::unique_ptr<Job> nmr_job(const Host& host, const DepictOptions& look);
std::unique_ptr<Job> symmetry_job(const Host& host, const DepictOptions& look);
std::unique_ptr<Job> sites_job(const Host& host, const SiteOptions& options,
                               const std::string& substituent);
std::unique_ptr<Job> isomers_job(const Host& host, const IsomerOptions& options);
std::unique_ptr<Job> rmsd_job(const Host& host, std::shared_ptr<const Reference> reference);

}  // namespace wlsym::jobs
