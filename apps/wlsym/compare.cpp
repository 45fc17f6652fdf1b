#include "wlsym/compare.hpp"

#include "commands.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"

namespace wlsym::app {

int run_compare(const Settings& settings) {
  Molecule first;
  const io::Record a = with_first_record(settings.inputs[0], settings, true,
                                         [&](Molecule molecule) { first = std::move(molecule); });
  const auto& writer = settings.format().comparison;
  const int depth = settings.classify.depth;
  const auto process = [&](const io::Record& b, const io::Sink& sink) {
    if (!a.graph != !b.graph) throw InputError("a graph cannot be compared with a molecule");
    const io::Compared item{a, b,
                            a.graph ? wl::compare(*a.graph, *b.graph, depth, settings.deadline())
                                    : compare(first, sink.read(b), settings.classify),
                            depth, settings.matrix};
    if (a.graph) {
      sink.warn(b.warnings);
      add_warnings(sink.warnings, a.warnings, "in the first graph, ");
    }
    sink.warn(item.result.findings);
    writer.write(item, sink);
  };
  io::Inputs inputs({settings.inputs[1]}, settings.reading(true), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
