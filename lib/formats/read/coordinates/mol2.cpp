#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"
#include "molecule/infer/sites.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;
constexpr std::string_view kSection = "@<TRIPOS>";
constexpr std::string_view kMolecule = "@<TRIPOS>MOLECULE";

bool is_remark(std::string_view line) { return trim(line).starts_with('#'); }

/// Of a type such as Ho or Ca, which a force field may use for the element of its first letter.
/// The atom's name and its neighbors tell.
std::optional<molecule::Reading> either_element(std::string_view type, int spelled, int named) {
  const int first = molecule::element_number(type.substr(0, 1));
  const bool glycam = is_one_of(type, "Os Ho Sm");
  if (!contains("HCNOSP", type.substr(0, 1)) || (named != first && !glycam)) return std::nullopt;
  return molecule::is_metal(spelled) ? molecule::Reading{first, spelled}
                                     : molecule::Reading{spelled, first};
}

/// Sybyl's types spell the element. Those of force fields only hint at it, as atom names do: GAFF's
/// "ca" and Amber's "CA" are carbons, and Amber's "IM" is chloride.
molecule::Reading element_of(std::string_view type, std::string_view name, std::string_view residue,
                             bool sybyl_file, molecule::Draft& draft) {
  const std::string_view symbol = type.substr(0, type.find('.'));
  if (symbol == "Du" || symbol == "Any") return {0};
  const bool sybyl =
      symbol.size() < type.size() || (symbol.size() == 2 && molecule::element_number(symbol) > 0);
  const molecule::Reading stated = molecule::read_symbol(symbol);
  const molecule::Reading by_name = molecule::read_name(name, residue);
  // Open Babel makes up such a type from a name like NH1 or HS.
  const bool made_up = stated.likely > molecule::kLastPlausible && by_name.likely > 0;
  if (sybyl && stated.likely > 0 && !made_up) {
    const auto either =
        sybyl_file ? std::nullopt : either_element(type, stated.likely, by_name.likely);
    draft.named_elements |= either.has_value();
    return either.value_or(stated);
  }
  draft.named_elements = true;
  const molecule::Reading by_type = molecule::read_name(type, residue, type.ends_with('+'));
  if (by_name.likely < 0 || by_type.likely < 0) return by_name.likely < 0 ? by_type : by_name;
  const auto allows = [&](int element) {
    return element > 0 && (element == by_name.likely || element == by_name.other);
  };
  if (allows(by_type.likely))
    return allows(by_type.other) ? by_type : molecule::Reading{by_type.likely};
  if (allows(by_type.other)) return {by_type.other};
  return {by_name.likely, by_type.likely};
}

/// The two lines that a record must start with, among comments and blank lines.
struct Mol2Header {
  explicit Mol2Header(std::string_view text) : counts(text) {
    counts.next();
    Cursor cursor = counts;
    std::vector<Cursor> filled;
    std::string_view first_line;
    for (int count = 0; filled.size() < 2 && cursor.next(); ++count) {
      if (count == 0) first_line = trim(cursor.line());
      if (!cursor.blank() && !is_remark(cursor.line())) filled.push_back(cursor);
    }
    if (filled.empty()) return;
    const auto numeric = [](const Cursor& line) {
      return to_number<std::size_t>(words(line.line())[0]).has_value();
    };
    // A name may be blank, or look like a comment.
    const bool named = !numeric(filled[0]) || (filled.size() > 1 && numeric(filled[1]));
    counts = named ? filled.back() : filled[0];
    name = named ? trim(filled[0].line()) : first_line == trim(counts.line()) ? "" : first_line;
  }

  std::string_view name;
  Cursor counts;
};

class Mol2Parser {
 public:
  /// With `runs_on`, the text ends in the remains of the next record's header.
  Mol2Parser(std::string_view text, bool runs_on)
      : cursor_(Mol2Header(text).counts), runs_on_(runs_on) {}

