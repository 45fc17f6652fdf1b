#include <set>

#include "support.hpp"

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

TEST_CASE("too many patterns are refused before the first") {
  const Molecule chain = read_smiles("F" + std::string(60, 'C'));
  CHECK_THROWS_WITH(sites(chain, {12}, [](const Pattern&) { FAIL("listed a pattern"); }),
                    doctest::Contains("patterns among"));
}

}  // namespace wlsym::testing
