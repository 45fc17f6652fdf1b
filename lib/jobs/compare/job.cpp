#include "jobs/compare/compare.hpp"

#include <map>

#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"

namespace wlsym::jobs {
namespace {

struct Compared : Answer {
  using Answer::Answer;
  wl::Comparison result;
};

/// Visits the rows of X, with X·A = B·X, as exact fractions.
template <typename Visit>
void for_each_row_of_x(const wl::Comparison& result, const Visit& visit) {
  std::map<int, int> sizes;
  for (const int cell : result.cells_a) ++sizes[cell];
  for (const int row_cell : result.cells_b) {
    if (row_cell < 0) continue;
    std::vector<std::string> row;
    const std::string share = sizes[row_cell] == 1 ? "1" : fmt::format("1/{}", sizes[row_cell]);
    for (const int cell : result.cells_a) {
      if (cell >= 0) row.push_back(cell == row_cell ? share : "0");
    }
    visit(row);
  }
}

void tell_x(const Compared& answer, Values& out) {
  if (!answer.result.doubly_stochastic) return out.null();
  out.open(Values::Group::list);
  for_each_row_of_x(answer.result, [&](const std::vector<std::string>& row) { out.put(row); });
  out.close(Values::Group::list);
}

std::string mapping_in_words(const std::vector<int>& mapping) {
  std::string pairs;
  for (std::size_t v = 0; v < mapping.size(); ++v) {
    if (mapping[v] >= 0)
      pairs += fmt::format("{}{}>{}", pairs.empty() ? "" : ", ", v + 1, mapping[v] + 1);
  }
  return pairs;
}

std::string depth_in_words(const wl::Comparison& result, int asked) {
  if (result.separating_depth) return std::to_string(*result.separating_depth);
  if (result.tried_depth < asked) return fmt::format("none up to {}", result.tried_depth);
  return fmt::format("none up to {}; try --depth {}", asked, asked + 1);
}

/// The reference is A, and each record a B.
class CompareJob : public Job {
 public:
  explicit CompareJob(const Host& lent) : Job(lent) {
    timeout = 0;
    input.graphs = true;
  }

  Fields<Answer> fields() const override {
    using A = const Compared&;
    const auto relation = [](A a, Values& out) { out.text(relation_name(*a.result.relation)); };
    const auto mapping = [](A a, Values& out) {
      a.result.isomorphic ? out.atoms(a.result.mapping) : out.null();
    };
    return of_answers<Compared>({
        {"relation", kObjects, only_if(&wl::Comparison::relation, relation)},
        {"isomorphic", kObjects, &wl::Comparison::isomorphic},
        {"mapping", kObjects, mapping},
        {"doubly_stochastic", kObjects, &wl::Comparison::doubly_stochastic},
        {"separating_depth", kObjects, or_null(&wl::Comparison::separating_depth)},
        {"matrix", when(matrix_, kJson), tell_x},
    });
  }

  std::vector<Output> outputs() const override {
    return {text_output([this](const Answer& answer) { write_text(answer); }), json_output()};
  }

  bool takes_reference() const override { return true; }

  void set_reference(Task& task) override {
    first_ = task.record;
    if (!first_.graph) first_molecule_ = task.read();
  }

  bool lists_hydrogens() const override { return options_.hydrogens == Hydrogens::all; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    const Record& second = task.record;
    if (!first_.graph != !second.graph)
      throw InputError("a graph cannot be compared with a molecule");
    auto answer = std::make_unique<Compared>(task);
    if (second.graph) {
      answer->result = wl::compare(*first_.graph, *second.graph, options_.depth, task.deadline);
      task.warn(second.warnings);
      add_warnings(task.warnings, first_.warnings, "in the first graph, ");
    } else {
      answer->result = compare(first_molecule_, task.read(), task.timed(options_), task.toolkit);
    }
    task.warn(answer->result.findings);
    return answer;
  }

 private:
  OptionTable own_options() override {
    return {bonds_option(options_.bonds),
            hydrogens_option(options_.hydrogens),
            depth_option(options_.depth),
            {"matrix", flag(matrix_), "add the doubly stochastic matrix"},
            directed_option(input.directed)};
  }

  void write_text(const Answer& answer) const {
    const wl::Comparison& result = static_cast<const Compared&>(answer).result;
    const Task& task = answer.task;
    std::string& out = task.text;
    if (task.record.number > 1) out += '\n';
    if (result.relation) out += fmt::format("{}\n", relation_name(*result.relation));
    out +=
        fmt::format("A: {}{}\nB: {}{}\n", formats::title_of(first_), formats::source_note(first_),
                    formats::title_of(task.record), formats::source_note(task.record));
    formats::TextTable table("ll", {result.relation ? "isomorphic, stereo aside" : "isomorphic",
                                    result.isomorphic ? "yes" : "no"});
    table.add({"doubly stochastic isomorphic", result.doubly_stochastic ? "yes" : "no"});
    if (result.isomorphic) {
      table.add({"mapping, A>B", mapping_in_words(result.mapping)});
    } else {
      table.add({"told apart at depth", depth_in_words(result, options_.depth)});
    }
    table.append_to(out);
    if (!matrix_ || !result.doubly_stochastic) return;
    out += "\n  X, with X·A = B·X\n";
    const std::size_t width = std::to_string(result.cells_a.size()).size() + 2;
    for_each_row_of_x(result, [&](const std::vector<std::string>& row) {
      for (const std::string& entry : row) out += fmt::format("  {:>{}}", entry, width);
      out += '\n';
      task.drain();
    });
  }

  Options options_;
  bool matrix_ = false;
  Record first_;
  Molecule first_molecule_;  // empty for a graph
};

}  // namespace

Command compare_command() {
  return {"compare",
          "A B",
          "whether two molecules are the same or isomers, or two graphs the same",
          "wlsym compare CCO OCC\n"
          "wlsym compare C1CCCCC1 C1CC1.C1CC1 --matrix",
          {make<CompareJob>}};
}

}  // namespace wlsym::jobs
