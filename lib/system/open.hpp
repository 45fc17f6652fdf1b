#pragma once

#include "system/namespace.hpp"

namespace wlsym::system {

/// Throws InputError, with the nearest name, unless wlsym or Open Babel reads this format.
void require_format(const std::string& name);

/// Unpacks the bytes, and picks their reader from the options, the path's extension or the content.
/// Throws Error.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options);

}  // namespace wlsym::system
