#pragma once

#include <deque>
#include <span>
#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

using Sample = std::deque<Line>;

/// A format of input, of output, or of both. Each job lists those that it writes.
struct Format {
  enum class Holds { results, picture, table, molecules, edges, matrix };
  enum class ReadBy { nobody, wlsym, rdkit, gemmi };

  std::string_view name;
  std::string_view aliases;  ///< with the name, also the file extensions
  std::string_view description;
  Holds holds = Holds::results;
  ReadBy read_by = ReadBy::nobody;
  /// Whether these first lines are surely in this format. May be null.
  bool (*recognize)(const Sample& sample) = nullptr;
  /// Null where gemmi reads it or it is binary, which lib/system sees to.
  std::unique_ptr<Reader> (*open)(Lines lines, const InputOptions& options) = nullptr;

  [[nodiscard]] bool holds_graphs() const {
    return holds == Holds::edges || holds == Holds::matrix;
  }
};

/// The one registry. Open Babel may read more.
std::span<const Format> all_formats();

/// By a name or an extension, or null.
const Format* find_format(std::string_view name);
const Format* find_input_format(std::string_view name);

/// The extension in lower case, without its dot and without any ".gz", ".bz2", ".xz" or ".zst".
std::string extension(std::string_view path);

/// By the options, the path, the content, or all three. Null if only Open Babel may know it, or
/// nothing says.
const Format* guess_format(const Sample& sample, std::string_view path,
                           const InputOptions& options);

}  // namespace wlsym::formats
