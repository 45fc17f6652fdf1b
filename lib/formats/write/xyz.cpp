#include "formats/write/xyz.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "formats/write/values.hpp"
#include "molecule/space.hpp"

namespace wlsym::formats {
namespace {

/// A comment that named the unit of its coordinates names the new one.
std::string in_angstroms(std::string comment, const Molecule& molecule) {
  if (std::ranges::count(molecule.provenance, molecule::kFromBohr) == 0) return comment;
  for (const std::string_view unit : {"bohrs", "bohr"}) {
    if (const std::size_t at = lowercase(comment).find(unit); at != std::string::npos)
      comment.replace(at, unit.size(), "angstrom");
  }
  return comment;
}

}  // namespace

void append_xyz(std::string& out, const Molecule& molecule, const std::vector<Point>& positions,
                const std::string& comment, Warnings& warnings) {
  out +=
      fmt::format("{}\n{}\n", positions.size(), trim(printable(in_angstroms(comment, molecule))));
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
  }
}

}  // namespace wlsym::formats
