// The formats of `classify` that programs read: JSON Lines, CSV, TSV and SDF.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/sdf.hpp"
#include "symmetry/structure.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "toolkit/rdkit/write.hpp"
#include "write/classes.hpp"

namespace wlsym::io {
namespace {

/// "1;2 6;3 5;4", or for paths "1-2 1-6;2-3 5-6".
template <typename Item>
void append_classes(std::string& out, const Classes<Item>& classes) {
  for (const auto& members : classes) {
    for (const Item& member : members) {
      if constexpr (std::is_same_v<Item, int>) {
        append_number(out, member + 1);
        out += ' ';
      } else {
        for (const int atom : member) {
          append_number(out, atom + 1);
          out += '-';
        }
        out.back() = ' ';
      }
    }
    out.back() = ';';
  }
  if (!classes.empty()) out.pop_back();
}

void append_numbers(std::string& out, const std::vector<int>& numbers, int shift) {
  for (const int number : numbers) {
    append_number(out, number + shift);
    out += ' ';
  }
  if (!numbers.empty()) out.pop_back();
}

/// SDF lines may have 200 characters.
std::string wrapped(std::string text) {
  constexpr std::size_t kWidth = 190;
  for (std::size_t start = 0; text.size() - start > kWidth;) {
    const std::size_t cut = text.find_first_of(" ;", start + kWidth - 20);
    if (cut >= text.size() - 1) break;
    if (text[cut] == ';') text.insert(cut + 1, " ");
    start = text.find(' ', cut) + 1;
    text[start - 1] = '\n';
  }
  return text;
}

/// A value for each of the first `count` atoms, as RDKit reads them.
std::string atom_property(std::size_t count, const std::vector<int>& values) {
  std::string text;
  for (std::size_t atom = 0; atom < count; ++atom) {
    text += (atom == 0 ? "" : " ") + (values[atom] < 0 ? "n/a" : std::to_string(values[atom]));
  }
  return wrapped(text);
}

/// A table's cells as data fields.
Fields fields_of(const Record& record) {
  Fields fields;
  for (std::size_t c = 0; c < record.cells.size(); ++c) {
    std::string name = printable(record.origin->columns[c]);
    std::erase_if(name, [](char letter) { return letter == '<' || letter == '>'; });
    const std::string value = printable(record.cells[c]);
    if (!value.empty()) fields.emplace_back(name, value.starts_with("$$$$") ? " " + value : value);
  }
  return fields;
}

}  // namespace

void write_elements(Json& json, const Molecule& molecule) {
  json.key("elements").open('[');
  for (const Atom& atom : molecule.atoms) json.text(element_symbol(atom.element));
  json.close(']');
}

void write_json(const Classified& item, const Sink& sink) {
  const Equivalence& result = item.result;
  Json json = sink.begin_json(item.record);
  write_elements(json, item.molecule);
  if (item.options.hydrogens == Hydrogens::none) json.key("atoms").atoms(result.atoms);
  json.key("atom_classes")
      .atoms(result.atom_classes)
      .key("bond_classes")
      .atoms(result.bond_classes);
  if (item.options.torsions) {
    json.key("angle_classes").atoms(result.angle_classes);
    json.key("torsion_classes").atoms(result.torsion_classes);
  }
  if (item.options.ranks) json.key("atom_ranks").list(result.atom_ranks);
  if (item.options.pairs) {
    json.key("pair_class_count").number(result.pair_class_count);
    json.key("pair_matrix").matrix(result.pair_matrix, result.atoms.size());
  }
  if (item.options.stereo != Stereo::ignore) {
    json.key("stereo_unspecified").atoms(result.stereo_unspecified);
  }
  json.key("group_order").text(result.group_order).key("exact").flag(result.exact);
  json.key("proof").text(wl::proof_name(result.proof));
  sink.end_json(json, result.warnings);
}

void write_sdf(const Classified& item, const Sink& sink) {
  const Equivalence& result = item.result;
  const bool original = item.record.kind == Record::Kind::molblock;
  // A record keeps its own atoms, and added hydrogens have no coordinates to put among real ones.
  const Molecule given = to_molecule(item.record);
  const bool grows = !original && given.positions.empty();
  const Molecule& written = grows ? item.molecule : given;

  std::vector<int> classes(item.molecule.atoms.size(), -1);
  for (int number = 0; const auto& atoms : result.atom_classes) {
    ++number;
    for (const int atom : atoms) classes[atom] = number;
  }
  Fields fields = fields_of(item.record);
  const auto add_classes = [&](const char* name, const auto& lists) {
    std::string text;
    append_classes(text, lists);
    if (!text.empty()) fields.emplace_back(name, wrapped(text));
  };
  const auto add_property = [&](const char* name, const std::vector<int>& values) {
    if (!written.atoms.empty())
      fields.emplace_back(name, atom_property(written.atoms.size(), values));
  };
  add_property("atom.iprop.wlsym_class", classes);
  if (item.options.ranks) {
    for (std::size_t i = 0; i < result.atoms.size(); ++i)
      classes[result.atoms[i]] = result.atom_ranks[i];
    add_property("atom.iprop.wlsym_rank", classes);
  }
  add_classes("wlsym_atom_classes", result.atom_classes);
  add_classes("wlsym_bond_classes", result.bond_classes);
  add_classes("wlsym_angle_classes", result.angle_classes);
  add_classes("wlsym_torsion_classes", result.torsion_classes);
  if (item.options.pairs)
    fields.emplace_back("wlsym_pair_class_count", std::to_string(result.pair_class_count));
  fields.emplace_back("wlsym_group_order", result.group_order);
  fields.emplace_back("wlsym_exact", result.exact ? "true" : "false");
  fields.emplace_back("wlsym_proof", wl::proof_name(result.proof));
  append_sdf(sink.text,
             original ? item.record.text
                      : rdkit::write_molblock(chem::spell_out(
                            written, chem::model_of(item.options, rdkit::toolkit()))),
             fields);
}

void write_sdf_error(const Record& record, const std::string& cause, const Sink& sink) {
  Fields fields = fields_of(record);
  fields.emplace_back("wlsym_error", printable(cause));
  const bool keep = record.kind == Record::Kind::molblock && contains(record.text, "\nM  END");
  append_sdf(
      sink.text,
      keep ? record.text
           : printable(record.name) + "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n",
      fields);
}

TableWriter::TableWriter(char separator, std::vector<std::string> columns, const Options& options)
    : separator_(separator),
      columns_(std::move(columns)),
      results_{"formula", "atom_count", "atom_class_count", "bond_class_count", "atom_classes"} {
  if (options.torsions) results_.insert(results_.end(), {"angle_classes", "torsion_classes"});
  if (options.ranks) results_.emplace_back("atom_ranks");
  if (options.pairs) results_.emplace_back("pair_class_count");
  if (options.stereo != Stereo::ignore) results_.emplace_back("stereo_unspecified");
  results_.insert(results_.end(), {"group_order", "exact"});
}

/// Ends with a separator. Text that a spreadsheet would run as a formula gets an apostrophe.
void TableWriter::append_cell(std::string& out, std::string_view text) const {
  const auto plain = [&](char c) { return c >= ' ' && c <= '~' && c != '"' && c != separator_; };
  const std::string_view start = trim(text).substr(0, 1);
  const bool formula = !start.empty() && contains("=+-@", start) && !to_number<double>(trim(text));
  if (!formula && std::ranges::all_of(text, plain)) {
    out.append(text) += separator_;
    return;
  }
  std::string cell = formula ? "'" : "";
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t end = std::min(text.find('\n', from), text.size());
    cell += printable(text.substr(from, end - from)) + (end < text.size() ? "\n" : "");
    from = end + 1;
  }
  const bool quote = cell.find_first_of(std::string{'"', '\n', separator_}) != std::string::npos;
  if (quote) out += '"';
  for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
  if (quote) out += '"';
  out += separator_;
}

