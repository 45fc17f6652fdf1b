#include "commands.hpp"
#include "job.hpp"

namespace wlsym::app {
namespace {

int run_resp(const Settings& settings) {
  const auto& writer = settings.format().ties;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Resp ties = resp(sink.read(record), {settings.classify, settings.charge});
    sink.warn(ties.warnings);
    writer.write({record, ties}, sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(false), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace

int run_classify(const Settings& settings) {
  const io::OutputFormat& format = settings.format();
  if (!format.classes) return format.ties ? run_resp(settings) : run_nmr(settings);
  const Options& options = settings.classify;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Molecule given = sink.read(record);
    const Equivalence result = classify(given, options);
    std::optional<Molecule> complete;
    if (options.hydrogens == Hydrogens::all) complete = with_hydrogens(given);
    sink.warn(result.warnings);
    std::optional<Explanation> reason;
    if (settings.why) reason = why(given, (*settings.why)[0], (*settings.why)[1], options);
    format.classes.write({record, given, complete ? *complete : given, options, result, reason},
                         sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(format.holds == io::OutputFormat::molecules),
                    settings.shard);
  return run(format.classes, process, inputs, settings);
}

}  // namespace wlsym::app
