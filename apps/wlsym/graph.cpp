#include "commands.hpp"
#include "job.hpp"
#include "wl/graph_ops.hpp"
#include "wl/refine/methods.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::app {
namespace {

io::Algebra analyze(const io::Record& record, const wl::ColoredGraph& graph,
                    const Settings& settings) {
  const wl::Options options{settings.classify.method, settings.classify.depth, settings.deadline()};
  if (settings.rounds) wl::require_at_most(graph.size(), limits::kRoundsVertices, "--rounds");
  io::Algebra algebra{record, wl::stabilize(graph, options), settings.matrix, settings.constants};
  algebra.deadline = options.deadline;
  if (settings.rounds) {
    auto& rounds = algebra.rounds.emplace();
    wl::stabilize_plainly(
        graph, [&](const wl::Coloring& round) { rounds.push_back(round); }, options.deadline);
  }
  if (settings.group) algebra.symmetry = wl::orbitals_given(graph, options, algebra.coloring);
  return algebra;
}

}  // namespace

int run_graph(const Settings& settings) {
  const io::OutputFormat& format = settings.format();
  const bool coherent = wl::is_coherent({settings.classify.method, settings.classify.depth});
  if (settings.constants && !coherent) {
    throw UsageError(
        "--constants needs a cellular algebra: --method wl at depth 3 or more, or orbits");
  }
  if ((settings.matrix || format.holds == io::OutputFormat::matrix) && !coherent &&
      settings.classify.method != wl::Method::powers) {
    throw UsageError("this method classifies only vertices, so it has no matrix");
  }
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const MolecularGraph molecule =
        record.graph ? MolecularGraph() : molecular_graph(sink.read(record), settings.classify);
    sink.warn(record.graph ? record.warnings : molecule.findings);
    format.algebra.write(analyze(record, record.graph ? *record.graph : molecule.graph, settings),
                         sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(false), settings.shard);
  return run(format.algebra, process, inputs, settings);
}

}  // namespace wlsym::app