std::string TableWriter::header() const {
  std::string out;
  for (const std::string& name : columns_) append_cell(out, name);
  std::vector<std::string> ours{"record"};
  if (columns_.empty()) ours.insert(ours.end(), {"name", "smiles"});
  ours.insert(ours.end(), results_.begin(), results_.end());
  ours.emplace_back("error");
  for (std::string& name : ours) {
    while (std::ranges::find(columns_, name, lowercase) != columns_.end()) name.insert(0, "wlsym_");
    append_cell(out, name);
  }
  out.back() = '\n';
  return out;
}

void TableWriter::begin_row(std::string& out, const Record& record) const {
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    append_cell(out, c < record.cells.size() ? record.cells[c] : "");
  }
  append_number(out, record.number);
  out += separator_;
  if (!columns_.empty()) return;
  // Unlike a cell of the user's, a name is text even if it looks like a number.
  const bool signed_number =
      contains("+-", record.name.substr(0, 1)) && to_number<double>(record.name);
  append_cell(out, signed_number ? "'" + record.name : record.name);
  append_cell(out, record.kind == Record::Kind::smiles ? std::string_view(record.text) : "");
}

void TableWriter::write(const Classified& item, const Sink& sink) const {
  const Equivalence& result = item.result;
  std::string& out = sink.text;
  const auto end_cell = [&] { out += separator_; };
  const auto count = [&](std::size_t number) {
    append_number(out, static_cast<std::int64_t>(number));
    end_cell();
  };
  const auto classes = [&](const auto& lists) {
    append_classes(out, lists);
    end_cell();
  };
  const auto numbers = [&](const std::vector<int>& list, int shift) {
    append_numbers(out, list, shift);
    end_cell();
  };
  begin_row(out, item.record);
  out += formula(item.molecule) + separator_;
  count(result.atoms.size());
  count(result.atom_classes.size());
  count(result.bond_classes.size());
  classes(result.atom_classes);
  if (item.options.torsions) {
    classes(result.angle_classes);
    classes(result.torsion_classes);
  }
  if (item.options.ranks) numbers(result.atom_ranks, 0);
  if (item.options.pairs) count(result.pair_class_count);
  if (item.options.stereo != Stereo::ignore) numbers(result.stereo_unspecified, 1);
  out.append(result.group_order).append(1, separator_).append(result.exact ? "true" : "false");
  end_cell();
  out += '\n';
}

void TableWriter::write_error(const Record& record, const std::string& cause,
                              const Sink& sink) const {
  begin_row(sink.text, record);
  sink.text.append(results_.size(), separator_);
  append_cell(sink.text, cause);
  sink.text.back() = '\n';
}

}  // namespace wlsym::io
