// Each end of a double bond needs one marked bond. A bond between two double bonds serves both, so
// the directions are found together, as two sides of a union-find.
#include "perceive/slashes.hpp"

#include <map>
#include <set>

#include "base/text.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

struct WrittenBond {
  std::size_t place;  ///< where its symbol ends
  int first;          ///< the atom that a slash there leads away from
  char symbol;        ///< or 0
};
using WrittenBonds = std::map<std::pair<int, int>, WrittenBond>;  // by rising atoms

WrittenBonds bonds_in(std::string_view smiles, std::span<const int> atoms) {
  WrittenBonds bonds;
  for (std::size_t index = 0;
       const WrittenAtom& written : atoms_as_written(smiles.substr(0, smiles.find(' ')))) {
    const int own = atoms[index++];
    for (const auto& [other, place] : written.earlier) {
      const char symbol =
          contains("-=#$:~<>", smiles.substr(place - 1, 1)) ? smiles[place - 1] : '\0';
      bonds[std::minmax(own, atoms[other])] = {place, place == written.begin ? atoms[other] : own,
                                               symbol};
    }
  }
  return bonds;
}

/// The bonds at the ends of an element that can take a slash, by the place of their ligands.
std::array<const WrittenBond*, 4> single_bonds(const WrittenBonds& bonds,
                                               const StereoElement& element) {
  std::array<const WrittenBond*, 4> found{};
  for (int place = 0; place < 4; ++place) {
    const int end = element.end_of(place);
    const auto bond = bonds.find(std::minmax(end, element.ligands[place]));
    if (bond != bonds.end() && bond->second.symbol == 0) found[place] = &bond->second;
  }
  return found;
}

/// The places that get a slash. A bond that two double bonds could share is the last choice, as it
/// may close a circle of conditions. Nothing if an end has no bond to mark.
std::optional<std::set<std::size_t>> places_to_mark(const WrittenBonds& bonds,
                                                    std::span<const StereoElement> elements) {
  std::set<int> unsaturated;
  for (const auto& [ends, bond] : bonds) {
    if (bond.symbol == '=') unsaturated.insert({ends.first, ends.second});
  }
  std::set<std::size_t> places;
  for (const StereoElement& element : elements) {
    const auto own = bonds.find(std::minmax(element.ends[0], element.ends[1]));
    if (own == bonds.end() || own->second.symbol != '=') return std::nullopt;
    const auto singles = single_bonds(bonds, element);
    const auto cost = [&](int place) {
      const WrittenBond* bond = singles[place];
      return bond == nullptr
                 ? std::tuple(true, true, true, std::size_t{0})
                 : std::tuple(false, !places.contains(bond->place),
                              unsaturated.contains(element.ligands[place]), bond->place);
    };
    for (const int end : {0, 2}) {
      const WrittenBond* best = singles[std::ranges::min({end, end + 1}, {}, cost)];
      if (best == nullptr) return std::nullopt;
      places.insert(best->place);
    }
  }
  return places;
}

}  // namespace

std::string without_slashes(std::string smiles) {
  std::erase_if(smiles, [](char c) { return c == '/' || c == '\\'; });
  return smiles;
}

std::optional<std::string> with_slashes(std::string_view smiles, std::span<const int> atoms,
                                        std::span<const StereoElement> double_bonds) {
  if (double_bonds.empty()) return std::string(smiles);
  const WrittenBonds bonds = bonds_in(smiles, atoms);
  const std::optional<std::set<std::size_t>> places = places_to_mark(bonds, double_bonds);
  if (!places) return std::nullopt;

  // The point 2p stands for a / at the place p, and 2p + 1 for a backslash.
  wl::UnionFind<int> together(2 * smiles.size());
  for (const StereoElement& element : double_bonds) {
    int agreed = -1;  // a point that puts the ligands 0 and 2 above their ends
    for (int place = 0; const WrittenBond* bond : single_bonds(bonds, element)) {
      if (bond != nullptr && places->contains(bond->place)) {
        const bool rises = (bond->first == element.end_of(place)) == (place % 2 == 0);
        const int point = 2 * static_cast<int>(bond->place) + (rises ? 0 : 1);
        if (agreed < 0) agreed = point;
        together.unite(agreed, point);
        together.unite(agreed ^ 1, point ^ 1);
      }
      ++place;
    }
  }
  std::string marked;
  std::set<int> chosen;
  std::size_t done = 0;
  for (const std::size_t place : *places) {
    const int up = together.find(2 * static_cast<int>(place));
    const int down = together.find(2 * static_cast<int>(place) + 1);
    if (up == down) return std::nullopt;
    if (!chosen.contains(down)) chosen.insert(up);
    marked.append(smiles.substr(done, place - done)) += chosen.contains(up) ? '/' : '\\';
    done = place;
  }
  return marked.append(smiles.substr(done));
}

}  // namespace wlsym::perceive
