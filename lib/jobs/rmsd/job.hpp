#pragma once

#include <map>

#include "jobs/common/job.hpp"
#include "wlsym/rmsd.hpp"

namespace wlsym::jobs {

class Reference;

/// Poses against a reference.
class RmsdJob : public Job {
 public:
  explicit RmsdJob(const Host& lent, std::shared_ptr<const Reference> reference = {})
      : Job(lent), reference_(std::move(reference)) {}

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] bool takes_reference() const override { return true; }
  void set_reference(Task& task) override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override { input.stereo = false; }

  RmsdOptions options_;
  std::shared_ptr<const Reference> reference_;
};

/// Conformers against each other. It reads every record first, and then writes each with what the
/// whole says of it.
class EnsembleJob : public Job {
 public:
  using Job::Job;

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  /// What became of a record when it was added.
  struct Added {
    std::size_t index = 0;
    Warnings warnings{};
    std::exception_ptr failure{};
  };

  OptionTable own_options() override;
  void prepare() override;
  void survey(formats::Records& records, const Run& run) override;

  RmsdOptions options_;
  bool wants_matrix_ = false;
  std::optional<double> threshold_;

  std::map<std::int64_t, Added> added_;  // by the record's number
  std::vector<std::int64_t> numbers_;    // of those that did not fail
  std::vector<double> matrix_;
  std::vector<int> twins_;
};

/// The options that the two share.
OptionTable rmsd_options(RmsdOptions& options);

/// A failed record's line in the text of either.
void write_failed_pose(Task& task, const std::string& cause);

}  // namespace wlsym::jobs
