#pragma once

#include "read/record.hpp"

namespace wlsym::io {

/// ChemDraw XML, with a record for each structure.
std::unique_ptr<Reader> read_cdxml(Lines lines);

}  // namespace wlsym::io
