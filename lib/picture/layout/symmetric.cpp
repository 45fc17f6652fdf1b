#include "picture/layout/symmetric.hpp"

#include <algorithm>

#include "picture/layout/branches.hpp"
#include "wl/labels.hpp"

namespace wlsym::picture {
namespace {

constexpr double kLoose = 0.2;  // what a toolkit's drawing of a symmetric center may be off by

std::vector<int> system_of(const Skeleton& skeleton, int atom) {
  std::vector<int> atoms = wl::identity(skeleton.size());
  std::erase_if(atoms, [&](int other) { return skeleton.system[other] != skeleton.system[atom]; });
  return atoms;
}

/// The one or two ring systems or chain atoms that are left when the tips are cut, round by round.
std::vector<int> middle_of(const Skeleton& skeleton) {
  std::vector<bool> cut(skeleton.size());
  for (;;) {
    std::vector<int> degree(skeleton.size());
    int bridges = 0;
    for (const auto& [a, b] : skeleton.edges) {
      const auto [p, q] = std::array{skeleton.system[a], skeleton.system[b]};
      if (p == q || cut[p] || cut[q]) continue;
      ++degree[p];
      ++degree[q];
      ++bridges;
    }
    if (bridges <= 1) break;
    for (int system = 0; system < skeleton.size(); ++system)
      cut[system] = cut[system] || degree[system] == 1;
  }
  std::vector<int> atoms = wl::identity(skeleton.size());
  std::erase_if(atoms, [&](int atom) { return cut[skeleton.system[atom]]; });
  return atoms;
}

/// Some atoms and their branches, with a point for each atom and then for the way of each branch.
struct Hub {
  std::vector<int> atoms;
  std::vector<Branch> branches;

  [[nodiscard]] Points figure(const Points& points) const {
    Points own;
    for (const int atom : atoms) own.push_back(points[atom]);
    for (const Branch& branch : branches) own.push_back(points[branch.anchor] + branch.way(points));
    return own;
  }

  [[nodiscard]] std::vector<Operation> operations(const Skeleton& skeleton,
                                                  const Points& points) const {
    std::vector<wl::VertexColor> colors;
    colors.reserve(atoms.size() + branches.size());
    for (const int atom : atoms) colors.push_back(skeleton.colors[atom]);
    for (const Branch& branch : branches) colors.push_back(branch.kind);
    return operations_of(figure(points), colors, kLoose, {});  // hubs are small
  }

  [[nodiscard]] std::size_t image_of(std::size_t branch, const Operation& operation) const {
    return operation.image[atoms.size() + branch] - atoms.size();
  }

  /// Makes the figure exactly symmetric, and takes the branches along.
  void straighten(Points& points, std::span<const Operation> group) const {
    Points own = figure(points);
    average(own, group);
    for (std::size_t i = 0; i < branches.size(); ++i) {
      const Branch& branch = branches[i];
      const Vec anchor = own[std::ranges::find(atoms, branch.anchor) - atoms.begin()];
      branch.move(points, Isometry::between(points[branch.anchor], branch.way(points), anchor,
                                            own[atoms.size() + i] - anchor, false));
    }
    for (std::size_t i = 0; i < atoms.size(); ++i) points[atoms[i]] = own[i];
  }

