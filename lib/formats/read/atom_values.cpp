#include "formats/atom_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/coordinates/pdb.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/whole_file.hpp"

namespace wlsym::formats {
namespace {

/// A record's lines from 1, as they stand in its file if that is kept.
class RecordLines {
 public:
  explicit RecordLines(const Record& record) : record_(record) {
    for (std::string_view rest = record.text; !rest.empty();) lines_.push_back(take_line(rest));
  }

  [[nodiscard]] int size() const { return static_cast<int>(lines_.size()); }
  [[nodiscard]] std::string_view operator[](int number) const {
    if (number > size()) return {};
    return record_.file ? record_.file->line(record_.line + number - 1) : lines_[number - 1];
  }

 private:
  const Record& record_;
  std::vector<std::string_view> lines_;
};

/// The ninth word, on a line that a backslash may continue.
std::string_view mol2_charge(const RecordLines& lines, int number) {
  constexpr std::size_t kPlace = 8;
  std::vector<std::string_view> fields;
  for (bool more = true; more; ++number) {
    std::string_view line = trim(lines[number]);
    more = line.ends_with('\\');
    line.remove_suffix(more ? 1 : 0);
    std::ranges::copy(words(line), std::back_inserter(fields));
  }
  join_mol2_names(fields);
  return fields.size() > kPlace ? fields[kPlace] : "";
}

AtomValues find_charges(const Record& record, const Molecule& molecule) {
  const RecordLines lines(record);
  const bool is_mol2 = trim(record.text).starts_with('@');
  AtomValues found{"mol2"};
  for (const int number : molecule.atom_lines) {
    if (is_mol2) {
      found.texts.push_back(mol2_charge(lines, number));
    } else {
      const PdbCharge charge = pdb_charge(lines[number]);
      found.texts.push_back(charge.text);
      found.format = charge.is_pdbqt ? "pdbqt" : "pqr";
    }
    if (found.texts.back().empty()) {
      throw InputError(fmt::format("atom {} has no partial charge", found.texts.size()),
                       record.line + number - 1);
    }
  }
  return found;
}

/// "atom.dprop.q" of a line "> <atom.dprop.q>", or nothing.
std::string_view field_name(std::string_view line) {
  const std::size_t open = line.find('<');
  if (!line.starts_with('>') || open == std::string_view::npos) return {};
  return line.substr(open + 1, line.find('>', open) - open - 1);
}

/// "q" of "atom.dprop.q", and nothing of a field that is no such list.
std::string_view list_name(std::string_view field) {
  for (const std::string_view prefix : {"atom.dprop.", "atom.iprop.", "atom.prop."}) {
    if (field.starts_with(prefix)) return field.substr(prefix.size());
  }
  return {};
}

AtomValues read_list(const RecordLines& lines, int header) {
  const std::string_view field = field_name(lines[header]);
  // It lists only some atoms, each with its number.
  if (field == "PUBCHEM_MMFF94_PARTIAL_CHARGES")
    throw InputError(in_quotes(field) + " is no list of a value for each atom");
  AtomValues found{"sdf"};
  if (field.starts_with("atom.iprop.")) found.integer_mark = field.substr(5, 1);
  for (int number = header + 1; !trim(lines[number]).empty(); ++number)
    std::ranges::copy(words(lines[number]), std::back_inserter(found.texts));
  // RDKit may name its word for a missing value first, in brackets.
  std::string_view missing;
  if (!found.texts.empty() && found.texts[0].starts_with('[') && found.texts[0].ends_with(']')) {
    missing = found.texts[0].substr(1, found.texts[0].size() - 2);
    found.texts.erase(found.texts.begin());
  }
  for (const std::string_view text : found.texts)
    found.values.push_back(text == missing ? NAN : to_real(text).value_or(NAN));
  return found;
}

AtomValues find_list(const Record& record, const Molecule& molecule, std::string_view name) {
  const RecordLines lines(record);
  std::vector<std::string> lists;
  int header = 0;
  for (int number = 1; number <= lines.size(); ++number) {
    const std::string_view field = field_name(lines[number]);
    const std::string_view list = list_name(field);
    // The toolkits that keep charges in an SDF call them so.
    const bool stands_in = header == 0 && name == "charges" && list == "PartialCharge";
    if (field == name || list == name || stands_in) header = number;
    if (!list.empty()) lists.push_back(in_quotes(list));
  }
  if (header == 0) {
    throw InputError(fmt::format("no atom list is called {}; the record has {}", in_quotes(name),
                                 lists.empty() ? "none" : fmt::to_string(fmt::join(lists, ", "))));
  }
  AtomValues found = read_list(lines, header);
  if (found.texts.size() != molecule.atoms.size()) {
    throw InputError(
        fmt::format("the list {} has {} for {}", in_quotes(name),
                    counted(found.texts.size(), "value"), counted(molecule.atoms.size(), "atom")),
        record.line + header - 1);
  }
  return found;
}

}  // namespace

AtomValues find_atom_values(const Record& record, const Molecule& molecule, std::string_view name) {
  if (record.kind == Record::Kind::molblock) return find_list(record, molecule, name);
  if (molecule.atom_lines.empty() || record.text.empty()) {
    throw InputError(
        fmt::format("there is no {} to average: only MOL2, PDBQT and PQR have charges, and only an "
                    "SDF has atom lists",
                    in_quotes(name)));
  }
  if (name != "charges") {
    throw InputError(fmt::format("there is no {} to average: this format has only \"charges\"",
                                 in_quotes(name)));
  }
  AtomValues found = find_charges(record, molecule);
  for (const std::string_view text : found.texts)
    found.values.push_back(to_real(text).value_or(NAN));
  return found;
}

}  // namespace wlsym::formats
