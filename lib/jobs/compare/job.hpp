#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/compare.hpp"

namespace wlsym::jobs {

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       Toolkit toolkit);

/// The reference is A, and each record a B.
class CompareJob : public Job {
 public:
  explicit CompareJob(const Host& lent) : Job(lent) {
    timeout = 0;
    input.graphs = true;
  }

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] bool takes_reference() const override { return true; }
  void set_reference(Task& task) override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void write_text(const Answer& answer) const;

  Options options_;
  bool matrix_ = false;
  Record first_;
  Molecule first_molecule_;  // empty for a graph
};

}  // namespace wlsym::jobs
