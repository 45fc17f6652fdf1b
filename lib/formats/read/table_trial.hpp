#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/read/table.hpp"

namespace wlsym::formats {

using Cells = std::vector<std::string>;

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
