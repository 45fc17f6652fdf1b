#include "formats/write/molblock.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/sketch.hpp"
#include "molecule/space.hpp"

namespace wlsym::formats {
namespace {

constexpr int kWidestCount = 999;  // in three columns
constexpr int kHighestCharge = 15;
constexpr int kZeroValence = 15;  // V2000's code for it, and so one past the highest

struct TableAtom {
  Atom atom;
  Point position{};
  int valence = 0;  ///< its hydrogens included
  int lent = 0;     ///< the dative bonds that end at it, which RDKit counts in a stated valence
  bool stated = false;
  int radical = 0;  ///< the code of a doublet or a triplet

  [[nodiscard]] std::string_view symbol() const {
    return atom.element == 0 ? "R" : element_symbol(atom.element);
  }
  /// An R group's number is written as a map number.
  [[nodiscard]] int map() const {
    return atom.element == 0 && atom.label < molecule::Labels::kFirstText ? atom.label : 0;
  }
};

/// The atoms and bonds as a connection table lists them.
struct Table {
  std::vector<TableAtom> atoms;
  std::vector<Bond> bonds;
  std::vector<std::vector<int>> groups;  ///< the stereo groups, with atoms from 1
};

/// Readers agree on the hydrogens of a plain organic atom. Any other gets its valence stated.
void state_valence(TableAtom& own) {
  const Atom& atom = own.atom;
  if (atom.element == 0) {
    own.stated = atom.hydrogens > 0;
    return;
  }
  const int lowest = molecule::usual_valence(atom.element, atom.charge, 0);
  constexpr std::array kOrganic{1, 5, 6, 7, 8, 9, 15, 16, 17, 35, 53};
  const bool organic = std::ranges::count(kOrganic, atom.element) > 0 && std::abs(atom.charge) <= 1;
  const bool filled = own.valence == lowest ||
                      (atom.hydrogens == 0 &&
                       molecule::implicit_hydrogens(atom.element, atom.charge, own.valence) == 0);
  own.stated = !organic || !filled || own.lent > 0 ||
               molecule::undrawn_hydrogens(atom.element, atom.charge,
                                           own.valence - atom.hydrogens) != atom.hydrogens;
  const int unpaired = lowest - own.valence;
  if (organic && atom.element != molecule::kHydrogen && own.lent == 0 &&
      (unpaired == 1 || unpaired == 2))
    own.radical = 1 + unpaired;
}

Table table_of(const perceive::Structure& structure, Warnings& warnings) {
  const Molecule& molecule = structure.molecule;
  const molecule::Topology topology(molecule);
  Table table;
  std::vector<int> place(molecule.atoms.size(), -1);
  std::vector<int> labeled;
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!structure.shows(atom)) continue;
    place[atom] = static_cast<int>(table.atoms.size());
    TableAtom& own = table.atoms.emplace_back(
        TableAtom{.atom = molecule.atoms[atom], .valence = topology.valence(atom)});
    if (atom < std::ssize(molecule.positions)) own.position = molecule.positions[atom];
    if (own.atom.label != own.map()) labeled.push_back(atom);
  }
  std::vector<int> quadruple;
  for (Bond bond : molecule.bonds) {
    if (place[bond.from] < 0 || place[bond.to] < 0) {
      ++table.atoms[std::max(place[bond.from], place[bond.to])].atom.hydrogens;
      continue;
    }
    if (bond.order == BondOrder::four) {
      bond.order = BondOrder::three;
      quadruple.insert(quadruple.end(), {bond.from, bond.to});
      --table.atoms[place[bond.from]].valence;
      --table.atoms[place[bond.to]].valence;
    }
    bond.from = place[bond.from];
    bond.to = place[bond.to];
    table.atoms[bond.to].lent += bond.order == BondOrder::dative ? 1 : 0;
    table.bonds.push_back(bond);
  }
  // A bare skeleton says nothing of its hydrogens.
  if (molecule.evidence != Evidence::skeleton) std::ranges::for_each(table.atoms, state_valence);
  for (const std::vector<int>& group : molecule.stereo_groups) {
    std::vector<int>& members = table.groups.emplace_back();
    for (const int atom : group) {
      if (place[atom] >= 0) members.push_back(place[atom] + 1);
    }
  }
  warn_at(warnings, kind::kLostInOutput,
          "a MOL block has no quadruple bond, so that at {} is written as triple", quadruple);
  warn_at(warnings, kind::kLostInOutput, "the text labels or queries at {} are not written",
          labeled);
  if (molecule.charge && *molecule.charge != molecule::formal_charge(molecule)) {
    warn(warnings, kind::kLostInOutput,
         fmt::format(
             "a MOL block cannot hold the net charge of {}, which belongs to no one atom; XYZ can",
             *molecule.charge));
  }
  return table;
}

