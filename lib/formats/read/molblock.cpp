// One MOL block. Ordinary ones are read in one pass, and the rest are made safe for RDKit.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "formats/read/reaction.hpp"
#include "formats/read/sdf.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/steps.hpp"
#include "molecule/notation/ordinary.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

constexpr std::string_view kV30 = "M  V30 ";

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
/// Returns how many atoms it states, or 0 for V2000, which has fewer than a thousand.
std::size_t check_counts(std::string_view block) {
  std::size_t atoms = 0;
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

/// The lines of a V3000 block, with each continued one joined.
std::vector<std::string> joined_lines(std::string_view block) {
  std::vector<std::string> lines;
  for (std::size_t whole = 0; !block.empty();) {
    const std::string_view line = take_line(block);
    if (whole < lines.size() && lines[whole].starts_with(kV30) && lines[whole].ends_with('-') &&
        line.starts_with(kV30)) {
      lines[whole].pop_back();
      lines[whole] += line.substr(kV30.size());
    } else {
      whole = lines.size();
      lines.emplace_back(line);
    }
  }
  return lines;
}

/// V3000 names its atoms by any numbers, but in lists RDKit takes those for places.
void close_gaps_in_ids(std::string& block) {
  std::vector<std::string> lines = joined_lines(block);
  std::map<std::string, std::string, std::less<>> places;
  bool gaps = false;
  std::string section;
  for (std::string& line : lines) {
    const auto fields = words(line);
    if (!line.starts_with(kV30) || fields.size() < 4) continue;
    if (fields[2] == "BEGIN" || fields[2] == "END") {
      section = fields[2] == "BEGIN" ? fields[3] : "";
      if (fields[3] == "CTAB" && !places.empty()) break;  // those that follow are R groups
      continue;
    }
    if (section == "ATOM") {
      const std::string place = std::to_string(places.size() + 1);
      gaps |= fields[2] != place;
      if (!places.try_emplace(std::string(fields[2]), place).second)
        throw InputError(
            fmt::format("bad MOL record: two atoms have the number {}", in_quotes(fields[2])));
    }
    std::string renamed;
    std::size_t left = 0;  // of a list of atoms
    for (std::size_t index = 0; index < fields.size(); ++index) {
      std::string_view field = fields[index];
      const bool names_atom = left > 0 || (section == "ATOM" && index == 2) ||
                              (section == "BOND" && (index == 4 || index == 5));
      const std::string_view id = field.substr(0, field.find(')'));
      if (names_atom) {
        const auto place = places.find(id);
        renamed += place == places.end() ? "0" : place->second;
        field.remove_prefix(id.size());
      }
      renamed.append(field) += index == 0 ? "  " : " ";
      left -= left > 0 ? 1 : 0;
      if (const std::size_t open = field.find("=(");
          open < field.size() && is_one_of(field.substr(0, open), "ATOMS PATOMS ENDPTS"))
        left = to_number<std::size_t>(field.substr(open + 2)).value_or(0);
      if (field == "SAP=(3") left = 2;
    }
    line = trim(renamed);
  }
  if (!gaps) return;
  block.clear();
  for (const std::string& line : lines) block.append(line) += '\n';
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
  if (is_rxn(record)) throw reaction_error();
  if (!contains(record, "\nM  END")) {
    throw InputError("no \"M  END\": the record is cut short, or is no MOL record");
  }
  std::string block =
      without_blank_lines(record.substr(0, record.size() - data_fields(record).size()));
  const std::size_t atoms = check_counts(block);
  if (contains(block, "M  V30")) close_gaps_in_ids(block);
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

Molecule parse_molblock(std::string_view record, Toolkit toolkit) {
  std::optional<Molecule> molecule = molecule::read_ordinary_molblock(record);
  if (molecule) {
    molecule::settle_valences(*molecule);
  } else {
    molecule = parse_unusual(record, toolkit);
  }
  return with_missing_bonds(std::move(*molecule));
}

Molecule with_missing_bonds(Molecule molecule) {
  return lacks_its_bonds(molecule) ? from_positions(molecule) : std::move(molecule);
}

bool draws_lone_pairs(std::string_view record) {
  std::string_view block = record.substr(0, record.size() - data_fields(record).size());
  for (int i = 0; i < 4; ++i) take_line(block);
  return contains(block, " LP ");
}

InputError reaction_error() {
  return InputError(
      "this is a reaction, and no molecule; only the text and tables of classify and compare take "
      "one, "
      "as a mapped reaction SMILES or RXN");
}

}  // namespace wlsym::formats
