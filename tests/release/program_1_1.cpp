// A program written against release 1.1. It names every public function that 1.0 lacked, and fills
// the new members by position. Never edit it.
#include <doctest/doctest.h>

#include <wlsym/wlsym.hpp>

using namespace wlsym;

namespace {

using Texts = std::vector<std::string>;

Molecule water() {
  return {"water",
          {{8}, {1}, {1}},
          {{0, 1}, {0, 2}},
          {{0, 0, 0.117}, {0, 0.757, -0.469}, {0, -0.757, -0.469}},
          true,
          {},
          {},
          {},
          {},
          Evidence::stated,
          {},
          std::vector<CisTrans>{},
          std::vector<Doubt>{},
          {"from the caller"},
          std::vector<Coordination>{},
          std::vector<Twist>{},
          std::vector<int>{}};
}

}  // namespace

TEST_CASE("1.1: classify and why") {
  const Options options{{},
                        Hydrogens::given,
                        Stereo::ignore,
                        Amides::fast,
                        wl::Method::exact,
                        3,
                        false,
                        false,
                        false,
                        Deadline().within(600),
                        600,
                        true,
                        Exchange::fast,
                        Isomers::all};
  const Equivalence result = classify(read_smiles("c1cnc[nH]1"), options);
  CHECK(result.generators == std::vector<std::vector<int>>{{1, 0, 4, 3, 2}});
  CHECK(std::string(wl::proof_name(result.proof)) == "depth 2");
  const Equivalence made{{},   {}, {}, {}, {}, {}, {}, 0, "1", true, {}, {}, wl::Proof::search,
                         {{4}}};
  CHECK((made.proof == wl::Proof::search && made.generators[0][0] == 4));

  const auto explain = &why;
  const auto explain_signals = &why_in_nmr;
  CHECK(explain(read_smiles("CCC"), 0, 2, {}, 1).permutation == Classes<int>{{0, 2}});
  CHECK(explain_signals(read_smiles("CC(C)[C@H](N)O"), 0, 2, {}, 0).kind == "stereo");
  CHECK(Explanation{{1, 2}, false, {}, "atom", {3}, "text"}.witnesses[0] == 3);

  const auto graph_of = &molecular_graph;
  CHECK(graph_of(water(), {}).atoms.size() == 3);
  CHECK(MolecularGraph{{}, {1}, {"w"}}.warnings == Texts{"w"});
  const wl::Comparison found = compare(read_smiles("C[C@H](N)O"), read_smiles("C[C@@H](N)O"));
  CHECK(std::string(relation_name(found.relation.value())) == "enantiomers");
  CHECK(wl::Comparison{true, {}, true, {}, {}, {}, {"w"}, 4, Relation::identical}.tried_depth == 4);
}

TEST_CASE("1.1: molecules, their warnings and their doubts") {
  const auto check = &validate;
  CHECK_THROWS_AS(check({"", {{6}}, {{0, 1}}}), InputError);
  CHECK(CisTrans{{0, 1}, {2, 3}, true}.cis);
  CHECK(Coordination{0, Polyhedron::octahedron, {1}}.ligands[0] == 1);
  CHECK(Twist{{0, 1}, {2, 3}, true}.clockwise);
  CHECK(read_smiles("C(C)(C)(C)(C)C").warnings.size() == 1);
  CHECK(formula(read_inchi("InChI=1S/CH4O/c1-2/h2H,1H3")) == "CH4O");

  Molecule guessed = water();
  guessed.doubts = {{Doubt::hydrogens, "a guess"}};
  CHECK((classify(guessed).warnings == Texts{"a guess"} && !classify(guessed).exact));
  CHECK(classify(guessed, {Bonds::none}).exact);

  MoleculeFile file(STORED "/../1.1/mixture.pdb", ReadOptions{"", "", "", true, 60, "EOH"});
  Molecule ligand = file.next()->molecule.value();
  CHECK(ligand.atoms.size() == 3);
  Molecule tautomer = read_inchi("InChI=1S/C4H6N2/c1-4-2-5-3-6-4/h2-3H,1H3,(H,5,6)");
  CHECK((tautomer.doubts.size() == 1 && !classify(tautomer).exact));
  tautomer.doubts.clear();
  CHECK(classify(tautomer).exact);
}

