// The model of a substance in solution: components, hopping protons, isomers and held bonds.
#include <fstream>
#include <map>
#include <set>

#include "perceive/rules/rules.hpp"
#include "random_molecules.hpp"

namespace wlsym::testing {
namespace {

using Counts = std::pair<int, int>;  // of 13C and 1H

Counts counts(const Molecule& molecule, const NmrOptions& options = {}) {
  const auto found = nmr(molecule, options).signal_counts;
  std::map<std::string, int> by_name(found.begin(), found.end());
  return {by_name["13C"], by_name["1H"]};
}

Counts counts(const std::string& smiles, const NmrOptions& options = {}) {
  return counts(read_smiles(smiles), options);
}

void check_all(const std::vector<std::pair<const char*, Counts>>& known) {
  for (const auto& [smiles, expected] : known) {
    INFO(std::string(smiles));
    CHECK(counts(smiles) == expected);
  }
}

/// All of a spectrum that does not depend on how the atoms are numbered.
std::string fingerprint(const Molecule& molecule) {
  const Spectrum spectrum = nmr(molecule);
  std::vector<std::string> parts{std::to_string(spectrum.stereo_unspecified.size()),
                                 spectrum.exact ? "exact" : ""};
  for (const Signal& signal : spectrum.signals)
    parts.push_back(signal.nucleus + "x" + std::to_string(signal.atoms.size()));
  for (const SpinSystem& system : spectrum.spin_systems) parts.push_back(system.notation);
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges)
    parts.push_back(nucleus + ":" + std::to_string(least) + "-" + std::to_string(most));
  std::ranges::sort(parts);
  std::string text;
  for (const std::string& part : parts) text += part + " ";
  return text;
}

std::string kinds_of_note(const char* smiles) {
  std::string text;
  for (const Note& note : nmr(read_smiles(smiles)).notes)
    text += note.kind + (note.more_signals ? "+" : "-");
  return text;
}

}  // namespace

TEST_CASE("protons hop within their groups") {
  check_all({{"c1ccc2[nH]cnc2c1", {4, 4}},
             {"Cc1c[nH]c[nH+]1", {4, 5}},  // no room, so no hop
             {"O=c1[nH]nc(C)[nH]1", {3, 3}},
             {"CC(=O)/C=C(C)\\O", {3, 3}},
             {"CC(=O)/C=C(C)/O", {5, 4}},  // trans, so no chelate
             {"O=C1C=C(O)CC(C)(C)C1", {7, 5}},
             {"Cc1cc(O)c2C(=O)c3c(O)cc(O)cc3C(=O)c2c1", {15, 8}},  // emodin keeps three OH
             {"OC(=O)c1ccccc1O", {7, 6}},
             {"CN=C(C)C=C(C)NC", {4, 4}},
             {"CC(C)OP(=O)(O)OC(C)C", {2, 3}},
             {"CC(C)OP(=S)(O)OC", {4, 5}},
             {"Oc1ccccc1[O-]", {3, 3}},
             {"C1C[NH2+]CCN1", {1, 2}},
             {"Nc1ccc(cc1)CC[NH3+]", {6, 6}},
             {"c1cc(ccn1)-c1cc[nH+]cc1", {3, 3}},
             {"CCCC(CCC)C(=O)O.CCCC(CCC)C(=O)[O-].[Na+]", {5, 7}},
             {"CC(=O)O.CCC(=O)[O-]", {5, 4}}});
  CHECK(counts("c1ccc2[nH]cnc2c1", {.exchange = Exchange::slow}) == Counts{7, 6});
  const Equivalence acid = classify(read_smiles("[H]OC(C)=O"), {.exchange = Exchange::fast});
  CHECK(acid.atom_classes == Classes<int>{{0}, {1, 4}, {2}, {3}});
  CHECK(acid.group_order == "2");
}

TEST_CASE("components are solved alone, and copies share their signals") {
  const std::string metoprolol = "COCCc1ccc(OCC(O)CNC(C)C)cc1.";
  CHECK(counts(metoprolol + metoprolol + "OC(=O)[C@H](O)[C@@H](O)C(=O)O").first == 15);
  check_all({{"C[C@H](O)CC.C[C@@H](O)CC.CC(O)CC", {4, 6}},
             {"C[C@H](O)[C@H](C)O.C[C@H](O)[C@@H](C)O", {4, 6}},
             {"CC(C)O.C[C@H](N)C(=O)O", {5, 7}}});
  const Spectrum mixture = nmr(read_smiles("O.CC(Br)CC(C)Br.C[C@H]=C.BrC(C)CC(Br)C"));
  CHECK(mixture.stereo_unspecified == std::vector{2, 5, 12, 15});
  CHECK(mixture.warnings ==
        std::vector<std::string>{"impossible stereo marks at atom 10, ignored"});
  CHECK((mixture.signal_ranges[0].least == 8 && mixture.signal_ranges[0].most == 9));
}

