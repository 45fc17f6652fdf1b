#include "formats/read/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "formats/read/smiles.hpp"

namespace wlsym::formats {
namespace {

bool is_structure(std::string_view cell, Toolkit toolkit) {
  return is_molblock(cell) || is_smiles(cell, toolkit);
}

/// "#SMILES Name" is a header, not a comment.
bool is_marked_header(const Line& line, const Row& row) {
  return line.text.size() > 1 && line.text[1] != ' ' && row.cells.size() > 1 &&
         std::ranges::any_of(row.cells, names_smiles);
}

}  // namespace

bool names_smiles(std::string_view cell) {
  const std::string name = lowercase(cell);
  return (contains(name, "smile") && name.size() < 40) || name == "smi" ||
         is_one_of(name, "structure molfile molblock ctab");
}

bool is_number(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

Trial::Trial(const std::deque<Line>& sample, char separator_to_try, Toolkit judge)
    : toolkit(judge), separator(separator_to_try) {
  cut_rows(sample);
  if (rows.empty()) return;
  find_named_header(count_smiles());
  if (header) return;
  skip_titles();
  find_unnamed_header();
}

void Trial::cut_rows(const std::deque<Line>& sample) {
  constexpr std::size_t kMostColumns = 20'000;
  std::map<std::size_t, std::size_t> widths;
  for (const Line& line : sample) {
    Row row = split_row(line.text, separator);
    if (is_blank(row) || line.text.starts_with("sep=")) continue;
    if (is_comment(line.text) && !(rows.empty() && is_marked_header(line, row))) continue;
    row.cells.resize(std::min(row.cells.size(), kMostColumns));
    if (++widths[row.cells.size()] >= widths[width]) width = row.cells.size();
    rows.push_back(std::move(row.cells));
    lines.push_back(line.number);
  }
}

/// Returns the first row that holds a SMILES.
std::size_t Trial::count_smiles() {
  std::size_t first_with_smiles = rows.size();
  for (std::size_t r = 0; r < rows.size(); ++r) {
    parsed.resize(std::max(parsed.size(), rows[r].size()));
    letters.resize(parsed.size());
    for (std::size_t c = 0; c < rows[r].size(); ++c) {
      const std::string& cell = rows[r][c];
      if (cell.empty() || is_number(cell) || !is_structure(cell, toolkit)) continue;
      if (is_molblock(cell)) molblocks.insert(c);
      ++parsed[c];
      letters[c] += cell.size();
      // A header may hold an "N" or a "CN".
      if (cell.size() > 2 || r > 0 || rows[r].size() == 1) {
        first_with_smiles = std::min(first_with_smiles, r);
      }
    }
  }
  return first_with_smiles;
}

std::size_t Trial::fullest_column() const {
  return std::ranges::max_element(letters) - letters.begin();
}

bool Trial::has_smiles(const Cells& row) const {
  const std::size_t column = fullest_column();
  return column < row.size() && is_structure(row[column], toolkit);
}

/// The last row before the data that has a cell such as "SMILES".
void Trial::find_named_header(std::size_t first_with_smiles) {
  for (std::size_t r = std::min(first_with_smiles, rows.size() - 1) + 1; r-- > 0;) {
    if (has_smiles(rows[r]) || std::ranges::none_of(rows[r], names_smiles) ||
        (width > 1 && rows[r].size() == 1)) {
      continue;
    }
    header = rows[r];
    first = r + 1;
    return;
  }
}

void Trial::skip_titles() {
  const auto is_title = [&](const Cells& row) {
    const auto filled = std::ranges::count_if(row, [](const auto& cell) { return !cell.empty(); });
    return width > 1 && filled == 1 && !has_smiles(row) && !names_smiles(row[0]) &&
           (row.size() != width || contains(row[0], " "));
  };
  while (first + 1 < rows.size() && is_title(rows[first])) ++first;
}

/// A header has a word where the data has SMILES. A broken SMILES has digits or brackets, or
/// two carbons in a row. A row that lacks its SMILES has an id with digits.
void Trial::find_unnamed_header() {
  const std::size_t column = fullest_column();
  const Cells& row = rows[first];
  const auto has_digits = [](const std::string& cell) {
    return cell.find_first_of("0123456789") != std::string::npos;
  };
  if (column >= row.size() || (row[column].empty() && std::ranges::any_of(row, has_digits)) ||
      (contains(row[column], "CC") && !names_smiles(row[column])))
    return;
  if (!has_smiles(row) && std::ranges::none_of(row, is_number) &&
      row[column].find_first_of("123456789()[]=#") == std::string::npos) {
    header = rows[first++];
  }
}

std::size_t Trial::score() const { return parsed.empty() ? 0 : *std::ranges::max_element(parsed); }

Cells Trial::columns() const {
  Cells names = header.value_or(Cells());
  for (std::size_t c = names.size(); c < width; ++c)
    names.push_back(fmt::format("column_{}", c + 1));
  return names;
}

}  // namespace wlsym::formats
