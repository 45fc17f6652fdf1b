#include <algorithm>
#include <unordered_map>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

using Words = std::vector<std::string_view>;
constexpr std::string_view kSection = "@<TRIPOS>";

/// Sybyl's types spell the element. Those of force fields only hint at it, as atom names do: GAFF's
/// "ca" and Amber's "CA" are carbons, and Amber's "IM" is chloride.
molecule::Reading element_of(std::string_view type, std::string_view name, std::string_view residue,
                             molecule::Draft& draft) {
  const std::string_view symbol = type.substr(0, type.find('.'));
  if (symbol == "Du" || symbol == "Any") return {0};
  const bool sybyl =
      symbol.size() < type.size() || (symbol.size() == 2 && molecule::element_number(symbol) > 0);
  const molecule::Reading stated = molecule::read_symbol(symbol);
  const molecule::Reading by_name = molecule::read_name(name, residue);
  // Open Babel makes up such a type from a name like NH1 or HS.
  const bool made_up = stated.likely > molecule::kLastPlausible && by_name.likely > 0;
  if (sybyl && stated.likely > 0 && !made_up) return stated;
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

class Mol2Parser {
 public:
  explicit Mol2Parser(std::string_view text) : cursor_(text) {}

  molecule::Draft run() && {
    cursor_.next();
    cursor_.next();
    while (cursor_.next() && cursor_.blank()) {
    }
    const Words counts = words(cursor_.line());
    const auto promised = [&](std::size_t i) {
      return i < counts.size() ? to_number<std::size_t>(counts[i]) : std::nullopt;
    };
    if (promised(0).value_or(0) == 0) cursor_.fail("expected the numbers of atoms and bonds");
    for (std::string_view section; cursor_.next();) {
      const Words fields = words(cursor_.line());
      if (fields.empty() || fields[0].starts_with('#')) continue;
      if (fields[0].starts_with(kSection)) {
        section = fields[0].substr(kSection.size());
      } else if (section == "ATOM") {
        add_atom(fields);
      } else if (section == "BOND") {
        bonds_.emplace_back(cursor_);
      } else if (section == "UNITY_ATOM_ATTR") {
        add_attribute(fields);
      }
    }
    if (atoms_.size() != promised(0) || bonds_.size() != promised(1).value_or(bonds_.size())) {
      throw InputError("the atoms or bonds are not as many as the header says", 1);
    }
    draft_.has_orders = !bonds_.empty();
    if (!bonds_.empty()) draft_.bonding = molecule::Draft::Bonding::whole;
    for (const Cursor& line : bonds_) add_bond(line);
    if (charged_ && std::abs(std::remainder(charge_, 1)) < 0.1 && std::abs(charge_) < 1000) {
      draft_.charge = static_cast<int>(std::lround(charge_));
    }
    return std::move(draft_);
  }

 private:
  void add_atom(const Words& f) {
    if (f.size() < 6) cursor_.fail("expected a number, a name, three coordinates and a type");
    const Point position = cursor_.point(f[2], f[3], f[4]);
    int atom = -1;
    if (molecule::is_virtual_site(f[5]) || (f[5] == "Du" && molecule::is_virtual_site(f[1]))) {
      ++draft_.dropped;
    } else {
      const molecule::Reading element = element_of(f[5], f[1], f.size() > 7 ? f[7] : "", draft_);
      atom = draft_.add(cursor_.known(element, f[5]), position, f[5] == "N.4" ? 1 : 0);
      oxo_.push_back(f[5] == "O.co2" || f[5] == "O.2" || f[5] == "o");
    }
    if (!atoms_.try_emplace(f[0], atom).second)
      cursor_.fail("two atoms have the id " + in_quotes(f[0]));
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
  void add_attribute(const Words& f) {
    if (to_number<int>(f[0])) described_ = atom_with(f[0], cursor_);
    if (f[0] == "charge" && f.size() > 1 && described_ >= 0) {
      draft_.molecule.atoms[described_].charge = to_number<int>(f[1]).value_or(0);
    }
  }

  void add_bond(const Cursor& line) {
    const Words f = words(line.line());
    if (f.size() < 4) line.fail("expected a number, two atoms and a type");
    Bond bond{atom_with(f[1], line), atom_with(f[2], line)};
    const std::string type = lowercase(f[3]);
    if (type == "nc" || bond.from < 0 || bond.to < 0) return;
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
  molecule::Draft draft_;
  std::unordered_map<std::string_view, int> atoms_;  // by id; -1 for a lone pair
  std::vector<bool> oxo_;
  std::vector<Cursor> bonds_;
  int described_ = -1;
  double charge_ = 0;
  bool charged_ = false;
};

class Mol2Reader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    const auto starts = [](const Line& line) { return trim(line.text) == "@<TRIPOS>MOLECULE"; };
    Line line;
    do {
      if (!next_line(line)) return false;
    } while (!starts(line));
    record.set_parser([](const Record& own, Toolkit /*toolkit*/) {
      return molecule::finish(Mol2Parser(own.text).run());
    });
    record.line = line.number;
    record.append(line.text);
    while (next_line(line)) {
      if (starts(line)) {
        lines_.put_back(line);
        break;
      }
      if (line.number == record.line + 1) record.name = trim(line.text);
      record.append(line.text);
    }
    return true;
  }
};

}  // namespace

std::unique_ptr<Reader> read_mol2(Lines lines) {
  return std::make_unique<Mol2Reader>(std::move(lines));
}

}  // namespace wlsym::formats
