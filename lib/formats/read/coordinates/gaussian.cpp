// Gaussian input: a route, a title, the charge and multiplicity, and atoms in Cartesian coordinates
// or a Z-matrix, with their variables after them. Blank lines end the sections.
#include <algorithm>
#include <map>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;

/// Without the comment, and with what stands in parentheses kept in its word.
Words fields_of(std::string_view line) {
  line = line.substr(0, line.find('!'));
  const std::size_t open = line.find('(');
  const std::size_t close = line.find(')');
  if (open > close || close == std::string_view::npos) return words(line, " \t,=/");
  Words fields{trim(line.substr(0, close + 1))};
  std::ranges::copy(words(line.substr(close + 1), " \t,/"), std::back_inserter(fields));
  return fields;
}

bool is_charge_line(std::string_view line) {
  const Words fields = fields_of(line);
  return fields.size() >= 2 && std::ranges::all_of(fields, [](std::string_view f) {
           return to_number<int>(f).has_value();
         });
}

bool says_bohr(const std::string& route) {
  const std::size_t at = route.find("units");
  if (at == std::string::npos) return false;
  const std::string value = route.substr(
      at, route.find_first_of(contains(route.substr(at, 8), "(") ? ")" : " ", at + 7) - at);
  return contains(value, "au") || contains(value, "bohr");
}

class GaussianParser {
 public:
  explicit GaussianParser(std::string_view text) : cursor_(text) {}

  molecule::Draft run() && {
    while (cursor_.next() && !trim(cursor_.line()).starts_with('#')) {
    }
    if (cursor_.blank())
      throw InputError("no route, a line that starts with #: this is no Gaussian input", 1);
    std::string route;
    for (; !cursor_.blank(); cursor_.next()) route += lowercase(cursor_.line()) + ' ';
    scale_ = says_bohr(route) ? molecule::kBohr : 1;
    while (cursor_.next() && !cursor_.blank()) {  // the title
    }
    while (cursor_.next() && fields_of(cursor_.line()).empty()) {
    }
    if (!is_charge_line(cursor_.line())) {
      cursor_.fail(contains(route, "check") ? "the atoms are in a checkpoint file, not here"
                                            : "expected the charge and the multiplicity");
    }
    const Words state = fields_of(cursor_.line());
    draft_.charge = to_number<std::int8_t>(state[0]);
    draft_.unpaired = std::max(0, to_number<std::uint8_t>(state[1]).value_or(1) - 1);

    std::vector<Cursor> atoms;
    const auto heading = [&] {
      return contains(cursor_.line(), ":") || lowercase(trim(cursor_.line())) == "variables";
    };
    while (cursor_.next() && !cursor_.blank() && !heading()) atoms.push_back(cursor_);
    if (atoms.empty() && contains(route, "check"))
      cursor_.fail("the atoms are in a checkpoint file, not here");
    while (cursor_.next()) {
      const Words fields = fields_of(cursor_.line());
      if (const auto value = fields.size() > 1 ? to_number<double>(fields[1]) : std::nullopt) {
        variables_.try_emplace(lowercase(fields[0]), *value);
      }
    }
    for (const Cursor& line : atoms) add(line);
    if (!edges_.empty()) set_cell();
    return std::move(draft_);
  }

 private:
  [[nodiscard]] double value(std::string_view word, const Cursor& line) const {
    const bool minus = word.starts_with('-');
    const auto found =
        variables_.find(lowercase(word.substr(minus || word.starts_with('+') ? 1 : 0)));
    if (to_number<double>(word) || found == variables_.end()) return line.coordinate(word);
    return minus ? -found->second : found->second;
  }

  /// An earlier center, by its number or its label.
  [[nodiscard]] Point earlier(std::string_view word, const Cursor& line) const {
    const auto label = labels_.find(lowercase(word));
    const std::size_t index =
        to_number<std::size_t>(word).value_or(label == labels_.end() ? 0 : label->second + 1) - 1;
    if (index >= centers_.size()) line.fail(in_quotes(word) + " names no earlier atom");
    return centers_[index];
  }

  /// From a distance to a, an angle with b, and a dihedral with c.
  [[nodiscard]] Point from_z_matrix(const Words& f, const Cursor& line) const {
    using molecule::Vector;
    if (f.size() < 2 * std::min<std::size_t>(centers_.size(), 3) + 1)
      line.fail("expected three coordinates, or a row of a Z-matrix");
    if (centers_.empty()) return {};
    const Point a = earlier(f[1], line);
    const double length = scale_ * value(f[2], line);
    if (centers_.size() == 1) return a + Vector{0, 0, length};
    if (f.size() > 7 && (f[7] == "1" || f[7] == "-1"))
      line.fail("a second bond angle in place of a dihedral is not read");
    const auto radians = [&](std::size_t i) { return value(f[i], line) * std::numbers::pi / 180; };
    const Point b = earlier(f[3], line);
    const Vector axis = Vector::between(b, a).unit();
    Vector normal =
        centers_.size() > 2 ? Vector::between(earlier(f[5], line), b).cross(axis) : Vector{};
    if (normal.length() < 1e-6)
      normal = axis.cross(std::abs(axis.x) < 0.9 ? Vector{1, 0, 0} : Vector{0, 1, 0});
    normal = normal.unit();
    const double turn = centers_.size() > 2 ? radians(6) : 0;
    const Vector out = normal.cross(axis) * std::cos(turn) + normal * std::sin(turn);
    return a + (axis * -std::cos(radians(4)) + out * std::sin(radians(4))) * length;
  }

