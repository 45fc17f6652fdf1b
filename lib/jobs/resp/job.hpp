#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/resp.hpp"

namespace wlsym::jobs {

Resp resp(const Molecule& molecule, const RespOptions& options, Toolkit toolkit);

class RespJob : public Job {
 public:
  using Job::Job;

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override;
  void survey(formats::Records& records, const Run& run) override;

  RespOptions options_{{.hydrogens = Hydrogens::all}};
  bool together_ = false;  // the records are the conformers, and get one file
};

}  // namespace wlsym::jobs
