#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// A text as it was, for an output that changes only some of it.
class WholeFile {
 public:
  /// Throws LimitError past limits::kFileBytes.
  explicit WholeFile(Source& source);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  /// Without its end, and numbered as Lines numbers it. Empty if there is no such line.
  [[nodiscard]] std::string_view line(std::int64_t number) const;

 private:
  std::string bytes_;
  std::vector<std::size_t> starts_;
};

/// Gives each of the reader's records its file.
std::unique_ptr<Reader> with_file(std::unique_ptr<Reader> reader,
                                  std::shared_ptr<const WholeFile> file);

}  // namespace wlsym::formats
