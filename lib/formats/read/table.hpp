#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/read/smiles.hpp"

namespace wlsym::formats {

/// As a separator: no table, but a SMILES and then a name on each line.
inline constexpr char kPlain = 0;

struct Row {
  std::vector<std::string> cells{};
  bool open_quote = false;   ///< a quote never closed, and was kept as text
  bool stray_quote = false;  ///< text followed a closing quote
};

/// By RFC 4180. A run of spaces is one separator.
Row split_row(std::string_view line, char separator);
/// Whether a cell holds a MOL block in place of a SMILES.
bool is_molblock(std::string_view cell);
bool is_blank(const Row& row);
bool is_comment(std::string_view line);

struct Layout {
  char separator = kPlain;
  std::int64_t first_line = 0;  ///< of the data, after any title and header
  std::vector<std::string> columns{};
  std::size_t smiles = 0;
  std::optional<std::size_t> name{};
};

/// From a file's first lines. Throws InputError if there is no SMILES column, or more than one.
Layout find_layout(const std::deque<Line>& sample, TableHint hint, const InputOptions& options);

}  // namespace wlsym::formats
