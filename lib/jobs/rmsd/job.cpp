#include "jobs/rmsd/job.hpp"

#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/rmsd/rmsd.hpp"
#include "picture/molblock.hpp"

namespace wlsym::jobs {
namespace {

struct Posed : Answer {
  using Answer::Answer;
  const Reference* reference = nullptr;
  Alignment result;

  /// Whether it may be that not all atoms were compared.
  [[nodiscard]] bool in_part() const {
    return reference->options().partial || !result.part.empty();
  }
};

std::string what_was_compared(const Posed& pose) {
  const Alignment& found = pose.result;
  std::vector<std::string> notes;
  if (!found.part.empty()) notes.push_back(found.part);
  if (pose.reference->options().partial) notes.push_back(counted(found.atoms.size(), "atom"));
  if (found.reflected) notes.emplace_back("reflected");
  if (notes.empty()) return "";
  return fmt::format("{}({})", pose.task.record.name.empty() ? "" : "  ",
                     formats::joined(notes, "; ", std::identity()));
}

/// The text is one table, with a line for each pose.
void write_pose_line(const Posed& pose) {
  const Record& record = pose.task.record;
  const std::string rest = (pose.result.exact ? "  " : "  (not proven least)  ") +
                           printable(record.name) + what_was_compared(pose) +
                           formats::source_note(record);
  pose.task.text += fmt::format("{:6}  {:8.4f}{}\n", record.number, pose.result.rmsd,
                                trim(rest).empty() ? "" : rest);
}

std::string placed_block(const Posed& pose) {
  Task& task = pose.task;
  // The coordinates hold the stereo whatever the bonds, so no model is worth a warning here.
  std::string text = picture::molblock_of(
      pose.reference->place(pose.molecule, pose.result),
      {task.toolkit, {.bonds = Bonds::none, .deadline = task.deadline}}, task.warnings);
  if (task.record.kind == Record::Kind::molblock)
    text += formats::whole_molecule_fields(task.record.text);
  if (pose.result.reflected)
    warn(task.warnings, kind::kMirrored,
         "the pose is written as its mirror image, which fits better");
  return text;
}

/// Poses against a reference.
class RmsdJob : public Job {
 public:
  explicit RmsdJob(const Host& lent, std::shared_ptr<const Reference> reference = {})
      : Job(lent), reference_(std::move(reference)) {}

  Fields<Answer> fields() const override {
    using A = const Posed&;
    const auto atom_count = [](A a, Values& out) { out.put(a.result.atoms.size()); };
    const auto part = [](A a, Values& out) { out.text(a.result.part); };
    return of_answers<Posed>({
        {"rmsd", kObjects | kTable, real(&Alignment::rmsd, 6)},
        {"rmsd", kSdf, real(&Alignment::rmsd, 4)},
        {"mapping", kObjects, atoms(&Alignment::mapping)},
        {"atom_count", kJson | kTable, in_json_only_if(&Posed::in_part, atom_count)},
        {"atoms", kObjects, in_json_only_if(&Posed::in_part, atoms(&Alignment::atoms))},
        {"part", kObjects | kTable, in_json_only_if(&Alignment::part, part)},
        {"exact", kAll, &Alignment::exact},
        {"reflected", kJson,
         only_if(&Alignment::reflected, [](A, Values& out) { out.flag(true); })},
        {"rotation", kPython, reals(&Alignment::rotation, 3, 9)},
        {"translation", kPython, reals(&Alignment::translation, 0, 9)},
    });
  }

  std::vector<Output> outputs() const override {
    const auto table = [](const Job&, const Run&) {
      return Writer{for_answers(write_pose_line), write_failed_pose, "  pose  RMSD (Å)  name\n"};
    };
    return {{"text", table},
            json_output(),
            csv_output(),
            tsv_output(),
            sdf_output(for_answers(placed_block))};
  }

  bool takes_reference() const override { return true; }

  void set_reference(Task& task) override {
    reference_ =
        std::make_shared<const Reference>(task.read(), options_, task.deadline, task.toolkit);
  }

  std::unique_ptr<Answer> solve(Task& task) const override {
    if (!reference_) throw InputError("there is no reference to compare with");
    auto pose = std::make_unique<Posed>(task, task.read());
    pose->reference = reference_.get();
    pose->result = reference_->align(pose->molecule, task.deadline);
    task.warn(pose->result.findings);
    return pose;
  }

 private:
  OptionTable own_options() override { return rmsd_options(options_); }

  RmsdOptions options_;
  std::shared_ptr<const Reference> reference_;
};

}  // namespace

OptionTable rmsd_options(RmsdOptions& o) {
  return {
      bonds_option(o.bonds),
      hydrogens_option(o.hydrogens),
      {"fit", flag(o.fit), "superpose each pose first"},
      {.name = "mirror",
       .value = flag(o.mirror),
       .help = "let --fit reflect",
       .no_effect = unless(o.fit, "without `fit`"),
       .strict = true},
      {"partial", flag(o.partial), "let the smaller molecule be a substructure of the larger"},
  };
}

void write_failed_pose(Task& task, const std::string& cause) {
  task.text += fmt::format("{:6}  {:>8}  {}{}\n", task.record.number, "error", cause,
                           formats::source_note(task.record));
}

Command rmsd_command() {
  return {"rmsd",
          "REFERENCE POSES...",
          "symmetry-corrected RMSD of each pose",
          "wlsym rmsd crystal.sdf docked.sdf\n"
          "wlsym rmsd crystal.sdf conformers.sdf --fit -o aligned.sdf\n"
          "wlsym rmsd complex.pdb docked.pdbqt --ligand STI --partial\n"
          "wlsym rmsd conformers.sdf --fit --unique 0.5 -o kept.sdf",
          {make<RmsdJob>, ensemble_job}};
}

std::unique_ptr<Job> rmsd_job(const Host& host, std::shared_ptr<const Reference> reference) {
  return std::make_unique<RmsdJob>(host, std::move(reference));
}

}  // namespace wlsym::jobs
