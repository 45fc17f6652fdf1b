#include "read/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "read/archive.hpp"
#include "read/babel.hpp"
#include "read/cdxml.hpp"
#include "read/coordinates/readers.hpp"
#include "read/foreign.hpp"
#include "read/graphs.hpp"
#include "read/sdf.hpp"
#include "read/smiles.hpp"
#include "toolkit/babel/conversion.hpp"
#include "wlsym/error.hpp"

namespace wlsym::io {
namespace {

using Sample = std::deque<Line>;

bool any_starts(const Sample& sample, std::string_view start) {
  return std::ranges::any_of(sample,
                             [&](const Line& line) { return trim(line.text).starts_with(start); });
}

bool is_xml_with(const Sample& sample, std::string_view tag) {
  return any_starts(sample, "<") &&
         std::ranges::any_of(sample, [&](const Line& line) { return contains(line.text, tag); });
}

/// The words of the first lines that are neither blank nor comments.
std::vector<std::vector<std::string_view>> rows_of(const Sample& sample) {
  std::vector<std::vector<std::string_view>> rows;
  for (const Line& line : sample) {
    auto row = words(std::string_view(line.text).substr(0, 1000), " \t,");
    if (!row.empty() && !row[0].starts_with('#') && !row[0].starts_with('%'))
      rows.push_back(std::move(row));
  }
  return rows;
}

bool is_whole(std::string_view word) {
  return word.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_sdf(const Sample& sample) {
  const auto found = std::ranges::find_if(sample, [](const Line& line) {
    return is_counts_line(line.text) || trim(line.text).starts_with("M  END");
  });
  // A block in a quoted cell belongs to a table.
  const auto above = std::ranges::subrange(sample.begin(), found);
  const auto opens_cell = [](const Line& line) {
    return std::ranges::count(line.text, '"') % 2 == 1 &&
           (line.text.starts_with('"') || contains(line.text, ",\"") ||
            contains(line.text, "\t\"") || contains(line.text, ";\""));
  };
  return found != sample.end() && (above.size() < 4 || std::ranges::none_of(above, opens_cell));
}

bool is_edge_list(const Sample& sample) {
  const auto rows = rows_of(sample);
  if (rows.empty() || rows[0].size() < 2 || !is_whole(rows[0][0]) || !is_whole(rows[0][1]))
    return false;
  return std::ranges::all_of(rows, [&](const auto& row) { return row.size() == rows[0].size(); }) &&
         rows[0].size() <= 3;
}

bool is_stabil(const Sample& sample) {
  const auto rows = rows_of(sample);
  return any_starts(sample, "number of colors") ||
         (!rows.empty() && std::ranges::all_of(rows[0], is_whole));
}

bool is_graph6_file(const Sample& sample) {
  // "CC" is both ethane and a graph on four vertices.
  return !sample.empty() && is_graph6(sample[0].text) &&
         !std::ranges::all_of(sample, [](const Line& line) {
           return line.text.empty() ||
                  is_smiles(line.text.substr(0, line.text.find_first_of(" \t")));
         });
}

template <TableHint kHint>
std::unique_ptr<Reader> open_table(Lines lines, const Format& /*format*/,
                                   const InputOptions& options) {
  return read_smiles_table(std::move(lines), kHint, options);
}

template <std::unique_ptr<Reader> (*kRead)(Lines)>
std::unique_ptr<Reader> open_plain(Lines lines, const Format& /*format*/,
                                   const InputOptions& /*options*/) {
  return kRead(std::move(lines));
}

template <std::unique_ptr<Reader> (*kRead)(Lines, bool)>
std::unique_ptr<Reader> open_edges(Lines lines, const Format& /*format*/,
                                   const InputOptions& options) {
  return kRead(std::move(lines), options.directed);
}

std::unique_ptr<Reader> open_babel(Lines lines, const Format& format, const InputOptions& options) {
  return read_with_babel(std::move(lines), std::string(format.name), options);
}

// Content is recognized in this order.
constexpr auto kFormats = std::to_array<Format>({
    {"smi", "smiles ism can cxsmi cxsmiles", "SMILES or CXSMILES, one to a line", Format::molecules,
     nullptr, open_table<TableHint::smi>},
    {"csv", "", "a table with a SMILES column", Format::molecules, nullptr,
     open_table<TableHint::csv>},
    {"tsv", "tab", "the same, with tabs", Format::molecules, nullptr, open_table<TableHint::tsv>},
    {"sdf", "mol sd mdl", "MOL and SDF, V2000 and V3000", Format::molecules, is_sdf,
     open_plain<read_sdf>},
    {"mol2", "ml2 sy2", "Tripos MOL2, with Sybyl or force-field types", Format::coordinates,
     [](const Sample& s) { return any_starts(s, "@<TRIPOS>"); }, open_plain<read_mol2>},
    {"xyz", "extxyz exyz allxyz", "XYZ and extended XYZ, one frame or many", Format::coordinates,
     is_xyz, open_plain<read_xyz>},
    {"mmcif", "cif mcif", "macromolecular, crystal and component CIF", Format::coordinates,
     [](const Sample& s) { return any_starts(s, "data_") && any_starts(s, "_"); },
     open_plain<read_cif>},
    {"pdb", "ent pdbqt pqr", "Protein Data Bank and AutoDock, one model or many",
     Format::coordinates,
     [](const Sample& s) {
       return any_starts(s, "ATOM  ") || any_starts(s, "HETATM") || any_starts(s, "HEADER    ") ||
              any_starts(s, "REMARK ");
     },
     open_plain<read_pdb>},
    {"gro", "", "GROMACS coordinates", Format::coordinates, is_gro, open_plain<read_gro>},
    {"gjf", "com gau gjc gzmat", "Gaussian input, Cartesian or as a Z-matrix", Format::coordinates,
     is_gaussian, open_plain<read_gaussian>},
    {"cdxml", "", "ChemDraw XML", Format::molecules,
     [](const Sample& s) { return is_xml_with(s, "CDXML"); }, open_plain<read_cdxml>},
    {"cml", "", "Chemical Markup Language", Format::through_babel,
     [](const Sample& s) { return is_xml_with(s, "<molecule"); }, open_babel},
    {"cdx", "", "ChemDraw binary", Format::through_babel, nullptr, nullptr},
    {"inchi", "", "InChI, one to a line", Format::through_babel,
     [](const Sample& s) { return any_starts(s, "InChI="); }, open_babel},
    {"dimacs", "col clq", "DIMACS graphs", Format::graphs,
     [](const Sample& s) { return any_starts(s, "p "); }, open_edges<read_dimacs>},
    {"edges", "edgelist el edge", "a list of edges, with or without colors", Format::graphs,
     is_edge_list, open_edges<read_edge_list>},
    {"stabil", "wl", "STABIL matrices", Format::graphs, is_stabil, open_plain<read_stabil>},
    {"graph6", "g6 sparse6 s6 digraph6 d6", "graph6, sparse6 and digraph6", Format::graphs,
     is_graph6_file, open_plain<read_graph6>},
});

const Format* find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (format.name == name || is_one_of(name, format.aliases)) return &format;
  }
  return nullptr;
}

/// Open Babel's spelling of a format that only it knows, or empty.
std::string babel_name(const std::string& name) {
  if (name.empty() || name == "txt" || name == "text" || name == "dat" || name == "png") return {};
  const std::vector<std::string> names = babel::formats();
  const auto found = std::ranges::find(names, name, lowercase);
  return found == names.end() ? "" : *found;
}

const Format* recognize(const Sample& sample, bool graphs) {
  const auto* found = std::ranges::find_if(kFormats, [&](const Format& format) {
    return format.recognize != nullptr && (graphs || format.family != Format::graphs) &&
           format.recognize(sample);
  });
  return found == kFormats.end() ? nullptr : found;
}

/// By the name, the content, or both. Null if only Open Babel may know it, or nothing says.
const Format* choose(const Sample& sample, std::string_view path, const InputOptions& options) {
  const Format* by_path = find_format(extension(path));
  const bool evident =
      by_path != nullptr && by_path->recognize != nullptr && by_path->recognize(sample);
  if (!options.format.empty())
    return options.format_may_yield && evident ? by_path : find_format(lowercase(options.format));
  if (evident) return by_path;
  // A wrong extension loses to content that is unmistakable.
  const Format* seen = recognize(sample, options.graphs);
  if (by_path == nullptr || seen == nullptr) return seen == nullptr ? by_path : seen;
  const bool named_well = by_path->recognize != nullptr
                              ? by_path->family == Format::graphs || seen->family == Format::graphs
                              : seen->name == "inchi";
  return named_well ? by_path : seen;
}

}  // namespace

