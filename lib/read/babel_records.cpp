#include "read/babel_records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::io {
namespace {

std::string capitalized(std::string_view symbol) {
  std::string text = lowercase(symbol);
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string_view leading_letters(std::string_view word) {
  const auto letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return word.substr(0, std::ranges::find_if_not(word, letter) - word.begin());
}

std::string_view columns(std::string_view line, std::size_t first, std::size_t count) {
  return trim(line.substr(std::min(first, line.size()), count));
}

bool next_filled(Lines& lines, Line& line) {
  while (lines.next(line)) {
    if (line.too_long) throw LimitError(too_long_message());
    if (!trim(line.text).empty()) return true;
  }
  return false;
}

void append(Record& record, std::string_view line) {
  if (record.failure) return;
  record.text.append(line) += '\n';
  if (record.text.size() > limits::kRecordBytes) record.fail(LimitError(too_long_message()));
}

void reject(Record& record, const Line& line, const std::string& cause) {
  if (!record.failure) record.fail(InputError(cause, line.number));
}

void limit_atoms(Record& record, std::size_t atoms) {
  if (atoms <= limits::kAtoms) return;
  record.fail(
      LimitError(fmt::format("{} atoms in one record; the limit is {}", atoms, limits::kAtoms)));
}

bool is_coordinate(std::string_view word) {
  return std::abs(to_number<double>(word).value_or(NAN)) < 1e5;
}

bool cut_inchi(Lines& lines, const std::string& title, Record& record) {
  Line line;
  do {
    if (!next_filled(lines, line)) return false;
  } while (line.text.starts_with('#') || line.text.starts_with("AuxInfo="));
  record.line = line.number;
  const std::string_view text = line.text;
  const std::size_t start = text.find("InChI=");
  if (start == std::string_view::npos) {
    reject(record, line, "no \"InChI=\" on this line");
    return true;
  }
  const std::string_view inchi = words(text.substr(start), " \t\"")[0];
  record.name = trim(text.substr(start + inchi.size()));
  if (record.name.empty()) record.name = trim(text.substr(0, start));
  append(record, fmt::format("{} {}", inchi, title));
  return true;
}

void add_xyz_atom(const Line& line, Record& record) {
  const auto fields = words(line.text, " \t,");
  if (fields.size() < 4 || !std::all_of(&fields[1], &fields[3] + 1, is_coordinate)) {
    return reject(record, line, "expected an element and three coordinates");
  }
  const std::string symbol = capitalized(leading_letters(fields[0]));
  const int element = to_number<int>(fields[0]).value_or(chem::element_number(symbol));
  const bool heavy_hydrogen = symbol == "D" || symbol == "T";
  if (!heavy_hydrogen && (element < 1 || element >= chem::kElementCount)) {
    return reject(record, line, "unknown element " + in_quotes(fields[0]));
  }
  append(record, fmt::format("{} {} {} {}", heavy_hydrogen ? symbol : element_symbol(element),
                             fields[1], fields[2], fields[3]));
}

bool cut_xyz(Lines& lines, const std::string& title, Record& record) {
  Line line;
  if (!next_filled(lines, line)) return false;
  record.line = line.number;
  const auto is_count = [&] { return to_number<std::size_t>(trim(line.text)); };
  const std::size_t count = is_count().value_or(0);
  if (count == 0) reject(record, line, "expected the number of atoms, not " + in_quotes(line.text));
  limit_atoms(record, count);
  if (count > 0 && lines.next(line)) record.name = trim(line.text);
  append(record, fmt::format("{}\n{}", count, title));
  std::size_t found = 0;
  while (next_filled(lines, line)) {
    if (is_count()) {
      lines.put_back(line);
      break;
    }
    add_xyz_atom(line, record);
    ++found;
  }
  if (found != count) {
    reject(record, {{}, record.line},
           fmt::format("{} atoms were promised, and {} found", count, found));
  }
  return true;
}

/// Open Babel knows Sybyl's atom types, and takes GAFF's "ca" and Amber's "CA" for calcium.
std::string sybyl_type(std::string_view type, std::string_view name) {
  if (contains(type, ".") || type == "Du" || type == "LP") return std::string(type);
  const std::string symbol = capitalized(leading_letters(type).substr(0, 2));
  const bool halogen = symbol == "Cl" || symbol == "Br";
  const bool organic = contains("CHNOPSF", symbol.substr(0, 1));
  const bool spelled_as_element = type.starts_with(symbol) && type.size() == symbol.size();
  const bool name_agrees = lowercase(leading_letters(name)) == lowercase(symbol);
  const bool ion =
      name_agrees && (contains(type, "+") ||
                      !contains("Ca Cd Ce Cf Co Cs Cu Ho Hs Na Nb Nd Ne Os Cm Cr Cn", symbol));
  const bool whole =
      chem::element_number(symbol) > 0 && (halogen || !organic || spelled_as_element || ion);
  return whole ? symbol : symbol.substr(0, 1);
}

bool cut_mol2(Lines& lines, const std::string& title, Record& record) {
  constexpr std::string_view kStart = "@<TRIPOS>MOLECULE";
  Line line;
  do {
    if (!next_filled(lines, line)) return false;
  } while (trim(line.text) != kStart);
  record.line = line.number;
  if (lines.next(line)) record.name = trim(line.text);
  append(record, fmt::format("{}\n{}", kStart, title));
  const auto counts = next_filled(lines, line) ? words(line.text) : words("");
  const auto promised = [&](std::size_t i) {
    return i < counts.size() ? to_number<std::size_t>(counts[i]).value_or(0) : 0;
  };
  std::map<std::string, std::size_t> missing{{"ATOM", promised(0)}, {"BOND", promised(1)}};
  if (promised(0) == 0) reject(record, line, "expected the numbers of atoms and bonds");
  limit_atoms(record, promised(0));
  append(record, line.text);
  std::string section;
  while (next_filled(lines, line)) {
    const std::string_view text = trim(line.text);
    if (text == kStart) {
      lines.put_back(line);
      break;
    }
    if (text.starts_with('#')) continue;
    if (text.starts_with("@<TRIPOS>")) {
      section = text.substr(9);
    } else if (missing.contains(section)) {
      --missing[section];
      const auto f = words(text);
      if (section == "ATOM" && (f.size() < 6 || !std::all_of(&f[2], &f[5], is_coordinate))) {
        reject(record, line, "expected a number, a name, three coordinates and a type");
      } else if (section == "ATOM") {
        append(record, fmt::format("{} {} {} {} {} {} 1 LIG 0.0", f[0], f[1], f[2], f[3], f[4],
                                   sybyl_type(f[5], f[1])));
        continue;
      }
    }
    append(record, text);
  }
  if (missing["ATOM"] != 0 || missing["BOND"] != 0) {
    reject(record, {{}, record.line}, "the atoms or bonds are not as many as the header says");
  }
  return true;
}

bool is_pdb_atom(std::string_view line) {
  return line.starts_with("ATOM") || line.starts_with("HETATM");
}

bool cut_pdb(Lines& lines, const std::string& title, Record& record) {
  append(record, "MODEL        1\nCOMPND    " + title);
  std::size_t atoms = 0;
  for (Line line; next_filled(lines, line);) {
    const std::string_view text = line.text;
    if (record.line == 0) record.line = line.number;
    if (atoms > 0 && trim(text) == "END") break;
    if (atoms > 0 && (text.starts_with("MODEL") || text.starts_with("COMPND"))) {
      lines.put_back(line);
      break;
    }
    if (text.starts_with("HEADER")) record.name = columns(text, 62, 4);
    if (text.starts_with("COMPND") && record.name.empty()) record.name = columns(text, 6, 66);
    if (text.starts_with("CONECT") || text.starts_with("TER")) append(record, text);
    if (!is_pdb_atom(text)) continue;
    if (text.size() < 54 || !is_coordinate(columns(text, 30, 8)) ||
        !is_coordinate(columns(text, 38, 8)) || !is_coordinate(columns(text, 46, 8))) {
      reject(record, line, "no coordinates in columns 31 to 54");
    } else if (text[16] != ' ' && text[16] != 'A' && record.warnings.empty()) {
      record.warnings.emplace_back("alternate locations are all read as atoms; keep only one");
    }
    append(record, text);
    ++atoms;
  }
  append(record, "ENDMDL");
  limit_atoms(record, atoms);
  return atoms > 0;
}

std::string atom_name(std::string_view chain, std::string_view residue, std::string_view number,
                      std::string_view atom) {
  return printable(
      fmt::format("{}{}{}{}/{}", chain, chain.empty() ? "" : "/", residue, number, atom));
}

std::vector<std::string> mmcif_names(std::string_view text) {
  std::vector<std::string> names;
  std::map<std::string_view, std::size_t> place;
  for (const std::string_view line : words(text, "\r\n")) {
    if (line.starts_with("_atom_site.")) place.emplace(trim(line.substr(11)), place.size());
    if (!is_pdb_atom(line)) continue;
    const auto fields = words(line, " \t\"");
    const auto field = [&](std::string_view author, std::string_view label) {
      const auto found = place.contains(author) ? place.find(author) : place.find(label);
      return found != place.end() && found->second < fields.size() ? fields[found->second] : "";
    };
    names.push_back(
        atom_name(field("auth_asym_id", "label_asym_id"), field("auth_comp_id", "label_comp_id"),
                  field("auth_seq_id", "label_seq_id"), field("auth_atom_id", "label_atom_id")));
  }
  return names;
}

}  // namespace

Cutter cutter_for(std::string_view format) {
  if (format == "inchi") return cut_inchi;
  if (format == "xyz") return cut_xyz;
  if (format == "mol2") return cut_mol2;
  return format == "pdb" ? cut_pdb : nullptr;
}

std::vector<std::string> atom_names(std::string_view format, std::string_view text) {
  if (format == "mmcif") return mmcif_names(text);
  std::vector<std::string> names;
  if (format != "pdb") return names;
  for (const std::string_view line : words(text, "\n")) {
    if (!is_pdb_atom(line)) continue;
    names.push_back(atom_name(columns(line, 21, 1), columns(line, 17, 3), columns(line, 22, 5),
                              columns(line, 12, 4)));
  }
  return names;
}

}  // namespace wlsym::io
