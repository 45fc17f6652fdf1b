#include "commands.hpp"
#include "job.hpp"
#include "write/classes.hpp"

namespace wlsym::app {

int run_nmr(const Settings& settings) {
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    NmrOptions options = settings.nmr;
    options.deadline = settings.deadline();
    const Molecule molecule = io::to_molecule(record);
    const Spectrum spectrum = nmr(molecule, options);
    if (settings.format == "anmr") io::write_anmr(spectrum, sink);
    if (settings.format == "jsonl")
      io::write_json(record, with_hydrogens(molecule), spectrum, sink);
    if (settings.format == "text") io::write_text(record, with_hydrogens(molecule), spectrum, sink);
    return spectrum.warnings;
  };
  io::Inputs inputs(settings.inputs, settings.input, settings.shard);
  return run({process}, inputs, settings);
}

}  // namespace wlsym::app
