#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// NMR data as journals print them: 1H NMR (400 MHz, CDCl3) δ 7.22 (d, J = 8.0 Hz, 2H), …
namespace wlsym::formats {

struct ListedLine {
  std::string shift;  ///< or a range, as it is written
  std::optional<double> integral{};
  bool coupled = false;     ///< it states a J or a multiplet
  bool garbled = false;     ///< its brackets hold what may be an integral that could not be read
  bool each = false;        ///< the integral is that of each shift that it joins
  bool joins_next = false;  ///< nothing is said of it before the next shift
};

struct ListedSpectrum {
  std::string nucleus;  ///< such as "13C"
  std::vector<ListedLine> lines{};
};

struct Listing {
  std::vector<ListedSpectrum> spectra;
  std::vector<std::string> faults;  ///< what could not be read, a phrase each
  bool names_mixture = false;       ///< it speaks of rotamers, isomers, or a major and a minor form
};

/// Other analyses, such as IR and MS, are passed over.
Listing read_listing(std::string_view text);

}  // namespace wlsym::formats
