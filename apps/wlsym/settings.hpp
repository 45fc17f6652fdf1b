#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "read/inputs.hpp"
#include "wlsym/classify.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/nmr.hpp"
#include "wlsym/sites.hpp"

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
  std::string format;
  io::InputOptions input;
  io::Shard shard;
  int threads = 0;
  double timeout = 0;
  bool quiet = false;
  bool verbose = false;

  Options classify;
  std::optional<int> charge;
  bool matrix = false;
  bool constants = false;
  bool rounds = false;
  bool group = false;
  NmrOptions nmr;
  SiteOptions sites;
  std::string fragment;
  bool count = false;
  bool fit = false;
  DepictOptions depict;

  [[nodiscard]] Deadline deadline() const { return Deadline(timeout); }
  /// The options of `classify`, with a deadline that starts now.
  [[nodiscard]] Options options() const {
    Options fresh = classify;
    fresh.deadline = deadline();
    return fresh;
  }
};

}  // namespace wlsym::app
