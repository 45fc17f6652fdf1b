// The stereo group has two sources: its action on the states, and a search on the stereo graph.
#include "perceive/stereo/action.hpp"

#include "jobs/classify/classify.hpp"
#include "nci.hpp"
#include "random_molecules.hpp"
#include "solids.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::testing {
namespace {

struct Ways {
  int molecules = 0;
  int by_action = 0;
};

/// The models that the two are held against each other in, by turns.
perceive::Model model_number(int number) {
  const std::array<Options, 4> options{{
      {.stereo = Stereo::achiral},
      {.hydrogens = Hydrogens::all, .stereo = Stereo::chiral, .amides = Amides::slow},
      {.stereo = Stereo::chiral, .exchange = Exchange::fast, .isomers = Isomers::simplest},
      {.hydrogens = Hydrogens::all,
       .stereo = Stereo::achiral,
       .amides = Amides::slow,
       .exchange = Exchange::fast,
       .isomers = Isomers::simplest},
  }};
  perceive::Model model(toolkit::linked(), options.at(number % 4));
  model.loose_rotors = number % 8 == 7;
  if (number % 16 == 8 || number % 16 == 10) model.bonds = Bonds::none;  // where D is a twin of H
  model.pairs = true;
  return model;
}

void require_both_ways_agree(const Molecule& molecule, int number, Ways& ways) {
  INFO("model ", number);
  perceive::Model model = model_number(number);
  const perceive::Perception framed(molecule, model);
  model.frames = false;
  const perceive::Perception quick(molecule, model);
  REQUIRE(framed.isomers().framed);
  ++ways.molecules;
  ways.by_action += quick.isomers().framed ? 0 : 1;

  const Equivalence wanted = jobs::map_back(framed, model);
  const Equivalence found = jobs::map_back(quick, model);
  REQUIRE(found.atom_classes == wanted.atom_classes);
  REQUIRE(found.bond_classes == wanted.bond_classes);
  REQUIRE(found.pair_matrix == wanted.pair_matrix);
  REQUIRE(found.group_order == wanted.group_order);
  REQUIRE(found.stereo_unspecified == wanted.stereo_unspecified);
  REQUIRE(found.warnings == wanted.warnings);
  REQUIRE(quick.choice() == framed.choice());
  REQUIRE(quick.isomers().chiral == framed.isomers().chiral);
}

}  // namespace

TEST_CASE("the action on states agrees with the stereo graph, for every kind of stereo") {
  Ways ways;
  for (const char* smiles : {
           "C",
           "C=C",
           "ClCBr",
           "FC(F)=C(Cl)Cl",
           "[2H]C([2H])(C)O",
           "CC[2H]",
           "[2H]C([H])=C([H])[2H]",
           "CC(O)C[2H]",
           "CC(C)(C)C(C)(C)C",  // twins
           "OCC(O)CO",
           "OC1C(O)C(O)C(O)C(O)C1O",
           "C[C@H](O)[C@H](O)[C@@H](C)O",  // centers
           "CC(C)C1CCC(C(C)(C)C)CC1",
           "CC[S+]([O-])CC",
           "CC1CN1Cl",
           "CCP(C)CCP(C)CC",
           "C/C=C/C=C\\C",
           "CC=CC(C=CC)C=CC",
           "CN=NC",
           "CC(C)=NO",
           "[CH2+]C=C",  // double bonds
           "CC=[C@]=CC",
           "CC=C=C=CC",
           "CC(C)=C=C=C=CCl",  // cumulenes
           "Cc1cccc(Cl)c1-c1c(C)cccc1Cl",
           "Cc1cccc(C)c1-c1c(C)cccc1Cl",  // axes
           "CN(C)C(=O)CC(=O)N(C)C",
           "CC(C)N(C(C)C)C=O",  // amides
           "C1CC2CCC1C2",
           "C1C2CC3CC1CC(C2)C3",
           "C12C3C4C1C5C2C3C45",
           "C1CN2CCC1CC2",  // cages
           "C[C@H](Br)C[C@H](C)Br |&1:1,4|",
           "C[C@H](O)CC[C@H](C)O |o1:1,o2:5|",  // groups
           "OC(=O)CC(O)(CC(=O)[O-])C(=O)O",
           "CC(=O)O.CC(=O)[O-]",
           "CC(O)CC.CC(O)CC",  // pools
           "N[Pt](N)(Cl)Cl",
           "N[Pt@SP1](N)(Cl)Cl",
           "F[P@TB1](F)(Cl)(Cl)Br",  // polyhedra
           "F[Al](F)(F)(F)(F)F",
           "C1CN[Co]23(N1)(NCCN2)NCCN3",
           "N[Co@OH1](N)(N)(Cl)(Cl)Cl",
           "FS(F)(F)F",
           "[H][Fe]([H])(C#O)(C#O)(C#O)C#O",
           "CC12C3C4C1[Fe]234(C#O)(C#O)C#O",
           "Cl[Pt]1(Cl)(Cl)C(C)C1C",  // π ligands
       }) {
    INFO(std::string(smiles));
    for (int model = 0; model < 12; ++model)
      require_both_ways_agree(read_smiles(smiles), model, ways);
  }
  CHECK(ways.by_action > ways.molecules * 9 / 10);
}

TEST_CASE("the action on states agrees with the stereo graph, on generated molecules") {
  Random random(53);
  Ways ways;
  for (int i = 0; i < 400; ++i) {
    const Molecule molecule = random_molecule(random, 14);
    require_both_ways_agree(with_random_stereo(molecule, random, 1 + i % 3), i, ways);
  }
  for (const Solid& core : cores()) {
    for (int i = 0; i < 8; ++i) require_both_ways_agree(dressed(core, random).molecule, i, ways);
  }
  CHECK(ways.by_action > ways.molecules * 9 / 10);
}

TEST_CASE("the action on states agrees with the stereo graph, on real molecules") {
  const std::vector<std::string> all = real_smiles();
  Ways ways;
  for (int i = 0; i < std::ssize(all); i += 7) {
    INFO(all[i]);
    require_both_ways_agree(read_smiles(all[i]), i, ways);
  }
  CHECK(ways.by_action > ways.molecules * 9 / 10);
}

}  // namespace wlsym::testing
