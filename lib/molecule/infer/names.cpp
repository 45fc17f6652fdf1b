#include "molecule/infer/names.hpp"

#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/steps.hpp"
#include "molecule/topology.hpp"

namespace wlsym::molecule {
namespace {

bool is_listed(std::string_view word, std::string_view list) {
  return is_one_of(lowercase(word), list);
}

/// Multiple bonds are shorter than the radii say, but no bond is much longer. Ions need none.
bool fits_in(int element, double room, double closest) {
  if (element == 2 || outer_electrons(element) == 8) return closest > 2.5;
  const double radius = covalent_radius(element);
  const double slack = element < 10 && !is_metal(element) ? radius : is_metal(element) ? 0.5 : 0.3;
  return room > radius - slack &&
         (room < radius + 0.2 || is_metal(element) || outer_electrons(element) == 7);
}

}  // namespace

Reading read_symbol(std::string_view symbol) {
  if (is_listed(symbol, "d t")) return {kHydrogen, -1, is_listed(symbol, "d") ? 2 : 3};
  const int element = element_in_any_case(symbol);
  return {element > 0 ? element : -1};
}

Reading read_name(std::string_view name, std::string_view residue, bool two_letters) {
  const std::string_view letters =
      leading_letters(name.substr(std::min(name.find_first_not_of("0123456789"), name.size())));
  const bool ion = !letters.empty() && lowercase(letters) == lowercase(leading_letters(residue));
  if (ion) {  // CHARMM's names
    constexpr std::array<std::pair<std::string_view, int>, 6> kIons{
        {{"sod", 11}, {"cla", 17}, {"pot", 19}, {"cal", 20}, {"ces", 55}, {"lit", 3}}};
    const auto found =
        std::ranges::find(kIons, lowercase(letters), &std::pair<std::string_view, int>::first);
    if (found != kIons.end()) return {found->second};
  }
  const Reading one = letters.starts_with('T') || letters.starts_with('t')
                          ? Reading()
                          : read_symbol(letters.substr(0, 1));
  const int two = letters.size() < 2 ? -1 : element_in_any_case(letters.substr(0, 2));
  constexpr std::string_view kOrganic =
      "ala arg asn asp cys gln glu gly his ile leu lys met phe pro ser thr trp tyr val "
      "hid hie hip hsd hse hsp cyx ace nme hoh wat sol";
  if (two < 0 || two > kLastPlausible || (one.likely > 0 && is_listed(residue, kOrganic)))
    return one;
  if (one.likely < 0 || (ion && letters.size() == 2)) return {two};
  const bool spelled = letters.starts_with(element_symbol(two));
  const bool usual =
      letters.size() == 2 && is_listed(letters, "cl br si se fe cu ni be bi ba ir in kr yb");
  return spelled || usual || two_letters ? Reading{two, one.likely}
                                         : Reading{one.likely, two, one.isotope};
}

bool is_virtual_site(std::string_view name) {
  return is_listed(leading_letters(name), "lp ep epw mw");
}

void settle_elements(Molecule& molecule, const std::vector<Rival>& rivals) {
  if (rivals.empty()) return;
  constexpr double kReach = 2.6;
  const auto radius = [&](int atom) { return covalent_radius(molecule.atoms[atom].element); };
  // The radius that each atom's closest neighbor leaves it.
  std::vector<double> room(molecule.atoms.size(), std::numeric_limits<double>::infinity());
  std::vector<double> closest = room;
  for (const Contact& contact : contacts(molecule.positions, kReach)) {
    for (const auto& [atom, other] :
         {std::pair(contact.a, contact.b), std::pair(contact.b, contact.a)}) {
      if (contact.length >= closest[atom]) continue;
      closest[atom] = contact.length;
      room[atom] = contact.length - radius(other);
    }
  }
  const Topology topology(molecule);
  std::vector<int> unsure;
  for (const auto [atom, other] : rivals) {
    Atom& self = molecule.atoms[atom];
    const auto fits = [&](int element) {
      if (molecule.positions.empty()) return is_metal(element) == (topology.degree(atom) == 0);
      return fits_in(element, room[atom], closest[atom]);
    };
    if (fits(self.element)) continue;
    if (fits(other)) {
      self = {other, 0, self.charge};
    } else {
      unsure.push_back(atom);
    }
  }
  warn_at(molecule, kind::kGuessedElement,
          "the name leaves the element open at {}; give a file with element symbols", unsure);
}

}  // namespace wlsym::molecule
