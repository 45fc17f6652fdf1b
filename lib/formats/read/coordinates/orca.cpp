// ORCA input: keywords after `!`, blocks after `%`, and atoms between "* xyz 0 1" and "*", or in
// the block %coords. $new_job parts the jobs.
#include <algorithm>

#include "formats/read/coordinates/centers.hpp"
#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

/// In lower case, and without comments, which run from # to another # or to the end.
std::string orca_text(std::string_view line) {
  std::string text;
  bool comment = false;
  for (const char c : line) {
    if (c == '#') comment = !comment;
    if (!comment) text += c == '#' ? ' ' : c;
  }
  return lowercase(trim(text));
}

/// Whether a line opens a list of atoms, or names a file of them.
bool opens_atoms(std::string_view text) {
  if (text.starts_with('%')) return leading_letters(trim(text.substr(1))) == "coords";
  return text.starts_with('*') && is_one_of(leading_letters(trim(text.substr(1))),
                                            "xyz cart int internal gzmt xyzfile gzmtfile pdbfile");
}

/// One list of atoms.
class OrcaMolecule {
 public:
  OrcaMolecule(Cursor& cursor, bool bohr) : cursor_(cursor), scale_(bohr ? molecule::kBohr : 1) {}

  /// Without atoms if they are those of the job before.
  molecule::Draft read() && {
    const Cursor opening = cursor_;
    const std::string text = orca_text(cursor_.line());
    const bool block = text.starts_with('%');
    if (block) {
      read_settings();
    } else {
      auto fields = words(text, " \t*");
      const bool names_file = fields.size() > 3;
      fields.resize(3);
      type_ = fields[0];
      set_state(centers_.draft, fields[1], fields[2], cursor_);
      if (type_.ends_with("file")) {
        if (names_file) refuse_file(opening);
        return std::move(centers_.draft);
      }
    }
    while (cursor_.next()) {
      const std::string row = orca_text(cursor_.line());
      if (opens_atoms(row)) break;
      const bool last = block ? row.starts_with("end") : row.ends_with('*');
      if (!block || !last) add(std::string_view(row).substr(0, row.find('*')));
      if (!last) continue;
      if (centers_.draft.molecule.atoms.empty()) opening.fail("there are no atoms");
      return std::move(centers_.draft);
    }
    opening.fail(block ? "no `end` closes these atoms" : "no * closes these atoms");
  }

  [[noreturn]] static void refuse_file(const Cursor& line) {
    line.fail("the atoms are in another file, as " + in_quotes(trim(line.line())) +
              " says; give that file, or ORCA's output");
  }

 private:
  /// Those of %coords, up to its inner `coords`.
  void read_settings() {
    std::string settings = orca_text(cursor_.line());
    settings.erase(0, settings.find("coords") + 6);
    while (!settings.ends_with("coords") && cursor_.next())
      settings += ' ' + orca_text(cursor_.line());
    const auto all = words(settings, " \t=;");
    const auto value = [&](std::string_view key, std::string_view otherwise) {
      const auto found = std::ranges::find(all, key);
      return all.end() - found > 1 ? found[1] : otherwise;
    };
    type_ = value("ctyp", "xyz");
    set_state(centers_.draft, value("charge", "0"), value("mult", "1"), cursor_);
    if (const std::string_view unit = value("units", ""); !unit.empty())
      scale_ = unit.starts_with("bohr") ? molecule::kBohr : 1;
  }

  /// `f` has what follows the element.
  [[nodiscard]] Point position_of(std::vector<std::string_view> f) const {
    f.resize(std::max<std::size_t>(f.size(), 6));
    if (type_ == "xyz" || type_ == "cart") return cursor_.point(f[0], f[1], f[2], scale_);
    // `int` lists three atoms and then three values, and `gzmt` each atom with its value.
    const bool in_pairs = type_ == "gzmt";
    Internal row;
    std::array<double, 3> values{};
    for (std::size_t i = 0; i < std::min<std::size_t>(centers_.size(), 3); ++i) {
      const auto number = to_number<std::size_t>(f[in_pairs ? 2 * i : i]);
      if (!number) cursor_.fail("expected a row of a Z-matrix");
      row.centers[i] = *number;
      values[i] = cursor_.coordinate(f[in_pairs ? 2 * i + 1 : i + 3]);
    }
    row.length = scale_ * values[0];
    row.angle = kRadiansPerDegree * values[1];
    row.dihedral = kRadiansPerDegree * values[2];
    return centers_.place(row, cursor_);
  }