std::span<const Format> formats() { return kFormats; }

std::string extension(std::string_view path) {
  std::string name = lowercase(path.substr(path.rfind('/') + 1));
  for (const std::string_view packing : {".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(packing)) name.resize(name.size() - packing.size());
  }
  return contains(name, ".") ? name.substr(name.rfind('.') + 1) : "";
}

bool looks_like_path(const std::string& word) {
  Record record;
  split_smiles_line(word, record);
  const std::string suffix = extension(word);
  if (find_format(suffix) != nullptr && (suffix != "col" || !is_smiles(word))) return true;
  if (record.name.empty() && is_smiles(record.text)) return false;
  const auto could_be_atoms = [](std::string_view text) {
    return text.find_first_not_of("BCNOPSFIbcnopslr0123456789") == std::string_view::npos;
  };
  if (word.starts_with('/') || word.starts_with('.') || word.starts_with('~')) return true;
  if (word.find_first_of("[]()=#@\\|") != std::string::npos) return false;
  if (is_smiles(record.text) && suffix.empty()) return false;
  // "CCX" is a slip in a SMILES, and "compounds" is not.
  const auto typical = std::ranges::count_if(word, [](char c) {
    return contains("CcNOS123", {&c, 1});
  });
  if (word.find_first_of("./ ") == std::string::npos && 5 * typical > 3 * std::ssize(word))
    return false;
  return !std::ranges::all_of(words(word, "./-"), could_be_atoms);
}

void require_format(const std::string& name) {
  if (find_format(lowercase(name)) != nullptr || !babel_name(lowercase(name)).empty()) return;
  std::vector<std::string> names;
  names.reserve(kFormats.size());
  for (const Format& format : kFormats) names.emplace_back(format.name);
  const std::optional<std::string> nearest = near_miss(lowercase(name), names);
  throw InputError(fmt::format("no input format {}{}", in_quotes(name),
                               nearest ? "; did you mean " + *nearest + "?" : "."));
}

bool looks_like_name(const std::string& word) {
  if (word.size() == 27 && word[14] == '-' && word[25] == '-' && leading_letters(word).size() == 14)
    return !is_smiles(word);  // an InChIKey
  bool formula = word.find_first_not_of("BCNOPSFIlr0123456789") != std::string::npos;
  for (std::size_t at = 0; at < word.size() && formula;) {
    const std::size_t length = at + 1 < word.size() && word[at + 1] >= 'a' ? 2 : 1;
    formula = molecule::element_number(std::string_view(word).substr(at, length)) > 0;
    at = word.find_first_not_of("0123456789", at + length);
  }
  if (formula) return !is_smiles(word);
  // Letters that a SMILES has only in brackets, or not at all.
  const auto plain = [](char c) { return contains("adeghijkmqtuvwxyzADEGJKLMQRTUVWXYZ", {&c, 1}); };
  return word.find_first_of("./=#@\\|_+") == std::string::npos &&
         std::ranges::count_if(word, plain) >= 2 &&
         std::ranges::count_if(word, [](char c) { return c >= 'a' && c <= 'z'; }) >= 3 &&
         !is_smiles(std::string_view(word).substr(0, word.find(' '))) && !contains(word, "[");
}

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options) {
  if (!options.format.empty()) require_format(options.format);
  const std::string name = options.format.empty() ? extension(path) : lowercase(options.format);
  const Format* named = find_format(name);
  source = decompressed(std::move(source));
  if (is_compressed(peek(source))) source = unpacked(std::move(source));
  const std::string head = peek(source);
  if (head.empty()) throw InputError("the file is empty");
  if (is_archive(head)) return read_archive(std::move(source), options);
  if (head.starts_with("VjCD") || (named != nullptr && named->open == nullptr)) {
    return read_with_babel(std::move(source), "cdx", options);
  }
  source = without_utf16(std::move(source));
  refuse_binary(peek(source));

  Lines lines(std::move(source));
  const Sample& sample = lines.peek(60);
  const Format* format = choose(sample, path, options);
  // A program's output may quote any format, but xtb's .log is XYZ from its first line on.
  const bool surely = format != nullptr && (name == "xml" || is_one_of(format->name, "xyz gjf") ||
                                            !options.format.empty());
  if (const std::string foreign = named == nullptr && !surely ? babel_name(name) : "";
      !foreign.empty()) {
    return read_with_babel(std::move(lines), foreign, options);
  }
  if (options.format.empty() && (format == nullptr || format == kFormats.data()))
    refuse_foreign(sample);
  if (format == nullptr) return read_smiles_table(std::move(lines), TableHint::none, options);
  return format->open(std::move(lines), *format, options);
}

}  // namespace wlsym::io
