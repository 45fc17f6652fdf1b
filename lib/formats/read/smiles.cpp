#include "formats/read/smiles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/reaction.hpp"
#include "formats/read/table.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/notation/ordinary.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

constexpr std::size_t kMostLinesInACell = 5000;

/// The first lines, with a quoted MOL block joined into its row.
std::deque<Line> sample_rows(Lines& lines) {
  constexpr std::size_t kRows = 60;
  const auto odd_quotes = [](const Line& line) {
    return std::ranges::count(line.text, '"') % 2 == 1;
  };
  if (std::ranges::none_of(lines.peek(kRows), odd_quotes)) return lines.peek(kRows);
  const std::deque<Line>& ahead = lines.peek(kMostLinesInACell);
  std::deque<Line> rows;
  for (auto line = ahead.begin(); line != ahead.end() && rows.size() < kRows; ++line) {
    Line row = *line;
    const auto last = odd_quotes(row) ? std::find_if(line + 1, ahead.end(), odd_quotes) : line;
    if (last == ahead.end() && !rows.empty() && is_molblock(rows.back().text)) break;
    for (auto more = line; last != ahead.end() && more != last;) row.text += '\n' + (++more)->text;
    if (is_molblock(row.text)) {
      line = last;
    } else {
      row = *line;
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

class TableReader : public LineReader {
 public:
  TableReader(Lines lines, TableHint hint, const InputOptions& options)
      : LineReader(std::move(lines)),
        layout_(find_layout(sample_rows(lines_), hint, options)),
        toolkit_(options.toolkit) {}

  bool next(Record& record) override {
    while (lines_.next(line_)) {
      record.line = line_.number;
      if (line_.too_long) {
        record.fail(LimitError(too_long_message()));
        return true;
      }
      if (line_.number < layout_.first_line || trim(line_.text).empty()) continue;
      if (layout_.separator == kPlain ? read_plain(record) : read_row(record)) return true;
    }
    return false;
  }

  [[nodiscard]] std::vector<std::string> columns() const override { return layout_.columns; }

 private:
  bool read_plain(Record& record) const {
    if (is_comment(line_.text)) return false;
    split_smiles_line(line_.text, record);
    return true;
  }

  bool read_row(Record& record) {
    Row row = split_row(line_.text, layout_.separator);
    if (row.open_quote) row = join_lines(std::move(row));
    std::vector<std::string>& cells = row.cells;
    const std::size_t width = layout_.columns.size();
    // An id such as "#12" is no comment.
    if (is_blank(row) ||
        (is_comment(line_.text) && (cells.size() != width || width == 1 || layout_.smiles == 0))) {
      return false;
    }
    if (layout_.smiles < cells.size() && is_molblock(cells[layout_.smiles])) {
      record.set_parser([](const Record& own, Toolkit toolkit) {
        return to_molecule(molblock_record(own.text), toolkit);
      });
      record.text = cells[layout_.smiles];
    } else if (layout_.smiles < cells.size()) {
      record.text = trim(cells[layout_.smiles]);
    }
    if (is_shifted(cells, layout_, toolkit_)) {
      record.text.clear();
      record.fail(InputError(fmt::format(
          "the row has {} for {}, so its SMILES may be out of place; put quotes around a cell that "
          "holds the separator",
          counted(cells.size(), "cell"), counted(layout_.width, "column"))));
    }
    for (std::size_t extra = width; extra < cells.size(); ++extra) {
      if (!cells[extra].empty()) cells[width - 1] += layout_.separator + cells[extra];
    }
    cells.resize(width);
    if (layout_.name) record.name = trim(cells[*layout_.name]);
    record.cells = std::move(cells);
    return true;
  }

  /// A quoted cell may hold line breaks. If its quote never closes properly, it holds none.
  Row join_lines(Row alone) {
    std::string text = line_.text;
    const std::deque<Line>& ahead = lines_.peek(kMostLinesInACell);
    for (std::size_t count = 0; count < std::min(ahead.size(), kMostLinesInACell); ++count) {
      text += '\n' + ahead[count].text;
      if (!contains(ahead[count].text, "\"")) continue;
      Row joined = split_row(text, layout_.separator);
      if (joined.open_quote) continue;
      if (joined.stray_quote || holds_several_rows(text, layout_, toolkit_)) break;
      Line used;
      for (std::size_t i = 0; i <= count; ++i) lines_.next(used);
      return joined;
    }
    return alone;
  }

  Layout layout_;
  Toolkit toolkit_;
  Line line_;
};

}  // namespace

Molecule parse_smiles(std::string_view smiles, Toolkit toolkit) {
  std::optional<Molecule> molecule = molecule::read_ordinary_smiles(smiles);
  if (!molecule) return toolkit->parse_smiles(smiles);
  molecule::settle_valences(*molecule);
  return std::move(*molecule);
}

bool is_smiles(std::string_view text, Toolkit toolkit) {
  if (molecule::read_ordinary_smiles(text)) return true;
  if (const auto sides = reaction_sides(text); sides.size() > 1) {
    return sides.size() == 3 && !(sides[0].empty() && sides[2].empty()) &&
           std::ranges::all_of(sides, [&](std::string_view side) {
             return side.empty() || is_smiles(side, toolkit);
           });
  }
  // Most words of a header or a name fail here, which spares loading RDKit.
  const std::string_view atoms = text.substr(0, std::min(text.find(' '), text.find('[')));
  return atoms.find_first_of("adefghijkmqtuvwxyzADEGHJKLMQRTUVWXYZ_,;") == std::string_view::npos &&
         toolkit->is_smiles(text);
}

void split_smiles_line(std::string_view line, Record& record) {
  line = trim(line);
  const std::size_t end = std::min({line.find(' '), line.find('\t'), line.size()});
  record.text = line.substr(0, end);
  std::string_view rest = trim(line.substr(end));
  if (const std::size_t close = rest.starts_with('|') ? rest.find('|', 1) : rest.size();
      close < rest.size()) {
    record.text.append(" ").append(rest.substr(0, close + 1));
    rest = trim(rest.substr(close + 1));
  }
  record.name = trim(rest.substr(0, rest.find('\t')));
}

std::unique_ptr<Reader> read_smiles_table(Lines lines, TableHint hint,
                                          const InputOptions& options) {
  return std::make_unique<TableReader>(std::move(lines), hint, options);
}

}  // namespace wlsym::formats
