#include "wlsym/symmetrize.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "wlsym/error.hpp"

namespace wlsym {
namespace {

/// The mean is kept as a distance from the first value, so that equal values come back exactly.
struct Tally {
  double first = NAN;
  double offsets = 0;
  std::size_t count = 0;

  void add(double value, Average how) {
    if (count++ == 0) first = value;
    if (how == Average::mean) offsets += value - first;
    if (how == Average::max) first = std::max(first, value);
    if (how == Average::min) first = std::min(first, value);
  }
  [[nodiscard]] double average() const {
    return count == 0 ? first : first + offsets / static_cast<double>(count);
  }
};

template <typename Label>
Symmetrized average_classes(std::span<const double> values, std::span<const Label> labels,
                            Average how) {
  if (values.size() != labels.size()) {
    throw InputError(fmt::format("there are {} for {}", counted(values.size(), "value"),
                                 counted(labels.size(), "label")));
  }
  std::vector<Tally> tallies;
  std::size_t left_out = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::cmp_less(labels[i], 0) || std::cmp_greater_equal(labels[i], labels.size()))
      throw InputError("labels count from 0, and are less than their number");
    if (std::cmp_greater_equal(labels[i], tallies.size())) tallies.resize(labels[i] + 1);
    std::isfinite(values[i]) ? tallies[labels[i]].add(values[i], how) : void(++left_out);
  }
  Symmetrized result;
  result.values.reserve(values.size());
  for (const Label label : labels) result.values.push_back(tallies[label].average());
  if (left_out > 0) {
    report(result, kind::kNotANumber,
           left_out == 1
               ? "1 value is not a number, and is left out of its average"
               : fmt::format("{} values are not numbers, and are left out of their averages",
                             left_out));
  }
  return result;
}

}  // namespace

Symmetrized symmetrize(std::span<const double> values, std::span<const int> labels, Average how) {
  return average_classes(values, labels, how);
}

Symmetrized symmetrize(std::span<const double> values, std::span<const wl::Color> labels,
                       Average how) {
  return average_classes(values, labels, how);
}

}  // namespace wlsym