  Molecule run() && {
    const Words counts = words(cursor_.line());
    const auto promised = [&](std::size_t i) {
      return i < counts.size() ? to_number<std::size_t>(counts[i]) : std::nullopt;
    };
    if (promised(0).value_or(0) == 0) cursor_.fail("expected the numbers of atoms and bonds");
    bool sybyl_file = false;
    for (std::string_view section; cursor_.next();) {
      Words fields = words(cursor_.line());
      if (fields.empty() || fields[0].starts_with('#')) continue;
      if (fields[0].starts_with(kSection)) {
        section = fields[0].substr(kSection.size());
      } else if (section == "ATOM" && !(runs_on_ && atom_lines_.size() == promised(0))) {
        atom_lines_.emplace_back(cursor_);
        join_mol2_names(fields);
        sybyl_file |= fields.size() > 5 && contains(fields[5], ".");
      } else if (section == "BOND" && !(runs_on_ && bonds_.size() == promised(1))) {
        bonds_.emplace_back(cursor_);
      } else if (section == "UNITY_ATOM_ATTR") {
        attributes_.emplace_back(cursor_);
      }
    }
    for (const Cursor& line : atom_lines_) add_atom(line, sybyl_file);
    for (const Cursor& line : attributes_) add_attribute(line);
    if (atoms_.size() != promised(0) || bonds_.size() != promised(1).value_or(bonds_.size())) {
      throw InputError("the atoms or bonds are not as many as the header says", 1);
    }
    draft_.has_orders = !bonds_.empty();
    if (!bonds_.empty()) draft_.bonding = molecule::Draft::Bonding::whole;
    for (const Cursor& line : bonds_) add_bond(line);
    if (charged_ && std::abs(std::remainder(charge_, 1)) < 0.1 && std::abs(charge_) < 1000) {
      draft_.charge = static_cast<int>(std::lround(charge_));
    }
    // The names come last, because the types say more of elements and bonds than they do.
    Molecule molecule = molecule::finish(std::move(draft_));
    molecule.atom_names = std::move(names_);
    return molecule;
  }

 private:
  void add_atom(const Cursor& line, bool sybyl_file) {
    Words f = words(line.line());
    join_mol2_names(f);
    if (f.size() < 6) line.fail("expected a number, a name, three coordinates and a type");
    const Point position = line.point(f[2], f[3], f[4]);
    int atom = -1;
    if (molecule::is_virtual_site(f[5]) || (f[5] == "Du" && molecule::is_virtual_site(f[1]))) {
      ++draft_.dropped;
    } else {
      const molecule::Reading element =
          element_of(f[5], f[1], f.size() > 7 ? f[7] : "", sybyl_file, draft_);
      atom = draft_.add(line.known(element, f[5]), position, f[5] == "N.4" ? 1 : 0);
      draft_.molecule.atom_lines.push_back(static_cast<int>(line.number()));
      const std::string_view residue = f.size() > 7 ? f[7] : "";
      const bool numbered = residue.empty() || (residue.back() >= '0' && residue.back() <= '9');
      names_.push_back(molecule::full_name("", residue, numbered ? "" : f[6], f[1]));
      carboxylate_.push_back(f[5] == "O.co2");
      oxo_.push_back(f[5] == "O.co2" || f[5] == "O.2" || f[5] == "o");
    }
    if (!atoms_.try_emplace(f[0], atom).second)
      line.fail("two atoms have the id " + in_quotes(f[0]));
    const double charge = f.size() > 8 ? to_number<double>(f[8]).value_or(0) : 0;
    charged_ |= charge != 0;
    charge_ += charge;
  }

  [[nodiscard]] int atom_with(std::string_view id, const Cursor& line) const {
    const auto found = atoms_.find(id);
    if (found == atoms_.end()) line.fail("no atom has the id " + in_quotes(id));
    return found->second;
  }

  /// An atom's id and a count, and then lines such as "charge -1".
  void add_attribute(const Cursor& line) {
    const Words f = words(line.line());
    if (to_number<int>(f[0])) described_ = atom_with(f[0], line);
    if (f[0] == "charge" && f.size() > 1 && described_ >= 0) {
      draft_.molecule.atoms[described_].charge = to_number<int>(f[1]).value_or(0);
    }
  }

  /// PRODRG gives both oxygens a double bond.
  bool is_second_oxo_of_carboxylate(const Bond& bond) {
    const int center = oxo_[bond.from] ? bond.to : bond.from;
    return oxo_[bond.from] != oxo_[bond.to] && carboxylate_[bond.from + bond.to - center] &&
           draft_.molecule.atoms[center].element == molecule::kCarbon &&
           !acyl_carbons_.insert(center).second;
  }