  void add(const Cursor& line) {
    const Words f = fields_of(line.line());
    if (f.empty()) return;
    const auto is_code = [&](std::size_t i) {
      return f.size() > 4 && to_number<int>(f[i]).value_or(1) <= 0;
    };
    // A freeze code may come before the coordinates, and an ONIOM layer after them.
    const std::size_t first = is_code(1) && !is_one_of(f[4], "H M L h m l") ? 2 : 1;
    const bool row =
        f.size() > 4 && !contains(f[1], ".") && first == 1 && !is_one_of(f[4], "H M L h m l");
    Point position{};
    if (f.size() < 4 || row) {
      position = from_z_matrix(f, line);
    } else {
      for (int axis = 0; axis < 3; ++axis) position[axis] = scale_ * value(f[first + axis], line);
    }
    const std::string_view label = f[0].substr(0, f[0].find_first_of("-("));
    if (lowercase(label) == "tv") return edges_.push_back(molecule::Vector::between({}, position));
    labels_.try_emplace(lowercase(label), centers_.size());
    centers_.push_back(position);
    if (is_ghost(f[0]) || label.empty() || label == "0") {
      ++draft_.dropped;
      return;
    }
    // Gaussian itself takes any two letters that spell an element.
    const molecule::Reading symbol = molecule::read_symbol(leading_letters(label));
    molecule::Reading element = symbol.likely > 0 ? symbol : line.element(label, draft_);
    const std::string details = lowercase(f[0]);
    if (const std::size_t at = details.find("iso="); at != std::string::npos) {
      const double mass =
          to_number<double>(details.substr(at + 4, details.find_first_of(",)", at) - at - 4))
              .value_or(0);
      element.isotope = mass > 0 && mass < 1000 ? static_cast<int>(std::lround(mass)) : 0;
    }
    draft_.add(element, position);
  }

  void set_cell() {
    molecule::Cell& cell = draft_.cell.emplace();
    for (std::size_t axis = 0; axis < 3; ++axis) cell.periodic[axis] = axis < edges_.size();
    if (edges_.size() == 1) edges_.push_back(edges_[0].cross({0.6, 0.7, 0.8}).unit() * 10);
    if (edges_.size() == 2) edges_.push_back(edges_[0].cross(edges_[1]));
    std::copy_n(edges_.begin(), 3, cell.edges.begin());
  }

  Cursor cursor_;
  molecule::Draft draft_{.calculation = true};
  double scale_ = 1;
  std::map<std::string, double> variables_;
  std::map<std::string, std::size_t> labels_;
  std::vector<Point> centers_;  // dummies too
  std::vector<molecule::Vector> edges_;
};

class GaussianReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    for (Line line; next_filled(line); record = {}) {
      record.set_parser([](const Record& own, Toolkit /*toolkit*/) {
        return molecule::finish(GaussianParser(own.text).run());
      });
      record.line = line.number;
      std::string route;
      int blanks = 0;
      do {
        const std::string_view text = trim(line.text);
        if (lowercase(text) == "--link1--") break;
        record.append(line.text);
        blanks += text.empty() && !route.empty() ? 1 : 0;
        if (blanks == 0 && (text.starts_with('#') || !route.empty()) && route.size() < 1000)
          route += lowercase(text);
        if (blanks == 1 && record.name.empty()) record.name = text;
      } while (next_line(line));
      // A later job that goes on from the checkpoint is about the same molecule.
      if (!std::exchange(started_, true) || !contains(route, "geom") || !contains(route, "check"))
        return true;
    }
    return false;
  }

 private:
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Reader> read_gaussian(Lines lines) {
  return std::make_unique<GaussianReader>(std::move(lines));
}

bool is_gaussian(const std::deque<Line>& sample) {
  bool route = false;
  for (std::size_t i = 0; i + 1 < sample.size(); ++i) {
    const std::string_view text = trim(sample[i].text);
    if (!route && !text.empty() && !contains("%#!", text.substr(0, 1))) return false;
    route |= text.starts_with('#');
    if (route && text.empty() && is_charge_line(sample[i + 1].text) && i + 2 < sample.size()) {
      const Words atom = fields_of(sample[i + 2].text);
      return !atom.empty() &&
             (!leading_letters(atom[0]).empty() || contains(sample[i + 2].text, "."));
    }
  }
  return false;
}

}  // namespace wlsym::formats
