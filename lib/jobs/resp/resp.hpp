#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/resp.hpp"

namespace wlsym::jobs {

Resp resp(const Molecule& molecule, const RespOptions& options, Toolkit toolkit);

}  // namespace wlsym::jobs
