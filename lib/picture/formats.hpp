#pragma once

#include <string>
#include <vector>

#include "picture/figure.hpp"
#include "write/formats.hpp"

namespace wlsym::picture {

/// The output formats that hold pictures.
struct Format {
  io::FormatName id;
  enum Holds { figures, pages, molblocks } holds;
  /// For figures.
  std::string (*encode)(const Figure& figure, const DepictOptions& options) = nullptr;
  /// For a binary format, throws Error if the program that makes it is missing.
  void (*require_program)() = nullptr;
};

/// The default first.
std::vector<io::FormatName> format_names();
/// `name` is one of those.
const Format& format_named(std::string_view name);

}  // namespace wlsym::picture
