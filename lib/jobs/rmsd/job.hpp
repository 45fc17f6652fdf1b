#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/rmsd.hpp"

namespace wlsym::jobs {

/// The options that the jobs for poses and for ensembles share.
OptionTable rmsd_options(RmsdOptions& options);

/// A failed record's line in the text of either.
void write_failed_pose(Task& task, const std::string& cause);

}  // namespace wlsym::jobs