bool fits_v2000(const Table& table) {
  const auto fits = [](const TableAtom& own) {
    return std::ranges::all_of(own.position, [](double value) { return std::abs(value) < 9999; }) &&
           std::abs(own.atom.charge) <= kHighestCharge && own.valence < kZeroValence &&
           own.atom.isotope <= kWidestCount && own.map() <= kWidestCount;
  };
  return std::max(table.atoms.size(), table.bonds.size()) <= kWidestCount && table.groups.empty() &&
         std::ranges::all_of(table.atoms, fits) &&
         std::ranges::count(table.bonds, BondOrder::dative, &Bond::order) == 0;
}

int type_code(const Bond& bond) {
  constexpr int kAny = 8;
  constexpr int kCoordination = 9;
  return bond.order == BondOrder::unknown  ? kAny
         : bond.order == BondOrder::dative ? kCoordination
                                           : static_cast<int>(bond.order);
}

/// Whether the block says that its wedges are absolute.
int chiral_flag(const Table& table) {
  return std::ranges::any_of(table.bonds,
                             [](const Bond& bond) {
                               return bond.mark == BondMark::wedge || bond.mark == BondMark::hash;
                             }) &&
                 table.groups.empty()
             ? 1
             : 0;
}

/// Lines such as "M  CHG", each with its count and at most eight entries.
void append_entries(std::string& out, std::string_view start,
                    const std::vector<std::string>& entries) {
  constexpr std::size_t kMost = 8;
  for (std::size_t first = 0; first < entries.size(); first += kMost) {
    const std::size_t count = std::min(kMost, entries.size() - first);
    out += fmt::format("{}{:3}", start, count);
    for (std::size_t i = 0; i < count; ++i) out += entries[first + i];
    out += '\n';
  }
}

void append_v2000(std::string& out, const Table& table) {
  out += fmt::format("{:3}{:3}  0  0{:3}  0  0  0  0  0999 V2000\n", table.atoms.size(),
                     table.bonds.size(), chiral_flag(table));
  std::vector<std::string> charges;
  std::vector<std::string> isotopes;
  std::vector<std::string> radicals;
  for (int number = 1; const TableAtom& own : table.atoms) {
    const auto [x, y, z] = own.position;
    out += fmt::format("{:10.4f}{:10.4f}{:10.4f} {:3} 0  0  0  0  0{:3}  0  0  0{:3}  0  0\n", x, y,
                       z, own.symbol(),
                       !own.stated        ? 0
                       : own.valence == 0 ? kZeroValence
                                          : own.valence,
                       own.map());
    for (const auto& [list, value] : {std::pair(&charges, own.atom.charge),
                                      {&isotopes, own.atom.isotope},
                                      {&radicals, own.radical}}) {
      if (value != 0) list->push_back(fmt::format("{:4}{:4}", number, value));
    }
    ++number;
  }
  for (const Bond& bond : table.bonds) {
    constexpr std::array kMarkCodes{0, 1, 6, 4, 3, 0, 0};
    out += fmt::format("{:3}{:3}{:3}{:3}\n", bond.from + 1, bond.to + 1, type_code(bond),
                       kMarkCodes[static_cast<int>(bond.mark)]);
  }
  append_entries(out, "M  CHG", charges);
  append_entries(out, "M  RAD", radicals);
  append_entries(out, "M  ISO", isotopes);
}

