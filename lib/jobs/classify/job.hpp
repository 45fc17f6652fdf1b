#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

struct Classified : Answer {
  using Answer::Answer;

  Options options;
  Equivalence result;
  std::optional<Molecule> complete;  ///< with all hydrogens, if they are listed
  std::optional<Explanation> why;

  /// With every atom that `result` names.
  [[nodiscard]] const Molecule& listed() const { return complete ? *complete : molecule; }
};

void write_classes_text(const Classified& answer);

class ClassifyJob : public Job {
 public:
  using Job::Job;

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override;

  Options options_;
  std::optional<std::array<int, 2>> why_;
};

}  // namespace wlsym::jobs
