// The classes against brute force, on graphs that are built here so that the model is under test
// too.
#include <set>

#include "molecule/bond_orders.hpp"
#include "molecules.hpp"

namespace wlsym::testing {
namespace {

using Elements = std::vector<std::vector<int>>;

/// The net charge of the unsaturated atoms that `start` reaches.
int system_charge(const Molecule& molecule, int start) {
  const auto saturated = [&](int atom) {
    const Atom& self = molecule.atoms[atom];
    return self.element == 1 ||
           (self.element <= 7 && neighbors_of(molecule, atom).size() + self.hydrogens >= 4);
  };
  std::vector<int> system{start};
  int charge = 0;
  for (std::size_t i = 0; i < system.size(); ++i) {
    charge += molecule.atoms[system[i]].charge;
    for (const int other : neighbors_of(molecule, system[i])) {
      if (!saturated(start) && !saturated(other) && std::ranges::count(system, other) == 0)
        system.push_back(other);
    }
  }
  return charge;
}

Elements brute_group(const Molecule& molecule, Bonds bonds) {
  std::vector<std::array<int, 4>> traits;
  for (int index = 0; const Atom& atom : molecule.atoms) {
    const int charge = bonds == Bonds::drawn ? atom.charge : system_charge(molecule, index++);
    traits.push_back(bonds == Bonds::none
                         ? std::array{atom.element, 0, 0, 0}
                         : std::array{atom.element, atom.isotope, atom.hydrogens, charge});
  }
  const std::vector<int> colors = wl::sorted_labels(traits);
  std::vector<wl::Edge> edges;
  for (const Bond& bond : molecule.bonds) {
    const wl::Color color = bonds != Bonds::drawn ? 1
                            : bond.aromatic       ? 9
                                                  : static_cast<int>(bond.order);
    edges.push_back({bond.from, bond.to, color, color});
  }
  return all_automorphisms({{colors.begin(), colors.end()}, edges});
}

/// The elements that keep every mark, or with `mirrors` also those that invert every center.
Elements keeping_stereo(Elements group, const Molecule& molecule, bool mirrors) {
  std::erase_if(group, [&](const std::vector<int>& image) {
    for (const CisTrans& mark : molecule.cis_trans) {
      for (const CisTrans& other : molecule.cis_trans) {
        if (std::minmax(image[mark.ends[0]], image[mark.ends[1]]) !=
            std::minmax(other.ends[0], other.ends[1]))
          continue;
        const auto swapped = [&](int end) {
          return std::ranges::count(other.neighbors, image[mark.neighbors[end]]) == 0;
        };
        if ((mark.cis == other.cis) != (swapped(0) == swapped(1))) return true;
      }
    }
    std::set<int> parities;
    for (const Handedness& mark : molecule.handedness) {
      const auto& target =
          std::ranges::find(molecule.handedness, image[mark.center], &Handedness::center)->ligands;
      const auto place = [&](int i) { return std::ranges::find(target, image[mark.ligands[i]]); };
      int inversions = 0;
      for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < i; ++j) inversions += place(j) > place(i) ? 1 : 0;
      }
      parities.insert(inversions % 2);
    }
    return mirrors ? parities.size() > 1 : parities.contains(1);
  });
  return group;
}

Elements generated_by(const Elements& generators, std::size_t n) {
  Elements group{wl::identity(n)};
  std::set<std::vector<int>> known{group[0]};
  for (std::size_t i = 0; i < group.size(); ++i) {
    for (const std::vector<int>& generator : generators) {
      std::vector<int> product = group[i];
      for (int& point : product) point = generator[point];
      if (known.insert(product).second) group.push_back(product);
    }
  }
  return {known.begin(), known.end()};
}

void require_orbits_of(const Elements& group, const Equivalence& result) {
  const int n = static_cast<int>(result.atoms.size());
  const std::vector<int> pairs = brute_pair_orbits(group, n);
  REQUIRE(result.exact);
  REQUIRE(result.proof < wl::Proof::search);
  REQUIRE(result.group_order == std::to_string(group.size()));
  REQUIRE(generated_by(result.generators, n) == group);
  REQUIRE(in_order(result.pair_matrix) == pairs);
  std::vector<int> diagonal(n);
  for (int v = 0; v < n; ++v) diagonal[v] = pairs[v * n + v];
  REQUIRE(result.atom_classes == wl::grouped(wl::identity(n), wl::in_order(diagonal)));
  std::vector<int> bond_orbits;
  for (const auto& bonds : result.bond_classes) {
    const auto orbit = [&](std::array<int, 2> b) {
      return std::min(pairs[b[0] * n + b[1]], pairs[b[1] * n + b[0]]);
    };
    for (const auto& bond : bonds) REQUIRE(orbit(bond) == orbit(bonds[0]));
    bond_orbits.push_back(orbit(bonds[0]));
  }
  REQUIRE(wl::class_count(wl::in_order(bond_orbits)) == static_cast<int>(bond_orbits.size()));
}

