#pragma once

#include <optional>

#include "wlsym/isomorphism.hpp"
#include "wlsym/stabilize.hpp"
#include "write/sink.hpp"

/// The output formats of `graph` and `compare`.
namespace wlsym::io {

struct Algebra {
  const Record& record;
  wl::Coloring coloring;
  bool matrix = false;
  bool constants = false;  ///< they are computed as they are written
  std::optional<std::vector<wl::Coloring>> rounds{};
  std::optional<wl::Orbitals> symmetry{};
  Deadline deadline{};
};

void write_text(const Algebra& algebra, const Sink& sink);
void write_json(const Algebra& algebra, const Sink& sink);
void write_stabil(const Algebra& algebra, const Sink& sink);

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
