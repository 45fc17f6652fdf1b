#pragma once

#include "formats/atom_values.hpp"
#include "jobs/common/job.hpp"
#include "wlsym/symmetrize.hpp"

/// `symmetrize`, for any job that has classes of atoms: the options, the field and the outputs.
namespace wlsym::jobs {

struct Averaging {
  std::string list;  ///< "charges", or an SDF's atom list
  Average how = Average::mean;

  [[nodiscard]] bool asked() const { return !list.empty(); }
  /// `no_effect` is as in Option.
  OptionTable options(std::string_view no_effect = {});
  /// For the job's own prepare().
  void prepare(Job& job) const;
};

/// For each atom of the input.
struct Averaged {
  formats::AtomValues given;
  std::vector<int> labels;
  std::vector<double> values;
};

/// Atoms that are in none of the classes keep their values. Throws InputError.
Averaged average(const Answer& answer, const Classes<int>& classes, const Averaging& averaging);

/// A table of the classes whose values differed.
void append_averages(const Averaged& averaged, std::string& out);

template <typename Own>
Field<Own> averages_field(const Averaging& averaging) {
  const auto values = [](const Own& answer) -> auto& { return answer.averaged.value().values; };
  return {"symmetrized", when(averaging.asked(), kJson | kTable),
          reals(values, 0, formats::kSignificant), Since::v1_2};
}

/// By its extension. Throws InputError if such a file cannot be given back with averages.
std::string_view format_to_rewrite(const std::string& path);

/// Adds the formats that give each input file back with its averages, which an SDF then does too.
/// `averaging` must outlive them.
std::vector<Output> with_rewriting(std::vector<Output> outputs, const Averaging& averaging,
                                   const Averaged& (*averaged)(const Answer&));

template <typename Own>
std::vector<Output> with_rewriting(std::vector<Output> outputs, const Averaging& averaging) {
  return with_rewriting(std::move(outputs), averaging, [](const Answer& answer) -> const Averaged& {
    return static_cast<const Own&>(answer).averaged.value();
  });
}

}  // namespace wlsym::jobs
