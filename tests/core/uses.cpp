#include <Eigen/Geometry>

#include "jobs/rmsd/rmsd.hpp"
#include "molecules.hpp"
#include "wl/group/assignment.hpp"

namespace wlsym::testing {
namespace {

std::vector<Pattern> patterns(const Molecule& molecule, const SiteOptions& options) {
  std::vector<Pattern> found;
  jobs::sites(
      molecule, options, {options, "", kNoToolkit},
      [&](const Pattern& pattern) { found.push_back(pattern); }, kNoToolkit);
  return found;
}

/// The average number of k-subsets of the vertices from `first` on that an automorphism fixes.
std::int64_t burnside(const std::vector<std::vector<int>>& group, int first, int k) {
  std::int64_t total = 0;
  for (const auto& image : group) {
    std::vector<std::int64_t> ways(k + 1);
    ways[0] = 1;
    std::vector<bool> seen(image.size());
    for (int start = first; start < std::ssize(image); ++start) {
      int length = 0;
      for (int v = start; !seen[v]; v = image[v], ++length) seen[v] = true;
      for (int size = k; length > 0 && size >= length; --size) ways[size] += ways[size - length];
    }
    total += ways[k];
  }
  return total / std::ssize(group);
}

Molecule scattered(Molecule molecule, Random& random, double spread) {
  molecule.positions.resize(molecule.atoms.size());
  molecule.called_3d = true;
  for (Point& point : molecule.positions) {
    for (double& x : point) x += spread * (below(random, 2001) / 1000.0 - 1);
  }
  return molecule;
}

double rmsd_under(const Molecule& a, const Molecule& b, const std::vector<int>& image, bool fit) {
  Eigen::MatrixXd to(3, image.size());
  Eigen::MatrixXd from(3, image.size());
  for (int v = 0; v < std::ssize(image); ++v) {
    for (int axis = 0; axis < 3; ++axis) {
      to(axis, v) = a.positions[v][axis];
      from(axis, v) = b.positions[image[v]][axis];
    }
  }
  if (fit) {
    const Eigen::MatrixXd motion = Eigen::umeyama(from, to, false);
    from = (motion.topLeftCorner(3, 3) * from).colwise() + motion.col(3).head(3);
  }
  return std::sqrt((to - from).squaredNorm() / static_cast<double>(image.size()));
}

}  // namespace

TEST_CASE("sites gives Burnside's count, and its multiplicities add up") {
  Random random(31);
  for (int i = 0; i < 120; ++i) {
    const bool hydrogens = i % 2 == 0;
    const Molecule molecule = random_molecule(random, hydrogens ? 3 : 9);
    const wl::ColoredGraph graph =
        jobs::molecular_graph(
            molecule, {.hydrogens = hydrogens ? Hydrogens::all : Hydrogens::given}, kNoToolkit)
            .graph;
    const int first = hydrogens ? static_cast<int>(molecule.atoms.size()) : 0;
    const int k = below(random, 7);
    const auto found = patterns(molecule, {k, hydrogens ? Positions::hydrogens : Positions::atoms});
    REQUIRE(std::ssize(found) == burnside(all_automorphisms(graph), first, k));
    std::int64_t choices = 0;
    for (const Pattern& pattern : found) choices += std::stoll(pattern.count);
    REQUIRE(choices == burnside({wl::identity(graph.size())}, first, k));
  }
}

TEST_CASE("the best assignment equals brute force") {
  Random random(32);
  for (int i = 0; i < 100; ++i) {
    const int k = 1 + i % 6;
    std::vector<double> scores(std::size_t{1} * k * k);
    for (double& score : scores) score = below(random, 9) - 4;
    std::vector<int> columns = wl::identity(k);
    double best = -1e9;
    do {
      double total = 0;
      for (int row = 0; row < k; ++row) total += scores[row * k + columns[row]];
      best = std::max(best, total);
    } while (std::next_permutation(columns.begin(), columns.end()));
    CHECK(wl::best_assignment(scores, columns) == best);
  }
}

TEST_CASE("the RMSD equals brute force, in place and fitted") {
  Random random(33);
  std::vector<Molecule> molecules{
      rings({6}),
      skeleton(8, {6, 1},
               {{0, 1},
                {1, 2},
                {2, 3},
                {3, 0},
                {4, 5},
                {5, 6},
                {6, 7},
                {7, 4},
                {0, 4},
                {1, 5},
                {2, 6},
                {3, 7}}),
      skeleton(8, {6}, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 5}, {1, 6}, {1, 7}}),
      skeleton(5, {8, 2}, {}),
      skeleton(9, {6}, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}, {0, 6}, {2, 7}, {4, 8}}),
      skeleton(2, {6, 3}, {{0, 1}})};
  for (int i = 0; i < 60; ++i) molecules.push_back(random_molecule(random, 8));
  for (const Molecule& molecule : molecules) {
    const Molecule reference = scattered(molecule, random, 3);
    const Molecule moved = scattered(reference, random, 0.5 + below(random, 4));
    const Molecule pose = renumbered(moved, shuffled_order(moved.atoms.size(), random));
    const auto group =
        all_automorphisms(jobs::molecular_graph(molecule, {Bonds::none}, kNoToolkit).graph);
    for (const bool fit : {false, true}) {
      double least = 1e9;
      for (const auto& image : group)
        least = std::min(least, rmsd_under(reference, moved, image, fit));
      const jobs::Reference prepared(reference, {.fit = fit}, {}, kNoToolkit);
      const Alignment found = prepared.align(pose, {});
      REQUIRE(found.exact);
      REQUIRE(std::abs(found.rmsd - least) < 1e-6);
      const std::vector<int> same = wl::identity(pose.atoms.size());
      REQUIRE(std::abs(rmsd_under(reference, prepared.place(pose, found), same, false) - least) <
              1e-6);
    }
  }
}

TEST_CASE("a pose must be the same molecule, in space") {
  Random random(34);
  const Molecule ethanol{.atoms = {{6, 3}, {6, 2}, {8, 1}}, .bonds = {{0, 1}, {1, 2}}};
  const auto align = [&](const Molecule& pose, const RmsdOptions& options) {
    (void)jobs::Reference(scattered(ethanol, random, 1), options, {}, kNoToolkit).align(pose, {});
  };
  const Molecule ether{.atoms = {{6, 3}, {8}, {6, 3}}, .bonds = ethanol.bonds};
  const Molecule aldehyde{.atoms = {{6, 3}, {6, 1}, {8}}, .bonds = ethanol.bonds};
  CHECK_THROWS_WITH(align(scattered(ether, random, 1), {}),
                    "the pose (C2H6O) is not the same molecule as the reference (C2H6O): they are "
                    "bonded differently");
  CHECK_THROWS_WITH(align(scattered(aldehyde, random, 1), {Bonds::drawn}),
                    doctest::Contains("`bonds=none`"));
  CHECK_THROWS_WITH(
      align(scattered(with_hydrogens(ethanol), random, 1), {Bonds::none, Hydrogens::given}),
      doctest::Contains("`hydrogens=none`"));
  CHECK_THROWS_WITH(align(ethanol, {}), "the pose has no 3D coordinates");
}

}  // namespace wlsym::testing
