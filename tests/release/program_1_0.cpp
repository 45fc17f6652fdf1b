// A program written against release 1.0. It names every public function and fills every struct by
// position, so it stops building, or gives wrong answers, if a member moves. Never edit it.
#include <doctest/doctest.h>

#include <wlsym/wlsym.hpp>

using namespace wlsym;

namespace {

/// Acetate.
Molecule by_position() {
  return {"acetate",
          {{6, 3, 0, 13, 0}, {6, 0, 0, 0, 0}, {8, 0, 0, 0, 0}, {8, 0, -1, 0, 0}},
          {{0, 1, BondOrder::one, false, BondMark::none}, {1, 2, BondOrder::two}, {1, 3}},
          {{-1.5, 0, 0.1}, {0, 0, 0}, {0.6, 1.1, 0.5}, {0.6, -1.1, -0.5}},
          true,
          {"C1", "C2", "O1", "O2"},
          std::vector<Handedness>{},
          {},
          {},
          Evidence::stated,
          {"from the caller"}};
}

}  // namespace

TEST_CASE("1.0: classify") {
  const Options options{Bonds::resonance,
                        Hydrogens::given,
                        Stereo::ignore,
                        Amides::fast,
                        wl::Method::exact,
                        3,
                        true,
                        true,
                        true,
                        Deadline(600, nullptr)};
  // A function that gains an overload or a parameter could no longer be passed around.
  Equivalence (*const job)(const Molecule&, const Options&) = classify;
  const auto graph_of = &to_graph;
  const Equivalence result = job(by_position(), options);
  CHECK(result.atom_classes == Classes<int>{{0}, {1}, {2, 3}});
  CHECK(result.angle_classes.size() == 2);
  CHECK(result.atom_ranks[2] == result.atom_ranks[3]);
  CHECK(result.pair_class_count == 10);
  CHECK(result.group_order == "2");
  CHECK(result.exact);
  CHECK(result.warnings == std::vector<std::string>{"from the caller"});
  CHECK(graph_of(by_position(), options).size() == 4);

  const Equivalence made{{0}, {{0}}, {}, {}, {}, {7}, {0}, 1, "1", true, {2}, {"w"}};
  CHECK(made.atom_ranks[0] + made.stereo_unspecified[0] == 9);
  CHECK((made.exact && made.warnings[0] == "w"));
}

TEST_CASE("1.0: molecules") {
  CHECK(formula(by_position()) == "C2H3O2-");
  CHECK(with_hydrogens(by_position()).atoms.size() == 7);
  CHECK(renumbered(by_position(), {3, 2, 1, 0}).atom_names[0] == "O2");
  CHECK(std::string(element_symbol(17)) + class_name(27) == "Clab");
  CHECK(Handedness{1, {0, 2, 3, ~1}}.ligands[3] == -2);
  CHECK(compare(read_smiles("CCO"), read_smiles("OCC"), {}).mapping == std::vector{2, 1, 0});
  // Colors mean the same in every molecule's graph.
  CHECK(wl::compare(to_graph(read_smiles("CCO")), to_graph(read_smiles("OCC"))).isomorphic);
  CHECK_FALSE(wl::compare(to_graph(read_smiles("CO")), to_graph(read_smiles("CS"))).isomorphic);
}

TEST_CASE("1.0: reading and errors") {
  MoleculeFile file(STORED "/library.csv", ReadOptions{"csv", "smiles", "name", true, 60});
  const std::optional<Entry> entry = file.next();
  CHECK((entry->line == 2 && entry->name == "toluene" && entry->molecule->atoms.size() == 7));
  CHECK(Entry{1, "name", std::nullopt, "cause"}.error == "cause");
  CHECK_THROWS_AS(read_molblock("nothing"), InputError);
  const InputError error("cause", 3, "excerpt");
  CHECK((error.line() == 3 && error.excerpt() == "excerpt"));
  const std::atomic<bool> cancel = true;
  CHECK_THROWS_AS(Deadline(0, &cancel).check(), TimeoutError);
  const Molecule chain = read_smiles(std::string(limits::kPairVertices + 1, 'C'));
  CHECK_THROWS_AS(classify(chain, {.pairs = true}), LimitError);
}

TEST_CASE("1.0: nmr, sites, rmsd and depict") {
  const Spectrum spectrum =
      nmr(read_smiles("CCO"), {{"1H"}, Amides::slow, NmrOptions::kAllBonds, Deadline()});
  CHECK(spectrum.signal_counts == std::vector<std::pair<std::string, int>>{{"1H", 3}});
  CHECK(spectrum.geminal[0].relation == Topicity::enantiotopic);
  const Spectrum made{{},
                      {{"1H", {1}, {0}, true}},
                      {{0, {1, 2}, Topicity::homotopic}},
                      {{0}},
                      {{1}},
                      {{"A", {1}}},
                      true,
                      {4},
                      {"w"}};
  CHECK((made.signals[0].exchangeable && made.magnetic_sets[0][0] == 1 && made.exact));

  const Molecule propane = read_smiles("CCC");
  const SiteOptions options{1, Positions::hydrogens, "[CH2]", {}, Stereo::ignore, Deadline()};
  std::vector<Pattern> found;
  CHECK(sites(propane, options, [&](const Pattern& one) { found.push_back(one); }).empty());
  CHECK((found.size() == 1 && found[0].count == "2"));
  const Substitution substitution(propane, options, "Cl");
  CHECK(substitution.smiles({{1}, found[0].positions, "2"}) == "CC(C)Cl");
  CHECK(read_molblock(substitution.molblock(found[0])).atoms.size() == 4);

  const RmsdReference reference(by_position(), {Bonds::none, Hydrogens::none, true}, Deadline());
  const Molecule pose = renumbered(by_position(), {3, 2, 1, 0});
  CHECK(reference.align(pose, Deadline()).rmsd < 1e-3);
  const Alignment shift{0, {3, 2, 1, 0}, true, {1, 0, 0, 0, 1, 0, 0, 0, 1}, {2, 0, 0}};
  CHECK(reference.place(pose, shift).positions[1] == Point{2, 0, 0});
  CHECK(reference.atoms().size() == 4);

  const auto draw = &depict;
  CHECK(draw(propane, {{}, Show::bonds, {}, 300, 200, true}).find("width=\"300\" height=\"200\"") <
        100);
}

TEST_CASE("1.0: graphs") {
  const std::vector<wl::Edge> star{{0, 1, 1, 1}, {0, 2, 1, 1}, {0, 3, 1, 1}};
  const wl::ColoredGraph graph({0, 0, 0, 0}, star, 0);
  const wl::Coloring algebra = wl::stabilize(graph, {wl::Method::wl, 3, Deadline()});
  CHECK(algebra.rank == 5);
  CHECK(wl::stabilize_plainly(graph).matrix == algebra.matrix);
  CHECK(wl::automorphisms(graph).order == "6");
  CHECK(wl::pair_orbits({{{{0, 1}, {1, 0}}}, {0, 0}, "2"}).rank == 2);
  int constants = 0;
  wl::for_each_structure_constant(wl::Coloring{{0, 0}, {0, 1, 1, 0}, 2},
                                  [&](const wl::StructureConstant& c) { constants += c.p; });
  CHECK(constants == 4);
  CHECK(wl::compare(graph, wl::ColoredGraph::from_matrix(4, algebra.matrix), 3).separating_depth ==
        2);
  CHECK(wl::Comparison{true, {0}, true, {1}, {2}, 3}.separating_depth == 3);
}
