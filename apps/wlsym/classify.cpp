#include "commands.hpp"
#include "job.hpp"
#include "write/classes.hpp"

namespace wlsym::app {
namespace {

using Write = std::function<void(const io::Classified&, const io::Sink&)>;

Job classifying(const Settings& settings, Write write) {
  return {[&settings, write = std::move(write)](const io::Record& record, const io::Sink& sink) {
    const Options options = settings.options();
    Molecule molecule = io::to_molecule(record);
    Equivalence result = classify(molecule, options);
    if (options.hydrogens == Hydrogens::all) molecule = with_hydrogens(std::move(molecule));
    write({record, molecule, options, result}, sink);
    if (settings.format.starts_with("resp") && molecule.evidence != Evidence::stated &&
        !settings.charge) {
      result.warnings.emplace_back("the net charge is a guess; set it with --charge");
    }
    return std::move(result.warnings);
  }};
}

int run_table(io::Inputs& inputs, const Settings& settings) {
  const auto& first = inputs.peek(1);
  const bool one_table = inputs.size() == 1 && !first.empty();
  const io::TableWriter table(settings.format == "csv" ? ',' : '\t',
                              one_table ? first[0].origin->columns : std::vector<std::string>(),
                              settings.classify);
  Job job = classifying(settings, std::bind_front(&io::TableWriter::write, &table));
  job.fail = std::bind_front(&io::TableWriter::write_error, &table);
  job.header = table.header();
  return run(job, inputs, settings);
}

int run_resp(io::Inputs& inputs, Settings settings) {
  settings.classify.hydrogens = Hydrogens::all;
  const int stage = settings.format == "resp1" ? 1 : 2;
  const auto write = [&](const io::Classified& item, const io::Sink& sink) {
    io::write_resp(item, stage, settings.charge, sink);
  };
  return run(classifying(settings, write), inputs, settings);
}

}  // namespace

int run_classify(const Settings& settings) {
  const std::string& format = settings.format;
  if (format == "anmr") return run_nmr(settings);
  io::Inputs inputs(settings.inputs, settings.input, settings.shard);
  if (format == "csv" || format == "tsv") return run_table(inputs, settings);
  if (format.starts_with("resp")) return run_resp(inputs, settings);

  using Writer = void (*)(const io::Classified&, const io::Sink&);
  Writer write = io::write_text;
  if (format == "jsonl") write = io::write_json;
  if (format == "sdf") write = io::write_sdf;
  Job job = classifying(settings, write);
  if (format == "sdf") job.fail = io::write_sdf_error;
  return run(job, inputs, settings);
}

}  // namespace wlsym::app
