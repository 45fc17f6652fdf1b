#include "formats/read/reaction.hpp"
#include "jobs/classify/classify.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/reaction/reaction.hpp"
#include "jobs/why/why.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

std::string classes_block(const Classified& answer) {
  return annotated_block(answer, answer.listed(), answer.options);
}

/// Each atom's class from 1.
void tell_class_numbers(const Classified& answer, Values& out) {
  tell_atom_list(answer, answer.listed(),
                 numbers_by_atom(answer.result.atom_classes, answer.listed()), out);
}

void tell_atom_ranks(const Classified& answer, Values& out) {
  const Equivalence& result = answer.result;
  std::vector<int> ranks(answer.listed().atoms.size(), -1);
  for (std::size_t i = 0; i < result.atoms.size(); ++i)
    ranks[result.atoms[i]] = result.atom_ranks[i];
  tell_atom_list(answer, answer.listed(), ranks, out);
}

void tell_atom_classes(const Classified& answer, Values& out) {
  out.atoms(formats::Labeled<int>{answer.result.atoms, answer.result.atom_labels});
}

void tell_bond_classes(const Classified& answer, Values& out) {
  out.atoms(formats::Labeled<std::array<int, 2>>{answer.bonds.ends, answer.bonds.labels});
}

/// A row for each bond in the input's order: its two ends, and its class.
void tell_bond_table(const Classified& answer, Values& out) {
  std::vector<int> table;
  table.reserve(3 * answer.bonds.ends.size());
  answer.bonds.in_order_of(answer.bonded(), [&](int /*index*/, std::array<int, 2> ends, int label) {
    table.insert(table.end(), {ends[0], ends[1], label});
  });
  out.indices(table, 3);
}

void tell_permutations(const Classified& answer, Values& out) {
  const Equivalence& result = answer.result;
  if (out.target() != kPython) return out.atoms(result.permutations);
  std::vector<int> images;
  for (const std::vector<int>& each : result.permutations)
    images.insert(images.end(), each.begin(), each.end());
  out.indices(images, result.atoms.size());
}

auto of_molecule(auto member) {
  return [member](const Classified& answer, Values& out) { out.put(answer.molecule.*member); };
}

class ClassifyJob : public Job {
 public:
  explicit ClassifyJob(const Host& lent, const Options& options = {})
      : Job(lent), options_(options) {}

  Fields<Answer> fields() const override {
    using A = const Classified&;
    const Options& o = options_;
    if (rows_ != Rows::records) return of_answers(row_fields(rows_, o.ranks, averaging_.asked()));
    return of_answers<Classified>({
        {"name", kPython, of_molecule(&Molecule::name)},
        {"formula", kTable, [](A a) { return formula(a.molecule); }},
        {"elements", kJson, [](A a, Values& out) { tell_elements(a.listed(), out); }},
        {"class", kSdfAtoms, tell_class_numbers},
        {"rank", when(o.ranks, kSdfAtoms), tell_atom_ranks},
        {"atoms", kPython | when(o.hydrogens == Hydrogens::none, kJson),
         atoms(&Equivalence::atoms)},
        {"atom_count", kTable, [](A a) { return a.result.atoms.size(); }},
        {"atom_class_count", kTable, [](A a) { return wl::class_count(a.result.atom_labels); }},
        {"bond_class_count", kTable, [](A a) { return wl::class_count(a.bonds.labels); }},
        {"atom_classes", kAll, tell_atom_classes},
        {"bond_classes", kAll, tell_bond_classes, Since::v1_2},
        {"atom_labels", kPython, [](A a, Values& out) { out.indices(a.result.atom_labels, 0); }},
        {"tuple_labels", when(!tuples_.empty(), kPython), [](A a) { return a.tuple_labels; }},
        {"bond_table", kPython, tell_bond_table},
        {"angle_classes", kPython | when(o.torsions, kAll), atoms(&Equivalence::angle_classes)},
        {"torsion_classes", kPython | when(o.torsions, kAll), atoms(&Equivalence::torsion_classes)},
        {"atom_ranks", when(o.ranks, kObjects | kTable), &Equivalence::atom_ranks},
        {"pair_class_count", when(o.pairs, kAll), &Equivalence::pair_class_count},
        {"pair_matrix", when(o.pairs, kObjects),
         [](A a, Values& out) { out.matrix(a.result.pair_matrix, a.result.atoms.size()); }},
        {"stereo_unspecified", kPython | when(o.stereo != Stereo::ignore, kJson | kTable),
         atoms(&Equivalence::stereo_unspecified)},
        {"generators", when(o.generators, kObjects), atoms(&Equivalence::generators)},
        {"permutations", when(o.permutations, kObjects), tell_permutations},
        averages_field<Classified>(averaging_),
        {"group_order", kAll, whole(&Equivalence::group_order)},
        {"exact", kAll, &Equivalence::exact},
        proof_field<Classified>(),
        why_field<Classified>(why_.has_value()),
        {"provenance", kPython, of_molecule(&Molecule::provenance)},
    });
  }

