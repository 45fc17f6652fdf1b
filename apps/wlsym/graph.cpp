#include "commands.hpp"
#include "job.hpp"
#include "wl/graph_ops.hpp"
#include "wlsym/limits.hpp"
#include "write/algebra.hpp"

namespace wlsym::app {
namespace {

/// Whether the result will be a cellular algebra.
bool is_coherent(const wl::Options& options) {
  return options.method == wl::Method::orbits || options.method == wl::Method::exact ||
         (options.method == wl::Method::wl && options.depth >= 3);
}

io::Algebra analyze(const wl::ColoredGraph& graph, const wl::Options& options,
                    const Settings& settings) {
  const Deadline& deadline = options.deadline;
  if (settings.rounds) wl::require_at_most(graph.size(), limits::kRoundsVertices, "--rounds");
  io::Algebra algebra{wl::stabilize(graph, options), settings.matrix, settings.constants};
  algebra.deadline = deadline;
  if (settings.rounds) {
    auto& rounds = algebra.rounds.emplace();
    wl::stabilize_plainly(
        graph, [&](const wl::Coloring& round) { rounds.push_back(round); }, deadline);
  }
  if (settings.group) {
    wl::Group group = wl::automorphisms(graph, deadline);
    const std::size_t pair_orbits = wl::pair_orbits(group, deadline).rank;
    // Schurian is said of the graph's own cellular algebra, whatever the method.
    const bool own = options.method == wl::Method::wl && options.depth == 3;
    const std::size_t rank =
        own ? algebra.coloring.rank : wl::stabilize(graph, {.deadline = deadline}).rank;
    algebra.symmetry = {std::move(group), pair_orbits, rank == pair_orbits};
  }
  return algebra;
}

}  // namespace

int run_graph(const Settings& settings) {
  const wl::Options method{settings.classify.method, settings.classify.depth};
  if (settings.constants && !is_coherent(method)) {
    throw UsageError(
        "--constants needs a cellular algebra: --method wl at depth 3 or more, or orbits");
  }
  if ((settings.matrix || settings.format == "stabil") && !is_coherent(method) &&
      method.method != wl::Method::powers) {
    throw UsageError("this method classifies only vertices, so it has no matrix");
  }
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    const wl::Options options{method.method, method.depth, settings.deadline()};
    const MolecularGraph molecule =
        record.graph ? MolecularGraph()
                     : molecular_graph(io::to_molecule(record), settings.classify);
    io::Algebra algebra = analyze(record.graph ? *record.graph : molecule.graph, options, settings);
    algebra.warnings = record.graph ? record.warnings : molecule.warnings;
    if (settings.format == "stabil") io::write_stabil(algebra.coloring, sink);
    if (settings.format == "jsonl") io::write_json(record, algebra, sink);
    if (settings.format == "text") io::write_text(record, algebra, sink);
    return algebra.warnings;
  };
  io::Inputs inputs(settings.inputs, settings.input, settings.shard);
  return run({process}, inputs, settings);
}

}  // namespace wlsym::app
