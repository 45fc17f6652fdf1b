#pragma once

#include <deque>
#include <optional>
#include <set>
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
  std::size_t width = 0;  ///< of the header, or without one of most rows
};

/// From a file's first lines. Throws InputError if there is no SMILES column, or more than one.
Layout find_layout(const std::deque<Line>& sample, TableHint hint, const InputOptions& options);

using Cells = std::vector<std::string>;

/// By its name, or its number from 1. Throws InputError.
std::size_t named_column(const Cells& columns, const std::string& wanted);

/// Whether a row has so many or so few cells that its SMILES may have moved out of its column. A
/// name such as N,N-dimethylglycine that has no quotes leaves a piece there which parses.
bool is_shifted(const Cells& row, const Layout& layout, Toolkit toolkit);

/// Whether lines that seem to be one row, with line breaks in a quoted cell, are really several
/// rows between two stray quote marks.
bool holds_several_rows(std::string_view lines, const Layout& layout, Toolkit toolkit);

/// Whether a header's cell announces structures.
bool names_smiles(std::string_view cell);
bool is_number(std::string_view cell);

/// A table's first rows under one separator, and which of their cells parse as structures.
struct Trial {
  Trial(const std::deque<Line>& sample, char separator_to_try, Toolkit judge);

  /// The most structures in any one column.
  [[nodiscard]] std::size_t score() const;
  /// Their names, made up where the header has none.
  [[nodiscard]] Cells columns() const;

  Toolkit toolkit;
  char separator;
  std::vector<Cells> rows;
  std::vector<std::int64_t> lines;
  std::size_t width = 0;  // of most rows
  std::size_t first = 0;  // the first row of data
  std::optional<Cells> header;
  std::vector<std::size_t> parsed;   // SMILES in each column
  std::vector<std::size_t> letters;  // and their total length
  std::set<std::size_t> molblocks;

 private:
  void cut_rows(const std::deque<Line>& sample);
  std::size_t count_smiles();
  [[nodiscard]] std::size_t fullest_column() const;
  [[nodiscard]] bool has_smiles(const Cells& row) const;
  void find_named_header(std::size_t first_with_smiles);
  void skip_titles();
  void find_unnamed_header();
};

}  // namespace wlsym::formats
