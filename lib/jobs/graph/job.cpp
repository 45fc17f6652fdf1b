#include "jobs/graph/graph.hpp"

#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "perceive/perception.hpp"
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"
#include "wl/refine/methods.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

/// A method that classifies only vertices has no rank and no matrix.
bool has_pairs(const Algebra& algebra) {
  return algebra.result.rank > 0 || algebra.result.cells.empty();
}

void tell_matrix(const Algebra& algebra, Values& out) {
  out.matrix(algebra.result.matrix, algebra.result.cells.size());
}

void tell_round_ranks(const Algebra& algebra, Values& out) {
  Values::each(out, algebra.rounds, [&](const wl::Coloring& round) { out.put(round.rank); });
}

void tell_generators(const Algebra& algebra, Values& out) {
  Values::each(out, algebra.orbitals.group.generators, [&](const wl::Permutation& generator) {
    out.atoms(wl::images(generator, algebra.result.cells.size()));
  });
}

void tell_constants(const Algebra& algebra, Values& out) {
  const auto tell = [&](const wl::StructureConstant& c) {
    out.put(std::array<std::int64_t, 4>{c.i, c.j, c.k, c.p});
  };
  out.open(Values::Group::list);
  wl::for_each_structure_constant(algebra.result, tell, algebra.task.deadline);
  out.close(Values::Group::list);
}

class GraphJob : public Job {
 public:
  explicit GraphJob(const Host& lent) : Job(lent) {
    timeout = 0;
    input.graphs = true;
  }

  Fields<Answer> fields() const override {
    using A = const Algebra&;
    const unsigned group = when(parts_.group, kObjects);
    return of_answers<Algebra>({
        {"vertex_count", kJson, [](A a) { return a.result.cells.size(); }},
        {"rank", kObjects, only_if(has_pairs, [](A a, Values& out) { out.put(a.result.rank); })},
        {"cells", kObjects, atoms([](A a) { return members_of(a.result.cells); })},
        {"round_ranks", when(parts_.rounds, kJson), tell_round_ranks},
        {"group_order", group, whole([](A a) { return a.orbitals.group.order; })},
        {"generators", group, tell_generators},
        {"orbits", group, atoms([](A a) { return members_of(a.orbitals.group.orbits); })},
        {"orbit_count", group & kJson,
         [](A a) { return wl::class_count(a.orbitals.group.orbits); }},
        {"pair_orbit_count", group, [](A a) { return a.orbitals.pair_orbit_count; }},
        {"schurian", group, [](A a) { return a.orbitals.schurian; }},
        {"matrix", kPython | when(parts_.matrix, kJson), only_if(has_pairs, tell_matrix)},
        {"constants", when(parts_.constants, kJson), tell_constants},
    });
  }

  std::vector<Output> outputs() const override {
    return {text_output(for_answers(write_algebra_text)), json_output(),
            plain_output("stabil", for_answers(write_stabil))};
  }

  bool lists_hydrogens() const override { return options_.hydrogens == Hydrogens::all; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    const Record& record = task.record;
    const MolecularGraph molecule =
        record.graph ? MolecularGraph()
                     : molecular_graph(task.read(), task.timed(options_), task.toolkit);
    task.warn(record.graph ? record.warnings : molecule.findings);
    const wl::ColoredGraph& graph = record.graph ? *record.graph : molecule.graph;

    const wl::Options options{options_.method, options_.depth, task.deadline};
    if (parts_.rounds) wl::require_at_most(graph.size(), limits::kRoundsVertices, "`rounds`");
    auto algebra = std::make_unique<Algebra>(task);
    algebra->parts = parts_;
    algebra->result = wl::stabilize(graph, options);
    if (parts_.rounds) {
      wl::stabilize_plainly(
          graph, [&](const wl::Coloring& round) { algebra->rounds.push_back(round); },
          task.deadline);
    }
    if (parts_.group) algebra->orbitals = wl::orbitals_given(graph, options, algebra->result);
    return algebra;
  }

 private:
  OptionTable own_options() override {
    Options& o = options_;
    return OptionTable{bonds_option(o.bonds), hydrogens_option(o.hydrogens)} + method_options(o) +
           OptionTable{
               {"matrix", flag(parts_.matrix), "add the matrix"},
               {"constants", flag(parts_.constants), "add the structure constants", "text jsonl"},
               {"rounds", flag(parts_.rounds), "show the plain algorithm round by round",
                "text jsonl"},
               {"group", flag(parts_.group), "add the automorphism group and its orbits",
                "text jsonl"},
               directed_option(input.directed),
           };
  }

  void prepare() override {
    const bool coherent = wl::is_coherent({options_.method, options_.depth});
    if (parts_.constants && !coherent) {
      throw UsageError(
          "`constants` needs a cellular algebra: `method=wl` at depth 3 or more, or orbits");
    }
    if ((parts_.matrix || writes("stabil")) && !coherent && options_.method != wl::Method::powers) {
      throw UsageError("this method classifies only vertices, so it has no matrix");
    }
  }

  Options options_{.method = wl::Method::wl};
  AlgebraParts parts_;
};

}  // namespace

MolecularGraph molecular_graph(const Molecule& molecule, const Options& options, Toolkit toolkit) {
  Model model(toolkit, options);
  if (options.hydrogens == Hydrogens::given) model.vertices = Vertices::drawn;
  model.stereo = Stereo::ignore;
  model.exchange = Exchange::slow;
  model.unfolds_for_colors = false;
  model.goal = Goal::graph;
  const Perception perception(molecule, model);
  MolecularGraph result{perception.graph(), perception.map().atom, {}};
  report(result, perception.warnings());
  return result;
}

Classes<int> members_of(const std::vector<int>& labels) {
  return wl::grouped(wl::identity(labels.size()), labels);
}

Command graph_command() {
  return {"graph",
          "INPUT...",
          "the coherent (cellular) algebra of a colored graph",
          "wlsym graph cuneane.wl --matrix --group\n"
          "wlsym graph strongly_regular.g6 --depth 4",
          {make<GraphJob>}};
}

}  // namespace wlsym::jobs
