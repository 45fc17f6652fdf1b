#pragma once

#include <span>
#include <string>
#include <vector>

#include "wlsym/graph.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

enum class Average { mean, max, min };

struct Symmetrized {
  std::vector<double> values;
  std::vector<std::string> warnings{};
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

/// Gives each value the average of its class, so the mean keeps the total. `labels` are those of
/// atoms or bonds, or a pair matrix. A value that is not a finite number is left out of its
/// average, with a warning, and gets that of the others. Throws InputError if the lengths differ.
Symmetrized symmetrize(std::span<const double> values, std::span<const int> labels,
                       Average how = Average::mean);
Symmetrized symmetrize(std::span<const double> values, std::span<const wl::Color> labels,
                       Average how = Average::mean);

}  // namespace wlsym
