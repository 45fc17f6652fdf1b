#pragma once

#include <span>
#include <string>
#include <string_view>

#include "read/record.hpp"

namespace wlsym::io {

struct Format {
  enum Family { molecules, through_babel, graphs, coordinates };

  std::string_view name;
  std::string_view aliases;  ///< with the name, also the file extensions
  std::string_view description;
  Family family;
  /// Whether these first lines are surely in this format. May be null.
  bool (*recognize)(const std::deque<Line>& sample);
  /// Null for a binary format.
  std::unique_ptr<Reader> (*open)(Lines lines, const Format& format, const InputOptions& options);
};

/// The registry of input formats. Open Babel may know more.
std::span<const Format> formats();

/// The extension in lower case, without its dot and without any ".gz", ".bz2", ".xz" or ".zst".
std::string extension(std::string_view path);

/// Whether a word that names no file was meant to, and is no SMILES.
bool looks_like_path(const std::string& word);
/// Such as "aspirin", "2-butanol", "C6H6" or an InChIKey.
bool looks_like_name(const std::string& word);

/// Throws InputError, with the nearest name, unless some reader has this one.
void require_format(const std::string& name);

/// Picks the format from the options, the path's extension or the content. Throws Error.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options);

}  // namespace wlsym::io
