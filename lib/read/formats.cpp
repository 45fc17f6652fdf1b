#include "read/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "read/babel.hpp"
#include "read/graphs.hpp"
#include "read/sdf.hpp"
#include "read/smiles.hpp"
#include "toolkit/babel/conversion.hpp"
#include "toolkit/rdkit/parse.hpp"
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
  return std::ranges::any_of(sample, is_counts_line, &Line::text) || any_starts(sample, "M  END");
}

bool is_xyz(const Sample& sample) {
  if (sample.size() < 3 || !to_number<unsigned>(trim(sample[0].text))) return false;
  const auto atom = words(sample[2].text);
  return atom.size() >= 4 && to_number<double>(atom[3]) &&
         (!is_whole(atom[0]) || !is_whole(atom[3]));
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
                  rdkit::is_smiles(line.text.substr(0, line.text.find_first_of(" \t")));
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
constexpr std::array<Format, 16> kFormats{{
    {"smi", "smiles ism can cxsmi cxsmiles", "SMILES or CXSMILES, one to a line", Format::molecules,
     nullptr, open_table<TableHint::smi>},
    {"csv", "", "a table with a SMILES column", Format::molecules, nullptr,
     open_table<TableHint::csv>},
    {"tsv", "tab", "the same, with tabs", Format::molecules, nullptr, open_table<TableHint::tsv>},
    {"sdf", "mol sd mdl", "MOL and SDF, V2000 and V3000", Format::molecules, is_sdf,
     open_plain<read_sdf>},
    {"mol2", "ml2 sy2", "Tripos MOL2, with Sybyl or GAFF types", Format::through_babel,
     [](const Sample& s) { return any_starts(s, "@<TRIPOS>"); }, open_babel},
    {"xyz", "", "XYZ coordinates, one frame or many", Format::through_babel, is_xyz, open_babel},
    {"mmcif", "cif mcif", "macromolecular CIF", Format::through_babel,
     [](const Sample& s) { return any_starts(s, "data_") && any_starts(s, "_"); }, open_babel},
    {"pdb", "ent", "Protein Data Bank, one model or many", Format::through_babel,
     [](const Sample& s) {
       return any_starts(s, "ATOM  ") || any_starts(s, "HETATM") || any_starts(s, "HEADER    ");
     },
     open_babel},
    {"cdxml", "", "ChemDraw XML", Format::through_babel,
     [](const Sample& s) { return is_xml_with(s, "CDXML"); }, open_babel},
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
}};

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

void refuse_binary(std::string_view head) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kKinds{{
      {"PK\3\4", "a zip or Excel file; unpack it, or save the sheet as CSV"},
      {"\xd0\xcf\x11\xe0", "an Excel or Word file; save the sheet as CSV"},
      {"BZh", "bzip2; pipe it in with bzcat"},
      {"\xfd"
       "7zXZ",
       "xz; pipe it in with xzcat"},
      {"\x28\xb5\x2f\xfd", "zstd; pipe it in with zstdcat"},
  }};
  for (const auto& [magic, kind] : kKinds) {
    if (head.starts_with(magic)) throw InputError(fmt::format("this is a binary file: {}", kind));
  }
  // A stray control character costs one record, not the file.
  const auto odd = std::ranges::count_if(head, [](char c) { return c >= 0 && c < '\x07'; });
  if (odd > 1 && odd * 100 > std::ssize(head)) {
    throw InputError("this is a binary file, in no format that wlsym reads");
  }
}

const Format* recognize(const Sample& sample, bool graphs) {
  const auto* found = std::ranges::find_if(kFormats, [&](const Format& format) {
    return format.recognize != nullptr && (graphs || format.family != Format::graphs) &&
           format.recognize(sample);
  });
  return found == kFormats.end() ? nullptr : found;
}

}  // namespace

std::span<const Format> formats() { return kFormats; }

std::string extension(std::string_view path) {
  std::string name = lowercase(path.substr(path.rfind('/') + 1));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return contains(name, ".") ? name.substr(name.rfind('.') + 1) : "";
}

bool looks_like_path(const std::string& word) {
  Record record;
  split_smiles_line(word, record);
  const std::string suffix = extension(word);
  if (find_format(suffix) != nullptr && (suffix != "col" || !rdkit::is_smiles(word))) return true;
  if (record.name.empty() && rdkit::is_smiles(record.text)) return false;
  const auto could_be_atoms = [](std::string_view text) {
    return text.find_first_not_of("BCNOPSFIbcnopslr0123456789") == std::string_view::npos;
  };
  if (word.starts_with('/') || word.starts_with('.') || word.starts_with('~')) return true;
  if (word.find_first_of("[]()=#@\\|") != std::string::npos) return false;
  if (rdkit::is_smiles(record.text) && suffix.empty()) return false;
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
  const auto likeness = [&](const Format& format) {
    const auto shared = std::ranges::count_if(name, [&](char c) {
      return contains(format.name, {&c, 1});
    });
    return 2 * shared - std::ssize(format.name);
  };
  throw InputError(fmt::format("no input format {}; did you mean {}?", in_quotes(name),
                               std::ranges::max_element(kFormats, {}, likeness)->name));
}

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view path,
                                    const InputOptions& options) {
  if (!options.format.empty()) require_format(options.format);
  const std::string name = options.format.empty() ? extension(path) : lowercase(options.format);
  const Format* format = find_format(name);
  source = decompressed(std::move(source));
  const std::string head = peek(source);
  if (head.empty()) throw InputError("the file is empty");
  if (head.starts_with("VjCD") || (format != nullptr && format->open == nullptr)) {
    return read_with_babel(std::move(source), "cdx", options);
  }
  const std::string foreign = format == nullptr ? babel_name(name) : "";
  source = without_utf16(std::move(source));
  refuse_binary(peek(source));

  Lines lines(std::move(source));
  const Sample& sample = lines.peek(60);
  // A wrong extension loses to content that is unmistakable.
  const bool weak_name = format == nullptr || format->recognize == nullptr;
  if (options.format.empty() && weak_name && (foreign.empty() || name == "xml")) {
    if (const Format* seen = recognize(sample, options.graphs)) {
      if (format == nullptr || seen->name != "inchi") format = seen;
    }
  }
  if (name == "cif" && any_starts(sample, "_cell_length")) {
    return read_with_babel(std::move(lines), "cif", options);
  }
  if (format == nullptr && !foreign.empty())
    return read_with_babel(std::move(lines), foreign, options);
  if (format == nullptr) format = kFormats.data();
  return format->open(std::move(lines), *format, options);
}

}  // namespace wlsym::io