  std::vector<Output> outputs() const override {
    const auto write_text = [this](const Answer& answer) {
      write_classes_text(static_cast<const Classified&>(answer), full_ || options_.ranks);
    };
    return with_rewriting<Classified>({text_output(write_text), json_output(), csv_output(),
                                       tsv_output(), sdf_output(for_answers(classes_block))},
                                      averaging_);
  }

  bool lists_hydrogens() const override { return options_.hydrogens == Hydrogens::all; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    if (is_reaction(task.record) && !writes("sdf") && !why_ && !averaging_.asked() &&
        tuples_.empty())
      return solve_reaction(task);
    auto answer = std::make_unique<Classified>(task, task.read());
    answer->options = task.timed(options_);
    const Perception perception =
        perceive_classes(answer->molecule, answer->options, task.toolkit, why_.has_value());
    answer->result = map_back(perception, answer->options, answer->bonds);
    if (needs_lists_) add_lists(answer->result, answer->bonds, perception.topology().molecule());
    task.warn(answer->result.findings);
    answer->rows = rows_;
    if (options_.hydrogens == Hydrogens::all) answer->complete = with_hydrogens(answer->molecule);
    if (averaging_.asked())
      answer->averaged = average(*answer, answer->result.atom_classes, averaging_);
    if (!tuples_.empty())
      answer->tuple_labels = tuple_labels(answer->molecule, tuples_,
                                          {task.toolkit, answer->options}, task.run.first_number);
    if (why_)
      answer->why = explain_classes(answer->molecule, perception, answer->result, *why_,
                                    task.run.first_number);
    return answer;
  }

 private:
  std::unique_ptr<Answer> solve_reaction(Task& task) const {
    Reaction reaction = task.read_reaction();
    auto answer = std::make_unique<Classified>(task);
    answer->options = task.timed(options_);
    answer->result = classify_reaction(reaction, answer->options, task.toolkit, answer->bonds,
                                       answer->condensed.emplace());
    if (needs_lists_) add_lists(answer->result, answer->bonds, answer->bonded());
    task.warn(answer->result.findings);
    answer->rows = rows_;
    answer->molecule = std::move(reaction.reactants);
    if (options_.hydrogens == Hydrogens::all) answer->complete = with_hydrogens(answer->molecule);
    return answer;
  }

  OptionTable own_options() override {
    Options& o = options_;
    const std::string_view by_rows = unless(rows_ == Rows::records, "with `rows`");
    const auto set_rows = [this](const std::string& text, int) {
      rows_ = Rows(1 + parse_choice(text, kRowWords));
    };
    const auto set_tuples = [this](const std::string& text, int first_number) {
      for (const std::string_view tuple : words(text, ";"))
        tuples_.push_back(parse_atoms(tuple, first_number));
    };
    return model_options(o) +
           OptionTable{
               why_option(why_),
               {"full", flag(full_), "list every class, and not only the equivalent ones", "text"},
               {"pairs",
                flag(o.pairs),
                "add the classes of atom pairs",
                {},
                unless(rows_ == Rows::records || rows_ == Rows::pairs, "with these `rows`")},
               {"ranks",
                flag(o.ranks),
                "add a number for each atom that survives renumbering",
                {},
                unless(rows_ <= Rows::atoms, "with these `rows`")},
               {"torsions",
                flag(o.torsions),
                "add the classes of angles and torsions",
                {},
                by_rows},
               {"generators", flag(o.generators), "add permutations that generate the group",
                "text jsonl"},
               {"permutations", flag(o.permutations), "add the whole group", "text jsonl"},
               {"limit",
                number(o.permutation_limit, "N", std::size_t{1}, limits::kPermutationImages),
                "the most permutations to list", "text jsonl",
                unless(o.permutations, "without `permutations`")},
               {.name = "tuples", .value = {"TUPLES", "", set_tuples}, .help = "", .flags = "none"},
               {.name = "rows",
                .value = {kRowWords, "", set_rows},
                .help = "a table with a row for each of these, and its class",
                .formats = "csv tsv",
                .picks_format = true},
           } +
           averaging_.options(unless(rows_ <= Rows::atoms, "with these `rows`"));
  }

  void prepare() override {
    averaging_.prepare(*this);
    options_.pairs |= rows_ == Rows::pairs;
    needs_lists_ = writes("text sdf") || why_ || averaging_.asked();
  }

  static constexpr std::string_view kRowWords = "atoms|bonds|pairs";

  Options options_;
  std::optional<std::array<int, 2>> why_;
  std::vector<std::vector<int>> tuples_;
  bool full_ = false;
  Rows rows_ = Rows::records;
  Averaging averaging_;
  bool needs_lists_ = false;
};

}  // namespace

Command classify_command() {
  return {"classify",
          "INPUT...",
          "equivalent atoms, bonds and pairs (the default command)",
          "wlsym mol.sdf\n"
          "wlsym 'Cc1ccccc1' --why 3,4\n"
          "wlsym library.smi -o classes.csv\n"
          "wlsym ligand.mol2 --symmetrize charges -o tied.mol2\n"
          "wlsym CCO --hydrogens all --stereo chiral",
          {make<ClassifyJob>, resp_job, anmr_job}};
}

std::unique_ptr<Job> classify_job(const Host& host, const Options& options) {
  return std::make_unique<ClassifyJob>(host, options);
}

}  // namespace wlsym::jobs
