#pragma once

#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/depict.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym::jobs {

SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options, Toolkit toolkit);

struct Geometry : Answer {
  using Answer::Answer;
  SpatialSymmetry result;
};

void write_geometry_text(const Geometry& answer);

}  // namespace wlsym::jobs
