#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/posix.hpp"

/// Open Babel is GPL, is not thread-safe, and can crash or hang, so it runs as its own program.
namespace wlsym::system {

/// One run of Open Babel, as a stream of MOL blocks.
class Conversion {
 public:
  /// `format` is Open Babel's name for it. Throws Error if Open Babel is not installed.
  Conversion(const std::string& format, const std::vector<std::string>& options,
             const Descriptor& input, double timeout);

  /// Nothing once it has ended, well or badly.
  std::optional<std::string> next();

  /// Empty unless it crashed or hung.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }

  /// The first error that it reported, if any.
  [[nodiscard]] std::string complaint() const;

 private:
  std::nullopt_t give_up(std::string cause);

  Process process_;
  double timeout_;
  std::string pending_;
  std::string trouble_;
};

/// The names of the formats that it reads; none if it is not installed.
std::vector<std::string> babel_formats();

}  // namespace wlsym::system
