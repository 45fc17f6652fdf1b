#include "wlsym/compare.hpp"

#include "commands.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"
#include "write/algebra.hpp"

namespace wlsym::app {

int run_compare(const Settings& settings) {
  Molecule first;
  const io::Record a =
      with_first_record(settings.inputs[0], settings, [&](const io::Record& record) {
        if (!record.graph) first = io::to_molecule(record);
      });
  const auto process = [&](const io::Record& b, const io::Sink& sink) {
    if (!a.graph != !b.graph) throw InputError("a graph cannot be compared with a molecule");
    const Options options = settings.options();
    const Molecule second = b.graph ? Molecule() : io::to_molecule(b);
    const io::Compared item{a, b,
                            a.graph
                                ? wl::compare(*a.graph, *b.graph, options.depth, options.deadline)
                                : compare(first, second, options),
                            options.depth, settings.matrix};
    settings.format == "jsonl" ? io::write_json(item, sink) : io::write_text(item, sink);
    Warnings warnings = b.graph ? b.warnings : Warnings();
    add_warnings(warnings, item.result.warnings);
    return warnings;
  };
  io::Inputs inputs({settings.inputs[1]}, settings.input, settings.shard);
  return run({process}, inputs, settings);
}

}  // namespace wlsym::app
