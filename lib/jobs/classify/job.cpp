#include "jobs/classify/classify.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/why/why.hpp"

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
  if (!answer.flat) return out.atoms(answer.result.atom_classes);
  out.atoms(formats::Labeled<int>{answer.result.atoms, answer.flat->atom_labels});
}

void tell_bond_classes(const Classified& answer, Values& out) {
  if (!answer.flat) return out.atoms(answer.result.bond_classes);
  out.atoms(formats::Labeled<std::array<int, 2>>{answer.flat->bonds, answer.flat->bond_labels});
}

auto of_molecule(auto member) {
  return [member](const Classified& answer, Values& out) { out.put(answer.molecule.*member); };
}

class ClassifyJob : public Job {
 public:
  using Job::Job;

  Fields<Answer> fields() const override {
    using A = const Classified&;
    const Options& o = options_;
    return of_answers<Classified>({
        {"name", kPython, of_molecule(&Molecule::name)},
        {"formula", kTable, [](A a) { return formula(a.molecule); }},
        {"elements", kJson, [](A a, Values& out) { tell_elements(a.listed(), out); }},
        {"class", kSdfAtoms, tell_class_numbers},
        {"rank", when(o.ranks, kSdfAtoms), tell_atom_ranks},
        {"atoms", kPython | when(o.hydrogens == Hydrogens::none, kJson),
         atoms(&Equivalence::atoms)},
        {"atom_count", kTable, [](A a) { return a.result.atoms.size(); }},
        {"atom_class_count", kTable, [](A a) { return a.flat.value().atom_class_count; }},
        {"bond_class_count", kTable, [](A a) { return a.flat.value().bond_class_count; }},
        {"atom_classes", kAll, tell_atom_classes},
        {"bond_classes", kObjects | kSdf, tell_bond_classes},
        {"angle_classes", kPython | when(o.torsions, kAll), atoms(&Equivalence::angle_classes)},
        {"torsion_classes", kPython | when(o.torsions, kAll), atoms(&Equivalence::torsion_classes)},
        {"atom_ranks", when(o.ranks, kObjects | kTable), &Equivalence::atom_ranks},
        {"pair_class_count", when(o.pairs, kAll), &Equivalence::pair_class_count},
        {"pair_matrix", when(o.pairs, kObjects),
         [](A a, Values& out) { out.matrix(a.result.pair_matrix, a.result.atoms.size()); }},
        {"stereo_unspecified", kPython | when(o.stereo != Stereo::ignore, kJson | kTable),
         atoms(&Equivalence::stereo_unspecified)},
        {"generators", when(o.generators, kObjects), atoms(&Equivalence::generators)},
        {"group_order", kAll, whole(&Equivalence::group_order)},
        {"exact", kAll, &Equivalence::exact},
        proof_field<Classified>(),
        why_field<Classified>(why_.has_value()),
        {"provenance", kPython, of_molecule(&Molecule::provenance)},
    });
  }

  std::vector<Output> outputs() const override {
    return {text_output(for_answers(write_classes_text)), json_output(), csv_output(), tsv_output(),
            sdf_output(for_answers(classes_block))};
  }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto answer = std::make_unique<Classified>(task, task.read());
    answer->options = task.timed(options_);
    const Perception perception =
        perceive_classes(answer->molecule, answer->options, task.toolkit, why_.has_value());
    answer->flat = flat_;
    answer->result = answer->flat ? map_back(perception, answer->options, *answer->flat)
                                  : map_back(perception, answer->options);
    task.warn(answer->result.findings);
    if (options_.hydrogens == Hydrogens::all) answer->complete = with_hydrogens(answer->molecule);
    if (why_)
      answer->why = explain_classes(answer->molecule, perception, answer->result, *why_,
                                    task.run.first_number);
    return answer;
  }

 private:
  OptionTable own_options() override {
    Options& o = options_;
    return model_options(o) +
           OptionTable{
               why_option(why_),
               {"pairs", flag(o.pairs), "add the classes of ordered atom pairs"},
               {"ranks", flag(o.ranks), "add a number for each atom that survives renumbering"},
               {"torsions", flag(o.torsions), "add the classes of angles and torsions"},
               {"generators", flag(o.generators), "add permutations that generate the group",
                "text jsonl"},
           };
  }

  void prepare() override {
    if (!writes("text sdf") && !why_) flat_ = FlatClasses{.lists_bonds = !writes("csv tsv")};
  }

  Options options_;
  std::optional<FlatClasses> flat_;  // an empty one, if the output will do with that
  std::optional<std::array<int, 2>> why_;
};

}  // namespace

Command classify_command() {
  return {"classify",
          "INPUT...",
          "equivalent atoms, bonds and pairs (the default command)",
          "wlsym mol.sdf\n"
          "wlsym 'Cc1ccccc1' --why 3,4\n"
          "wlsym library.smi -o classes.csv\n"
          "wlsym CCO --hydrogens all --stereo chiral",
          {make<ClassifyJob>, resp_job, anmr_job}};
}

}  // namespace wlsym::jobs
