// Gaussian input: a route, a title, the charge and multiplicity, and atoms in Cartesian coordinates
// or a Z-matrix, with their variables after them. Blank lines end the sections.
#include <algorithm>
#include <map>

#include "formats/read/coordinates/centers.hpp"
#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;

std::string_view without_remark(std::string_view line) {
  return trim(line.substr(0, line.find('!')));
}

/// Without the comment, and with what stands in parentheses kept in its word.
Words fields_of(std::string_view line) {
  line = without_remark(line);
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

/// Whether the route gives a keyword an option, as in `units=au`, `units(au)` or `units=(rad,au)`.
/// Both may be spelled longer than they are here. The route is in lower case.
bool has_option(std::string_view route, std::string_view keyword, std::string_view options) {
  constexpr std::string_view kBetweenKeywords = " \t,/#";
  for (std::size_t at = 0; (at = route.find(keyword, at)) != std::string_view::npos; ++at) {
    if (at > 0 && !contains(kBetweenKeywords, route.substr(at - 1, 1))) continue;
    std::string_view rest = trim(route.substr(at + leading_letters(route.substr(at)).size()));
    if (!rest.starts_with('=') && !rest.starts_with('(')) continue;
    if (rest.starts_with('=')) rest = trim(rest.substr(1));
    rest = rest.substr(0, rest.find_first_of(rest.starts_with('(') ? ")" : kBetweenKeywords));
    for (const std::string_view given : words(rest, " \t,(")) {
      const auto starts = [&](std::string_view option) { return given.starts_with(option); };
      if (std::ranges::any_of(words(options), starts)) return true;
    }
  }
  return false;
}

/// One molecule of a job, from its charge on.
class GaussianMolecule {
 public:
  explicit GaussianMolecule(std::string_view route)
      : scale_(has_option(route, "unit", "au bohr") ? molecule::kBohr : 1),
        angle_unit_(has_option(route, "unit", "rad") ? 1 : kRadiansPerDegree) {}

  /// Leaves the cursor at the end of the atoms.
  molecule::Draft read(Cursor& cursor) && {
    const Words state = is_charge_line(cursor.line()) ? fields_of(cursor.line()) : Words(2);
    set_state(centers_.draft, state[0], state[1], cursor);
    std::vector<Cursor> atoms;
    const auto heading = [&] {
      const std::string_view text = without_remark(cursor.line());
      return is_one_of(lowercase(text.substr(0, text.find(':'))), "variables constants");
    };
    while (cursor.next() && !cursor.blank() && !heading()) atoms.push_back(cursor);
    // Radii such as "C 1.5 O 1.7 N 1.7" may follow too.
    if (Cursor after = cursor;
        after.next() && is_atom_line(after.line()) && to_real(words(after.line())[2]))
      after.fail("a blank line parts this atom from the others");
    for (Cursor rest = cursor; rest.next();) {
      const Words fields = fields_of(rest.line());
      if (const auto value = fields.size() > 1 ? to_real(fields[1]) : std::nullopt)
        variables_.try_emplace(lowercase(fields[0]), *value);
    }
    // A bare element starts a Z-matrix, unless it has only lost its coordinates.
    if (atoms.size() > 1 && fields_of(atoms[0].line()).size() < 4 && is_atom_line(atoms[1].line()))
      atoms[0].fail("expected three coordinates, as in the next row");
    for (const Cursor& line : atoms) add(line);
    return std::move(centers_.draft);
  }

 private:
  [[nodiscard]] double value(std::string_view word, const Cursor& line) const {
    const bool minus = word.starts_with('-');
    const auto found =
        variables_.find(lowercase(word.substr(minus || word.starts_with('+') ? 1 : 0)));
    if (to_real(word) || found == variables_.end()) return line.coordinate(word);
    return minus ? -found->second : found->second;
  }

  /// An earlier center, by its number or its label.
  [[nodiscard]] std::size_t earlier(std::string_view word, const Cursor& line) const {
    if (const auto number = to_number<std::size_t>(word)) return *number;
    const auto label = labels_.find(lowercase(word));
    if (label == labels_.end()) line.fail(in_quotes(word) + " names no earlier atom");
    return label->second;
  }

  [[nodiscard]] Point from_z_matrix(const Words& f, const Cursor& line) const {
    const std::size_t count = std::min<std::size_t>(centers_.size(), 3);
    if (f.size() < 2 * count + 1 || (count == 0 && f.size() > 1 && contains(f[1], ".")))
      line.fail("expected three coordinates, or a row of a Z-matrix");
    if (f.size() > 7 && (f[7] == "1" || f[7] == "-1"))
      line.fail("a second bond angle in place of a dihedral is not read");
    Internal row;
    for (std::size_t i = 0; i < count; ++i) row.centers[i] = earlier(f[2 * i + 1], line);
    if (count > 0) row.length = scale_ * value(f[2], line);
    if (count > 1) row.angle = angle_unit_ * value(f[4], line);
    if (count > 2) row.dihedral = angle_unit_ * value(f[6], line);
    return centers_.place(row, line);
  }

  [[nodiscard]] Point position_of(Words f, const Cursor& line) const {
    // An ONIOM layer, and a link atom after it, end a Cartesian row or a Z-matrix's second.
    for (const std::size_t at : {3U, 4U}) {
      if (at < f.size() && is_one_of(f[at], "H M L h m l") &&
          !variables_.contains(lowercase(f[at])) && (at == 4 || centers_.size() == 1))
        f.resize(at);
    }
    const bool freeze_code = f.size() > 4 && to_number<int>(f[1]).value_or(1) <= 0;
    if (f.size() < 4 || (f.size() > 4 && !freeze_code && !contains(f[1], ".")))
      return from_z_matrix(f, line);
    Point position{};
    for (int axis = 0; axis < 3; ++axis)
      position[axis] = scale_ * value(f[(freeze_code ? 2 : 1) + axis], line);
    return position;
  }

  void add(const Cursor& line) {
    const Words f = fields_of(line.line());
    if (f.empty()) return;
    const Point position = position_of(f, line);
    const std::string_view label = f[0].substr(0, f[0].find_first_of("-("));
    if (lowercase(label) == "tv") return centers_.add_edge(position);
    labels_.try_emplace(lowercase(label), centers_.size() + 1);
    if (is_ghost(f[0].substr(0, f[0].find('('))) || label.empty() || label == "0")
      return centers_.add_dummy(position);
    // Gaussian itself takes any two letters that spell an element.
    const molecule::Reading symbol = molecule::read_symbol(leading_letters(label));
    molecule::Reading element = symbol.likely > 0 ? symbol : line.element(label, centers_.draft);
    const std::string details = lowercase(f[0]);
    const Words parameters = words(details, " \t,=()");
    if (const auto iso = std::ranges::find(parameters, "iso"); parameters.end() - iso > 1)
      element.isotope = mass_number(iso[1]);
    centers_.add_atom(element, position);
  }

  double scale_;
  double angle_unit_;
  Centers centers_;
  std::map<std::string, double> variables_;
  std::map<std::string, std::size_t> labels_;
};

class GaussianReader : public JobReader {
 public:
  using JobReader::JobReader;

 private:
  bool read_job() override {
    Line line;
    if (!next_filled(line)) return false;
    Record job{.line = line.number};
    if (ends_job(line)) return true;
    int blanks = 0;
    do {
      job.append(line.text);
      blanks += trim(line.text).empty() ? 1 : 0;
      // The route is past, and a job whose --Link1-- is lost follows.
      if (blanks > 0 && starts_job()) break;
    } while (next_line(line) && !ends_job(line));
    try {
      if (job.failure) std::rethrow_exception(job.failure);
      parse(job);
    } catch (const Error&) {
      add_failure(job);
    }
    return true;
  }

  static bool ends_job(const Line& line) { return lowercase(trim(line.text)) == "--link1--"; }

  bool starts_job() {
    constexpr std::size_t kLinesToTheAtoms = 20;
    const std::deque<Line>& next = lines_.peek(1);
    return !next.empty() && trim(next[0].text).find_first_of("%#") == 0 &&
           is_gaussian(lines_.peek(kLinesToTheAtoms));
  }

  void parse(Record& job) {
    Cursor cursor(job.text, job.line);
    std::map<std::string, std::string> files;  // from lines such as %chk=water.chk
    while (cursor.next() && !trim(cursor.line()).starts_with('#')) {
      std::string text = lowercase(without_remark(cursor.line()));
      if (text.ends_with(".chk")) text.resize(text.size() - 4);
      if (const Words parts = words(text, " \t="); parts.size() > 1)
        files[std::string(parts[0])] = parts[1];
    }
    if (cursor.blank())
      throw InputError("no route, a line that starts with #: this is no Gaussian input", job.line);
    std::string route;
    for (; !cursor.blank(); cursor.next()) route += lowercase(without_remark(cursor.line())) + ' ';
    const bool has_charge = !has_option(route, "geom", "allch");
    if (has_charge) job.name = skip_title(cursor);
    if (has_option(route, "geom", "model"))
      cursor.fail("the model builder's groups are not read; give Gaussian's output");

    if (!has_charge || has_option(route, "geom", "check chk modify")) {
      const auto saved = checkpoints_.find(files[files.contains("%oldchk") ? "%oldchk" : "%chk"]);
      if (saved == checkpoints_.end()) cursor.fail("the atoms are in a checkpoint file, not here");
      molecule::Draft draft = saved->second;
      if (has_charge) {
        const molecule::Draft state = GaussianMolecule(route).read(cursor);
        draft.charge = state.charge;
        draft.multiplicity = state.multiplicity;
      }
      // The job is about the same molecule, unless it makes an ion of it or changes its spin.
      if (draft.charge != saved->second.charge || draft.multiplicity != saved->second.multiplicity)
        add(job, draft);
      checkpoints_[files["%chk"]] = std::move(draft);
      return;
    }
    molecule::Draft draft = GaussianMolecule(route).read(cursor);
    add(job, draft);
    checkpoints_[""] = draft;
    checkpoints_[files["%chk"]] = std::move(draft);
    if (has_option(route, "opt", "qst")) add_other_ends(job, route, cursor);
  }

  /// Returns the title's first line, and leaves the cursor at the charge.
  static std::string_view skip_title(Cursor& cursor) {
    cursor.next();
    const std::string_view title = trim(cursor.line());
    while (!cursor.blank()) cursor.next();
    while (cursor.next() && fields_of(cursor.line()).empty()) {
    }
    return title;
  }

  /// A search for a transition state also lists the product, and may list a guess.
  void add_other_ends(Record& job, std::string_view route, Cursor cursor) {
    for (int left = 2; left > 0 && !cursor.at_end();) {
      Cursor next = cursor;
      const std::string_view title = skip_title(next);
      if (!is_charge_line(next.line())) {
        while (cursor.next() && !cursor.blank()) {  // variables, or bonds
        }
        continue;
      }
      job.name = title;
      job.line = next.number();
      add(job, GaussianMolecule(route).read(next));
      cursor = next;
      --left;
    }
  }

  std::map<std::string, molecule::Draft> checkpoints_;  // by file; the last job's also has no name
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
