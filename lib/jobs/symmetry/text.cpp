#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "formats/write/text.hpp"
#include "jobs/symmetry/symmetry.hpp"
#include "molecule/names.hpp"

namespace wlsym::jobs {
namespace {

using formats::fixed;
using formats::TextTable;

void append_group(std::string& out, const PointGroup& group, const Molecule& molecule) {
  out += fmt::format("\n  This geometry: {}, {}; rotational symmetry number {}\n", group.name,
                     group.chiral ? "chiral" : "achiral", group.rotational_symmetry_number);
  out += fmt::format("  deviation {:.4f} Å; continuous symmetry measure {:.4f}\n", group.deviation,
                     group.measure);
  // Rounded up, so that the figure will do as a tolerance.
  for (const NearGroup& near : group.near)
    out += fmt::format("  near: {} within {:.3f} Å\n", near.name,
                       std::ceil(1000 * near.tolerance) / 1000);
  TextTable classes("lrl", {"element", "size", "equivalent atoms"});
  for (const std::vector<int>& atoms : group.classes)
    classes.add({atom_symbol(molecule.atoms[atoms[0]]), std::to_string(atoms.size()),
                 atom_ranges(atoms, 1)});
  classes.append_to(out);
  if (group.operations.empty()) return;
  TextTable operations("lll", {"operation", "matrix, by rows", "images of the atoms"});
  for (const SymmetryOperation& operation : group.operations) {
    std::string rows;
    for (int i = 0; const double entry : operation.matrix)
      rows += fmt::format("{}{:>6}", i++ == 0 ? "" : i % 3 == 1 ? ";" : " ", fixed(entry, 3));
    const std::string images = formats::joined(operation.permutation, ", ",
                                               [](int atom) { return std::to_string(atom + 1); });
    operations.add({operation.name, rows, images});
  }
  operations.append_to(out);
}

}  // namespace

void write_geometry_text(const Geometry& answer) {
  const Task& task = answer.task;
  const SpatialSymmetry& result = answer.result;
  formats::append_title(task.text, task.record, formula(answer.molecule));
  if (result.point_group) append_group(task.text, *result.point_group, answer.molecule);
  if (result.symmetry_number.empty()) {
    task.text +=
        "\n  The points are not surely one molecule of known shapes, so no total symmetry number "
        "is given.\n";
    return;
  }
  task.text += fmt::format("\n  The flexible molecule: symmetry number {}, {}\n",
                           formats::readable_order(result.symmetry_number),
                           counted(result.optical_isomers, "optical isomer"));
  if (!result.point_group) task.text += "  A point group needs 3D coordinates.\n";
}

}  // namespace wlsym::jobs
