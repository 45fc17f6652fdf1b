#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

struct Signals : Answer {
  using Answer::Answer;

  Molecule complete;  ///< with all its hydrogens
  Spectrum result;
  Isomers isomers{};
  std::optional<Explanation> why;
};

void write_signals_text(const Signals& answer);
/// CREST's anmr_nucinfo.
void write_anmr(const Signals& answer);

std::string_view name_of(Topicity relation);

class NmrJob : public Job {
 public:
  /// The model is `look.nmr`.
  explicit NmrJob(const Host& lent, DepictOptions look = {.nmr = NmrOptions()})
      : Job(lent), look_(std::move(look)) {}

  [[nodiscard]] Fields<Answer> fields() const override;
  [[nodiscard]] std::vector<Output> outputs() const override;
  [[nodiscard]] std::unique_ptr<Answer> solve(Task& task) const override;

 protected:
  OptionTable own_options() override;

 private:
  void prepare() override;

  DepictOptions look_;
  std::optional<std::array<int, 2>> why_;
};

/// The part of that job which `classify` has too.
class AnmrJob : public NmrJob {
 public:
  using NmrJob::NmrJob;
  [[nodiscard]] std::vector<Output> outputs() const override;

 private:
  OptionTable own_options() override;
};

}  // namespace wlsym::jobs
