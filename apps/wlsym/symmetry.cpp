#include "commands.hpp"
#include "job.hpp"

namespace wlsym::app {

int run_symmetry(const Settings& settings) {
  if (settings.depict.symmetry) return run_depict(settings);
  const std::string_view format = settings.format().id.name;
  if (settings.symmetry.operations && format != "text" && format != "jsonl")
    throw UsageError("--operations needs text or JSON output");
  const auto& writer = settings.format().geometry;
  SymmetryOptions options = settings.symmetry;
  options.clean = settings.format().holds == io::OutputFormat::molecules;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule molecule = sink.read(record);
    const SpatialSymmetry result = symmetry(molecule, options);
    sink.warn(result.findings);
    writer.write({record, molecule, result}, sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(true), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
