#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/warnings.hpp"
#include "read/inputs.hpp"
#include "settings.hpp"
#include "write/output.hpp"
#include "write/sink.hpp"

namespace wlsym::app {

/// What a command does with its records. `process` and `fail` run on many threads at once.
struct Job {
  std::function<void(const io::Record&, const io::Sink&)> process;
  /// Writes what stands in a failed record's place. May be null.
  std::function<void(const io::Failed&, const io::Sink&)> fail{};
  std::function<std::string(const io::Run&)> header{};
  std::function<std::string()> footer{};
};

/// Runs `job` on all cores and writes the results in input order. Returns the exit status.
int run(const Job& job, io::Inputs& inputs, const Settings& settings);

/// The same for a job that hands its results to `writer`, which is of the settings' format.
template <typename Result, typename Process>
int run(const io::Writer<Result>& writer, const Process& process, io::Inputs& inputs,
        const Settings& settings) {
  return run(
      {process, writer.fail != nullptr ? writer.fail : settings.format().fail, writer.header},
      inputs, settings);
}

/// "file:line: cause" for the exception being handled.
std::string describe_failure(const io::Record& record, bool with_excerpt);
/// The cause alone.
std::string failure_cause();

/// Gives `use` the molecule of an input's first record, which is empty for a graph, or throws Error
/// with its place and cause.
io::Record with_first_record(const std::string& argument, const Settings& settings, bool stereo,
                             const std::function<void(Molecule)>& use);

}  // namespace wlsym::app
