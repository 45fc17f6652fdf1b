#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "system/namespace.hpp"

/// From a path to a reader: files, compression, archives and Open Babel.
namespace wlsym::system {

/// Throws InputError, with the nearest name, unless wlsym or Open Babel reads this format.
void require_format(const std::string& name);

/// Unpacks the bytes, and picks their reader from the options, the path's extension or the content.
/// Throws Error.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options);

/// `-` is standard input. Throws InputError.
std::unique_ptr<Source> open_file(const std::string& path);

/// Without gzip compression, if it has any. A truncated stream ends in an InputError.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source);

/// A temporary file.
std::unique_ptr<Spool> open_spool();

// bzip2, xz, zstd, zip and tar, through libarchive. It is loaded when first needed, because with
// all that it links it would add a fifth to every start.

inline constexpr std::string_view kZipHeader = "PK\3\4";
inline constexpr std::string_view kTarMagic = "ustar";
inline constexpr std::size_t kTarMagicOffset = 257;

/// Whether a file that starts so is compressed by one of the first three.
bool is_compressed(std::string_view head);
/// Damage ends in an InputError, after the good bytes before it.
std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source);

bool is_archive(std::string_view head);
/// The records of each member in turn, each in its own format.
std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, const InputOptions& options);

// The formats that Open Babel converts.

/// `format` is Open Babel's name for it. Throws Error if Open Babel is not installed.
std::unique_ptr<Reader> read_with_babel(Lines lines, const std::string& format,
                                        const InputOptions& options);

}  // namespace wlsym::system
