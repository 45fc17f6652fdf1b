#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/sites.hpp"

namespace wlsym::jobs {

class SitesJob : public Job {
 public:
  explicit SitesJob(const Host& lent, SiteOptions options = {}, std::string substituent = {})
      : Job(lent), options_(std::move(options)), substituent_(std::move(substituent)) {
    timeout = 0;
  }

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override;

  SiteOptions options_;
  std::string substituent_;
  std::optional<Molecule> fragment_;  // the same, parsed
  bool count_only_ = false;
};

}  // namespace wlsym::jobs
