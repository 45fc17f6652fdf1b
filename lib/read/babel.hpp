#pragma once

#include <string>
#include <vector>

#include "read/record.hpp"

/// Open Babel is GPL, is not thread-safe, and can crash or hang, so it runs as its own program.
namespace wlsym::io {

/// `format` is Open Babel's name for it. Throws Error if Open Babel is not installed.
std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const ReadOptions& options);
std::unique_ptr<Reader> read_with_babel(std::unique_ptr<Source> bytes, const std::string& format,
                                        const ReadOptions& options);

/// The names of the formats that it reads; none if it is not installed.
std::vector<std::string> babel_formats();

}  // namespace wlsym::io
