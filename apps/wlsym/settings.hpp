#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "read/inputs.hpp"
#include "wlsym/classify.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/sites.hpp"
#include "write/formats.hpp"

namespace wlsym::app {

/// A command line that cannot be right, whatever the input. Exit status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The command line, parsed.
struct Settings {
  std::vector<std::string> inputs;
  std::string output;
  std::string format_name;
  io::InputOptions input;
  io::Shard shard;
  int threads = 0;
  double timeout = 0;
  bool quiet = false;
  bool verbose = false;
  std::vector<std::string> warnings;  ///< about the command line

  Options classify;
  std::optional<std::array<int, 2>> why;
  std::optional<int> charge;
  bool matrix = false;
  bool constants = false;
  bool rounds = false;
  bool group = false;
  NmrOptions nmr;
  SiteOptions sites;
  std::string fragment;
  bool count = false;
  RmsdOptions rmsd;
  std::optional<double> unique;
  int conformers = 1;  ///< 0 for all the records
  std::vector<std::int64_t> matrix_records;
  SymmetryOptions symmetry;
  DepictOptions depict;

  /// Of any command but `depict`.
  [[nodiscard]] const io::OutputFormat& format() const {
    return io::output_format(format_name, std::array{io::FormatName{format_name}});
  }
  [[nodiscard]] Deadline deadline() const { return Deadline(timeout); }
  /// Stereo is slow to read from some formats, so a job says whether it needs any.
  [[nodiscard]] io::InputOptions reading(bool stereo) const {
    io::InputOptions options = input;
    options.stereo = stereo || classify.stereo != Stereo::ignore;
    return options;
  }
};

}  // namespace wlsym::app
