#pragma once

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// ChemDraw XML, with a record for each structure.
std::unique_ptr<Reader> read_cdxml(Lines lines, const InputOptions& options);

}  // namespace wlsym::formats
