#include <Eigen/Geometry>
#include <set>

#include "support.hpp"
#include "wl/assignment.hpp"

namespace wlsym::testing {
namespace {

std::vector<Pattern> patterns(const Molecule& molecule, const SiteOptions& options) {
  std::vector<Pattern> found;
  sites(molecule, options, [&](const Pattern& pattern) { found.push_back(pattern); });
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

std::set<std::string> products(const char* smiles, const SiteOptions& options,
                               const char* fragment) {
  const Molecule molecule = read_smiles(smiles);
  const Substitution substitution(molecule, options, fragment);
  std::set<std::string> found;
  for (const Pattern& pattern : patterns(molecule, options))
    found.insert(substitution.smiles(pattern));
  return found;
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
        to_graph(molecule, {.hydrogens = hydrogens ? Hydrogens::all : Hydrogens::given});
    const int first = hydrogens ? static_cast<int>(molecule.atoms.size()) : 0;
    const int k = below(random, 7);
    const auto found = patterns(molecule, {k, hydrogens ? Positions::hydrogens : Positions::atoms});
    REQUIRE(std::ssize(found) == burnside(all_automorphisms(graph), first, k));
    std::int64_t choices = 0;
    for (const Pattern& pattern : found) choices += std::stoll(pattern.count);
    REQUIRE(choices == burnside({wl::identity(graph.size())}, first, k));
  }
}

TEST_CASE("products") {
  using Set = std::set<std::string>;
  std::size_t congeners = 0;
  for (int k = 1; k <= 10; ++k) congeners += products("c1ccccc1-c1ccccc1", {k}, "Cl").size();
  CHECK(congeners == 209);
  CHECK(products("CCC", {.k = 2, .stereo = Stereo::chiral}, "Cl").size() == 5);
  CHECK(products("C=CF", {.stereo = Stereo::achiral}, "F") ==
        Set{"C=C(F)F", "F/C=C/F", "F/C=C\\F"});
  CHECK(products("Cc1ccccc1", {.match = "[CH3]"}, "OC") == Set{"COCc1ccccc1"});
  CHECK(products("C", {}, "CO*") == Set{"COC"});
  CHECK(products("C", {}, "[C@H](F)Cl") == Set{"C[C@H](F)Cl"});
  CHECK(products("c1ccccc1", {2, Positions::atoms}, "N") ==
        Set{"c1ccnnc1", "c1cncnc1", "c1cnccn1"});
  CHECK(patterns(read_smiles("CC(=O)[O-]"), {1, Positions::atoms, "[O-]"})[0].count == "2");
}

TEST_CASE("too many patterns are refused before the first") {
  const Molecule chain = read_smiles("F" + std::string(60, 'C'));
  CHECK_THROWS_WITH(sites(chain, {12}, [](const Pattern&) { FAIL("listed a pattern"); }),
                    doctest::Contains("patterns among"));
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
  std::vector<Molecule> molecules;
  for (const char* smiles : {"c1ccccc1", "C12C3C4C1C5C2C3C45", "CC(C)(C)C(C)(C)C", "O.O.O.O.O",
                             "Cc1cc(C)cc(C)c1", "CC"}) {
    molecules.push_back(read_smiles(smiles));
  }
  for (int i = 0; i < 60; ++i) molecules.push_back(random_molecule(random, 8));
  for (const Molecule& molecule : molecules) {
    const Molecule reference = scattered(molecule, random, 3);
    const Molecule moved = scattered(reference, random, 0.5 + below(random, 4));
    const Molecule pose = renumbered(moved, shuffled_order(moved.atoms.size(), random));
    const auto group = all_automorphisms(to_graph(molecule, {Bonds::none}));
    for (const bool fit : {false, true}) {
      double least = 1e9;
      for (const auto& image : group)
        least = std::min(least, rmsd_under(reference, moved, image, fit));
      const RmsdReference prepared(reference, {.fit = fit});
      const Alignment found = prepared.align(pose);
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
  const RmsdReference reference(scattered(read_smiles("CCO"), random, 1));
  CHECK_THROWS_WITH((void)reference.align(scattered(read_smiles("COC"), random, 1)),
                    doctest::Contains("not the same molecule"));
  CHECK_THROWS_WITH((void)reference.align(read_smiles("CCO")), "the pose has no 3D coordinates");
}

}  // namespace wlsym::testing
