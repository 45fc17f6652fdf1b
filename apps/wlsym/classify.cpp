#include <limits>

#include "commands.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"

namespace wlsym::app {
namespace {

/// One file for all the records, which must list the same atoms and bonds in the same order.
int run_resp_together(const Settings& settings, io::Inputs& inputs) {
  const std::deque<io::Record>& records = inputs.peek(std::numeric_limits<std::size_t>::max());
  std::optional<Resp> first;
  for (const io::Record& record : records) {
    try {
      const Resp own = resp(io::to_molecule(record),
                            {settings.classify, settings.charge, static_cast<int>(records.size())});
      if (!first) first = own;
      if (own.elements != first->elements || own.ties != first->ties || own.charge != first->charge)
        throw InputError(
            "its atoms, their order or their ties differ from those of the first conformer");
    } catch (const Error&) {
      throw Error(describe_failure(record, true));
    }
  }
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    if (record.number != 1) return;
    sink.warn(first->findings);
    settings.format().ties.write({record, *first}, sink);
  };
  return run(settings.format().ties, process, inputs, settings);
}

int run_resp(const Settings& settings) {
  const auto& writer = settings.format().ties;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const Resp ties =
        resp(sink.read(record), {settings.classify, settings.charge, settings.conformers});
    sink.warn(ties.findings);
    writer.write({record, ties}, sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(false), settings.shard);
  if (settings.conformers == 0) return run_resp_together(settings, inputs);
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
    sink.warn(result.findings);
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
