// Finds a table's separator, header, SMILES column and name column by trying each separator on the
// first rows, and counting the cells that parse as SMILES.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "formats/read/smiles.hpp"
#include "formats/read/table.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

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

/// Whether the rows differ in their SMILES, but not in this column, as with a target's name.
bool never_varies(const Trial& trial, std::size_t column, std::size_t smiles) {
  std::set<std::string_view> values;
  std::set<std::string_view> structures;
  for (std::size_t r = trial.first; r < trial.rows.size(); ++r) {
    const Cells& row = trial.rows[r];
    if (std::max(column, smiles) >= row.size() || row[column].empty()) continue;
    values.insert(row[column]);
    structures.insert(row[smiles]);
  }
  return values.size() == 1 && structures.size() > 1;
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
    if (never_varies(trial, c, smiles)) rank = name == "name" ? 1 : 0;
    if (rank > best_rank) std::tie(best, best_rank) = std::pair(c, rank);
  }
  return best;
}

/// The layout with a SMILES first on each line, and how many lines bear that out.
std::pair<Layout, std::size_t> try_plain(const std::deque<Line>& sample, Toolkit toolkit) {
  Layout layout;
  std::size_t score = 0;
  for (const Line& line : sample) {
    Record record;
    split_smiles_line(line.text, record);
    if (is_smiles(record.text.substr(0, record.text.find(' ')), toolkit)) ++score;
    if (score == 0 && layout.first_line == 0 && names_smiles(record.text)) {
      layout.first_line = line.number + 1;
    }
  }
  return {layout, score};
}

/// A header of three words or more belongs to a table.
bool has_wide_header(const std::deque<Line>& sample, const Layout& plain) {
  return std::ranges::any_of(sample, [&](const Line& line) {
    return line.number == plain.first_line - 1 && words(line.text).size() > 2;
  });
}

Trial best_trial(const std::deque<Line>& sample, TableHint hint, Toolkit toolkit) {
  const auto merit = [](const Trial& trial) {
    // A wrong separator may leave a SMILES whole, but leaves the rows ragged or uncut.
    const auto even = std::ranges::count(trial.rows, trial.width, &Cells::size);
    return std::tuple(trial.score(), trial.width > 1 && trial.separator != ' ', even);
  };
  const std::string_view separators = hint == TableHint::csv ? ",;\t| " : "\t,;| ";
  Trial best(sample, separators[0], toolkit);
  for (const char separator : separators.substr(1)) {
    Trial trial(sample, separator, toolkit);
    if (merit(trial) > merit(best)) best = std::move(trial);
  }
  return best;
}

/// Any text has a few words that are SMILES, such as I, No or CO.
void refuse_prose(const Trial& trial, std::size_t plain_score) {
  if (trial.rows.size() >= 5 && 4 * std::max(plain_score, trial.score()) < trial.rows.size()) {
    throw InputError(
        "this is no list of SMILES, and in no other format that wlsym knows by its content; "
        "name the format with `input_format`");
  }
}

Layout choose_columns(const Trial& trial, const InputOptions& options) {
  Layout layout{trial.separator,
                trial.first == 0 ? trial.lines[0] : trial.lines[trial.first - 1] + 1,
                trial.columns()};
  layout.width = trial.header ? trial.header->size() : trial.width;
  layout.smiles = options.smiles_column.empty()
                      ? smiles_column(trial, layout.columns)
                      : named_column(layout.columns, options.smiles_column);
  layout.name = options.name_column.empty() ? name_column(trial, layout.columns, layout.smiles)
                                            : named_column(layout.columns, options.name_column);
  return layout;
}

}  // namespace

std::size_t named_column(const Cells& columns, const std::string& wanted) {
  auto found = std::ranges::find(columns, wanted);
  if (found == columns.end()) found = std::ranges::find(columns, lowercase(wanted), lowercase);
  if (found != columns.end()) return found - columns.begin();
  const std::size_t number = to_number<std::size_t>(wanted).value_or(0);
  if (number >= 1 && number <= columns.size()) return number - 1;
  throw InputError(fmt::format("no column {} among {}", in_quotes(wanted), list_all(columns)));
}

Layout find_layout(const std::deque<Line>& sample, TableHint hint, const InputOptions& options) {
  const bool chosen = !options.smiles_column.empty() || !options.name_column.empty();
  const auto [plain, plain_score] = hint <= TableHint::smi ? try_plain(sample, options.toolkit)
                                                           : std::pair<Layout, std::size_t>();
  const bool may_be_plain = hint <= TableHint::smi && !chosen && !has_wide_header(sample, plain);
  if (may_be_plain && 2 * plain_score > sample.size()) return plain;

  Trial best = best_trial(sample, hint, options.toolkit);
  // A header such as "A,B" looks like data, until the user names one of its columns.
  if (!best.header && best.first < best.rows.size() && !options.smiles_column.empty() &&
      !is_number(options.smiles_column) &&
      std::ranges::count(best.rows[best.first], options.smiles_column) > 0)
    best.header = best.rows[best.first++];
  const bool has_header = best.header && std::ranges::any_of(*best.header, names_smiles);
  if (hint == TableHint::none && !chosen && !has_header) refuse_prose(best, plain_score);
  if (may_be_plain && plain_score >= best.score() && (plain_score > 0 || !has_header)) return plain;
  return best.rows.empty() ? Layout() : choose_columns(best, options);
}

}  // namespace wlsym::formats
