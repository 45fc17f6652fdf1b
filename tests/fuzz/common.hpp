#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "base/text.hpp"
#include "read/formats.hpp"
#include "wlsym/error.hpp"

inline void require(bool condition) {
  if (!condition) std::abort();
}

/// Reads the bytes in one format. Any exception but wlsym's own is a find.
template <typename Use>
void read_as(const char* format, const std::uint8_t* data, std::size_t size, const Use& use) {
  using namespace wlsym;
  try {
    io::InputOptions options;
    options.format = format;
    const auto reader = io::open_reader(io::open_bytes({data, data + size}), "", options);
    for (io::Record record; reader->next(record); record = {}) {
      require(is_utf8(record.name));
      try {
        if (record.failure) std::rethrow_exception(record.failure);
        use(record);
      } catch (const Error& error) {
        require(*error.what() != 0);
      }
    }
  } catch (const Error& error) {
    require(*error.what() != 0);
  }
}
