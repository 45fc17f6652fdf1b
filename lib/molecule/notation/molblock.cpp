#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/ordinary.hpp"
#include "molecule/notation/sketch.hpp"

namespace wlsym::molecule {
namespace {

constexpr int kNoValence = 15;
constexpr int kHighestCharge = 15;  // by the format; a higher one may be more than RDKit can hold

/// A whole number that ends in the last of its columns. Below -9999 if it is none.
template <std::size_t Width = 3>
int field(std::string_view line, std::size_t first) {
  constexpr int kNone = -1'000'000;
  if (line.size() < first + Width) return kNone;
  int value = 0;
  int sign = 1;
  bool begun = false;
  bool wrong = false;
#pragma GCC unroll 5
  for (std::size_t i = 0; i < Width; ++i) {
    const char c = line[first + i];
    const bool digit = static_cast<unsigned>(c - '0') < 10;
    wrong |= !digit && (begun || i + 1 == Width || (c != ' ' && c != '-'));
    begun |= c != ' ';
    sign = c == '-' ? -1 : sign;
    value = digit ? 10 * value + c - '0' : value;
  }
  return wrong ? kNone : sign * value;
}

/// Ten columns with four decimals. The quotient of two exact numbers rounds as strtod() does.
bool read_coordinate(std::string_view text, double& value) {
  const int whole = field<5>(text, 0);
  const int decimals = field<4>(text, 6);
  if (text[5] != '.' || whole < -9999 || text[6] < '0' || decimals < 0) return false;
  value = (std::abs(whole) * 10000.0 + decimals) / 10000;
  if (whole < 0 || text[3] == '-') value = -value;
  return true;
}

bool says_nothing(std::string_view line, std::size_t first) {
  constexpr std::string_view kUsual = "  0  0  0  0  0  0  0  0  0  0";
  line.remove_prefix(std::min(first, line.size()));
  return kUsual.starts_with(line) || line.find_first_not_of(" 0") == std::string_view::npos;
}

bool read_atom(std::string_view line, Molecule& molecule) {
  if (line.size() < 39 || line[30] != ' ' || line[33] != ' ') return false;
  Point& point = molecule.positions.emplace_back();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!read_coordinate(line.substr(10 * axis, 10), point[axis])) return false;
  }
  const int code = field(line, 36);
  const int element = element_number(line.substr(31, line[32] == ' ' ? 1 : 2));
  const int stated = line.size() < 51 ? 0 : field(line, 48);
  // Until the bonds are read, `hydrogens` holds the valence that the line states.
  molecule.atoms.push_back({element, stated, code == 0 ? 0 : 4 - code});
  return element > 0 && field<2>(line, 34) == 0 && code >= 0 && code <= 7 && code != 4 &&
         (line.size() == 39 || field(line, 39) >= 0) && stated >= 0 && stated <= kNoValence &&
         (line.size() < 51 ? says_nothing(line, 42)
                           : says_nothing(line.substr(0, 48), 42) && says_nothing(line, 51));
}

bool read_bond(std::string_view line, Molecule& molecule) {
  const auto [from, to, order] = std::array{field(line, 0) - 1, field(line, 3) - 1, field(line, 6)};
  const int code = line.size() == 9 ? 0 : field(line, 9);
  if (std::min(from, to) < 0 || std::max(from, to) >= std::ssize(molecule.atoms) || from == to ||
      order < 1 || order > 3 || !says_nothing(line, 12))
    return false;
  Bond& bond = molecule.bonds.emplace_back(from, to, static_cast<BondOrder>(order));
  if (code == 1) bond.mark = BondMark::wedge;
  if (code == 6) bond.mark = BondMark::hash;
  if (code == 3 || code == 4) bond.mark = order == 2 ? BondMark::crossed : BondMark::wavy;
  return code == 0 || bond.mark != BondMark::none;
}

