#include <cmath>
#include <functional>
#include <thread>

#include "jobs/rmsd/rmsd.hpp"
#include "molecule/space.hpp"
#include "molecules.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::testing {

TEST_CASE("a molecule that the caller built is validated by every job") {
  using Fault = std::pair<const char*, std::function<void(Molecule&)>>;
  for (const Fault& fault : std::vector<Fault>{
           {"atom 2 has the atomic number 119", [](Molecule& m) { m.atoms[1].element = 119; }},
           {"atom 1 has the hydrogen count -1", [](Molecule& m) { m.atoms[0].hydrogens = -1; }},
           {"atom 1 has the charge 500", [](Molecule& m) { m.atoms[0].charge = 500; }},
           {"atom 1 has the isotope -2", [](Molecule& m) { m.atoms[0].isotope = -2; }},
           {"a bond names atom 8, of 3", [](Molecule& m) { m.bonds[0].to = 7; }},
           {"atom 1 is bonded to itself", [](Molecule& m) { m.bonds[0].to = 0; }},
           {"the bond 1-2 is listed twice",
            [](Molecule& m) {
              m.bonds.push_back({1, 0});
            }},
           {"no known order", [](Molecule& m) { m.bonds[0].order = BondOrder{9}; }},
           {"2 positions for 3 atoms", [](Molecule& m) { m.positions.pop_back(); }},
           {"atom 3 is not a number", [](Molecule& m) { m.positions[2][0] = NAN; }},
           {"a stereo mark names atom 6",
            [](Molecule& m) {
              m.handedness = {{0, {1, 2, ~5, ~0}}};
            }},
           {"a stereo mark names atom 0", [](Molecule& m) { m.exotic_centers = {-1}; }},
           {"a stereo group names atom 4", [](Molecule& m) { m.stereo_groups = {{3}}; }},
           {"a cis or trans mark names",
            [](Molecule& m) {
              m.cis_trans = {{{0, 1}, {2, 3}}};
            }},
       }) {
    Molecule good = rings({3});
    good.positions = {{0, 0, 0}, {1, 0, 1}, {0, 1, 1}};
    Molecule bad = good;
    fault.second(bad);
    const doctest::Contains cause(fault.first);
    CHECK_THROWS_WITH_AS(validate(bad), cause, InputError);
    CHECK_THROWS_WITH_AS(classes_of(bad), cause, InputError);
    CHECK_THROWS_WITH_AS(jobs::nmr(bad, {}, kNoToolkit), cause, InputError);
    CHECK_THROWS_WITH_AS(jobs::sites(bad, {}, {{}, "", kNoToolkit}, {}, kNoToolkit), cause,
                         InputError);
    CHECK_THROWS_WITH_AS(jobs::compare(good, bad, {}, kNoToolkit), cause, InputError);
    CHECK_THROWS_WITH_AS(jobs::molecular_graph(bad, {}, kNoToolkit), cause, InputError);
    CHECK_THROWS_AS((void)jobs::Reference(good, {}, {}, kNoToolkit).align(bad, {}), InputError);
  }
}

TEST_CASE("a timeout starts anew with each call, and a deadline does not") {
  const Molecule molecule = rings({6});
  const Deadline past(1e-4);
  const Options reused{.timeout = 1e-9};
  std::this_thread::sleep_for(std::chrono::milliseconds(1));
  CHECK_THROWS_AS(classes_of(molecule, {.deadline = past, .timeout = 1000}), TimeoutError);
  CHECK_THROWS_AS(classes_of(molecule, reused), TimeoutError);
  CHECK_THROWS_AS(classes_of(molecule, {.deadline = Deadline(1000), .timeout = 1e-9}),
                  TimeoutError);
  CHECK(classes_of(molecule, {.timeout = 1000}).exact);
  const std::atomic<bool> cancel = true;
  CHECK_THROWS_WITH(Deadline(0, &cancel).within(1000).check(), "interrupted");
}

TEST_CASE("what counts as 3D") {
  Molecule molecule = rings({3});
  CHECK_FALSE(molecule::is_3d(molecule));
  molecule.positions = {{0, 0, 7}, {1, 0, 7.01}, {0, 1, 7}};
  CHECK_FALSE(molecule::is_3d(molecule));
  molecule.called_3d = true;
  CHECK(molecule::is_3d(molecule));
  molecule.bonds[0].mark = BondMark::wedge;
  CHECK_FALSE(molecule::is_3d(molecule));
  molecule.positions[0][2] = 6;
  CHECK(molecule::is_3d(molecule));
}

TEST_CASE("compare keeps what it found past the limit of pairs") {
  const int n = limits::kPairVertices;
  const wl::Comparison result = jobs::compare(rings({n}), rings({n / 2, n / 2}), {}, kNoToolkit);
  CHECK((!result.isomorphic && result.doubly_stochastic && !result.separating_depth));
  CHECK(result.tried_depth == 2);
  CHECK(result.warnings.at(0).starts_with("they differ, but depth 3"));
}

TEST_CASE("two molecules are matched by what both state, and both have their warnings heard") {
  Molecule stated{.atoms = {{6, 1}, {8, 0, -1}, {8}},
                  .bonds = {{0, 1}, {0, 2, BondOrder::two}},
                  .positions = {{0, 0, 0}, {1, 0, 1}, {0, 1, 1}},
                  .warnings = {"first"}};
  for (const Evidence evidence : {Evidence::connectivity, Evidence::skeleton}) {
    Molecule guessed = skeleton(3, {8}, {{0, 1}, {0, 2}});
    guessed.atoms[0] = {6, evidence == Evidence::skeleton ? 0 : 1};
    guessed.positions = stated.positions;
    guessed.evidence = evidence;
    for (const Bonds bonds : {Bonds::resonance, Bonds::aromatic, Bonds::drawn, Bonds::none}) {
      const std::size_t fallbacks =
          bonds != Bonds::none && (bonds != Bonds::resonance || evidence == Evidence::skeleton) ? 1
                                                                                                : 0;
      const wl::Comparison result = jobs::compare(stated, guessed, {bonds}, kNoToolkit);
      CHECK(result.isomorphic);
      CHECK(result.warnings.size() == fallbacks + 1);
      CHECK(result.warnings.back() == "in the first molecule, first");
      CHECK(jobs::molecular_graph(guessed, {bonds}, kNoToolkit).warnings.size() == fallbacks);
      CHECK(jobs::Reference(guessed, {bonds}, {}, kNoToolkit).align(stated, {}).rmsd == 0);
      if (bonds == Bonds::aromatic) continue;  // the stated reference would need a toolkit
      const Alignment found = jobs::Reference(stated, {bonds}, {}, kNoToolkit).align(guessed, {});
      CHECK(found.rmsd == 0);
      CHECK(found.warnings.size() == fallbacks + 1);
    }
  }
}

}  // namespace wlsym::testing
