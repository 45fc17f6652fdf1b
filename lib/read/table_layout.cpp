// Finds a table's separator, header, SMILES column and name column by trying each separator on the
// first rows, and counting the cells that parse as SMILES.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/text.hpp"
#include "read/smiles.hpp"
#include "read/table.hpp"
#include "wlsym/error.hpp"

namespace wlsym::io {
namespace {

using Cells = std::vector<std::string>;

bool names_smiles(std::string_view cell) {
  const std::string name = lowercase(cell);
  return (contains(name, "smile") && name.size() < 40) || name == "smi" ||
         is_one_of(name, "structure molfile molblock ctab");
}

bool is_number(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789+-.,eE") == std::string_view::npos;
}

bool is_structure(std::string_view cell) { return is_molblock(cell) || is_smiles(cell); }

/// The first rows under one separator.
struct Trial {
  char separator;
  std::vector<Cells> rows{};
  std::vector<std::int64_t> lines{};
  std::size_t width = 0;  // of most rows
  std::size_t first = 0;  // the first row of data
  std::optional<Cells> header{};
  std::vector<std::size_t> parsed{};   // SMILES in each column
  std::vector<std::size_t> letters{};  // and their total length
  std::set<std::size_t> molblocks{};

  Trial(const std::deque<Line>& sample, char separator_to_try) : separator(separator_to_try) {
    constexpr std::size_t kMostColumns = 20'000;
    std::map<std::size_t, std::size_t> widths;
    for (const Line& line : sample) {
      Row row = split_row(line.text, separator);
      // "#SMILES Name" is a header, not a comment.
      const bool marked_header = rows.empty() && line.text.size() > 1 && line.text[1] != ' ' &&
                                 row.cells.size() > 1 &&
                                 std::ranges::any_of(row.cells, names_smiles);
      if (is_blank(row) || line.text.starts_with("sep=") ||
          (is_comment(line.text) && !marked_header)) {
        continue;
      }
      row.cells.resize(std::min(row.cells.size(), kMostColumns));
      if (++widths[row.cells.size()] >= widths[width]) width = row.cells.size();
      rows.push_back(std::move(row.cells));
      lines.push_back(line.number);
    }
    find_header(count_smiles());
  }

