#pragma once

#include <string>
#include <vector>

#include "system/namespace.hpp"

/// The formats that Open Babel converts.
namespace wlsym::system {

/// `format` is Open Babel's name for it. Throws Error if Open Babel is not installed.
std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const InputOptions& options);
std::unique_ptr<Reader> read_with_babel(std::unique_ptr<Source> bytes, const std::string& format,
                                        const InputOptions& options);

}  // namespace wlsym::system
