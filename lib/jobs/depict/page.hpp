#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/depict.hpp"

namespace wlsym::jobs {

/// All that the interactive page shows of a molecule: its classes under each model of stereo, and
/// its signals. It opens on the signals if `look` has options for them.
std::unique_ptr<Answer> solve_page(Task& task, const DepictOptions& look);

/// For those answers.
Output page_output();

}  // namespace wlsym::jobs
