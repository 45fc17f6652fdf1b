#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/depict.hpp"

namespace wlsym::jobs {

class DepictJob : public Job {
 public:
  explicit DepictJob(const Host& lent, DepictOptions look = {})
      : Job(lent), look_(std::move(look)) {}

  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override;

  DepictOptions look_;
  bool show_dropped_ = false;
};

}  // namespace wlsym::jobs
