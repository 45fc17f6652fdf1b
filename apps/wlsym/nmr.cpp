#include "commands.hpp"
#include "job.hpp"

namespace wlsym::app {

int run_nmr(const Settings& settings) {
  if (settings.depict.nmr) return run_depict(settings);
  const auto& writer = settings.format().signals;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule molecule = sink.read(record);
    const Spectrum spectrum = nmr(molecule, settings.nmr);
    sink.warn(spectrum.findings);
    std::optional<Explanation> reason;
    if (settings.why)
      reason = why_in_nmr(molecule, (*settings.why)[0], (*settings.why)[1], settings.nmr);
    writer.write(
        {record, with_hydrogens(molecule), spectrum, molecule, settings.nmr.isomers, reason}, sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(true), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
