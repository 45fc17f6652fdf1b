#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "system/posix.hpp"

namespace wlsym::system {

/// How the name of an unfinished file starts.
inline constexpr std::string_view kScratchPrefix = ".wlsym-";

/// Standard output, or a file that appears whole on commit() or not at all. A name that ends in
/// ".gz" is compressed. Every failure throws Error.
class Output {
 public:
  /// An empty path or `-` is standard output.
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  void commit();

  /// The unfinished file, for a signal handler to remove. Empty if there is none.
  [[nodiscard]] const std::string& scratch_path() const { return scratch_; }

 private:
  struct Gzip;
  void write_raw(std::string_view bytes);
  [[noreturn]] void fail(const std::string& cause) const;

  std::string label_;
  std::string target_;  // empty when writing in place, as to a device or a pipe
  std::string scratch_;
  Descriptor file_;
  std::unique_ptr<Gzip> gzip_;
};

}  // namespace wlsym::system
