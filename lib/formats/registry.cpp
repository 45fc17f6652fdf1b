#include "formats/registry.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "formats/read/inchi.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sdf.hpp"
#include "formats/read/smiles.hpp"

namespace wlsym::formats {
namespace {

bool any_starts(const Sample& sample, std::string_view start) {
  return std::ranges::any_of(sample,
                             [&](const Line& line) { return trim(line.text).starts_with(start); });
}

bool is_xml_with(const Sample& sample, std::string_view tag) {
  return any_starts(sample, "<") &&
         std::ranges::any_of(sample, [&](const Line& line) { return contains(line.text, tag); });
}

bool is_cml(const Sample& sample) {
  return std::ranges::any_of(std::array{"<molecule", "<cml", "<MDocument", "xml-cml.org"},
                             [&](const char* sign) { return is_xml_with(sample, sign); });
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
  if (any_starts(sample, "$RXN")) return true;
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

bool is_pdb(const Sample& sample) {
  return any_starts(sample, "ATOM  ") || any_starts(sample, "HETATM") ||
         any_starts(sample, "HEADER    ") || any_starts(sample, "REMARK ");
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

template <TableHint kHint>
std::unique_ptr<Reader> open_table(Lines lines, const InputOptions& options) {
  return read_smiles_table(std::move(lines), kHint, options);
}

template <std::unique_ptr<Reader> (*kRead)(Lines)>
std::unique_ptr<Reader> open_plain(Lines lines, const InputOptions& /*options*/) {
  return kRead(std::move(lines));
}

template <std::unique_ptr<Reader> (*kRead)(Lines, bool)>
std::unique_ptr<Reader> open_edges(Lines lines, const InputOptions& options) {
  return kRead(std::move(lines), options.directed);
}

using enum Format::Holds;
using enum Format::ReadBy;

// Content is recognized in this order.
constexpr auto kFormats = std::to_array<Format>({
    {"smi", "smiles ism can cxsmi cxsmiles rsmi", "SMILES or CXSMILES, one to a line", table, rdkit,
     nullptr, open_table<TableHint::smi>},
    {"csv", "", "a table with a SMILES column", table, rdkit, nullptr, open_table<TableHint::csv>},
    {"tsv", "tab", "the same, with tabs", table, rdkit, nullptr, open_table<TableHint::tsv>},
    {"calculation",
     "gaussian g16 g09 g03 g98 g94 g92 gal orca nwchem nwo psi4 qchem qcout gamess gamout gam "
     "firefly xtb mopac mopout moo",
     "a program's output, for its last geometry", molecules, wlsym, is_program_output,
     open_plain<read_program_output>},
    {"sdf", "mol sd mdl rxn rdf", "MOL, SDF and RXN, V2000 and V3000", molecules, rdkit, is_sdf,
     open_plain<read_sdf>},
    {"mol2", "ml2 sy2", "Tripos MOL2, with Sybyl or force-field types", molecules, wlsym,
     [](const Sample& s) { return any_starts(s, "@<TRIPOS>"); }, open_plain<read_mol2>},
    {"xyz", "extxyz exyz allxyz", "XYZ and extended XYZ, one frame or many", molecules, wlsym,
     is_xyz, open_plain<read_xyz>},
    {"mmcif", "cif mcif", "macromolecular, crystal and component CIF", molecules, gemmi,
     [](const Sample& s) { return any_starts(s, "data_") && any_starts(s, "_"); }},
    {"pdb", "ent", "Protein Data Bank, one model or many", molecules, wlsym, is_pdb, read_pdb},
    {"pdbqt", "", "AutoDock's PDB, with charges and types", molecules, wlsym, is_pdb, read_pdb},
    {"pqr", "", "PDB with charges and radii", molecules, wlsym, is_pdb, read_pdb},
    {"gro", "", "GROMACS coordinates", molecules, wlsym, is_gro, open_plain<read_gro>},
    {"gjf", "com gau gjc gzmat", "Gaussian input, Cartesian or as a Z-matrix", molecules, wlsym,
     is_gaussian, open_plain<read_gaussian>},
    {"orcainp", "", "ORCA input, Cartesian or as a Z-matrix", molecules, wlsym, is_orca_input,
     open_plain<read_orca_input>},
    {"cdxml", "", "ChemDraw XML", molecules, wlsym,
     [](const Sample& s) { return is_xml_with(s, "CDXML"); },
     [](Lines lines, const InputOptions&) { return read_cdxml(std::move(lines), Places::lines); }},
    {"cml", "mrv cmlr", "Chemical Markup Language, and Marvin's XML", molecules, wlsym, is_cml,
     open_plain<read_cml>},
    {"cdx", "", "ChemDraw binary", molecules, wlsym},
    {"inchi", "", "InChI, one to a line", molecules, wlsym,
     [](const Sample& s) { return any_starts(s, "InChI="); }, read_inchis},
    {"dimacs", "col clq", "DIMACS graphs", edges, wlsym,
     [](const Sample& s) { return any_starts(s, "p "); }, open_edges<read_dimacs>},
    {"edges", "edgelist el edge", "a list of edges, with or without colors", edges, wlsym,
     is_edge_list, open_edges<read_edge_list>},
    {"stabil", "wl", "STABIL matrices", matrix, wlsym, is_stabil, open_plain<read_stabil>},
    {"graph6", "g6 sparse6 s6 digraph6 d6", "graph6, sparse6 and digraph6", matrix, wlsym,
     [](const Sample& s) { return !s.empty() && is_graph6(s[0].text); }, open_plain<read_graph6>},
    {"text", "txt", "for people to read"},
    {"jsonl", "json ndjson", "JSON Lines, an object for each record"},
    {"resp1", "", "the input of Amber's RESP fit, stage 1"},
    {"resp2", "", "the same for stage 2"},
    {"anmr", "anmr_nucinfo", "CREST's anmr_nucinfo"},
    {"svg", "", "a picture, or a grid of them", picture},
    {"png", "", "the same, rendered by rsvg-convert", picture},
    {"html", "htm", "an interactive page", picture},
});

const Format* recognize(const Sample& sample, const InputOptions& options) {
  const auto is_smiles_line = [&](const Line& line) {
    return line.text.empty() ||
           is_smiles(line.text.substr(0, line.text.find_first_of(" \t")), options.toolkit);
  };
  for (const Format& format : kFormats) {
    if (format.recognize == nullptr || (format.holds_graphs() && !options.graphs) ||
        !format.recognize(sample))
      continue;
    // "CC" is both a graph on four vertices and ethane.
    return format.holds_graphs() && std::ranges::all_of(sample, is_smiles_line) ? nullptr : &format;
  }
  return nullptr;
}

}  // namespace

std::span<const Format> all_formats() { return kFormats; }

const Format* find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (format.name == name || is_one_of(name, format.aliases)) return &format;
  }
  return nullptr;
}

const Format* find_input_format(std::string_view name) {
  const Format* format = find_format(name);
  return format != nullptr && format->read_by != nobody ? format : nullptr;
}

const Format* guess_format(const Sample& sample, std::string_view path,
                           const InputOptions& options) {
  const Format* by_path = find_input_format(extension(path));
  const bool evident =
      by_path != nullptr && by_path->recognize != nullptr && by_path->recognize(sample);
  if (!options.format.empty())
    return options.format_may_yield && evident ? by_path
                                               : find_input_format(lowercase(options.format));
  if (evident) return by_path;
  // A wrong extension loses to content that is unmistakable.
  const Format* seen = recognize(sample, options);
  if (by_path == nullptr && seen == nullptr && is_xyz_without_header(sample))
    return find_format("xyz");
  if (by_path == nullptr || seen == nullptr) return seen == nullptr ? by_path : seen;
  const bool named_well = by_path->recognize != nullptr
                              ? by_path->holds_graphs() || seen->holds_graphs()
                              : seen->name == "inchi";
  return named_well ? by_path : seen;
}

std::string extension(std::string_view path) {
  std::string name = lowercase(path.substr(path.rfind('/') + 1));
  for (const std::string_view packing : {".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(packing)) name.resize(name.size() - packing.size());
  }
  return contains(name, ".") ? name.substr(name.rfind('.') + 1) : "";
}

}  // namespace wlsym::formats