TEST_CASE("bonds and pyramids that are held") {
  check_all({{"CN(C)N=O", {2, 2}},

             {"ClI(c1ccccc1)c1ccccc1", {4, 3}},
             {"CN1CCC/C1=C\\C=C\\C1=[N+](C)CCC1", {7, 6}},
             {"CCCN(CCC)C(=O)SCC", {9, 8}},
             {"CN(C)C(C)=NC(C)=O", {6, 4}},
             {"CN(C)C(C)=NC", {4, 3}},
             {"CC(=O)n1cccc1", {4, 3}},
             {"CC(=O)N1CC1", {3, 2}},
             {"CN1CC1", {2, 3}},
             {"S=P(N1CC1)(N1CC1)N1CC1", {1, 1}},
             {"C=C[CH2]", {2, 3}},
             {"C[CH+]c1ccccc1", {8, 7}},
             {"CN(C)c1ccc(cc1)C(c1ccccc1)=C1C=CC(C=C1)=[N+](C)C", {10, 6}},
             {"OCc1cccc(C)c1-c1ccccc1C", {15, 12}},
             {"OCc1ccccc1-c1ccccc1C", {14, 11}},
             {"Fc1cccc(F)c1N1CCOCC1", {6, 4}},
             {"CCc1cccc(CC)c1N(C)C(C)=O", {9, 7}},
             {"[CH2]1[CH]2[CH2][Pd]12(Cl)Cl", {2, 3}},
             {"C1C[CH]2=[CH]3CC[CH]4=[CH]1[Pt]234(Cl)Cl", {2, 3}}});
}

TEST_CASE("the simplest isomer is found among more than can be listed") {
  std::string ring = "O9";
  for (int i = 0; i < 6; ++i) ring += "C1C(CO)OC(C(O)C1O)O";
  ring += "C1C(CO)OC9C(O)C1O";
  const Spectrum cyclodextrin = nmr(read_smiles(ring));
  CHECK(cyclodextrin.exact);
  CHECK(cyclodextrin.signal_counts[1].second == 6);
  CHECK(cyclodextrin.signal_ranges[1].most == 42);
  CHECK(counts(cyclodextrin.isomers_taken.at(0).smiles) == Counts{6, 10});
}

TEST_CASE("the ranges are those of the isomers, one by one") {
  Random random(41);
  int with_choice = 0;
  for (int i = 0; i < 400; ++i) {
    // In half of them, some centers are stated and their twins may be open.
    const Molecule grown = random_molecule(random, 16, {.rings = false});
    const Molecule molecule =
        i % 2 == 0 ? with_hydrogens(grown) : with_random_stereo(grown, random, 3);
    const Spectrum spectrum = nmr(molecule, {.nuclei = {"1H"}});
    std::vector<int> centers = spectrum.stereo_unspecified;
    std::erase_if(centers, [&](int atom) { return neighbors_of(molecule, atom).size() != 4; });
    if (centers.size() != spectrum.stereo_unspecified.size() || centers.empty() ||
        spectrum.signals.empty())
      continue;
    std::vector<Counts> each;
    for (unsigned signs = 0; signs < 1U << centers.size(); ++signs) {
      Molecule isomer = molecule;
      for (std::size_t k = 0; k < centers.size(); ++k) {
        const std::vector<int> n = neighbors_of(molecule, centers[k]);
        const unsigned flip = signs >> k & 1;
        isomer.handedness.push_back({centers[k], {n[flip], n[1 - flip], n[2], n[3]}});
      }
      each.push_back(counts(isomer));
    }
    CHECK(counts(molecule) == std::ranges::min(each));
    CHECK(spectrum.signal_ranges[0].least == std::ranges::min(each, {}, &Counts::second).second);
    CHECK(spectrum.signal_ranges[0].most == std::ranges::max(each, {}, &Counts::second).second);
    with_choice += centers.size() > 1 ? 1 : 0;
  }
  CHECK(with_choice > 20);
}

TEST_CASE("isomers that no geometry allows do not count") {
  CHECK(counts("C1=CC2C=CC3C=CC1C23", {.isomers = Isomers::all}) == Counts{3, 3});
  CHECK(nmr(read_smiles("C1=CC2C=CC3C=CC1C23")).stereo_unspecified.empty());
}

