#include <fmt/format.h>

#include <algorithm>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;

/// The value of `key=…` in a comment line that is in lower case, without its quotes.
std::string_view value_of(std::string_view comment, std::string_view key) {
  for (std::size_t at = 0; (at = comment.find(key, at)) != std::string_view::npos; ++at) {
    std::string_view rest = trim(comment.substr(at + key.size()));
    if ((at > 0 && comment[at - 1] != ' ') || !rest.starts_with('=')) continue;
    rest = trim(rest.substr(1));
    if (rest.starts_with('['))
      return rest.substr(0, rest.find(rest.starts_with("[[") ? "]]" : "]"));
    if (rest.empty() || !contains("\"'{", rest.substr(0, 1)))
      return rest.substr(0, rest.find_first_of(" \t,;"));
    return rest.substr(1, rest.find_first_of("\"'}", 1) - 1);
  }
  return {};
}

struct Columns {
  std::size_t element = 0;
  std::size_t position = 1;
};

/// From "species:s:1:z:i:1:pos:r:3".
Columns columns_of(std::string_view properties, const Cursor& cursor) {
  const Words parts = words(properties, ":");
  std::optional<std::size_t> element;
  std::optional<std::size_t> position;
  for (std::size_t i = 0, column = 0; i + 2 < parts.size(); i += 3) {
    if (parts[i] == "species" || (!element && (parts[i] == "z" || parts[i] == "numbers")))
      element = column;
    if (parts[i] == "pos" || parts[i] == "positions") position = column;
    column += to_number<std::uint16_t>(parts[i + 2]).value_or(1);
  }
  if (!element || !position) cursor.fail("Properties names no columns species and pos");
  return {*element, *position};
}

std::optional<molecule::Cell> cell_of(std::string_view comment, const Cursor& cursor) {
  const Words numbers = words(value_of(comment, "lattice"), " \t,[]");
  if (numbers.empty()) return std::nullopt;
  if (numbers.size() != 9) cursor.fail("Lattice needs nine numbers");
  const Words flags = words(value_of(comment, "pbc"), " \t,[]");
  molecule::Cell cell;
  int missing = -1;
  for (int axis = 0; axis < 3; ++axis) {
    cell.edges[axis] = molecule::Vector::between(
        {}, cursor.point(numbers[3 * axis], numbers[3 * axis + 1], numbers[3 * axis + 2]));
    if (!flags.empty())
      cell.periodic[axis] = !contains("f0", flags[axis % flags.size()].substr(0, 1));
    if (cell.edges[axis].length() == 0) cell.periodic[missing = axis] = false;
  }
  if (cell.periodic == std::array{false, false, false}) return std::nullopt;
  if (missing >= 0)
    cell.edges[missing] = cell.edges[(missing + 1) % 3].cross(cell.edges[(missing + 2) % 3]);
  return cell;
}

/// Whether every line has Gaussian's freeze code, or GAMESS's nuclear charge, before its
/// coordinates.
bool has_extra_column(Cursor cursor) {
  bool decimals = false;
  while (cursor.next()) {
    const Words fields = words(cursor.line(), " \t,");
    if (fields.empty()) continue;
    if (fields.size() < 5 || !to_number<double>(fields[4])) return false;
    const bool nuclear =
        to_number<double>(fields[1]) == molecule::element_in_any_case(leading_letters(fields[0]));
    if (!nuclear && fields[1] != "0" && fields[1] != "-1" && fields[1] != "1") return false;
    decimals |= contains(fields[2], ".") || contains(fields[3], ".");
  }
  return decimals;
}

Molecule parse_xyz(const Record& record, Toolkit /*toolkit*/) {
  Cursor cursor(record.text);
  cursor.next();
  cursor.next();
  const std::string comment = lowercase(cursor.line());
  const std::string_view properties = value_of(comment, "properties");
  const Columns at = contains(properties, ":") ? columns_of(properties, cursor)
                                               : Columns{0, has_extra_column(cursor) ? 2U : 1U};
  molecule::Draft draft{.calculation = true, .cell = cell_of(comment, cursor)};
  // Such words may also be the unit of an energy, so they count only if nothing bonds in Å.
  const auto says = [&](const char* word) { return is_one_of(word, comment, " \t,;:=()[]\""); };
  draft.bohr = says("bohr") || says("bohrs") || says("au") || says("a.u.")
                   ? molecule::Draft::Bohr::said
                   : molecule::Draft::Bohr::possible;
  if (const auto charge = to_number<double>(value_of(comment, "charge"));
      charge && std::abs(*charge) < 1000) {
    draft.charge = static_cast<int>(std::lround(*charge));
  }
  for (const char* key : {"multiplicity", "mult"}) {
    draft.unpaired =
        std::max(draft.unpaired, to_number<std::uint8_t>(value_of(comment, key)).value_or(1) - 1);
  }
  while (cursor.next()) {
    const Words fields = words(cursor.line(), " \t,");
    if (fields.empty()) continue;
    if (fields.size() <= std::max(at.element, at.position + 2))
      cursor.fail("expected an element and three coordinates");
    const std::string_view name = fields[at.element];
    if (is_ghost(name) || molecule::is_virtual_site(name)) {
      ++draft.dropped;
      continue;
    }
    draft.add(cursor.element(name, draft),
              cursor.point(fields[at.position], fields[at.position + 1], fields[at.position + 2]));
  }
  return molecule::finish(std::move(draft));
}

class XyzReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    Line line;
    if (!next_filled(line)) return false;
    record.set_parser(parse_xyz);
    record.line = line.number;
    const auto as_count = [&] { return to_number<std::size_t>(trim(line.text)); };
    const std::size_t count = as_count().value_or(0);
    if (count == 0)
      record.fail(
          InputError("expected the number of atoms, not " + in_quotes(line.text), line.number));
    if (count > limits::kAtoms) record.fail(molecule::too_many_atoms(count));
    record.append(line.text);
    if (count > 0 && next_line(line)) {
      record.name = trim(line.text);
      record.append(line.text);
    }
    std::size_t found = 0;
    while (next_line(line)) {
      if (as_count()) {
        lines_.put_back(line);
        break;
      }
      const bool atom = !trim(line.text).empty() && trim(line.text) != ">";  // ORCA parts frames so
      record.append(atom ? line.text : "");
      found += atom ? 1 : 0;
    }
    if (found != count && !record.failure) {
      record.fail(InputError(fmt::format("{} atoms were promised, and {} found", count, found),
                             record.line));
    }
    return true;
  }
};

}  // namespace

std::unique_ptr<Reader> read_xyz(Lines lines) {
  return std::make_unique<XyzReader>(std::move(lines));
}

bool is_xyz(const std::deque<Line>& sample) {
  if (sample.size() < 3 || !to_number<unsigned>(trim(sample[0].text))) return false;
  const Words atom = words(sample[2].text);
  return atom.size() >= 4 && to_number<double>(atom[3]) &&
         (!to_number<unsigned>(atom[0]) || !to_number<unsigned>(atom[3]));
}

}  // namespace wlsym::formats
