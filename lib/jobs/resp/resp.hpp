#pragma once

#include "jobs/common/job.hpp"
#include "wlsym/resp.hpp"

namespace wlsym::jobs {

Resp resp(const Molecule& molecule, const RespOptions& options, Toolkit toolkit);

/// Throws LimitError past the five digits that the file has for an atom.
void require_fits_resp_file(std::size_t atoms);

}  // namespace wlsym::jobs
