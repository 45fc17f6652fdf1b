#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "system/namespace.hpp"

/// bzip2, xz, zstd, zip and tar, through libarchive. It is loaded when first needed, because with
/// all that it links it would add a fifth to every start.
namespace wlsym::system {

/// Whether a file that starts so is compressed by one of the first three.
bool is_compressed(std::string_view head);
/// Damage ends in an InputError, after the good bytes before it.
std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source);

bool is_archive(std::string_view head);
/// The records of each member in turn, each in its own format.
std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, const InputOptions& options);

}  // namespace wlsym::system
