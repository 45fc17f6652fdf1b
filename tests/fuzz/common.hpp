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

/// WLSYM_FUZZ_FORMAT narrows a target to the reader of one format.
inline const char* const only_format = std::getenv("WLSYM_FUZZ_FORMAT");
inline bool wanted(std::string_view format) {
  return only_format == nullptr || format == only_format;
}

/// What a reader returns, a job must accept.
inline void require_valid(const wlsym::Molecule& molecule) {
  try {
    wlsym::validate(molecule);
  } catch (const wlsym::InputError&) {
    std::abort();
  }
}

// RDKit's parsers leak a little on some errors. Their frames have no pointers, so a leak is known
// by its library only with a slow unwinder: fuzz with -detect_leaks=0.
extern "C" __attribute__((visibility("default"), used)) inline const char*
__lsan_default_suppressions() {
  return "leak:libRDKit";
}

/// Reads the bytes in one format. Any exception but wlsym's own is a find.
template <typename Use>
void read_as(const char* format, const std::uint8_t* data, std::size_t size, const Use& use) {
  using namespace wlsym;
  if (!wanted(format)) return;
  // Open Babel would be started for a ChemDraw file.
  if (std::string_view(reinterpret_cast<const char*>(data), size).starts_with("VjCD")) return;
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