/// A line of V3000 has at most 80 characters, and ends in a dash if it goes on.
void append_v30(std::string& out, std::string_view line) {
  constexpr std::size_t kRoom = 72;
  for (; line.size() > kRoom; line.remove_prefix(kRoom))
    out += fmt::format("M  V30 {}-\n", line.substr(0, kRoom));
  out += fmt::format("M  V30 {}\n", line);
}

std::string atom_list(const std::vector<int>& atoms) {
  std::string text = fmt::format("ATOMS=({}", atoms.size());
  for (const int atom : atoms) text += fmt::format(" {}", atom);
  return text + ')';
}

void append_v3000(std::string& out, const Table& table, const std::vector<int>& or_groups) {
  const auto field = [](const char* key, int value) {
    return value == 0 ? "" : fmt::format(" {}={}", key, value);
  };
  out += "  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\n";
  append_v30(out, fmt::format("COUNTS {} {} 0 0 {}", table.atoms.size(), table.bonds.size(),
                              chiral_flag(table)));
  append_v30(out, "BEGIN ATOM");
  for (int number = 1; const TableAtom& own : table.atoms) {
    const auto [x, y, z] = own.position;
    const int valence = own.valence + own.lent;
    append_v30(out, fmt::format("{} {} {:.6f} {:.6f} {:.6f} {}", number++, own.symbol(), x, y, z,
                                own.map()) +
                        field("CHG", own.atom.charge) + field("MASS", own.atom.isotope) +
                        field("RAD", own.radical) +
                        field("VAL", !own.stated    ? 0
                                     : valence == 0 ? -1
                                                    : valence));
  }
  append_v30(out, "END ATOM");
  if (!table.bonds.empty()) append_v30(out, "BEGIN BOND");
  for (int number = 1; const Bond& bond : table.bonds) {
    constexpr std::array kMarkCodes{0, 1, 3, 2, 2, 0, 0};
    append_v30(out,
               fmt::format("{} {} {} {}", number++, type_code(bond), bond.from + 1, bond.to + 1) +
                   field("CFG", kMarkCodes[static_cast<int>(bond.mark)]));
  }
  if (!table.bonds.empty()) append_v30(out, "END BOND");
  if (!table.groups.empty()) append_v30(out, "BEGIN COLLECTION");
  for (int group = 0; group < std::ssize(table.groups); ++group) {
    if (table.groups[group].empty()) continue;
    const char* const kind = std::ranges::count(or_groups, group) > 0 ? "REL" : "RAC";
    append_v30(out,
               fmt::format("MDLV30/STE{}{} {}", kind, group + 1, atom_list(table.groups[group])));
  }
  if (!table.groups.empty()) append_v30(out, "END COLLECTION");
  append_v30(out, "END CTAB");
}

}  // namespace

std::string write_molblock(const perceive::Structure& structure, Warnings& warnings) {
  const Molecule& molecule = structure.molecule;
  const Table table = table_of(structure, warnings);
  std::string out = fmt::format("{}\n     wlsym          {}\n\n", printable(molecule.name),
                                molecule::is_3d(molecule) ? "3D" : "2D");
  if (molecule.evidence == Evidence::connectivity && molecule::is_flat(molecule) &&
      molecule::is_3d(molecule)) {
    Molecule read_back = molecule;
    read_back.evidence = Evidence::stated;
    if (!molecule::is_3d(read_back))
      warn(warnings, kind::kLostInOutput,
           "in a MOL block this flat geometry passes for a drawing; XYZ keeps it");
  }
  fits_v2000(table) ? append_v2000(out, table) : append_v3000(out, table, molecule.or_groups);
  return out + "M  END\n";
}

}  // namespace wlsym::formats