  /// Returns the first row that holds a SMILES.
  std::size_t count_smiles() {
    std::size_t first_with_smiles = rows.size();
    for (std::size_t r = 0; r < rows.size(); ++r) {
      parsed.resize(std::max(parsed.size(), rows[r].size()));
      letters.resize(parsed.size());
      for (std::size_t c = 0; c < rows[r].size(); ++c) {
        const std::string& cell = rows[r][c];
        if (cell.empty() || is_number(cell) || !is_structure(cell)) continue;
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

  void find_header(std::size_t first_with_smiles) {
    if (rows.empty()) return;
    const std::size_t column = std::ranges::max_element(letters) - letters.begin();
    const auto has_smiles = [&](const Cells& row) {
      return column < row.size() && is_structure(row[column]);
    };
    const auto is_title = [&](const Cells& row) {
      const auto filled =
          std::ranges::count_if(row, [](const auto& cell) { return !cell.empty(); });
      return width > 1 && filled == 1 && !has_smiles(row) && !names_smiles(row[0]) &&
             (row.size() != width || contains(row[0], " "));
    };
    for (std::size_t r = std::min(first_with_smiles, rows.size() - 1) + 1; r-- > 0;) {
      if (has_smiles(rows[r]) || std::ranges::none_of(rows[r], names_smiles) ||
          (width > 1 && rows[r].size() == 1)) {
        continue;
      }
      header = rows[r];
      first = r + 1;
      return;
    }
    while (first + 1 < rows.size() && is_title(rows[first])) ++first;
    // A header has a word where the data has SMILES. A broken SMILES has digits or brackets.
    const Cells& row = rows[first];
    if (column < row.size() && !has_smiles(row) && std::ranges::none_of(row, is_number) &&
        row[column].find_first_of("123456789()[]=#") == std::string::npos) {
      header = rows[first++];
    }
  }

  [[nodiscard]] std::size_t score() const {
    return parsed.empty() ? 0 : *std::ranges::max_element(parsed);
  }

  [[nodiscard]] Cells columns() const {
    Cells names = header.value_or(Cells());
    for (std::size_t c = names.size(); c < width; ++c)
      names.push_back(fmt::format("column_{}", c + 1));
    return names;
  }
};

std::string list(const Cells& columns, const std::vector<std::size_t>& which) {
  std::string text;
  for (std::size_t i = 0; i < std::min(which.size(), std::size_t{12}); ++i) {
    text += (i == 0 ? "" : ", ") + in_quotes(columns[which[i]]);
  }
  return which.size() > 12 ? text + ", …" : text;
}

template <typename Test>
std::vector<std::size_t> columns_where(const Cells& columns, const Test& test) {
  std::vector<std::size_t> found;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (test(c)) found.push_back(c);
  }
  return found;
}

std::string list_all(const Cells& columns) {
  return list(columns, columns_where(columns, [](std::size_t) { return true; }));
}

std::size_t named_column(const Cells& columns, const std::string& wanted) {
  auto found = std::ranges::find(columns, wanted);
  if (found == columns.end()) found = std::ranges::find(columns, lowercase(wanted), lowercase);
  if (found != columns.end()) return found - columns.begin();
  const std::size_t number = to_number<std::size_t>(wanted).value_or(0);
  if (number >= 1 && number <= columns.size()) return number - 1;
  throw InputError(fmt::format("no column {} among {}", in_quotes(wanted), list_all(columns)));
}

std::size_t smiles_column(const Trial& trial, const Cells& columns) {
  const auto parsed = [&](std::size_t c) { return c < trial.parsed.size() ? trial.parsed[c] : 0; };
  const auto is_named = [&](std::size_t c) {
    return names_smiles(columns[c]) && (parsed(c) > 0 || trial.score() == 0);
  };
  const auto holds_smiles = [&](std::size_t c) {
    return parsed(c) > 0 && 2 * parsed(c) >= trial.score();
  };
  // Each test in turn, until one finds something. Flags such as "N" are SMILES too, but short.
  auto found =
      columns_where(columns, [&](std::size_t c) { return lowercase(columns[c]) == "smiles"; });
  if (found.empty()) found = columns_where(columns, is_named);
  if (found.empty()) {
    found = columns_where(columns, [&](std::size_t c) {
      return holds_smiles(c) && trial.letters[c] > 2 * parsed(c);
    });
  }
  if (found.empty()) found = columns_where(columns, holds_smiles);
  if (found.size() > trial.molblocks.size())
    std::erase_if(found, [&](std::size_t c) { return trial.molblocks.contains(c); });
  if (found.size() == 1) return found[0];
  throw InputError(found.empty()
                       ? fmt::format("no SMILES column among {}; name one with `smiles_column`",
                                     list_all(columns))
                       : fmt::format("SMILES may be in {}; name one with `smiles_column`",
                                     list(columns, found)));
}

std::optional<std::size_t> name_column(const Trial& trial, const Cells& columns,
                                       std::size_t smiles) {
  std::optional<std::size_t> best;
  int best_rank = 0;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (c == smiles || names_smiles(columns[c]) || trial.molblocks.contains(c)) continue;
    const std::string name = lowercase(columns[c]);
    std::size_t filled = 0;
    std::size_t numbers = 0;
    for (std::size_t r = trial.first; r < trial.rows.size(); ++r) {
      if (c >= trial.rows[r].size()) continue;
      filled += trial.rows[r][c].empty() ? 0 : 1;
      numbers += is_number(trial.rows[r][c]) ? 1 : 0;
    }
    int rank = numbers == 0 ? 2 : trial.header ? 0 : 1;
    if (name.ends_with("id") || name.starts_with("id") || name == "compound") rank = 3;
    if (contains(name, "name") || name == "title") rank = name == "name" ? 5 : 4;
    if (4 * filled < 3 * (trial.rows.size() - trial.first)) rank = std::min(rank, 1);
    if (rank > best_rank) std::tie(best, best_rank) = std::pair(c, rank);
  }
  return best;
}

/// The layout with a SMILES first on each line, and how many lines bear that out.
std::pair<Layout, std::size_t> try_plain(const std::deque<Line>& sample) {
  Layout layout;
  std::size_t score = 0;
  for (const Line& line : sample) {
    Record record;
    split_smiles_line(line.text, record);
    if (is_smiles(record.text.substr(0, record.text.find(' ')))) ++score;
    if (score == 0 && layout.first_line == 0 && names_smiles(record.text)) {
      layout.first_line = line.number + 1;
    }
  }
  return {layout, score};
}

}  // namespace

Layout find_layout(const std::deque<Line>& sample, TableHint hint, const ReadOptions& options) {
  const bool chosen = !options.smiles_column.empty() || !options.name_column.empty();
  const auto [plain, plain_score] =
      hint <= TableHint::smi ? try_plain(sample) : std::pair<Layout, std::size_t>();
  const auto wide_header = [&, header_line = plain.first_line - 1](const Line& line) {
    return line.number == header_line && words(line.text).size() > 2;
  };
  const bool may_be_plain =
      hint <= TableHint::smi && !chosen && std::ranges::none_of(sample, wide_header);
  if (may_be_plain && 2 * plain_score > sample.size()) return plain;

  std::optional<Trial> best;
  const auto merit = [](const Trial& trial) {
    // A wrong separator may leave a SMILES whole, but leaves the rows ragged or uncut.
    const auto even = std::ranges::count(trial.rows, trial.width, &Cells::size);
    return std::tuple(trial.score(), trial.width > 1 && trial.separator != ' ', even);
  };
  for (const char separator : std::string_view(hint == TableHint::csv ? ",;\t| " : "\t,;| ")) {
    Trial trial(sample, separator);
    if (!best || merit(trial) > merit(*best)) best = std::move(trial);
  }
  const bool has_header = best->header && std::ranges::any_of(*best->header, names_smiles);
  // Any text has a few words that are SMILES, such as I, No or CO.
  const bool few =
      best->rows.size() >= 5 && 4 * std::max(plain_score, best->score()) < best->rows.size();
  if (hint == TableHint::none && !chosen && !has_header && few) {
    throw InputError(
        "this is no list of SMILES, and in no other format that wlsym knows by its content; "
        "name the format with `input_format`");
  }
  if (may_be_plain && plain_score >= best->score() && (plain_score > 0 || !has_header))
    return plain;
  if (best->rows.empty()) return {};

  Layout layout{best->separator, best->first == 0 ? 0 : best->lines[best->first - 1] + 1,
                best->columns()};
  if (best->first == 0) layout.first_line = best->lines[0];
  layout.smiles = options.smiles_column.empty()
                      ? smiles_column(*best, layout.columns)
                      : named_column(layout.columns, options.smiles_column);
  layout.name = options.name_column.empty() ? name_column(*best, layout.columns, layout.smiles)
                                            : named_column(layout.columns, options.name_column);
  return layout;
}

}  // namespace wlsym::io
