#include "jobs/commands.hpp"

#include <algorithm>

namespace wlsym::jobs {
namespace {

/// The rows of all the command's jobs, without a second one of the same `name`.
template <typename Row>
std::vector<Row> merged(const Command& command, const auto& table_of, std::string_view Row::*name) {
  std::vector<Row> rows;
  for (const auto make_job : command.jobs) {
    for (Row& row : std::invoke(table_of, *make_job({}))) {
      if (std::ranges::count(rows, row.*name, name) == 0) rows.push_back(std::move(row));
    }
  }
  return rows;
}

}  // namespace

std::span<const Command> commands() {
  static const std::vector<Command> all{classify_command(), depict_command(),  nmr_command(),
                                        sites_command(),    isomers_command(), rmsd_command(),
                                        symmetry_command(), graph_command(),   compare_command()};
  return all;
}

const Command* command_named(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

OptionTable Command::options() const { return merged(*this, &Job::options, &Option::name); }

std::vector<Output> Command::outputs() const {
  return merged(*this, &Job::outputs, &Output::format);
}

std::unique_ptr<Job> Command::job_for(std::string_view format, const Settings& settings,
                                      const Host& host) const {
  std::unique_ptr<Job> best;
  std::size_t most = 0;
  for (const auto make_job : jobs) {
    std::unique_ptr<Job> job = make_job(host);
    if (std::ranges::count(job->outputs(), format, &Output::format) == 0) continue;
    std::size_t known = 0;
    for (const Option& option : settings.empty() ? OptionTable() : job->options())
      known += std::ranges::count(settings, option.name, &Settings::value_type::first);
    if (known == settings.size()) return job;
    if (!best || known > most) std::tie(best, most) = std::pair(std::move(job), known);
  }
  if (best) return best;
  throw UsageError(fmt::format("{} is not one of: {}", in_quotes(format), list_of(outputs())),
                   "format");
}

}  // namespace wlsym::jobs
