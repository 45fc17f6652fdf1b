#include <fmt/format.h>

#include <algorithm>

#include "jobs/symmetry/space/point_group.hpp"
#include "jobs/symmetry/symmetry.hpp"
#include "molecule/space.hpp"
#include "perceive/stereo/framing.hpp"
#include "wl/group/checker.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

/// A pyramid of the first row, alone, turns inside out, and so is no stereocenter.
bool inverts(const Topology& topology, const StereoUnit& unit) {
  return unit.elements.size() == 1 && can_invert(topology, unit.elements[0]);
}

/// A stretched bond is an ordinary geometry here, so a reader's guess of bohr is taken back.
PointGroup group_as_given(const Molecule& molecule, const SymmetryOptions& options,
                          const Deadline& deadline, SpatialSymmetry& result) {
  if (std::ranges::count(molecule.doubts, kind::kGuessedUnit.code, &Doubt::code) == 0)
    return point_group(molecule, options, deadline);
  report(
      result, kind::kUnitAsGiven,
      "the coordinates are taken as Å, though the atoms bond only in bohr; if that is their unit, "
      "say bohr in the comment line");
  Molecule given = molecule;
  for (Point& point : given.positions) point = (Vector::to(point) / kBohr).point();
  return point_group(given, options, deadline);
}

/// The order of the group of proper motions, for the isomer with the highest.
void add_symmetry_number(const Perception& perception, SpatialSymmetry& result) {
  if (in_doubt(perception.warnings()) && result.point_group) return;
  const StereoGraph& stereo = *perception.stereo();
  const auto solved = [&](const Choice& choice, Stereo mode) {
    Framing framing(stereo, mode);
    for (std::size_t unit = 0; unit < choice.size(); ++unit) {
      if (mode == Stereo::chiral || !inverts(perception.form()->topology(), stereo.units()[unit]))
        framing.add(unit, choice[unit]);
    }
    Isomer isomer = std::move(framing).solve(wl::Labeling::any);
    if (!isomer.sound) wl::throw_false_symmetry();
    return isomer;
  };
  Choices::Selection isomers = extreme_isomers(stereo, Stereo::achiral);
  if (isomers.choices.empty()) isomers.choices.emplace_back(stereo.units().size());
  std::pair<Natural, bool> best{0, false};
  for (const Choice& choice : isomers.choices) {
    const Natural order = solved(choice, Stereo::chiral).group.size;
    if (order >= best.first)
      best = std::max(best, {order, !is_chiral(solved(choice, Stereo::achiral))});
  }
  result.symmetry_number = decimal(best.first);
  result.optical_isomers = best.second ? 1 : 2;
  report(result, perception.warnings());
  if (!isomers.complete)
    report(result, kind::kRangeIncomplete,
           "too many open stereocenters to try, so an isomer may have a higher symmetry number");
}

}  // namespace

SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options,
                         Toolkit toolkit) {
  validate(molecule);
  if (!(options.tolerance > 0 && options.tolerance <= 10))
    throw InputError("`tolerance` must be above 0, and at most 10");
  const Deadline deadline = options.deadline.within(options.timeout);
  SpatialSymmetry result;
  if (!molecule.positions.empty() && is_3d(molecule)) {
    result.point_group = group_as_given(molecule, options, deadline, result);
    if (molecule.evidence == Evidence::skeleton ||
        molecule.positions.size() < molecule.atoms.size() ||
        std::ranges::any_of(molecule.atoms, &Atom::hydrogens))
      report(result, kind::kIncompleteGeometry,
             "hydrogens seem to be missing from the geometry, and may lower its point group");
  } else if (options.operations || options.clean) {
    throw InputError(
        fmt::format("operations and a clean geometry need 3D coordinates, and {}",
                    molecule.positions.empty() ? "this input has none" : "this is a 2D drawing"));
  }

  const int components = wl::class_count(Topology(molecule).components());
  const bool guessed = molecule.evidence == Evidence::skeleton || !molecule.doubts.empty();
  if (components == 1 && !(guessed && result.point_group)) {
    Model model(toolkit, {.stereo = Stereo::chiral, .deadline = deadline});
    model.rigid_shapes = true;
    model.goal = Goal::graph;
    add_symmetry_number({molecule, model}, result);
  } else if (!result.point_group) {
    throw InputError(fmt::format("a symmetry number is that of one molecule, and this input has {}",
                                 components));
  }
  return result;
}

}  // namespace wlsym::jobs
