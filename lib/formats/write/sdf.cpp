#include "formats/write/sdf.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/read/sdf.hpp"
#include "molecule/topology.hpp"

namespace wlsym::formats {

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

DataFields cells_as_fields(const Record& record) {
  DataFields fields;
  for (std::size_t c = 0; c < record.cells.size(); ++c) {
    std::string name = printable(record.origin->columns[c]);
    std::erase_if(name, [](char letter) { return letter == '<' || letter == '>'; });
    const std::string value = printable(record.cells[c]);
    if (!value.empty()) fields.emplace_back(name, value.starts_with("$$$$") ? " " + value : value);
  }
  return fields;
}

std::string whole_molecule_fields(std::string_view record) {
  std::string text;
  for (std::string_view fields = data_fields(record); !fields.empty();) {
    const std::string_view field =
        fields.substr(0, std::min(fields.find("\n\n"), fields.size() - 2) + 2);
    if (!contains(field.substr(0, field.find('\n')), "<atom.")) text += field;
    fields.remove_prefix(field.size());
  }
  return text;
}

std::string list_without_hydrogens(std::string_view list, const Molecule& written) {
  const molecule::Topology topology(written);
  const auto is_kept = [&](int atom) {
    if (!topology.is_ordinary_hydrogen(atom)) return true;
    const int parent = topology.parent(atom);
    const auto shows_side = [&](molecule::Link link) {
      const Bond& bond = topology.bond(link);
      return bond.order == BondOrder::two && bond.mark != BondMark::crossed &&
             topology.degree(link.atom) > 1;
    };
    return topology.element(parent) == 0 ||
           (topology.degree(parent) == 2 &&
            std::ranges::any_of(topology.links(parent), shows_side));
  };
  std::string kept;
  for (int atom = 0; const std::string_view value : words(list)) {
    if (atom < topology.size() && is_kept(atom++))
      kept.append(kept.empty() ? "" : " ").append(value);
  }
  return kept;
}

void append_sdf(std::string& out, std::string_view record, const DataFields& fields) {
  std::string_view rest = data_fields(record);
  const std::string_view block = record.substr(0, record.size() - rest.size());
  const std::size_t title = std::min(block.find('\n'), block.size());
  if (block.starts_with("$$$$") || block.starts_with("M  END"))
    out += ' ';  // or it would end the record
  out.append(printable(block.substr(0, title))).append(without_blank_lines(block), title);
  bool keep = true;
  bool inside = false;
  while (!rest.empty()) {
    const std::string_view line = take_line(rest);
    if (!inside && trim(line).empty()) continue;
    if (!inside) keep = !contains(line, "<wlsym_") && !contains(line, "prop.wlsym_");
    inside = !line.empty();
    if (keep) out.append(line) += '\n';
  }
  if (inside && keep) out += '\n';
  for (const auto& [name, value] : fields) out += fmt::format(">  <{}>\n{}\n\n", name, value);
  out += "$$$$\n";
}

void append_failed_sdf(std::string& out, const Record& record, const std::string& cause) {
  DataFields fields = cells_as_fields(record);
  fields.emplace_back("wlsym_error", printable(cause));
  const bool keep = record.kind == Record::Kind::molblock && contains(record.text, "\nM  END");
  append_sdf(
      out,
      keep ? record.text
           : printable(record.name) + "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n",
      fields);
}

}  // namespace wlsym::formats
