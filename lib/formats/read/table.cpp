#include "formats/read/table.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wlsym::formats {
namespace {

/// Takes a quoted cell from `line[at]` on. False, and without effect, if it never closes.
bool take_quoted(std::string_view line, std::size_t& at, std::string& cell) {
  std::string text;
  for (std::size_t i = at + 1; i < line.size(); ++i) {
    if (line[i] == '"' && line.substr(++i, 1) != "\"") {
      at = i;
      cell = std::move(text);
      return true;
    }
    text += line[i];
  }
  return false;
}

}  // namespace

Row split_row(std::string_view line, char separator) {
  Row row;
  if (separator == ' ') line = trim(line);
  for (std::size_t at = 0; at <= line.size(); ++at) {
    std::string& cell = row.cells.emplace_back();
    const std::size_t start = std::min(line.find_first_not_of(' ', at), line.size());
    bool was_quoted = false;
    if (line.substr(start, 1) == "\"" && !row.open_quote) {
      at = start;
      was_quoted = take_quoted(line, at, cell);
      row.open_quote = !was_quoted;
    }
    const std::size_t from = separator == ' ' && !was_quoted ? start : at;
    at = std::min(line.find(separator, from), line.size());
    const std::string_view rest = trim(line.substr(from, at - from));
    row.stray_quote |= was_quoted && !rest.empty();
    cell += rest;
  }
  return row;
}

bool is_shifted(const Cells& row, const Layout& layout, Toolkit toolkit) {
  constexpr std::size_t kLongestAccident = 2;  // N, O, S and CO are also locants and flags
  const std::size_t column = layout.smiles;
  if (row.size() == layout.width || column == 0 || column >= layout.width) return false;
  const std::string_view own = column < row.size() ? trim(row[column]) : "";
  const bool too_many = row.size() > layout.width;
  const std::size_t first =
      too_many ? column : column - std::min(column, layout.width - row.size());
  const std::size_t end = too_many ? column + row.size() - layout.width + 1 : column;
  for (std::size_t other = first; other < std::min(end, row.size()); ++other) {
    if (other != column && row[other].size() > own.size() && is_smiles(row[other], toolkit))
      return true;
  }
  return too_many && own.size() <= kLongestAccident &&
         !std::all_of(row.begin() + static_cast<std::ptrdiff_t>(layout.width), row.end(),
                      [](const std::string& cell) { return cell.empty(); });
}

bool holds_several_rows(std::string_view lines, const Layout& layout, Toolkit toolkit) {
  if (is_molblock(lines)) return false;
  int rows = 0;
  while (!lines.empty() && rows < 2) {
    std::string line(take_line(lines));
    Row row = split_row(line, layout.separator);
    const auto has_smiles = [&] {
      return row.cells.size() >= layout.width && layout.smiles < row.cells.size() &&
             !row.cells[layout.smiles].empty() && is_smiles(row.cells[layout.smiles], toolkit);
    };
    if (!has_smiles()) {
      std::erase(line, '"');
      row = split_row(line, layout.separator);
    }
    rows += has_smiles() ? 1 : 0;
  }
  return rows == 2;
}

bool is_molblock(std::string_view cell) { return cell.size() > 40 && contains(cell, "\nM  END"); }

bool is_blank(const Row& row) {
  return std::ranges::all_of(row.cells, [](const std::string& cell) { return cell.empty(); });
}

bool is_comment(std::string_view line) {
  return trim(line).starts_with('#') || line.starts_with("//");
}

}  // namespace wlsym::formats