  void add_bond(const Cursor& line) {
    const Words f = words(line.line());
    if (f.size() < 4) line.fail("expected a number, two atoms and a type");
    Bond bond{atom_with(f[1], line), atom_with(f[2], line)};
    std::string type = lowercase(f[3]);
    if (type == "nc" || bond.from < 0 || bond.to < 0) return;
    if (type == "2" && is_second_oxo_of_carboxylate(bond)) type = "1";
    if (type == "2" || type == "3") bond.order = type == "2" ? BondOrder::two : BondOrder::three;
    bond.aromatic = type == "ar";
    draft_.has_orders &= is_one_of(type, "1 2 3 ar am");
    draft_.molecule.bonds.push_back(bond);
    for (const int atom : {bond.from, bond.to}) {
      // The type says that it bears no hydrogen. If it has another bond, the charge is dropped
      // again.
      if (oxo_[atom] && type == "1") draft_.molecule.atoms[atom].charge = -1;
    }
  }

  Cursor cursor_;
  bool runs_on_;
  molecule::Draft draft_;
  std::unordered_map<std::string_view, int> atoms_;  // by id; -1 for a lone pair
  std::vector<std::string> names_;
  std::vector<bool> oxo_;
  std::vector<bool> carboxylate_;
  std::unordered_set<int> acyl_carbons_;
  std::vector<Cursor> atom_lines_;
  std::vector<Cursor> bonds_;
  std::vector<Cursor> attributes_;
  int described_ = -1;
  double charge_ = 0;
  bool charged_ = false;
};

class Mol2Reader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    Line line;
    do {
      if (!next_line(line)) return false;
    } while (!opens(line, "MOLECULE") && !opens(line, "ATOM") && !opens(line, "BOND"));
    record.line = line.number;
    if (!opens(line, "MOLECULE"))
      record.fail(InputError("no line @<TRIPOS>MOLECULE opens this record", line.number));
    const bool runs_on = cut(std::move(line), record);
    record.name = Mol2Header(record.text).name;
    record.set_parser([runs_on](const Record& own, Toolkit /*toolkit*/) {
      return Mol2Parser(own.text, runs_on).run();
    });
    return true;
  }

 private:
  static bool opens(const Line& line, std::string_view section) {
    if (!contains(line.text, "@")) return false;
    const std::string_view word = words(line.text)[0];
    return word.starts_with(kSection) && word.substr(kSection.size()) == section;
  }

  /// Takes the record that starts with `line`. Returns true if the next one's first line is
  /// damaged, so that this one ends in the middle of a line, or at a second list of atoms or bonds.
  bool cut(Line line, Record& record) {
    bool atoms = false;
    bool bonds = false;
    bool first = true;
    bool broken = false;
    do {
      if (!is_remark(line.text) && !opens(line, "MOLECULE"))
        broken |= break_before(kMolecule, line);
      const bool repeats = (opens(line, "ATOM") && std::exchange(atoms, true)) ||
                           (opens(line, "BOND") && std::exchange(bonds, true));
      if (repeats || (!std::exchange(first, false) && opens(line, "MOLECULE"))) {
        lines_.put_back(line);
        return repeats || broken;
      }
      const int joined = line.number == record.line + 1 ? 0 : join_continued(line);
      record.append(line.text);
      for (int i = 0; i < joined; ++i) record.append("");  // errors keep their line numbers
    } while (next_line(line));
    return false;
  }

  /// A backslash at the end continues a line, though not a comment. Returns how many were joined
  /// on.
  int join_continued(Line& line) {
    int count = 0;
    for (Line more; trim(line.text).ends_with('\\') && !is_remark(line.text) &&
                    line.text.size() < limits::kRecordBytes && next_line(more);
         ++count) {
      if (trim(more.text).starts_with(kSection)) {
        lines_.put_back(more);
        break;
      }
      line.text.resize(line.text.rfind('\\'));
      line.text += ' ' + more.text;
    }
    return count;
  }
};

}  // namespace

void join_mol2_names(Words& fields) {
  const auto is_decimal = [&](std::size_t place) {
    return place < fields.size() && contains(fields[place], ".") && to_real(fields[place]);
  };
  // Three coordinates follow the atom's name, and one charge the residue's.
  for (const auto& [name, numbers] : {std::pair{1, 3}, std::pair{7, 1}}) {
    while (!is_decimal(name + 1) && is_decimal(name + 1 + numbers)) {
      fields[name] = {fields[name].begin(), fields[name + 1].end()};
      fields.erase(fields.begin() + name + 1);
    }
  }
}

std::unique_ptr<Reader> read_mol2(Lines lines) {
  return std::make_unique<Mol2Reader>(std::move(lines));
}

}  // namespace wlsym::formats
