#include "perceive/structure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "molecule/marks.hpp"
#include "perceive/perception.hpp"
#include "perceive/stereo/marks.hpp"
#include "perceive/stereo/polyhedra.hpp"

namespace wlsym::perceive {
namespace {

void add_mark(const Topology& topology, const StereoElement& element, Molecule& molecule) {
  const Ligands& ligands = element.ligands;
  if (std::ranges::count(ligands, kWholeFace) > 0) return;
  const int near = ligands[0] < 0 ? 1 : 0;
  const int far = ligands[2] < 0 ? 3 : 2;
  if (!is_binary(element.shape)) {
    molecule.coordinations.push_back(mark_of(element));
  } else if (element.shape == Shape::axis) {
    molecule.twists.push_back({element.ends, {ligands[0], ligands[2]}, true});
  } else if (element.shape != Shape::double_bond) {
    Handedness mark{marked_atom(topology, element), {}};
    for (int i = 0; i < 4; ++i) mark.ligands[i] = ligands[i] < 0 ? ~mark.center : ligands[i];
    molecule.handedness.push_back(mark);
  } else if (topology.bond_between(element.ends[0], element.ends[1]) >= 0 && ligands[near] >= 0 &&
             ligands[far] >= 0) {
    molecule.cis_trans.push_back(
        {element.ends, {ligands[near], ligands[far]}, (near + far) % 2 == 0});
  }
}

std::pair<int, int> place_of(const StereoElement& element) {
  return std::minmax(element.ends[0], element.ends[1]);
}

std::set<std::pair<int, int>> places_of(std::span<const StereoElement> elements) {
  std::set<std::pair<int, int>> places;
  for (const StereoElement& element : elements) places.insert(place_of(element));
  return places;
}

}  // namespace

void add_unit(const StereoUnit& unit, int state, int atoms, std::vector<StereoElement>& stereo) {
  for (const StereoElement& given : unit.elements) {
    if (given.fleeting) continue;
    StereoElement& element = stereo.emplace_back(unit.in_state(given, state));
    element.chain.clear();
    for (int& ligand : element.ligands) {
      if (ligand >= atoms) ligand = kWholeFace;
    }
  }
}

Structure spell_out(const Molecule& molecule, Model model) {
  const bool choose = model.stereo != Stereo::ignore;
  if (!choose) model.stereo = Stereo::achiral;
  model.exchange = Exchange::slow;
  model.goal = Goal::graph;
  const Perception perception(molecule, model);
  Structure structure{.molecule = perception.topology().molecule(),
                      .warnings = perception.warnings()};
  structure.hidden.assign(molecule.atoms.size(), false);
  structure.hidden.resize(structure.molecule.atoms.size(), true);

  const StereoGraph& stereo = *perception.stereo();
  for (std::size_t index = 0; index < stereo.units().size(); ++index) {
    const StereoUnit& unit = stereo.units()[index];
    if (unit.status == StereoUnit::known || unit.status == StereoUnit::relative ||
        (choose && !stereo.is_open(index)))
      add_unit(unit, 0, perception.topology().size(), structure.stereo);
  }
  return structure;
}

Structure spell_out(const Topology& topology, const StereoGraph& stereo, const Choice& choice) {
  Structure structure{topology.molecule()};
  structure.molecule.stereo_groups.clear();
  structure.molecule.or_groups.clear();
  for (int atom = 0; atom < topology.size(); ++atom)
    structure.hidden.push_back(topology.is_ordinary_hydrogen(atom));
  for (std::size_t index = 0; index < stereo.units().size(); ++index) {
    const StereoUnit& unit = stereo.units()[index];
    if (unit.status == StereoUnit::known ||
        (unit.status != StereoUnit::labile && stereo.is_open(index) && !stereo.is_rigid(index)))
      add_unit(unit, choice[index], topology.size(), structure.stereo);
  }
  return structure;
}

Molecule marked(const Structure& structure) {
  Molecule molecule = structure.molecule;
  molecule.positions.clear();
  molecule.stereo_groups.clear();
  molecule.or_groups.clear();
  for_each_kind_of_mark([&](auto kind) { (molecule.*kind).clear(); });
  for (Bond& bond : molecule.bonds) bond.mark = BondMark::none;
  const Topology topology(structure.molecule);
  for (const StereoElement& element : structure.stereo) add_mark(topology, element, molecule);
  return molecule;
}

std::vector<StereoElement> open_elements(const Molecule& molecule,
                                         std::span<const StereoElement> forgotten, Model model) {
  std::vector<int> atoms;
  for (const StereoElement& element : forgotten) element.add_ends(atoms);
  std::ranges::sort(atoms);
  model.forgotten = atoms;
  model.stereo = Stereo::chiral;
  model.goal = Goal::graph;
  const Perception perception(molecule, model);
  std::vector<StereoElement> open;
  for (const std::size_t unit : perception.stereo()->open())
    std::ranges::copy(perception.stereo()->units()[unit].elements, std::back_inserter(open));
  return open;
}

Essentials essentials(const Structure& structure, std::span<const StereoElement> doubtful,
                      Toolkit toolkit, const Deadline& deadline) {
  const Molecule molecule = marked(structure);
  const Model model(toolkit, {.deadline = deadline});
  Essentials found{{}, open_elements(molecule, doubtful, model)};
  const auto open = places_of(found.open);
  const Topology topology(molecule);
  std::optional<Form> form;
  std::ranges::copy_if(
      doubtful, std::back_inserter(found.needed), [&](const StereoElement& element) {
        if (open.contains(place_of(element))) return true;
        if (is_binary(element.shape) || std::ranges::count(element.ligands, kWholeFace) > 0)
          return false;
        return !is_usual(form ? *form : form.emplace(topology, model), element);
      });
  const auto given = places_of(structure.stereo);
  std::erase_if(found.open,
                [&](const StereoElement& element) { return given.contains(place_of(element)); });
  return found;
}

Warnings losses(const Structure& structure, std::span<const StereoElement> lost,
                std::string_view medium, Toolkit toolkit, const Deadline& deadline) {
  if (lost.empty()) return {};
  std::map<Shape, std::vector<int>> atoms;
  for (const StereoElement& element : essentials(structure, lost, toolkit, deadline).needed)
    element.add_ends(atoms[element.shape]);
  Warnings warnings;
  for (const auto& [shape, ends] : atoms) {
    warn(warnings, kind::kLostInOutput,
         fmt::format("{} cannot show the stereo of the {} at {}", medium, solid(shape).name,
                     name_atoms(ends)),
         ends);
  }
  return warnings;
}

}  // namespace wlsym::perceive