TEST_CASE("1.1: nmr, sites and resp") {
  const NmrOptions options{{"1H"}, Amides::slow, {}, Deadline(), 60, Exchange::fast, Isomers::all};
  const Spectrum spectrum = nmr(read_smiles("CC(N)=O"), options);
  CHECK((spectrum.signals[0].letter == "a" && spectrum.signals[0].group == "CH3"));
  CHECK((spectrum.signal_ranges[0].nucleus == "1H" && spectrum.notes[0].kind == "primary amide"));
  const Spectrum made{{},
                      {{"1H", {}, {}, false, "b", "OH"}},
                      {},
                      {},
                      {},
                      {},
                      true,
                      {},
                      {},
                      wl::Proof::depth3,
                      {{"1H", 1, 2}},
                      {{"C", true}},
                      {{"kind", {1}, false, "text"}}};
  CHECK((made.signal_ranges[0].most == 2 && made.isomers_taken[0].chiral));
  CHECK((made.notes[0].text == "text" && made.signals[0].group == "OH"));
  const auto write_signals = &write_nmr;
  CHECK(write_signals(water(), options, "csv").text.starts_with("record,name,smiles,formula,"));

  const Molecule propane = read_smiles("CCC");
  const SiteOptions positions{2, Positions::hydrogens, "", {}, Stereo::ignore, Deadline(), 60};
  const auto count = &count_sites;
  CHECK(count(propane, positions).patterns == "4");
  CHECK(SiteCount{"1", {"w"}}.warnings == Texts{"w"});
  const Substitution substitution(propane, positions, "Cl");
  const Pattern geminal{{1, 1}, {6, 7}, "1"};
  CHECK(substitution.write_smiles(geminal).text == "CC(C)(Cl)Cl");
  CHECK(substitution.write_molblock(geminal).warnings == substitution.warnings());
  const auto write_patterns = &write_sites;
  CHECK(write_patterns(propane, {}, "F", "smi").text.starts_with("CCCF\t"));
  CHECK_THROWS_AS(write_patterns(propane, {}, "", "smi"), InputError);
  CHECK_THROWS_AS(write_patterns(propane, {}, "", "png"), InputError);

  const auto tie = &resp;
  const Resp ties = tie(water(), {{}, -1, 2});
  CHECK((ties.ties[0] == std::vector{0, 1, 1} && ties.ties[1][0] == Resp::kFrozen));
  const Resp by_hand{{1}, 1, {{{0}, {0}}}, true, {}, 2};
  const auto write_ties = &write_resp;
  CHECK(write_ties(by_hand, 2, "title").find("nmol = 2") != std::string::npos);
}

TEST_CASE("1.1: geometries") {
  const SymmetryOptions options{0.05, true, true, true, Deadline(), 60};
  const auto find = &symmetry;
  const SpatialSymmetry found = find(water(), options);
  CHECK((found.point_group->name == "C2v" && found.symmetry_number == "2"));
  CHECK((found.point_group->operations.size() == 4 && found.point_group->positions.size() == 3));
  const SpatialSymmetry made{
      PointGroup{
          "Cs", 0.5, 1, false, {{0}}, {{"C2v", 1, 2}}, 3, {4, 0, 0}, {{"E", {}, {}, {5}}}, {}},
      "6",
      2,
      {"w"}};
  CHECK(made.point_group->near[0].tolerance + made.point_group->center[0] == 6);
  CHECK((made.point_group->operations[0].permutation[0] == 5 && made.optical_isomers == 2));
  const auto write_group = &write_symmetry;
  CHECK(write_group(water(), {}, "xyz").text.starts_with("3\nwater point_group=C2v\n"));

  const RmsdOptions fit{Bonds::none, Hydrogens::given, true, 60, true, false};
  const RmsdReference reference(water(), fit);
  CHECK(reference.align(water()).atoms == std::vector{0, 1, 2});
  CHECK(Alignment{0, {}, true, {}, {}, {"w"}, {1}, "part", true}.reflected);
  const auto write_poses = &write_rmsd;
  CHECK(write_poses(reference, {water()}, "text", {}).text.ends_with("0.0000  water\n"));
  RmsdEnsemble ensemble(fit);
  CHECK((Texts(ensemble.add(water())).empty() && ensemble.add(water(), Deadline()).empty()));
  CHECK(ensemble.matrix().size() == 4);
  CHECK(RmsdEnsemble(std::move(ensemble)).duplicates(0.1) == std::vector{-1, 0});
}

TEST_CASE("1.1: pictures and graphs") {
  const DepictOptions signals{{}, Show::atoms, {}, 0, 0, true, true, 0, NmrOptions(), std::nullopt};
  const auto draw = &write_svg;
  CHECK(draw(water(), signals).text.find("1 signal") != std::string::npos);
  const auto draw_all = &write_picture;
  const Document page = draw_all({water(), water()}, {.symmetry = SymmetryOptions()}, "html");
  CHECK((page.text.find("C2v") != std::string::npos ||
         page.text.find("C_{2v}") != std::string::npos));
  CHECK(draw_all({water()}, {}, "sdf").text.ends_with("$$$$\n"));
  CHECK_THROWS_AS(draw_all(std::vector(limits::kTiles + 1, water()), {}, "svg"), LimitError);
  CHECK(Document{"text", {"w"}}.warnings == Texts{"w"});

  const wl::ColoredGraph graph = to_graph(water());
  const auto orbitals = &wl::orbitals;
  CHECK((orbitals(graph, {}).pair_orbit_count == 5 && wl::Orbitals{{}, 1, true}.schurian));
  CHECK(wl::stabilize(graph, {wl::Method::wl, 3, Deadline(), 60}).rank == 5);
}
