#include <cmath>
#include <limits>
#include <map>

#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "formats/write/xyz.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/rmsd/ensemble.hpp"
#include "jobs/rmsd/job.hpp"
#include "picture/molblock.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

struct Member : Answer {
  using Answer::Answer;
  std::vector<double> rmsds;                 ///< to every record, and NaN to one that failed
  std::optional<std::int64_t> duplicate_of;  ///< a record's number; none if it is kept
};

void write_member_line(const Member& member) {
  std::string& out = member.task.text;
  out += fmt::format("{:6}", member.task.record.number);
  for (const double value : member.rmsds)
    out += std::isnan(value) ? "        -" : fmt::format(" {:8.4f}", value);
  if (member.rmsds.empty())
    out += member.duplicate_of ? fmt::format("  duplicate of {}", *member.duplicate_of) : "  kept";
  out += formats::source_note(member.task.record) + '\n';
}

void write_kept_sdf(const Member& member) {
  if (member.duplicate_of) return;
  Task& task = member.task;
  const bool given = task.record.kind == Record::Kind::molblock;
  formats::append_sdf(
      task.text,
      given ? task.record.text
            : picture::molblock_of(
                  member.molecule,
                  {task.toolkit, {.bonds = Bonds::none, .deadline = task.deadline}}, task.warnings),
      formats::cells_as_fields(task.record));
}

void write_kept_xyz(const Member& member) {
  if (member.duplicate_of) return;
  Task& task = member.task;
  formats::append_xyz(task.text, member.molecule, member.molecule.positions, task.record.name,
                      task.warnings);
}

/// Conformers against each other. It reads every record first, and then writes each with what the
/// whole says of it.
class EnsembleJob : public Job {
 public:
  using Job::Job;

  Fields<Answer> fields() const override {
    Fields<Member> fields{
        {"rmsds", when(wants_matrix_, kObjects), reals(&Member::rmsds, 0, 6)},
        {"duplicate_of", when(!wants_matrix_, kObjects | kTable), or_null(&Member::duplicate_of)}};
    for (std::size_t column = 0; const auto& [number, added] : added_) {
      if (!wants_matrix_) break;
      fields.emplace_back(fmt::format("rmsd_{}", number), kTable,
                          [at = column++](const Member& member, Values& out) {
                            if (!std::isnan(member.rmsds[at])) out.real(member.rmsds[at], 6);
                          });
    }
    return of_answers(std::move(fields));
  }

  std::vector<Output> outputs() const override {
    const auto lines = [](const Job&, const Run&) {
      return Writer{for_answers(write_member_line), write_failed_pose};
    };
    return {{"text", lines},
            json_output(),
            csv_output(),
            tsv_output(),
            plain_output("sdf", for_answers(write_kept_sdf)),
            plain_output("xyz", for_answers(write_kept_xyz))};
  }

  std::unique_ptr<Answer> solve(Task& task) const override {
    const Added& own = added_.at(task.record.number);
    if (own.failure) std::rethrow_exception(own.failure);
    task.warn(own.warnings);
    auto member = std::make_unique<Member>(task, writes("sdf xyz") ? task.read() : Molecule());
    if (threshold_) {
      if (const int twin = twins_[own.index]; twin >= 0) member->duplicate_of = numbers_[twin];
      return member;
    }
    member->rmsds.reserve(added_.size());
    for (const auto& [number, other] : added_) {
      member->rmsds.push_back(other.failure ? std::numeric_limits<double>::quiet_NaN()
                                            : matrix_[own.index * numbers_.size() + other.index]);
    }
    return member;
  }

 private:
  /// What became of a record when it was added.
  struct Added {
    std::size_t index = 0;
    Warnings warnings{};
    std::exception_ptr failure{};
  };

  OptionTable own_options() override {
    return rmsd_options(options_) +
           OptionTable{
               {.name = "matrix",
                .value = flag(wants_matrix_),
                .help = "with no reference, the RMSD of all pairs",
                .formats = "text jsonl csv tsv",
                .strict = true},
               {"unique", number(threshold_, "T", 0.0, std::numeric_limits<double>::infinity()),
                "with no reference, keep the conformers that are at least "
                "T Å from all kept before"},
           };
  }

  void prepare() override {
    if (wants_matrix_ && threshold_) throw UsageError("give `matrix` or `unique`, not both");
    if (!wants_matrix_ && !threshold_)
      throw UsageError(fmt::format("`format={}` needs `unique`", output().format));
  }

  void survey(formats::Records& records, const Run& run) override {
    const std::deque<Record>& all = records.peek(
        wants_matrix_ ? limits::kMatrixConformers + 1 : std::numeric_limits<std::size_t>::max());
    if (wants_matrix_ && all.size() > limits::kMatrixConformers) {
      throw LimitError(
          fmt::format("more than {} records are too many for `matrix`; `unique` has no limit",
                      limits::kMatrixConformers));
    }
    options_.timeout = timeout;
    Ensemble ensemble(options_, host.toolkit);
    for (const Record& record : all) {
      if (record.number == 0) continue;
      run.deadline.check();
      try {
        std::string unused;
        added_[record.number] = {numbers_.size(),
                                 ensemble.add(task_for(record, run, unused).read(), run.deadline)};
        numbers_.push_back(record.number);
      } catch (const Error&) {
        added_[record.number].failure = std::current_exception();
      }
    }
    if (wants_matrix_) matrix_ = ensemble.matrix(run.deadline);
    if (threshold_) twins_ = ensemble.duplicates(*threshold_, run.deadline);
  }

  RmsdOptions options_;
  bool wants_matrix_ = false;
  std::optional<double> threshold_;

  std::map<std::int64_t, Added> added_;  // by the record's number
  std::vector<std::int64_t> numbers_;    // of those that did not fail
  std::vector<double> matrix_;
  std::vector<int> twins_;
};

}  // namespace

std::unique_ptr<Job> ensemble_job(const Host& host) { return make<EnsembleJob>(host); }

}  // namespace wlsym::jobs
