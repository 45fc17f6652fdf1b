#include "read/sdf.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "toolkit/rdkit/parse.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::io {
namespace {

constexpr std::string_view kEnd = "M  END";

/// Where the text after the line "M  END" starts, or npos.
std::size_t end_of_molecule(std::string_view record) {
  const std::size_t at = record.find("\nM  END");
  return at == std::string_view::npos ? at
                                      : std::min(record.find('\n', at + 1), record.size() - 1) + 1;
}

class SdfReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    record.kind = Record::Kind::molblock;
    record.text.reserve(4096);
    std::size_t count = 0;
    std::size_t ended_at = 0;  // the line count at "M  END"
    bool in_fields = false;
    bool too_long = false;
    bool delimited = false;
    while (!delimited && lines_.next(line_)) {
      if (count++ == 0) record.line = line_.number;
      delimited = line_.text.starts_with("$$$$");
      too_long |= line_.too_long || record.text.size() > limits::kRecordBytes;
      if (delimited || too_long) continue;
      if (ended_at > 0 && !in_fields && count == ended_at + 4 && is_counts_line(line_.text) &&
          !record.text.starts_with("$MDL")) {
        split_off_header(record.text);  // MOL files joined with no mark between them
        break;
      }
      if (ended_at == 0 && line_.text.starts_with(kEnd)) ended_at = count;
      in_fields |= ended_at > 0 && line_.text.starts_with('>');
      record.text.append(line_.text) += '\n';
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
  void split_off_header(std::string& text) {
    const std::int64_t number = line_.number;
    lines_.put_back(line_);
    for (int i = 1; i <= 3; ++i) {
      text.pop_back();
      const std::size_t start = text.rfind('\n') + 1;
      lines_.put_back({text.substr(start), number - i});
      text.resize(start);
    }
  }

  /// Puts the counts on line 4, where blank lines before them were lost or gained.
  static void repair_header(Record& record) {
    std::string_view rest = record.text;
    if (rest.starts_with("$MDL") && contains(rest, "$CTAB\n")) {
      rest.remove_prefix(rest.find("$CTAB\n") + 6);
      record.text = "\n\n\n" + std::string(rest.substr(0, end_of_molecule(rest)));
      record.warnings.emplace_back(
          "only the scaffold of this R-group file is read, with its R atoms");
      return;
    }
    int above = 0;
    while (!rest.empty() && above < 10 && !is_counts_line(take_line(rest))) ++above;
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

/// RDKit keeps charges, masses and valences in a byte or two, and lets a larger number wrap around.
void check_atom_numbers(std::string_view line, std::int64_t number) {
  const auto require = [&](std::string_view text, int least, int most, const char* what) {
    const double value = to_number<double>(text).value_or(0);
    if (value >= least && value <= most) return;
    throw InputError(fmt::format("bad MOL record: {} must be from {} to {}", what, least, most),
                     number);
  };
  const auto charge = [&](std::string_view text) {
    require(text, -limits::kAtomCharge, limits::kAtomCharge, "a charge");
  };
  const auto fields = words(line);
  for (std::size_t i = 2; i < fields.size(); ++i) {
    const std::string_view field = fields[i];
    if (fields[1] == "CHG" && i > 2 && i % 2 == 0) charge(field);
    if (field.starts_with("CHG=")) charge(field.substr(4));
    if (field.starts_with("MASS="))
      require(field.substr(5), 0, limits::kIsotope, "an isotope's mass");
    if (field.starts_with("VAL="))
      require(field.substr(4), -1, limits::kAtomHydrogens, "a valence");
  }
}

/// RDKit trusts each count in a V3000 block, and allocates or loops for as long as it says.
/// Returns about how many atoms there are.
std::size_t check_counts(std::string_view block) {
  std::size_t atoms = std::min(block.size() / 30, std::size_t{limits::kAtoms});
  if (!contains(block, "M  V30") && !contains(block, "M  CHG")) return atoms;
  std::int64_t number = 0;
  for (std::string_view rest = block; !rest.empty();) {
    const std::string_view line = take_line(rest);
    ++number;
    const auto count_at = [&](std::size_t at) {
      const auto fields = words(line.substr(at, 40), " )-");
      if (trim(line.substr(at)).starts_with('-') && !fields.empty()) return block.size();
      return fields.empty() ? 0 : to_number<std::size_t>(fields[0]).value_or(block.size());
    };
    const auto require_room = [&](std::size_t count) {
      if (count < block.size()) return;
      throw InputError("bad MOL record: a count is larger than the record could hold", number);
    };
    if (line.starts_with("M  CHG") || (line.starts_with("M  V30") && contains(line, "="))) {
      check_atom_numbers(line, number);
    }
    if (!line.starts_with("M  V30")) continue;
    if (trim(line.substr(6)).starts_with("COUNTS")) {
      const std::size_t count = count_at(line.find("COUNTS") + 6);
      require_room(count);
      if (count > limits::kAtoms) {
        throw LimitError(
            fmt::format("{} atoms in one record; the limit is {}", count, limits::kAtoms));
      }
      atoms = std::max(atoms, count);
    }
    const std::string_view unquoted = line.substr(0, line.find('"'));
    for (std::size_t at = 0; (at = unquoted.find("=(", at)) != std::string_view::npos;) {
      at += 2;
      require_room(count_at(at));
    }
  }
  return atoms;
}

}  // namespace

std::unique_ptr<Reader> read_sdf(Lines lines) {
  return std::make_unique<SdfReader>(std::move(lines));
}

bool is_counts_line(std::string_view line) {
  line = trim(line);
  return line.size() > 20 && (line.ends_with("V2000") || line.ends_with("V3000")) &&
         line.find_first_not_of("0123456789 ") == line.size() - 5;
}

Molecule parse_molblock(std::string_view record, Evidence evidence) {
  const std::size_t end = end_of_molecule(record);
  if (end == std::string_view::npos) {
    throw InputError("no \"M  END\": the record is cut short, or is no MOL record");
  }
  const std::string block = without_blank_lines(record.substr(0, end));
  return rdkit::parse_molblock(block, check_counts(block), evidence);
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

}  // namespace wlsym::io
