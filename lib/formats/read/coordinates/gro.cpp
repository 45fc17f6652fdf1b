// GROMACS coordinates: fixed columns, in nm, with atom names and no elements.

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"
#include "molecule/infer/sites.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

constexpr std::size_t kFirstCoordinate = 20;

/// The precision may vary, and shows in the gap between decimal points. 0 if there are none.
std::size_t field_width(std::string_view line) {
  const std::size_t first = line.find('.', kFirstCoordinate);
  const std::size_t second = first == std::string_view::npos ? first : line.find('.', first + 1);
  return second == std::string_view::npos ? 0 : second - first;
}

std::optional<molecule::Cell> box_of(const Cursor& cursor) {
  auto n = words(cursor.line());
  if (n.size() != 3 && n.size() != 9) cursor.fail("expected the box, as three or nine numbers");
  n.resize(9, "0");
  const auto edge = [&](int x, int y, int z) {
    return molecule::Vector::between({}, cursor.point(n[x], n[y], n[z], 10));
  };
  const molecule::Cell cell{{edge(0, 3, 4), edge(5, 1, 6), edge(7, 8, 2)}};
  // A thinner one is only the extent of a flat molecule, or all zeros.
  for (int axis = 0; axis < 3; ++axis) {
    if (!(cell.dual(axis).length() < 0.1)) return std::nullopt;
  }
  return cell;
}

Molecule parse_gro(const Record& record, Toolkit /*toolkit*/) {
  Cursor cursor(record.text);
  cursor.next();
  cursor.next();
  molecule::Draft draft{.named_elements = true, .cell_is_a_box = true};
  for (auto left = to_number<std::size_t>(trim(cursor.line())).value_or(0); left > 0; --left) {
    if (!cursor.next()) cursor.fail("the file ends before its last atom");
    const std::string_view line = cursor.line();
    const std::string_view residue = columns(line, 5, 5);
    const std::string_view name = columns(line, 10, 5);
    const std::size_t width = field_width(line);
    const auto field = [&](std::size_t i) {
      return columns(line, kFirstCoordinate + i * width, width);
    };
    const Point position = cursor.point(field(0), field(1), field(2), 10);
    if (molecule::is_virtual_site(name)) {
      ++draft.dropped;
      continue;
    }
    draft.add(cursor.known(molecule::read_name(name, residue), name), position);
    draft.molecule.atom_names.push_back(
        molecule::full_name({}, residue, columns(line, 0, 5), name));
  }
  if (cursor.next() && !cursor.blank()) draft.cell = box_of(cursor);
  return molecule::finish(std::move(draft));
}

class GroReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    Line title;
    Line line;
    if (!next_line(title)) return false;
    const bool more = next_line(line);
    const auto count = more ? to_number<std::size_t>(trim(line.text)) : std::nullopt;
    if (!count) {
      if (trim(title.text).empty() && (!more || trim(line.text).empty())) return false;
      throw InputError("expected the number of atoms, after a title", title.number + 1);
    }
    record.set_parser(parse_gro);
    record.line = title.number;
    record.name = trim(title.text);
    if (*count > limits::kAtoms) record.fail(molecule::too_many_atoms(*count));
    record.append(title.text);
    record.append(line.text);
    for (std::size_t i = 0; i <= *count && next_line(line); ++i) record.append(line.text);
    return true;
  }
};

}  // namespace

std::unique_ptr<Reader> read_gro(Lines lines) {
  return std::make_unique<GroReader>(std::move(lines));
}

bool is_gro(const std::deque<Line>& sample) {
  if (sample.size() < 3 || !to_number<unsigned>(trim(sample[1].text))) return false;
  const std::string_view atom = sample[2].text;
  return to_number<int>(columns(atom, 0, 5)) && to_number<int>(columns(atom, 15, 5)) &&
         field_width(atom) > 0;
}

}  // namespace wlsym::formats
