#include "jobs/rmsd/job.hpp"

#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "jobs/common/shared_options.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/rmsd/rmsd.hpp"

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
                           printable(record.name) + what_was_compared(pose);
  pose.task.text += fmt::format("{:6}  {:8.4f}{}\n", record.number, pose.result.rmsd,
                                trim(rest).empty() ? "" : rest);
}

std::string placed_block(const Posed& pose) {
  Task& task = pose.task;
  // The coordinates hold the stereo whatever the bonds, so no model is worth a warning here.
  std::string text = formats::molblock_of(pose.reference->place(pose.molecule, pose.result),
                                          {task.toolkit, {.bonds = Bonds::none}}, task.warnings);
  if (task.record.kind == Record::Kind::molblock)
    text += formats::whole_molecule_fields(task.record.text);
  if (pose.result.reflected)
    warn(task.warnings, kind::kMirrored,
         "the pose is written as its mirror image, which fits better");
  return text;
}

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
  task.text += fmt::format("{:6}  {:>8}  {}\n", task.record.number, "error", cause);
}

OptionTable RmsdJob::own_options() { return rmsd_options(options_); }

Fields<Answer> RmsdJob::fields() const {
  using A = const Posed&;
  const auto atom_count = [](A a, Values& out) { out.put(a.result.atoms.size()); };
  return of_answers<Posed>({
      {"rmsd", kObjects | kTable, real(&Alignment::rmsd, 6)},
      {"rmsd", kSdf, real(&Alignment::rmsd, 4)},
      {"mapping", kObjects, atoms(&Alignment::mapping)},
      {"atom_count", kTable, atom_count},
      {"part", kTable | kPython, &Alignment::part},
      {"exact", kAll, &Alignment::exact},
      {"atom_count", kJson, only_if(&Posed::in_part, atom_count)},
      {"atoms", kJson, only_if(&Posed::in_part, atoms(&Alignment::atoms))},
      {"part", kJson, only_if(&Alignment::part, [](A a, Values& out) { out.text(a.result.part); })},
      {"reflected", kJson, only_if(&Alignment::reflected, [](A, Values& out) { out.flag(true); })},
      {"atoms", kPython, atoms(&Alignment::atoms)},
      {"rotation", kPython, reals(&Alignment::rotation, 3, 9)},
      {"translation", kPython, reals(&Alignment::translation, 0, 9)},
  });
}

std::vector<Output> RmsdJob::outputs() const {
  const auto table = [](const Job&, const Run&) {
    return Writer{for_answers(write_pose_line), write_failed_pose, "  pose  RMSD (Å)  name\n"};
  };
  return {{"text", table},
          json_output(),
          csv_output(),
          tsv_output(),
          sdf_output(for_answers(placed_block))};
}

void RmsdJob::set_reference(Task& task) {
  reference_ =
      std::make_shared<const Reference>(task.read(), options_, task.deadline, task.toolkit);
}

std::unique_ptr<Answer> RmsdJob::solve(Task& task) const {
  auto pose = std::make_unique<Posed>(task, task.read());
  pose->reference = reference_.get();
  pose->result = reference_->align(pose->molecule, task.deadline);
  task.warn(pose->result.findings);
  return pose;
}

}  // namespace wlsym::jobs
