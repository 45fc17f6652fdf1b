#include "commands.hpp"
#include "job.hpp"

namespace wlsym::app {

int run_rmsd(const Settings& settings) {
  const RmsdOptions options{settings.classify.bonds.value_or(Bonds::none),
                            settings.classify.hydrogens, settings.fit, settings.timeout};
  std::optional<RmsdReference> reference;
  with_first_record(settings.inputs[0], settings, false,
                    [&](const Molecule& molecule) { reference.emplace(molecule, options); });
  const auto& writer = settings.format().poses;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule pose = sink.read(record);
    const Alignment alignment = reference->align(pose);
    sink.warn(alignment.warnings);
    writer.write({record, pose, *reference, alignment}, sink);
  };
  io::Inputs inputs({settings.inputs.begin() + 1, settings.inputs.end()}, settings.reading(false),
                    settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
