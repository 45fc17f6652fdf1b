#include <set>

#include "random_molecules.hpp"

namespace wlsym::testing {
namespace {

std::vector<Pattern> patterns(const Molecule& molecule, const SiteOptions& options) {
  std::vector<Pattern> found;
  sites(molecule, options, [&](const Pattern& pattern) { found.push_back(pattern); });
  return found;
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

}  // namespace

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

TEST_CASE("counting gives as many patterns as listing") {
  Random random(16);
  std::vector<Molecule> molecules;
  for (const char* smiles : {"CC(C)(C)c1cc(C(C)(C)C)cc(C(C)(C)C)c1", "C12C3C4C1C5C2C3C45",
                             "O.O.O.CC", "F[S](F)(F)(F)(F)F", "c1ccccc1C(c1ccccc1)c1ccccc1"})
    molecules.push_back(read_smiles(smiles));
  for (int i = 0; i < 40; ++i) molecules.push_back(random_molecule(random, 8));
  for (const Molecule& molecule : molecules) {
    for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
      for (const Positions on : {Positions::hydrogens, Positions::atoms}) {
        const SiteOptions options{
            .k = static_cast<int>(below(random, 5)), .on = on, .stereo = stereo};
        CHECK(count_sites(molecule, options).patterns ==
              std::to_string(patterns(molecule, options).size()));
      }
    }
  }
}

TEST_CASE("counting needs neither the patterns nor the group's elements") {
  // Each of the two CH3 and 58 CH2 takes 0 to 2 of the 2, and the chain may be turned around.
  CHECK(count_sites(read_smiles(std::string(60, 'C')), {2}).patterns == "930");
  std::string waters = "O";
  for (int i = 1; i < 500; ++i) waters += ".O";
  CHECK(count_sites(read_smiles(waters), {100}).patterns == "51");
}

TEST_CASE("too many patterns are refused before the first") {
  const Molecule chain = read_smiles("F" + std::string(60, 'C'));
  CHECK_THROWS_WITH(sites(chain, {12}, [](const Pattern&) { FAIL("listed a pattern"); }),
                    doctest::Contains("patterns among"));
}

}  // namespace wlsym::testing
