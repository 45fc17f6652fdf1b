#pragma once

#include "system/namespace.hpp"

namespace wlsym::system {

/// `-` is standard input. Throws InputError.
std::unique_ptr<Source> open_file(const std::string& path);

/// Without gzip compression, if it has any. A truncated stream ends in an InputError.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source);

/// A temporary file.
std::unique_ptr<Spool> open_spool();

}  // namespace wlsym::system