  void copy(Points& points, std::size_t branch, const Operation& operation) const {
    const Branch& source = branches[branch];
    const Branch& target = branches[image_of(branch, operation)];
    for (std::size_t i = 0; i < source.atoms.size() && &source != &target; ++i)
      points[target.atoms[i]] = operation.motion(points[source.atoms[i]]);
  }
};

/// Aims the three or four branches of a lone atom so that they have a mirror, if their kinds allow.
/// The first branch stays, and then lies on the mirror if `first_on_axis`.
void aim_evenly(const Hub& hub, Points& points, bool first_on_axis) {
  std::vector<const Branch*> order;
  order.reserve(hub.branches.size());
  for (const Branch& branch : hub.branches) order.push_back(&branch);
  if (hub.atoms.size() != 1 || order.size() < 3 || order.size() > 4) return;
  const auto likes = [&](const Branch* branch) {
    return std::ranges::count(hub.branches, branch->kind, &Branch::kind);
  };
  std::stable_sort(order.begin() + (first_on_axis ? 1 : 0), order.end(),
                   [&](const Branch* a, const Branch* b) {
                     return std::tuple(likes(a), a->atoms.size(), a->kind) <
                            std::tuple(likes(b), b->atoms.size(), b->kind);
                   });
  if (order.back()->kind != order[order.size() - 2]->kind) return;
  const std::vector<int> degrees = order.size() == 3 ? std::vector{0, 120, 240}
                                   : likes(order[0]) == 2 && !first_on_axis
                                       ? std::vector{0, 60, 150, 270}
                                       : std::vector{0, 180, 90, 270};
  const double start = order[0]->way(points).angle();
  for (std::size_t i = 1; i < order.size(); ++i)
    order[i]->aim(points, Vec::at_angle(start + degrees[i] * kDegree));
}

/// Makes a branch symmetric about its own bond, as far out as it can be.
void mirror_along(const Skeleton& skeleton, const Branch& branch, Points& points) {
  Hub hub{system_of(skeleton, branch.root), {}};
  hub.branches = branches_of(skeleton, hub.atoms).value();
  std::ranges::partition(hub.branches, [&](const Branch& b) { return b.root == branch.anchor; });
  hub.branches[0].kind = 0;
  Points trial = points;
  aim_evenly(hub, trial, true);
  const std::vector<Operation> all = hub.operations(skeleton, trial);
  const auto mirror =
      std::ranges::find_if(all, [](const Operation& each) { return each.motion.mirrors; });
  if (mirror == all.end()) return;
  const Vec way = branch.way(trial);
  const Operation exact{Isometry::between(trial[branch.root], way, trial[branch.root], way, true),
                        mirror->image};
  hub.straighten(trial, std::array{all[0], exact});
  for (std::size_t i = 1; i < hub.branches.size(); ++i) {
    if (hub.image_of(i, exact) == i) mirror_along(skeleton, hub.branches[i], trial);
    if (hub.image_of(i, exact) > i) hub.copy(trial, i, exact);
  }
  for (const int atom : branch.atoms) points[atom] = trial[atom];
}

/// For each orbit of branches, tries several as the model for the rest, each way up.
Points under(const Skeleton& skeleton, const Hub& hub, Points points,
             const std::vector<Operation>& group, const Deadline& deadline) {
  constexpr std::size_t kModels = 2;
  hub.straighten(points, group);
  std::vector<std::vector<std::size_t>> orbits;
  for (std::size_t i = 0; i < hub.branches.size(); ++i) {
    std::vector<std::size_t> orbit;
    for (const Operation& operation : group) {
      if (std::ranges::count(orbit, hub.image_of(i, operation)) == 0)
        orbit.push_back(hub.image_of(i, operation));
    }
    if (std::ranges::min(orbit) == i) orbits.push_back(std::move(orbit));
  }
  for (const std::vector<std::size_t>& orbit : orbits) {
    Points best;
    double least = 0;
    for (const std::size_t model : std::span(orbit).first(std::min(kModels, orbit.size()))) {
      for (const bool flipped : {false, true}) {
        deadline.check();
        const Branch& branch = hub.branches[model];
        Points trial = points;
        branch.aim(trial, branch.way(trial), flipped);
        if (orbit.size() < group.size()) mirror_along(skeleton, branch, trial);
        // The rotations come first in the group, and so have the last word.
        std::for_each(group.rbegin(), group.rend(),
                      [&](const Operation& each) { hub.copy(trial, model, each); });
        // Of two that are as clean, the one that reaches further.
        const double score = ugliness(skeleton, trial) - 0.02 * reach_of(trial);
        if (best.empty() || score < least - 1e-6)
          std::tie(best, least) = std::pair(std::move(trial), score);
      }
    }
    points = std::move(best);
  }
  return points;
}

}  // namespace

std::vector<Operation> operations_of(const Points& points, std::span<const wl::VertexColor> colors,
                                     double tolerance, const Deadline& deadline) {
  const Vec middle = mean(points);
  const auto radius = [&](int i) { return (points[i] - middle).length(); };
  std::vector<Operation> found{{{}, wl::identity(points.size())}};
  const int far = std::ranges::max(found[0].image, {}, radius);
  for (const bool mirrors : {false, true}) {
    for (int target = 0; target < std::ssize(points); ++target) {
      if (colors[target] != colors[far] || radius(far) - radius(target) > tolerance ||
          (target == far && !mirrors))
        continue;
      deadline.check();
      const Isometry motion =
          Isometry::between(middle, points[far] - middle, middle, points[target] - middle, mirrors);
      std::vector<int> image;
      std::vector<bool> taken(points.size());
      Points targets;
      for (std::size_t i = 0; i == image.size() && i < points.size(); ++i) {
        const Vec moved = motion(points[i]);
        for (int j = 0; j < std::ssize(points) && image.size() == i; ++j) {
          if (taken[j] || colors[j] != colors[i] || (points[j] - moved).length() > tolerance)
            continue;
          taken[j] = true;
          image.push_back(j);
          targets.push_back(points[j]);
        }
      }
      if (image.size() < points.size()) continue;
      // Points on a line leave a fit of their own mirror undetermined.
      const bool fixed = image == found[0].image;
      found.push_back(
          {fixed ? motion : Isometry::fitting(points, targets, mirrors), std::move(image)});
    }
  }
  return found;
}

void average(Points& points, std::span<const Operation> group) {
  Points sums(points.size());
  for (const auto& [motion, image] : group) {
    for (std::size_t i = 0; i < points.size(); ++i)
      sums[image[i]] = sums[image[i]] + motion(points[i]);
  }
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = sums[i] * (1.0 / static_cast<double>(group.size()));
}

std::vector<Points> symmetric_versions(const Skeleton& skeleton, Points points,
                                       const Deadline& deadline) {
  Hub hub{middle_of(skeleton), {}};
  hub.branches = branches_of(skeleton, hub.atoms).value();
  aim_evenly(hub, points, false);
  const std::vector<Operation> all = hub.operations(skeleton, points);
  std::vector<Points> versions;
  if (all.size() == 1) return versions;
  const auto mirrors =
      std::ranges::find_if(all, [](const Operation& each) { return each.motion.mirrors; });
  versions.push_back(under(skeleton, hub, points, all, deadline));
  if (all.size() == 2 || mirrors == all.end()) return versions;
  for (auto mirror = mirrors; mirror != all.end() && mirror < mirrors + 4; ++mirror)
    versions.push_back(under(skeleton, hub, points, {all[0], *mirror}, deadline));
  versions.push_back(under(skeleton, hub, points, {all.begin(), mirrors}, deadline));
  return versions;
}

}  // namespace wlsym::picture