  void add(std::string_view text) {
    std::string row(text);
    if (const std::size_t open = row.find('('); open != std::string::npos)
      row.replace(open, row.find(')', open) - open + 1, " ");  // the number of a fragment
    auto fields = words(row, " \t,:=$");                       // $ freezes a coordinate
    if (fields.empty()) return;
    // An atom's own basis set may run over several lines.
    const bool in_basis = in_basis_ || fields[0].starts_with("new");
    in_basis_ = (in_basis || contains(row, " new")) && fields.back() != "end";
    if (in_basis) return;
    const std::string_view label = fields[0];
    fields.erase(fields.begin());
    // A point charge and an embedding potential have their charge before their coordinates.
    if (label == "q" || contains(row, ">")) return centers_.add_dummy({});
    const Point position = position_of(fields);
    if (label == "da" || is_ghost(label) || contains(row, ":")) return centers_.add_dummy(position);
    molecule::Reading element = to_number<int>(label)
                                    ? cursor_.element(label, centers_.draft)
                                    : cursor_.known(molecule::read_symbol(label), label);
    if (const auto mass = std::ranges::find(fields, "m"); fields.end() - mass > 1)
      element.isotope = mass_number(mass[1]);
    centers_.add_atom(element, position);
  }

  Cursor& cursor_;
  double scale_;
  std::string type_;
  Centers centers_;
  bool in_basis_ = false;
};

class OrcaReader : public JobReader {
 public:
  using JobReader::JobReader;

 private:
  bool read_job() override {
    Line line;
    if (!next_filled(line)) return false;
    Record job{.line = line.number};
    bool bohr = false;
    bool filled = false;
    do {
      const std::string text = orca_text(line.text);
      if (text.starts_with("$new_job")) break;
      bohr |= text.starts_with('!') && is_one_of("bohrs", text, " \t!");
      filled |= !text.empty();
      job.append(line.text);
    } while (next_line(line));
    bohr_before_ |= bohr;

    bool found = false;
    for (Cursor cursor(job.text, job.line); cursor.next();) {
      if (!opens_atoms(orca_text(cursor.line()))) continue;
      found = true;
      try {
        Cursor atoms = cursor;
        accept(job, OrcaMolecule(atoms, bohr).read(), cursor);
      } catch (const Error&) {
        add_failure(job);
      }
    }
    if (found || !filled) return true;
    if (!job.failure)
      job.fail(InputError("no line such as \"* xyz 0 1\" opens this ORCA job's atoms", job.line));
    add_failure(job, job.failure);
    return true;
  }

  void accept(const Record& job, molecule::Draft draft, const Cursor& opening) {
    // Keywords may carry over to the later jobs.
    if (bohr_before_) draft.bohr = molecule::Draft::Bohr::said;
    if (draft.molecule.atoms.empty()) {
      if (!last_) OrcaMolecule::refuse_file(opening);
      if (draft.charge == last_->charge && draft.multiplicity == last_->multiplicity) return;
      draft.molecule = last_->molecule;
    }
    last_ = draft;
    add(job, std::move(draft));
  }

  bool bohr_before_ = false;
  std::optional<molecule::Draft> last_;
};

}  // namespace

std::unique_ptr<Reader> read_orca_input(Lines lines) {
  return std::make_unique<OrcaReader>(std::move(lines));
}

bool is_orca_input(const std::deque<Line>& sample) {
  return std::ranges::any_of(sample, [](const Line& line) {
    const std::string_view text = trim(line.text);
    if (!text.starts_with('*') && !text.starts_with('%')) return false;
    // "* int" alone is a SMILES with a name.
    const std::string plain = orca_text(text);
    return opens_atoms(plain) && (text.starts_with('%') || words(plain, " \t*").size() >= 3);
  });
}

}  // namespace wlsym::formats
