#include <fmt/core.h>

#include <limits>
#include <map>

#include "commands.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::app {
namespace {

/// What became of a record when it was added to the ensemble.
struct Added {
  std::size_t index = 0;
  std::vector<std::string> warnings{};
  std::exception_ptr failure{};
};

/// Reads every record first, and then writes each with what the whole says of it.
int run_ensemble(Settings settings, const RmsdOptions& options) {
  const io::OutputFormat& format = settings.format();
  if (settings.matrix && format.holds == io::OutputFormat::molecules)
    throw UsageError("--matrix is written as text, jsonl, csv or tsv");
  io::Inputs inputs(settings.inputs, settings.reading(false), settings.shard);
  const std::deque<io::Record>& records = inputs.peek(
      settings.matrix ? limits::kMatrixConformers + 1 : std::numeric_limits<std::size_t>::max());
  if (settings.matrix && records.size() > limits::kMatrixConformers)
    throw LimitError(
        fmt::format("more than {} records are too many for --matrix; --unique has no limit",
                    limits::kMatrixConformers));
  RmsdEnsemble ensemble(options);
  std::map<std::int64_t, Added> added;
  std::vector<std::int64_t> numbers;
  for (const io::Record& record : records) {
    if (record.number == 0) continue;
    if (settings.matrix) settings.matrix_records.push_back(record.number);
    try {
      added[record.number] = {numbers.size(), ensemble.add(io::to_molecule(record))};
      numbers.push_back(record.number);
    } catch (const Error&) {
      added[record.number].failure = std::current_exception();
    }
  }
  const std::vector<double> matrix = settings.matrix ? ensemble.matrix() : std::vector<double>();
  const std::vector<int> twins =
      settings.unique ? ensemble.duplicates(*settings.unique) : std::vector<int>();

  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Added& own = added.at(record.number);
    if (own.failure) std::rethrow_exception(own.failure);
    for (const std::string& text : own.warnings) warn(sink.warnings, kind::kFromCaller, text);
    const Molecule molecule =
        format.holds == io::OutputFormat::molecules ? sink.read(record) : Molecule();
    io::Member member{record, molecule};
    if (settings.unique && twins[own.index] >= 0) member.duplicate_of = numbers[twins[own.index]];
    for (const std::int64_t number : settings.matrix_records) {
      const Added& other = added.at(number);
      member.rmsds.push_back(other.failure ? std::numeric_limits<double>::quiet_NaN()
                                           : matrix[own.index * numbers.size() + other.index]);
    }
    format.members.write(member, sink);
  };
  return run(format.members, process, inputs, settings);
}

}  // namespace

int run_rmsd(const Settings& settings) {
  RmsdOptions options = settings.rmsd;
  options.bonds = settings.classify.bonds.value_or(Bonds::none);
  options.hydrogens = settings.classify.hydrogens;
  options.timeout = settings.timeout;
  if (options.mirror && !options.fit) throw UsageError("--mirror needs --fit");
  if (settings.matrix && settings.unique) throw UsageError("give --matrix or --unique, not both");
  if (settings.matrix || settings.unique) return run_ensemble(settings, options);
  const auto& writer = settings.format().poses;
  if (!writer) throw UsageError("--format " + settings.format_name + " needs --unique");
  std::optional<RmsdReference> reference;
  with_first_record(settings.inputs[0], settings, false,
                    [&](const Molecule& molecule) { reference.emplace(molecule, options); });
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule pose = sink.read(record);
    const Alignment alignment = reference->align(pose);
    sink.warn(alignment.findings);
    writer.write({record, pose, *reference, alignment, options.partial}, sink);
  };
  io::Inputs inputs({settings.inputs.begin() + 1, settings.inputs.end()}, settings.reading(false),
                    settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
