#include "picture/molblock.hpp"

#include <algorithm>

#include "formats/write/molblock.hpp"
#include "picture/layout/layout.hpp"
#include "picture/stereo/wedges.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::picture {
namespace {

using perceive::StereoElement;
using Elements = std::vector<StereoElement>;

void scale_for_molblock(Molecule& molecule) {
  for (Point& point : molecule.positions)
    point = {point[0] * perceive::Chemistry::kBondLength,
             point[1] * perceive::Chemistry::kBondLength, 0};
}

/// Whether it is an allyl bond that is drawn single, whose sides a reader takes for chance.
bool is_drawn_single(const Molecule& molecule, const StereoElement& element) {
  return element.shape == perceive::Shape::double_bond &&
         std::ranges::any_of(molecule.bonds, [&](const Bond& bond) {
           return bond.order == BondOrder::one &&
                  std::minmax(bond.from, bond.to) == std::minmax(element.ends[0], element.ends[1]);
         });
}

/// RDKit's layout is quick, but cannot give a large ring its trans bonds. Then the pictures' is
/// used.
void lay_out_for_molblock(perceive::Structure& structure, const Elements& needed,
                          perceive::Toolkit toolkit, const Deadline& deadline) {
  Molecule& molecule = structure.molecule;
  molecule.called_3d = false;
  for (Bond& bond : molecule.bonds) bond.mark = BondMark::none;
  const std::vector<Vec> points =
      toolkit->lay_out(structure, perceive::Chemistry::Layout::rdkit, deadline);
  molecule.positions.assign(molecule.atoms.size(), {});
  for (int atom = 0, next = 0; atom < std::ssize(molecule.atoms); ++atom) {
    if (structure.shows(atom)) molecule.positions[atom] = {points[next].x, points[next].y, 0};
    next += structure.shows(atom) ? 1 : 0;
  }
  spread_ligands(structure, needed);
  const perceive::Coordinates quick = coordinates_of(structure);
  const auto misdrawn = [&](const StereoElement& element) {
    return element.shape == perceive::Shape::double_bond && quick.sign(element) <= 0 &&
           !is_drawn_single(molecule, element);
  };
  if (std::ranges::any_of(needed, misdrawn)) {
    molecule.positions.clear();
    const Molecule drawn = molecule;
    const molecule::Topology topology(drawn);
    const perceive::Form form(topology, {toolkit, {.bonds = Bonds::drawn, .deadline = deadline}});
    const Depths depths = lay_out(structure, form, needed, {toolkit, {.deadline = deadline}});
    place_hydrogens(structure, 0, depths);
    Elements flat = needed;
    std::erase_if(
        flat, [](const StereoElement& each) { return each.shape != perceive::Shape::double_bond; });
    spread_ligands(structure, flat);
  }
  scale_for_molblock(molecule);
}

/// Adds the marks of a drawing, and returns the elements that they cannot show.
Elements mark_stereo(perceive::Structure& structure, bool placed, perceive::Toolkit toolkit,
                     const Deadline& deadline) {
  const perceive::Essentials stereo =
      perceive::essentials(structure, structure.stereo, toolkit, deadline);
  if (!placed) lay_out_for_molblock(structure, stereo.needed, toolkit, deadline);
  Elements lost = add_wedges(structure, stereo.needed);
  leave_open(structure, lost);
  leave_open(structure, stereo.open);
  std::ranges::copy_if(stereo.needed, std::back_inserter(lost), [&](const StereoElement& element) {
    return is_drawn_single(structure.molecule, element);
  });
  return lost;
}

}  // namespace

Document molblock_of(perceive::Structure structure, perceive::Toolkit toolkit,
                     const Deadline& deadline) {
  Molecule& molecule = structure.molecule;
  int shown = 0;
  bool placed = true;
  for (int atom = 0; atom < std::ssize(molecule.atoms); ++atom) {
    shown += structure.shows(atom) ? 1 : 0;
    placed &= !structure.shows(atom) || atom < std::ssize(molecule.positions);
  }
  Warnings warnings;
  if (placed && molecule::is_3d(molecule)) {
    for (Bond& bond : molecule.bonds) bond.mark = BondMark::none;
  } else if (shown > limits::kDrawnAtoms) {
    if (!placed) molecule.positions.clear();
    warnings =
        perceive::losses(structure, structure.stereo, "so large a MOL block", toolkit, deadline);
  } else if (shown > 0) {
    const Elements lost = mark_stereo(structure, placed, toolkit, deadline);
    warnings = perceive::losses(structure, lost, "a MOL block", toolkit, deadline);
  }
  Document block{formats::write_molblock(structure, warnings), {}};
  report(block, warnings);
  return block;
}

std::string molblock_of(const Molecule& molecule, const perceive::Model& model,
                        Warnings& warnings) {
  perceive::Structure structure = perceive::spell_out(molecule, model);
  add_warnings(warnings, structure.warnings);
  Document block = molblock_of(std::move(structure), model.toolkit, model.deadline);
  add_warnings(warnings, block.findings);
  return std::move(block.text);
}

std::string draw_as_molblock(const Plan& plan, const Equivalence& result, Warnings& warnings) {
  perceive::Structure structure = plan.finish(result.atoms, result.atom_classes);
  leave_open(structure, plan.open());
  scale_for_molblock(structure.molecule);
  add_warnings(warnings, structure.warnings);
  Elements lost = structure.stereo;
  std::erase_if(
      lost, [&](const StereoElement& each) { return !is_drawn_single(structure.molecule, each); });
  add_warnings(warnings,
               perceive::losses(structure, lost, "a MOL block", plan.toolkit(), plan.deadline()));
  return formats::write_molblock(structure, warnings);
}

}  // namespace wlsym::picture
