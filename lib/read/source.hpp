#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "system/posix.hpp"

namespace wlsym::io {

/// A stream of bytes.
class Source {
 public:
  virtual ~Source() = default;
  /// Returns what is at hand, at least a byte, or 0 at the end. Throws InputError.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// Whether read() would return within the time.
  virtual bool ready(double /*seconds*/) { return true; }
  /// The share of the file that was read, or -1 if its size is unknown.
  virtual double progress() { return -1; }
};

/// `-` is standard input. Throws InputError.
std::unique_ptr<Source> open_file(const std::string& path);
std::unique_ptr<Source> open_bytes(std::string bytes);

/// A source's first bytes, which it will still deliver.
std::string peek(std::unique_ptr<Source>& source);

/// Without gzip compression, if it has any. A truncated stream ends in an InputError.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source);

/// In UTF-8 if it was in UTF-16, and otherwise as it is.
std::unique_ptr<Source> without_utf16(std::unique_ptr<Source> source);

}  // namespace wlsym::io
