#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/compare.hpp"

namespace wlsym::jobs {

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       Toolkit toolkit);

}  // namespace wlsym::jobs