/// The lines "M  CHG", which void the charge codes, and "M  ISO".
bool read_properties(std::string_view rest, Molecule& molecule) {
  for (bool voided = false;;) {
    const std::string_view line = take_line(rest);
    if (line.starts_with("M  END")) return true;
    const bool charges = line.starts_with("M  CHG");
    const int count = field(line, 6);
    if ((!charges && !line.starts_with("M  ISO")) || count < 1 || std::ssize(line) != 9 + 8 * count)
      return false;
    if (charges && !std::exchange(voided, true)) {
      for (Atom& atom : molecule.atoms) atom.charge = 0;
    }
    for (std::size_t at = 9; at < line.size(); at += 8) {
      const auto [atom, value] = std::array{field<4>(line, at) - 1, field<4>(line, at + 4)};
      if (atom < 0 || atom >= std::ssize(molecule.atoms) ||
          value < (charges ? -kHighestCharge : 1) || (charges && value > kHighestCharge))
        return false;
      (charges ? molecule.atoms[atom].charge : molecule.atoms[atom].isotope) = value;
    }
  }
}

/// -1 where more than the sum of its bonds matters, or where RDKit may not know the element.
int hydrogens_on(const Atom& atom, int valence) {
  if (atom.element > kLastCommonElement) return -1;
  if (const int stated = atom.hydrogens; stated != 0) return stated % kNoValence - valence;
  const int count = undrawn_hydrogens(atom.element, atom.charge, valence);
  return count > 0 && valence > usual_valence(atom.element, atom.charge, 0) ? -1 : count;
}

/// False too if a bond is listed twice.
bool count_hydrogens(Molecule& molecule) {
  struct Tally {
    int valence = 0;
    int degree = 0;
    std::array<int, 6> neighbors{};
  };
  std::vector<Tally> tallies(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    for (const auto& [atom, other] : {std::pair(bond.from, bond.to), {bond.to, bond.from}}) {
      Tally& tally = tallies[atom];
      const auto known = std::span(tally.neighbors).first(tally.degree);
      if (tally.degree == 6 || std::ranges::find(known, other) != known.end()) return false;
      tally.neighbors[tally.degree++] = other;
      tally.valence += static_cast<int>(bond.order);
    }
  }
  for (std::size_t index = 0; index < tallies.size(); ++index) {
    Atom& atom = molecule.atoms[index];
    atom.hydrogens = hydrogens_on(atom, tallies[index].valence);
    if (atom.hydrogens < 0) return false;
  }
  return true;
}

bool read_block(std::string_view rest, Molecule& molecule) {
  take_line(rest);
  const std::string_view program = take_line(rest);
  take_line(rest);
  const std::string_view counts = take_line(rest);
  const auto [atoms, bonds] = std::array{field(counts, 0), field(counts, 3)};
  if (atoms < 1 || bonds < 0 || counts.size() != 39 || !counts.ends_with("V2000") ||
      !says_nothing(counts.substr(6, 6), 0) || !says_nothing(counts.substr(15, 15), 0) ||
      counts.find_first_not_of("0123456789 ") != 34)
    return false;
  molecule.atoms.reserve(atoms);
  molecule.positions.reserve(atoms);
  molecule.bonds.reserve(bonds);
  for (int i = 0; i < atoms + bonds; ++i) {
    if (!(i < atoms ? read_atom : read_bond)(take_line(rest), molecule)) return false;
  }
  if (!read_properties(rest, molecule) || !count_hydrogens(molecule)) return false;

  if (atoms > 1 && std::ranges::count(molecule.positions, Point{}) == atoms)
    molecule.positions.clear();
  const std::string_view called = program.substr(std::min<std::size_t>(20, program.size()), 2);
  const auto off_plane = [](const Point& point) { return point[2] != 0; };
  molecule.called_3d =
      !molecule.positions.empty() && called != "2D" &&
      (called == "3D" || called == "3d" || std::ranges::any_of(molecule.positions, off_plane));
  return true;
}

}  // namespace

std::optional<Molecule> read_ordinary_molblock(std::string_view block) {
  std::optional<Molecule> molecule(std::in_place);
  if (!read_block(block, *molecule)) molecule.reset();
  return molecule;
}

}  // namespace wlsym::molecule