bool small_group(const Molecule& molecule) {
  return classes_of(molecule, {.bonds = Bonds::none, .hydrogens = Hydrogens::all})
             .group_order.size() < 4;
}

}  // namespace

TEST_CASE("classes are the brute-force orbits, under each bond model") {
  Random random(11);
  std::array<int, 4> seen{};
  for (int i = 0; i < 900; ++i) {
    const bool all = i % 4 == 0;
    const Bonds bonds = std::array{Bonds::resonance, Bonds::drawn, Bonds::none}[i % 3];
    const Molecule molecule = random_molecule(random, all ? 6 : 14);
    // Cyclobutadiene and its kin keep their double bonds, and have tests of their own.
    if ((all && !small_group(molecule)) ||
        !molecule::localized_bonds(molecule::Topology(molecule)).empty())
      continue;
    const Options options{.bonds = bonds,
                          .hydrogens = all ? Hydrogens::all : Hydrogens::given,
                          .pairs = true,
                          .generators = true};
    const Equivalence result = classes_of(molecule, options);
    require_orbits_of(brute_group(all ? with_hydrogens(molecule) : molecule, bonds), result);
    if (result.group_order == "1") continue;
    seen[0] += std::ranges::any_of(molecule.atoms, &Atom::charge) ? 1 : 0;
    seen[1] += std::ranges::any_of(molecule.atoms, &Atom::isotope) ? 1 : 0;
    seen[2] += std::ranges::any_of(molecule.bonds, &Bond::aromatic) ? 1 : 0;
    seen[3] += std::ranges::count(molecule.bonds, BondOrder::three, &Bond::order) > 0 ? 1 : 0;
  }
  CHECK(std::ranges::min(seen) >= 20);
}

TEST_CASE("with stereo, they are the orbits of what keeps or mirrors every mark") {
  Random random(15);
  int tried = 0;
  int split = 0;
  for (int i = 0; i < 500; ++i) {
    const Molecule plain = random_molecule(random, 8, {.rings = false, .charges = false});
    const Molecule molecule = with_random_stereo(plain, random);
    // The marks cover no imines and no allenes.
    const auto doubles = std::ranges::count_if(plain.bonds, [&](const Bond& bond) {
      return bond.order == BondOrder::two && plain.atoms[bond.from].element < 8 &&
             plain.atoms[bond.to].element < 8;
    });
    if (doubles != std::ssize(molecule.cis_trans) || !small_group(molecule)) continue;
    const Elements group = brute_group(molecule, Bonds::resonance);
    for (const Stereo stereo : {Stereo::achiral, Stereo::chiral}) {
      const Elements kept = keeping_stereo(group, molecule, stereo == Stereo::achiral);
      require_orbits_of(kept, classes_of(molecule, {.hydrogens = Hydrogens::all,
                                                    .stereo = stereo,
                                                    .pairs = true,
                                                    .generators = true}));
      ++tried;
      split += kept.size() < group.size() ? 1 : 0;
    }
  }
  CHECK(tried > 400);
  CHECK(split > 200);
}

TEST_CASE("in a generator, drawn hydrogens follow their parents") {
  const Molecule diol{.atoms = {{8}, {8, 1}, {6, 2}, {1}}, .bonds = {{0, 2}, {1, 2}, {0, 3}}};
  CHECK(classes_of(diol, {.generators = true}).generators == Elements{{1, 0, 2, -1}});
  CHECK(classes_of(diol, {.stereo = Stereo::achiral, .generators = true}).generators.at(0) ==
        std::vector{1, 0, 2, -1});
  CHECK(classes_of(with_hydrogens(diol), {.generators = true}).generators ==
        Elements{{1, 0, 2, 4, 3, 5, 6}});
}

TEST_CASE("drawing the hydrogens changes nothing but the lists") {
  Random random(14);
  for (int i = 0; i < 60; ++i) {
    const Molecule molecule = random_molecule(random, 8);
    const Options every{.pairs = true, .torsions = true};
    Options all = every;
    all.hydrogens = Hydrogens::all;
    const Equivalence added = classes_of(molecule, all);
    const Equivalence drawn = classes_of(with_hydrogens(molecule), every);
    REQUIRE(drawn.atom_classes == added.atom_classes);
    REQUIRE(drawn.pair_matrix == added.pair_matrix);
    REQUIRE(drawn.angle_classes == added.angle_classes);
    REQUIRE(drawn.torsion_classes == added.torsion_classes);
    REQUIRE(drawn.group_order == classes_of(molecule).group_order);
    REQUIRE(classes_of(with_hydrogens(molecule), {.hydrogens = Hydrogens::none}).atom_classes ==
            classes_of(molecule).atom_classes);
  }
}

TEST_CASE("a matching goes through odd rings") {
  // The greedy choice of 2-3 leaves both triangles with a vertex over.
  const std::vector<std::pair<int, int>> edges{{1, 2}, {4, 5}, {0, 1}, {0, 2},
                                               {2, 3}, {3, 4}, {3, 5}};
  CHECK(std::ranges::count(molecule::maximum_matching(6, edges), -1) == 0);
}

}  // namespace wlsym::testing
