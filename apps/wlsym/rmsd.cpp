#include "wlsym/rmsd.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "job.hpp"
#include "read/sdf.hpp"
#include "symmetry/structure.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "toolkit/rdkit/write.hpp"
#include "write/classes.hpp"

namespace wlsym::app {
namespace {

/// The pose's own data fields follow, except per-atom lists, which the new order would falsify.
void write_pose(const io::Record& record, const Molecule& placed, const Alignment& alignment,
                const io::Sink& sink) {
  std::string text = rdkit::write_molblock(chem::spell_out(placed, {rdkit::toolkit()}));
  std::string_view fields =
      record.kind == io::Record::Kind::molblock ? io::data_fields(record.text) : "";
  while (!fields.empty()) {
    const std::string_view field =
        fields.substr(0, std::min(fields.find("\n\n"), fields.size() - 2) + 2);
    if (!contains(field.substr(0, field.find('\n')), "<atom.")) text += field;
    fields.remove_prefix(field.size());
  }
  io::append_sdf(sink.text, text,
                 {{"wlsym_rmsd", fmt::format("{:.4f}", alignment.rmsd)},
                  {"wlsym_exact", alignment.exact ? "true" : "false"}});
}

}  // namespace

int run_rmsd(const Settings& settings) {
  const RmsdOptions options{settings.classify.bonds.value_or(Bonds::none),
                            settings.classify.hydrogens, settings.fit};
  std::optional<RmsdReference> reference;
  with_first_record(settings.inputs[0], settings, [&](const io::Record& record) {
    reference.emplace(io::to_molecule(record), options, settings.deadline());
  });
  Job job{[&](const io::Record& record, const io::Sink& sink) {
    const Molecule pose = io::to_molecule(record);
    const Alignment alignment = reference->align(pose, settings.deadline());
    if (settings.format == "sdf") {
      write_pose(record, reference->place(pose, alignment), alignment, sink);
    } else if (settings.format == "jsonl") {
      io::Json json = sink.begin_json(record);
      json.key("rmsd")
          .raw(fmt::format("{:.6f}", alignment.rmsd))
          .key("mapping")
          .atoms(alignment.mapping);
      sink.end_json(json.key("exact").flag(alignment.exact), alignment.warnings);
    } else {
      const std::string rest =
          (alignment.exact ? "  " : "  (not proven least)  ") + printable(record.name);
      sink.text += fmt::format("{:6}  {:8.4f}{}\n", record.number, alignment.rmsd,
                               trim(rest).empty() ? "" : rest);
    }
    return alignment.warnings;
  }};
  if (settings.format == "sdf") job.fail = io::write_sdf_error;
  if (settings.format == "text") {
    job.header = "  pose  RMSD (Å)  name\n";
    job.fail = [](const io::Record& record, const std::string& cause, const io::Sink& sink) {
      sink.text += fmt::format("{:6}  {:>8}  {}\n", record.number, "error", cause);
    };
  }
  io::Inputs inputs({settings.inputs.begin() + 1, settings.inputs.end()}, settings.input,
                    settings.shard);
  return run(job, inputs, settings);
}

}  // namespace wlsym::app
