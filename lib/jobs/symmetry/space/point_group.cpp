#include "jobs/symmetry/space/point_group.hpp"

#include <algorithm>

#include "base/warnings.hpp"
#include "jobs/symmetry/space/groups.hpp"
#include "molecule/colors.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

using space::Cloud;
using space::Misfit;
using space::Motion;

/// A group, and what it makes of the points.
struct Found {
  std::string name;
  Misfit misfit;
  std::vector<Motion> motions;  // of an infinite group, E and any i
  std::vector<Vector> exact{};
};

Cloud cloud_of(const Molecule& molecule, Vector center) {
  constexpr double kCoincident = 0.01;  // Å; a hundredth of the shortest bonds
  Cloud cloud;
  std::vector<std::array<std::int64_t, 4>> kinds;
  for (std::size_t index = 0; index < molecule.positions.size(); ++index) {
    const Atom& atom = molecule.atoms[index];
    kinds.push_back({atom.element, atom.isotope, atom.label, color_of(molecule, index)});
    cloud.points.push_back(Vector::to(molecule.positions[index]) - center);
  }
  cloud.kinds = wl::sorted_labels(kinds);
  const CellList grid(cloud.points, kCoincident);
  for (int atom = 0; atom < cloud.size(); ++atom) {
    grid.for_each_near(cloud.points[atom], [&](int other, double) {
      if (other != atom) throw InputError(name_atoms({atom, other}) + " lie at the same place");
    });
  }
  return cloud;
}

/// Cinfv, and Dinfh if the kinds read the same both ways. At worst, a turn about the line moves an
/// atom by twice its distance from it.
std::vector<Found> linear_groups(const Cloud& cloud) {
  const Vector axis = space::principal_axes(cloud.points).z;
  const auto height = [&](int atom) { return cloud.points[atom].dot(axis); };
  std::vector<int> order = wl::identity(cloud.size());
  std::ranges::sort(order, {}, height);
  Motion inversion{order, false, -Matrix::identity()};
  for (int i = 0; i < cloud.size(); ++i) inversion.image[order[i]] = order[cloud.size() - 1 - i];
  std::vector<Found> groups{{"Cinfv", {}, {{wl::identity(cloud.size())}}}};
  const auto kind = [&](int atom) { return cloud.kinds[atom]; };
  if (std::ranges::equal(inversion.image, cloud.kinds, {}, kind))
    groups.push_back({"Dinfh", {}, {groups[0].motions[0], inversion}});
  for (Found& group : groups) {
    double sum = 0;
    for (int atom = 0; atom < cloud.size(); ++atom) {
      const double off =
          group.motions.size() == 1 ? 0 : height(atom) + height(inversion.image[atom]);
      const double square = off * off + 4 * (cloud.points[atom] - axis * height(atom)).square();
      group.exact.emplace_back(axis * (height(atom) - off / 2));
      group.misfit.worst = std::max(group.misfit.worst, std::sqrt(square));
      sum += square;
    }
    group.misfit.rms = std::sqrt(sum / cloud.size());
  }
  return groups;
}

Found find_group(const Cloud& cloud, double tolerance, std::vector<NearGroup>& near,
                 const Deadline& deadline) {
  if (cloud.size() == 1)
    return {"Kh", {}, {{{0}}, {{0}, false, -Matrix::identity()}}, cloud.points};
  const double wide = std::max(0.3, 1.5 * tolerance);
  const auto note = [&](const auto& group) {
    const double needed = group.misfit.tolerance();
    // A larger group that needs no more hides a smaller one.
    std::erase_if(near,
                  [&](const NearGroup& smaller) { return smaller.tolerance > needed - 1e-4; });
    if (needed <= wide) near.push_back({group.name, group.misfit.rms, needed});
  };
  std::vector<Found> linear = linear_groups(cloud);
  Found found;
  if (linear[0].misfit.tolerance() > tolerance) {
    space::Motions motions = space::find_motions(cloud, tolerance, wide, deadline);
    const std::vector<space::Subgroup> groups = space::rising_groups(motions, tolerance, deadline);
    std::for_each(groups.begin() + 1, groups.end(), note);
    found = {groups[0].name, groups[0].misfit, {}};
    for (const int member : groups[0].members)
      found.motions.push_back(std::move(motions.list[member]));
    found.exact = space::symmetrize(cloud.points, found.motions, deadline);
  }
  for (Found& group : linear) {
    if (group.misfit.tolerance() > tolerance) {
      note(group);
    } else {
      found = std::move(group);
    }
  }
  return found;
}

}  // namespace

PointGroup point_group(const Molecule& molecule, const SymmetryOptions& options,
                       const Deadline& deadline) {
  Vector center = centroid(molecule.positions);
  const Cloud cloud = cloud_of(molecule, center);
  PointGroup result;
  Found found = find_group(cloud, options.tolerance, result.near, deadline);
  result.name = found.name;
  result.deviation = found.misfit.rms;
  const bool linear = found.name.ends_with("infv") || found.name.ends_with("infh");
  const auto count =
      linear ? std::ssize(found.motions) : std::ranges::count(found.motions, true, &Motion::proper);
  result.rotational_symmetry_number = static_cast<int>(count);
  result.chiral = !linear && count == std::ssize(found.motions);

  std::vector<int> least = wl::identity(cloud.size());
  for (const Motion& motion : found.motions) {
    for (int atom = 0; atom < cloud.size(); ++atom)
      least[atom] = std::min(least[atom], motion.image[atom]);
  }
  double moved = 0;
  double size = 0;
  for (int atom = 0; atom < cloud.size(); ++atom) {
    moved += (cloud.points[atom] - found.exact[atom]).square();
    size += cloud.points[atom].square();
  }
  result.classes = wl::grouped(wl::identity(cloud.size()), wl::in_order(std::move(least)));
  result.measure = size > 0 ? 100 * moved / size : 0;

  if (options.standard_axes) {
    const Matrix turn = space::to_standard_axes(found.exact, found.motions);
    for (Vector& point : found.exact) point = turn * point;
    for (Motion& motion : found.motions) motion.matrix = turn * motion.matrix * turn.transposed();
    center = {};
  }
  result.center = center.point();
  if (options.operations) result.operations = space::described(std::move(found.motions));
  if (options.clean) {
    for (const Vector& point : found.exact) result.positions.push_back((point + center).point());
  }
  return result;
}

}  // namespace wlsym::jobs
