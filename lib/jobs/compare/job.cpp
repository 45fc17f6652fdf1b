#include "jobs/compare/compare.hpp"

#include <map>

#include "formats/read/reaction.hpp"
#include "formats/read/table.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/reaction/reaction.hpp"

namespace wlsym::jobs {
namespace {

struct Compared : Answer {
  using Answer::Answer;
  wl::Comparison result;
  std::string first_title;
  bool of_reactions = false;
};

/// What one side of a comparison holds. Just one of the three is set.
struct Operand {
  Operand() = default;
  explicit Operand(Task& task) : record(task.record) {
    if (record.failure) std::rethrow_exception(record.failure);
    if (is_reaction(record)) {
      reaction = task.read_reaction();
    } else if (!record.graph) {
      molecule = task.read();
    }
  }

  [[nodiscard]] std::string_view kind() const {
    return reaction ? "reaction" : molecule ? "molecule" : "graph";
  }

  Record record;
  std::optional<Molecule> molecule;
  std::optional<Reaction> reaction;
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

/// Each record is a B. Its A is the reference, or goes with its row.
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
    const auto unless_reactions = [](auto tell) {
      return only_if([](A a) { return !a.of_reactions; }, tell);
    };
    const auto doubly_stochastic = [](A a, Values& out) { out.put(a.result.doubly_stochastic); };
    const auto tautomers = [](A a, Values& out) { out.put(a.result.tautomers); };
    return of_answers<Compared>({
        {"relation", kObjects | kTable, only_if(&wl::Comparison::relation, relation)},
        {"isomorphic", kObjects | kTable, &wl::Comparison::isomorphic},
        {"mapping", kObjects, unless_reactions(mapping)},
        {"doubly_stochastic", kObjects, unless_reactions(doubly_stochastic)},
        {"separating_depth", kObjects,
         unless_reactions(or_null(&wl::Comparison::separating_depth))},
        {"tautomers", kObjects | kTable, in_json_only_if(&wl::Comparison::tautomers, tautomers)},
        {"matrix", when(matrix_, kJson), tell_x},
    });
  }

  std::vector<Output> outputs() const override {
    return {text_output([this](const Answer& answer) { write_text(answer); }), json_output(),
            csv_output(), tsv_output()};
  }

  bool takes_reference() const override { return first_column_.empty(); }

  bool pairs_records(const std::deque<Record>& first) const override {
    return row_by_row_ || (first.size() > 1 && std::ranges::any_of(first, formats::is_reaction));
  }

  void set_reference(Task& task) override { first_ = Operand(task); }

  bool lists_hydrogens() const override { return options_.hydrogens == Hydrogens::all; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    const std::optional<Operand> own = reference_of(task);
    const Operand& a = own ? *own : first_;
    const Operand b(task);
    if (a.kind() != b.kind())
      throw InputError(fmt::format("a {} cannot be compared with a {}", b.kind(), a.kind()));
    auto answer = std::make_unique<Compared>(task);
    answer->first_title = formats::title_of(a.record) + formats::source_note(a.record);
    answer->of_reactions = a.reaction.has_value();
    if (a.reaction && b.reaction) {
      answer->result =
          compare_mappings(*a.reaction, *b.reaction, task.timed(options_), task.toolkit);
    } else if (a.molecule && b.molecule) {
      answer->result = compare(*a.molecule, *b.molecule, task.timed(options_), task.toolkit);
    } else {
      answer->result = wl::compare(*a.record.graph, *b.record.graph, options_.depth, task.deadline);
      task.warn(b.record.warnings);
      add_warnings(task.warnings, a.record.warnings, "in the first graph, ");
    }
    task.warn(answer->result.findings);
    return answer;
  }

 private:
  /// Nothing where all records share one.
  [[nodiscard]] std::optional<Operand> reference_of(const Task& task) const {
    const Record& row = task.record;
    if (first_column_.empty() && !row.reference) return std::nullopt;
    Record cell{.number = row.number, .origin = row.origin};
    if (!first_column_.empty()) {
      if (row.cells.empty()) throw InputError("`columns` needs a table");
      cell.text = trim(row.cells[formats::named_column(row.origin->columns, first_column_)]);
    }
    try {
      Task reading = task_for(row.reference ? *row.reference : cell, task.run, task.text);
      return Operand(reading);
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("in the first {}, {}", row.reference ? "input" : "column", error.what()), 0,
          error.excerpt());
    }
  }

  OptionTable own_options() override {
    const auto set_columns = [this](const std::string& text, int) {
      const auto names = words(text, ",");
      if (names.size() != 2) throw InputError("name two columns, like true,predicted");
      first_column_ = trim(names[0]);
      input.smiles_column = trim(names[1]);
    };
    return {bonds_option(options_.bonds),
            hydrogens_option(options_.hydrogens),
            depth_option(options_.depth),
            {"matrix", flag(matrix_), "add the doubly stochastic matrix", "text jsonl"},
            directed_option(input.directed),
            {"row_by_row",
             flag(row_by_row_),
             "hold each record of A against the same of B; reactions always are",
             {},
             unless(first_column_.empty(), "with `columns`")},
            {"columns",
             {"A,B", "", set_columns},
             "compare these two columns of one table, row by row"}};
  }

  void write_text(const Answer& answer) const {
    const auto& compared = static_cast<const Compared&>(answer);
    const wl::Comparison& result = compared.result;
    const Task& task = answer.task;
    std::string& out = task.text;
    if (task.record.number > 1) out += '\n';
    if (result.relation) out += fmt::format("{}\n", relation_name(*result.relation));
    out += fmt::format("A: {}\nB: {}{}\n", compared.first_title, formats::title_of(task.record),
                       formats::source_note(task.record));
    if (compared.of_reactions) return;
    if (result.tautomers) out += "\n  They are tautomers of each other.\n";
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
  bool row_by_row_ = false;
  std::string first_column_;
  Operand first_;
};

}  // namespace

Command compare_command() {
  return {"compare",
          "A B",
          "how two molecules, mapped reactions or graphs are related",
          "wlsym compare CCO OCC\n"
          "wlsym compare reactions.csv --columns true,predicted -o scores.csv\n"
          "wlsym compare C1CCCCC1 C1CC1.C1CC1 --matrix",
          {make<CompareJob>}};
}

}  // namespace wlsym::jobs
