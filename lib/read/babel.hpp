#pragma once

#include <string>
#include <vector>

#include "read/record.hpp"

/// The formats that Open Babel converts.
namespace wlsym::io {

/// `format` is Open Babel's name for it. Throws Error if Open Babel is not installed.
std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const ReadOptions& options);
std::unique_ptr<Reader> read_with_babel(std::unique_ptr<Source> bytes, const std::string& format,
                                        const ReadOptions& options);

}  // namespace wlsym::io
