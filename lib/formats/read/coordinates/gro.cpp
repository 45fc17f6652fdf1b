// GROMACS coordinates: fixed columns, in nm, with atom names and no elements.

#include <fmt/format.h>

#include <utility>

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
    cursor.next();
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

bool is_gro_atom(std::string_view line) {
  return to_number<int>(columns(line, 0, 5)) && to_number<int>(columns(line, 15, 5)) &&
         field_width(line) > 0;
}

std::optional<std::size_t> gro_count(const Line& line) {
  return to_number<std::size_t>(trim(line.text));
}

bool is_box(std::string_view line) {
  return line.find_first_not_of("0123456789.+-eE \t") == std::string_view::npos &&
         words(line).size() > 1;
}

/// Cuts frames by the look of their lines and not by their counts, so that a damaged frame ends
/// where the next begins.
class GroReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    std::vector<Line> frame;
    const auto blank = [](const Line& line) { return trim(line.text).empty(); };
    do {
      frame = cut_frame();
      if (frame.empty()) return false;
    } while (std::ranges::all_of(frame, blank));
    record.set_parser(parse_gro);
    record.line = frame[0].number;
    record.name = trim(frame[0].text);
    const auto count = frame.size() > 1 ? gro_count(frame[1]) : std::nullopt;
    if (!count) {
      record.fail(InputError("expected the number of atoms, after a title", record.line + 1));
      return true;
    }
    const auto found = std::count_if(frame.begin() + 2, frame.end(), [&](const Line& line) {
      return !blank(line) && !is_box(line.text);
    });
    if (*count > limits::kAtoms) {
      record.fail(molecule::too_many_atoms(*count));
    } else if (std::cmp_not_equal(found, *count)) {
      record.fail(InputError(
          fmt::format("{} atoms were promised, and {} lines follow", *count, found), record.line));
    } else if (frame.size() == *count + 2 && !lines_.peek(1).empty()) {
      record.fail(InputError("the box is missing after this atom", frame.back().number));
    }
    for (const Line& line : frame) record.append(line.text);
    return true;
  }

 private:
  /// Up to the box, or else to the title before the next count.
  std::vector<Line> cut_frame() {
    constexpr std::size_t kMostLines = limits::kAtoms + 3;
    std::vector<Line> frame;
    std::size_t bytes = 0;
    for (Line line; next_line(line);) {
      const bool in_body = frame.size() >= 2;
      if (in_body && gro_count(line)) {
        // Of two numbers in a row, the first is a title.
        const bool is_title = !lines_.peek(1).empty() && gro_count(lines_.peek(1)[0]);
        lines_.put_back(line);
        if (is_title || is_gro_atom(frame.back().text)) break;
        lines_.put_back(frame.back());
        frame.pop_back();
        break;
      }
      // A frame past a limit will fail, so its middle may go.
      if (frame.size() == kMostLines || (frame.size() > 2 && bytes > limits::kRecordBytes))
        frame.pop_back();
      bytes += line.text.size();
      frame.push_back(line);
      if (in_body && is_box(line.text)) break;
    }
    return frame;
  }
};

}  // namespace

std::unique_ptr<Reader> read_gro(Lines lines) {
  return std::make_unique<GroReader>(std::move(lines));
}

bool is_gro(const std::deque<Line>& sample) {
  // The title may be lost.
  const std::size_t count = sample.size() > 1 && gro_count(sample[1]) ? 1 : 0;
  return sample.size() > count + 1 && gro_count(sample[count]) &&
         is_gro_atom(sample[count + 1].text);
}

}  // namespace wlsym::formats
