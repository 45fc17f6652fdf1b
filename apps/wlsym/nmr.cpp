#include "commands.hpp"
#include "job.hpp"

namespace wlsym::app {

int run_nmr(const Settings& settings) {
  const auto& writer = settings.format().signals;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule molecule = sink.read(record);
    const Spectrum spectrum = nmr(molecule, settings.nmr);
    sink.warn(spectrum.warnings);
    writer.write({record, with_hydrogens(molecule), spectrum, molecule, settings.nmr.isomers},
                 sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(true), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