TEST_CASE("order, hydrogens, mirrors, resonance form and tautomer change nothing") {
  // Each line is one group in all its spellings.
  const std::vector<std::vector<std::string>> groups{
      {"c1c[nH]cn1", "c1cnc[nH]1", "C1=CN=CN1"},
      {"c1nc2ccccc2[nH]1"},
      {"c1ccc2[nH]nnc2c1", "c1ccc2nn[nH]c2c1", "c1ccc2n[nH]nc2c1"},
      {"C(=O)C=C(O)C", "C(O)=CC(=O)C"},
      {"c1ccc(=O)c(O)cc1", "C1=CC=C(O)C(=O)C=C1"},
      {"C(C(=O)O)CC(=O)[O-]", "C(C(=O)[O-])CC(=O)O"},
      {"OP(=O)(O)OCC", "O[P+]([O-])(O)OCC"},
      {"CN1CC[NH2+]CC1", "C[NH+]1CCNCC1"},
      {"C=C[CH2+]", "[CH+]C=C"},
      {"C(C)=C[CH2-]", "[C-](C)C=C"},
      {"C=C=C[CH2+]", "C=[C+]C=C"},
      {"C=[N+](C)C", "[CH+]N(C)C"},
      {"C(=O)N(C)C", "C([O-])=[N+](C)C", "[C+]([O-])N(C)C"},
      {"C=[N+]([O-])C", "C=N(=O)C", "[CH-][N+](=O)C"},
      {"C=C([O-])CC", "[CH-]C(=O)CC"},
      {"C=CC=P(C)(C)C", "[CH-]C=C[P+](C)(C)C"},
      {"S(=O)CC", "[S+]([O-])CC"},
      {"[C+](C)c1ccc(N(C)C)cc1", "C(C)=C1C=CC(=[N+](C)C)C=C1"},
      {"[Pt@SP1](F)(F)Cl", "[Pt@SP3](F)(Cl)F"},
      {"C(F)Cl"}};
  const std::vector<std::string> frames{"C(?)?",        "C(?)C?",         "CC(O)(?)?",
                                        "c8cc(?)ccc8?", "C[C@H](O)C(?)?", "CC?.CC?"};
  Random random(42);
  for (const std::vector<std::string>& group : groups) {
    for (const std::string& frame : frames) {
      const auto spelled = [&](bool first) {
        std::string smiles = frame;
        for (std::size_t at = 0; (at = smiles.find('?')) != std::string::npos;)
          smiles.replace(at, 1, group[first ? 0 : below(random, static_cast<int>(group.size()))]);
        return smiles;
      };
      const std::string expected = fingerprint(read_smiles(spelled(true)));
      for (int i = 0; i < 3; ++i) {
        const std::string smiles = spelled(false);
        INFO(smiles);
        Molecule molecule = read_smiles(smiles);
        if (i == 1) molecule = with_hydrogens(molecule);
        if (i == 2) {
          for (Handedness& mark : molecule.handedness) std::swap(mark.ligands[0], mark.ligands[1]);
        }
        std::shuffle(molecule.bonds.begin(), molecule.bonds.end(), random);
        CHECK(fingerprint(renumbered(molecule, shuffled_order(molecule.atoms.size(), random))) ==
              expected);
      }
    }
  }
}

TEST_CASE("the manual lists the rules") {
  std::ifstream page(MANUAL "/nmr.md");
  std::set<std::string> listed;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("| *")) listed.insert(line.substr(3, line.find('*', 3) - 3));
  }
  std::set<std::string> names;
  for (const perceive::Rule& rule : perceive::rules()) names.emplace(rule.name);
  CHECK(listed == names);
}

TEST_CASE("notes") {
  CHECK(kinds_of_note("NC(=O)c1ccccc1") == "primary amide+");
  CHECK(kinds_of_note("CC(C)(C)OC(=O)N1CCCCC1") == "carbamate+");
  CHECK(kinds_of_note("CC1=NCCN1") == "NH amidine-");
  CHECK(kinds_of_note("c1c[nH]cn1") == "azole+");
  CHECK(kinds_of_note("C1Cc2cccc(c2)CCc2cccc1c2") == "cyclophane+");
  CHECK(kinds_of_note("C1c2cccc(c2)Cc2cccc(c2)Cc2cccc(c2)Cc2cccc1c2") == "calixarene+");
  CHECK(kinds_of_note("c1ccc2c(c1)ccc1ccc3ccc4ccccc4c3c12") == "helicene+");
  for (const char* plain :
       {"CN1CCOC1=O", "CC(=O)NC", "NC(N)=O", "CC1=NC(C)CN1", "c1ccc2c(c1)ccc1ccc3ccccc3c12",
        "c1cc2ccc3cccc4ccc(c1)c2c34", "c1ccc2OCCOCCOCCOc2c1", "Cc1c[nH]cn1"})
    CHECK(kinds_of_note(plain) == "");
}

}  // namespace wlsym::testing
