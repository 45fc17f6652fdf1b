#include "formats/read/sdf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/steps.hpp"
#include "molecule/notation/ordinary.hpp"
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
        throw molecule::too_many_atoms(count);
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

/// Open Babel writes V2000's codes for a hash and a wavy bond.
void respell_v3000(std::string& block) {
  for (std::size_t at = block.find("BEGIN BOND");
       (at = block.find(" CFG=", at)) != std::string::npos; ++at) {
    const std::string_view code = std::string_view(block).substr(at + 5, 2);
    if (code == "6\n" || code == "6 " || code == "4\n" || code == "4 ")
      block[at + 5] = code[0] == '6' ? '3' : '2';
  }
}

/// The charge code 4 is a radical, which RDKit reads only from a line "M  RAD". Such lines, and
/// "M  CHG", make the codes void.
void respell_v2000(std::string& block) {
  std::string_view rest = block;
  for (int i = 0; i < 3; ++i) take_line(rest);
  const int atoms = to_number<int>(columns(take_line(rest), 0, 3)).value_or(0);
  std::string radicals;
  for (int atom = 1; atom <= atoms; ++atom) {
    const std::string_view line = take_line(rest);
    if (line.size() > 38 && line.substr(36, 3) == "  4")
      radicals += fmt::format("M  RAD  1 {:3}   2\n", atom);
  }
  if (radicals.empty() || contains(rest, "M  RAD") || contains(rest, "M  CHG")) return;
  // In turn, that line would void the other atoms' charge codes.
  rest = block;
  for (int i = 0; i < 4; ++i) take_line(rest);
  for (int atom = 1; atom <= atoms; ++atom) {
    const int code = to_number<int>(columns(take_line(rest), 36, 3)).value_or(0);
    if (code > 0 && code < 8 && code != 4)
      radicals += fmt::format("M  CHG  1 {:3} {:3}\n", atom, 4 - code);
  }
  block.insert(block.rfind("\nM  END") + 1, radicals);
}

Molecule parse_unusual(std::string_view record, Toolkit toolkit) {
  const std::size_t end = end_of_molecule(record);
  if (end == std::string_view::npos) {
    throw InputError("no \"M  END\": the record is cut short, or is no MOL record");
  }
  std::string block = without_blank_lines(record.substr(0, end));
  const std::size_t atoms = check_counts(block);
  contains(block, "M  V30") ? respell_v3000(block) : respell_v2000(block);
  return toolkit->parse_molblock(block, atoms);
}

/// Coordinates that were converted without looking for bonds would be a methane for each carbon.
bool lacks_its_bonds(const Molecule& molecule) {
  if (!molecule.bonds.empty() || molecule.atoms.size() < 2 || !molecule::is_3d(molecule))
    return false;
  Molecule trial = molecule;
  molecule::connect(trial);
  const auto covalent = [&](const Bond& bond) {
    return !molecule::is_metal(trial.atoms[bond.from].element) &&
           !molecule::is_metal(trial.atoms[bond.to].element);
  };
  return std::ranges::any_of(trial.bonds, covalent);
}

Molecule from_positions(const Molecule& atoms) {
  molecule::Draft draft{
      .molecule = {.atoms = atoms.atoms, .positions = atoms.positions, .called_3d = true}};
  for (Atom& atom : draft.molecule.atoms) atom.hydrogens = 0;
  return molecule::finish(std::move(draft));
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

Molecule parse_molblock(std::string_view record, Toolkit toolkit) {
  std::optional<Molecule> molecule = molecule::read_ordinary_molblock(record);
  if (molecule) {
    molecule::settle_valences(*molecule);
  } else {
    molecule = parse_unusual(record, toolkit);
  }
  return lacks_its_bonds(*molecule) ? from_positions(*molecule) : std::move(*molecule);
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
