#pragma once

#include <optional>

#include "wlsym/isomorphism.hpp"
#include "wlsym/stabilize.hpp"
#include "write/sink.hpp"

/// The output formats of `graph` and `compare`.
namespace wlsym::io {

struct Algebra {
  struct Symmetry {
    wl::Group group;
    std::size_t pair_orbit_count;
    bool schurian;
  };

  wl::Coloring coloring;
  bool matrix = false;
  bool constants = false;  ///< they are computed as they are written
  std::optional<std::vector<wl::Coloring>> rounds{};
  std::optional<Symmetry> symmetry{};
  std::vector<std::string> warnings{};
  Deadline deadline{};
};

void write_text(const Record& record, const Algebra& algebra, const Sink& sink);
void write_json(const Record& record, const Algebra& algebra, const Sink& sink);
void write_stabil(const wl::Coloring& coloring, const Sink& sink);

struct Compared {
  const Record& a;
  const Record& b;
  wl::Comparison result;
  int depth;
  bool matrix;
};

void write_text(const Compared& item, const Sink& sink);
void write_json(const Compared& item, const Sink& sink);

}  // namespace wlsym::io
