#include <fmt/format.h>

#include <algorithm>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"
#include "formats/xyz_comment.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;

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
    if (fields.size() < 5 || !to_real(fields[4])) return false;
    const bool nuclear =
        to_number<double>(fields[1]) == molecule::element_in_any_case(leading_letters(fields[0]));
    if (!nuclear && fields[1] != "0" && fields[1] != "-1" && fields[1] != "1") return false;
    decimals |= contains(fields[2], ".") || contains(fields[3], ".");
  }
  return decimals;
}

constexpr const char* kWithoutHeader = "bare";  // as a record's context

Molecule parse_xyz(const Record& record, Toolkit /*toolkit*/) {
  Cursor cursor(record.text);
  if (record.context != kWithoutHeader) {
    cursor.next();
    cursor.next();
  }
  const std::string comment = lowercase(cursor.line());
  const std::string_view properties = value_of(comment, "properties");
  const Columns at = contains(properties, ":") ? columns_of(properties, cursor)
                                               : Columns{0, has_extra_column(cursor) ? 2U : 1U};
  molecule::Draft draft{.calculation = true, .cell = cell_of(comment, cursor)};
  // Such words may also be the unit of an energy, so they count only if nothing bonds in Å.
  const auto says = [&](const char* word) { return is_one_of(word, comment, kAroundUnit); };
  draft.bohr = says("bohr") || says("bohrs") || says("au") || says("a.u.")
                   ? molecule::Draft::Bohr::said
                   : molecule::Draft::Bohr::possible;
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
  read_state(comment, draft);
  return molecule::finish(std::move(draft));
}

std::optional<std::size_t> atom_count(const Line& line) {
  return to_number<std::size_t>(trim(line.text));
}

/// A blank line, or what ORCA puts between frames.
bool is_gap(const Line& line) { return trim(line.text).empty() || trim(line.text) == ">"; }

/// An atom's symbol, short name or number, and three numbers.
bool is_xyz_row(const Line& line) {
  const Words f = words(line.text, " \t,");
  if (f.size() < 4 || !to_real(f[1]) || !to_real(f[2]) || !to_real(f[3])) return false;
  const std::size_t letters = leading_letters(f[0]).size();
  return letters == 1 || letters == 2 || to_number<int>(f[0]);
}

/// A count starts each frame, so damage reaches no further than the next one.
class XyzReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    Line line;
    if (!next_filled(line)) return false;
    record.set_parser(parse_xyz);
    record.line = line.number;
    if (!has_headers_ && is_xyz_row(line)) {
      read_without_header(line, record);
      return true;
    }
    has_headers_ = true;
    const std::size_t count = atom_count(line).value_or(0);
    if (count > limits::kAtoms) record.fail(molecule::too_many_atoms(count));
    if (count == 0) {
      record.fail(
          InputError("expected the number of atoms, not " + in_quotes(line.text), line.number));
      while (next_in_frame(line)) {
      }
      return true;
    }
    record.append(line.text);
    read_comment(record);
    const std::size_t found = read_atoms(count, record);
    if (found != count && !record.failure) {
      record.fail(InputError(fmt::format("{} atoms were promised, and {} found", count, found),
                             record.line));
    }
    return true;
  }

 private:
  bool next_in_frame(Line& line) {
    if (!next_line(line)) return false;
    if (!atom_count(line)) return true;
    lines_.put_back(line);
    return false;
  }

  /// Blank lines part such frames.
  void read_without_header(Line& line, Record& record) {
    record.context = kWithoutHeader;
    do {
      record.append(line.text);
    } while (next_in_frame(line) && !is_gap(line));
  }

  void read_comment(Record& record) {
    Line line;
    if (!next_line(line)) return;
    // A number that no atom follows is the next frame's count.
    if (atom_count(line) && !lines_.peek(1).empty() && !is_xyz_row(lines_.peek(1)[0]) &&
        (lines_.peek(2).size() > 1 && is_xyz_row(lines_.peek(2)[1])))
      return lines_.put_back(line);
    record.name = trim(line.text);
    record.append(line.text);
  }

  /// Returns how many there are. What follows them is left as a frame with a damaged count.
  std::size_t read_atoms(std::size_t count, Record& record) {
    std::size_t found = 0;
    bool after_gap = false;
    for (Line line; next_in_frame(line);) {
      const bool gap = is_gap(line);
      if (!gap && found >= count && (after_gap || !is_xyz_row(line))) {
        if (!skip_closing_lines()) lines_.put_back(line);
        break;
      }
      record.append(gap ? "" : line.text);
      found += gap ? 0 : 1;
      after_gap = gap;
    }
    return found;
  }

  /// QM9 closes a frame with its frequencies, its SMILES and its InChI. The first is read already.
  bool skip_closing_lines() {
    const std::deque<Line>& next = lines_.peek(2);
    for (std::size_t last = 0; last < 2 && last < next.size() && !atom_count(next[last]); ++last) {
      if (!next[last].text.starts_with("InChI=")) continue;
      Line line;
      for (std::size_t i = 0; i <= last; ++i) next_line(line);
      return true;
    }
    return false;
  }

  bool has_headers_ = false;
};

}  // namespace

std::unique_ptr<Reader> read_xyz(Lines lines) {
  return std::make_unique<XyzReader>(std::move(lines));
}

bool is_xyz(const std::deque<Line>& sample) {
  if (sample.size() < 3 || !to_number<unsigned>(trim(sample[0].text))) return false;
  const Words atom = words(sample[2].text);
  return atom.size() >= 4 && to_real(atom[3]) &&
         (!to_number<unsigned>(atom[0]) || !to_number<unsigned>(atom[3]));
}

bool is_xyz_without_header(const std::deque<Line>& sample) {
  const auto atoms = std::ranges::count_if(sample, is_atom_line, &Line::text);
  return atoms > 1 && atoms + std::ranges::count_if(sample, is_gap) == std::ssize(sample);
}

}  // namespace wlsym::formats
