#include "formats/read/record.hpp"

#include "base/text.hpp"
#include "formats/read/sdf.hpp"
#include "formats/read/smiles.hpp"
#include "molecule/parts.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

#include <fmt/format.h>

namespace wlsym::formats {
namespace {

Molecule parse(const Record& record, Toolkit toolkit) {
  switch (record.kind) {
    case Record::Kind::smiles:
      return parse_smiles(record.text, toolkit);
    case Record::Kind::other:
      return record.draft ? molecule::finish(*record.draft) : record.parse(record, toolkit);
    case Record::Kind::graph:
      throw InputError("this is a graph, not a molecule; the command for it is wlsym graph");
    default:
      return parse_molblock(record.text, toolkit);
  }
}

}  // namespace

void Record::append(std::string_view more) {
  if (failure) return;
  text.append(more) += '\n';
  if (text.size() <= limits::kRecordBytes) return;
  text = std::string();
  fail(LimitError(too_long_message()));
}

bool LineReader::next_line(Line& line) {
  if (!lines_.next(line)) return false;
  if (line.too_long) throw LimitError(too_long_message());
  return true;
}

bool LineReader::next_filled(Line& line) {
  while (next_line(line)) {
    if (!trim(line.text).empty()) return true;
  }
  return false;
}

bool LineReader::break_before(std::string_view marker, Line& line) {
  const std::size_t at = line.text.rfind(marker);
  if (at == std::string::npos || at == 0) return false;
  lines_.put_back({line.text.substr(at), line.number});
  line.text.resize(at);
  return true;
}

Molecule to_molecule(const Record& record, Toolkit toolkit) {
  if (record.failure) std::rethrow_exception(record.failure);
  Molecule molecule = [&] {
    try {
      if (!record.origin || record.origin->ligand.empty()) return parse(record, toolkit);
      return molecule::only_residue(parse(record, toolkit), record.origin->ligand);
    } catch (const InputError& error) {
      const bool placed = record.cells.empty() && error.line() > 0;
      throw InputError(error.what(), record.line + (placed ? error.line() - 1 : 0),
                       error.excerpt());
    }
  }();
  molecule.name = record.name;
  report(molecule, record.warnings);
  return molecule;
}

Record record_of(Molecule molecule) {
  Record record{.name = molecule.name};
  record.set_parser([whole = std::move(molecule)](const Record&, Toolkit) { return whole; });
  return record;
}

Record molblock_record(std::string_view block) {
  Record record;
  if (!read_sdf(Lines(open_bytes(std::string(block))))->next(record))
    record.fail(InputError("the MOL block is empty"));
  return record;
}

std::string source_of(const Record& record) {
  const std::string& label = record.origin->label;
  return label + (record.member.empty() || label.ends_with('/') ? "" : "/") + record.member;
}

std::string place_of(const Record& record, std::int64_t line) {
  if (line == 0) line = record.line;
  std::string label = source_of(record);
  if (line > 0 && !record.origin->argument) return fmt::format("{}:{}", label, line);
  if (record.number == 0 || record.origin->argument) return label;
  return fmt::format("{}: record {}", label, record.number);
}

}  // namespace wlsym::formats
