#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/depict.hpp"

namespace wlsym::jobs {

struct Geometry : Answer {
  using Answer::Answer;
  SpatialSymmetry result;
};

void write_geometry_text(const Geometry& answer);

class SymmetryJob : public Job {
 public:
  /// The options are `look.symmetry`.
  explicit SymmetryJob(const Host& lent, DepictOptions look = {.symmetry = SymmetryOptions()})
      : Job(lent), look_(std::move(look)) {}

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 private:
  OptionTable own_options() override;
  void prepare() override;

  DepictOptions look_;
};

}  // namespace wlsym::jobs
