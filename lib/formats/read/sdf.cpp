#include "formats/read/sdf.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/reaction.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

constexpr std::string_view kEnd = "M  END";

/// Where the text after the line "M  END" starts, or npos.
std::size_t end_of_molecule(std::string_view record) {
  const std::size_t at = record.find("\nM  END");
  return at == std::string_view::npos ? at
                                      : std::min(record.find('\n', at + 1), record.size() - 1) + 1;
}

/// Notices where a record runs on into the next with no "$$$$" between them, as joined MOL files
/// and damaged records do. The sign is a counts line too far down to be the record's own.
class NextRecord {
 public:
  /// Takes the line that is to follow `text`. Returns where in `text` the next record starts, as
  /// soon as that is sure.
  std::optional<std::size_t> find(std::string_view line, std::string_view text) {
    ++since_field_;
    // A data field may hold a MOL block, but then a blank line ends it.
    const auto suspect =
        std::exchange(after_end_, false) ? std::exchange(in_field_, std::nullopt) : std::nullopt;
    if (suspect && !trim(line).empty()) return suspect;
    if (line.starts_with(kEnd) && !text.empty()) {
      end_ = text.size() + line.size() + 1;
      after_end_ = true;
    }
    if (end_ > 0 && line.starts_with('>')) since_field_ = 0;
    // R-group and reaction files hold several tables.
    if (!is_counts_line(line) || text.starts_with("$MDL") || text.starts_with("$R"))
      return std::nullopt;
    std::size_t start = text.size();
    for (int i = 0; i < kHeaderLines && start > end_; ++i)
      start = text.substr(0, start - 1).rfind('\n') + 1;
    if (trim(text.substr(0, start)).empty()) return std::nullopt;
    if (since_field_ > kHeaderLines + 1) return start;
    in_field_ = start;
    return std::nullopt;
  }

 private:
  static constexpr int kHeaderLines = 3;

  std::size_t end_ = 0;  // of the last line "M  END"
  bool after_end_ = false;
  std::int64_t since_field_ = kHeaderLines + 2;  // lines since a data field's name
  std::optional<std::size_t> in_field_;          // where a MOL block in one starts
};

class SdfReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    record.kind = Record::Kind::molblock;
    record.text.reserve(4096);
    NextRecord next_record;
    bool too_long = false;
    bool delimited = false;
    for (bool first = true; !delimited && lines_.next(line_); first = false) {
      if (first) record.line = line_.number;
      delimited = line_.text.starts_with("$$$$");
      too_long |= line_.too_long || record.text.size() > limits::kRecordBytes;
      if (too_long) continue;
      const bool opens_reaction = line_.text.starts_with("$RFMT") || line_.text.starts_with("$RXN");
      if (opens_reaction && is_rxn(record.text)) {
        lines_.put_back(line_);
        break;
      }
      if (const auto start = next_record.find(line_.text, record.text)) {
        lines_.put_back(line_);
        lines_.put_back(record.text, *start, line_.number - 1);
        break;
      }
      if (!delimited) record.text.append(line_.text) += '\n';
    }
    if (too_long) {
      record.text = std::string();
      record.fail(LimitError(too_long_message()));
      return true;
    }
    if (trim(record.text).empty()) return delimited;
    repair_header(record);
    return true;
  }

 private:
  /// Puts the counts on line 4, where blank lines before them were lost or gained.
  static void repair_header(Record& record) {
    std::string_view rest = record.text;
    if (is_rxn(rest)) {
      while (!take_line(rest).starts_with("$RXN")) {
      }
      record.name = trim(take_line(rest));
      return;
    }
    if (rest.starts_with("$MDL") && contains(rest, "$CTAB\n")) {
      rest.remove_prefix(rest.find("$CTAB\n") + 6);
      record.text = "\n\n\n" + std::string(rest.substr(0, end_of_molecule(rest)));
      warn(record.warnings, kind::kScaffoldOnly,
           "only the scaffold of this R-group file is read, with its R atoms");
      return;
    }
    // A name may look like counts, so line 4 has the first say.
    std::string_view fourth = rest;
    for (int i = 0; i < 3; ++i) take_line(fourth);
    const bool in_place = is_counts_line(take_line(fourth));
    int above = in_place ? 3 : 0;
    while (!in_place && !rest.empty() && above < 10 && !is_counts_line(take_line(rest))) ++above;
    if (above < 3 && !rest.empty()) {
      record.text.insert(0, 3 - above, '\n');
      record.line -= 3 - above;
    }
    for (; above > 3 && above < 10 && record.text.starts_with('\n'); --above, ++record.line) {
      record.text.erase(0, 1);
    }
    rest = record.text;
    record.name = trim(take_line(rest));
  }

  Line line_;
};

}  // namespace

std::unique_ptr<Reader> read_sdf(Lines lines) {
  return std::make_unique<SdfReader>(std::move(lines));
}

bool is_counts_line(std::string_view line) {
  // Every line is asked, and most are short, or end in a 0 of an atom.
  if (line.size() <= 20 || (line.back() == '0' && line[line.size() - 5] != 'V')) return false;
  line = trim(line);
  return line.size() > 20 && (line.ends_with("V2000") || line.ends_with("V3000")) &&
         line.find_first_not_of("0123456789 ") == line.size() - 5;
}

std::string without_blank_lines(std::string_view text) {
  std::string_view rest = text;
  std::string block;
  block.reserve(rest.size());
  bool follows_alias = false;
  for (int count = 0; !rest.empty(); ++count) {
    const std::string_view line = take_line(rest);
    const bool blank = std::ranges::all_of(line, [](char c) { return c == ' ' || c == '\t'; });
    if (count < 4 || !blank || follows_alias) block.append(line) += '\n';
    follows_alias = line.starts_with("A  ");
  }
  return block;
}

std::string_view data_fields(std::string_view record) {
  return record.substr(std::min(end_of_molecule(record), record.size()));
}

}  // namespace wlsym::formats
