#include "formats/write/xyz.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "formats/write/values.hpp"
#include "formats/xyz_comment.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/space.hpp"

namespace wlsym::formats {
namespace {

/// A comment that named the unit of its coordinates names the new one.
std::string in_angstroms(std::string comment, const Molecule& molecule) {
  if (std::ranges::count(molecule.provenance, molecule::kFromBohr) == 0) return comment;
  const std::string lower = lowercase(comment);
  const std::vector<std::string_view> all = words(lower, kAroundUnit);
  const auto named = [&](std::string_view units) {
    return std::ranges::find_if(all, [&](auto word) { return is_one_of(word, units); });
  };
  // Beside "bohr", "au" is the unit of an energy.
  const auto unit = named("bohr bohrs") != all.end() ? named("bohr bohrs") : named("au a.u.");
  if (unit != all.end()) comment.replace(unit->data() - lower.data(), unit->size(), "angstrom");
  return comment;
}

/// A comment that reads back as the molecule's charge and multiplicity.
std::string with_state(std::string comment, const Molecule& molecule) {
  molecule::Draft said;
  said.molecule.atoms = molecule.atoms;
  read_state(comment, said);
  std::optional<int> charge = molecule::known_charge(molecule);
  if (charge == 0 && !molecule.charge && !said.charge) charge.reset();  // goes without saying
  if (said.charge == charge && said.multiplicity == molecule.multiplicity) return comment;
  for (const std::string_view keys : {kChargeKeys, kMultiplicityKeys, kUnpairedKeys})
    comment = without_keys(std::move(comment), keys);
  if (charge) comment += fmt::format(" charge={}", *charge);
  if (molecule.multiplicity) comment += fmt::format(" multiplicity={}", *molecule.multiplicity);
  return comment;
}

}  // namespace

void append_xyz(std::string& out, const Molecule& molecule, const std::vector<Point>& positions,
                const std::string& comment, Warnings& warnings) {
  // The columns are now the plain four, and the molecules are whole and need no cell.
  const std::string plain = without_keys(printable(comment), "properties lattice pbc");
  out += fmt::format("{}\n{}\n", positions.size(),
                     trim(with_state(in_angstroms(plain, molecule), molecule)));
  if (molecule.evidence == Evidence::stated &&
      (positions.size() < molecule.atoms.size() ||
       std::ranges::any_of(molecule.atoms, &Atom::hydrogens))) {
    warn(warnings, kind::kLostInOutput,
         "XYZ has no hydrogens without coordinates; write an SDF to keep them");
  }
  for (std::size_t index = 0; const Point& point : positions) {
    const Atom& atom = molecule.atoms[index++];
    const bool heavy_hydrogen = atom.element == 1 && (atom.isotope == 2 || atom.isotope == 3);
    out +=
        fmt::format("{:2} {:>15} {:>15} {:>15}\n",
                    heavy_hydrogen ? (atom.isotope == 2 ? "D" : "T") : element_symbol(atom.element),
                    fixed(point[0], 8), fixed(point[1], 8), fixed(point[2], 8));
    if (atom.isotope != 0 && !heavy_hydrogen)
      warn(warnings, kind::kLostInOutput,
           "XYZ has no isotopes but D and T; write an SDF to keep them");
    if (atom.element == 0)
      warn(warnings, kind::kLostInOutput, "XYZ has no * or R groups; write an SDF to keep them");
  }
}

}  // namespace wlsym::formats
