#pragma once

#include "jobs/common/job.hpp"

namespace wlsym::jobs {

MolecularGraph molecular_graph(const Molecule& molecule, const Options& options, Toolkit toolkit);

/// Which parts of an algebra are asked for.
struct AlgebraParts {
  bool matrix = false;
  bool constants = false;  ///< they are computed as they are written
  bool rounds = false;
  bool group = false;
};

struct Algebra : Answer {
  using Answer::Answer;

  AlgebraParts parts;
  wl::Coloring result;
  std::vector<wl::Coloring> rounds;
  wl::Orbitals orbitals;
};

/// The vertices of each label.
Classes<int> members_of(const std::vector<int>& labels);

void write_algebra_text(const Algebra& algebra);
void write_stabil(const Algebra& algebra);

}  // namespace wlsym::jobs
