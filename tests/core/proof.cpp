#include "molecules.hpp"
#include "wl/group/checker.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::testing {
namespace {

using wl::Proof;

Equivalence with_search(const Molecule& molecule, decltype(perceive::Model::search) search,
                        const Options& options = {}) {
  perceive::Model model(kNoToolkit, options);
  model.search = search;
  return jobs::map_back(perceive::Perception(molecule, model), options);
}

wl::Search with_a_false_generator(const wl::ColoredGraph& graph, wl::Labeling labeling,
                                  const Deadline& deadline) {
  wl::Search found = wl::search(graph, labeling, deadline);
  found.generators.push_back({{0, 1}, {1, 0}});
  return found;
}

wl::Search without_generators(const wl::ColoredGraph& graph, wl::Labeling labeling,
                              const Deadline& deadline) {
  wl::Search found = wl::search(graph, labeling, deadline);
  found.generators.clear();
  return found;
}

}  // namespace

TEST_CASE("the checker passes the automorphisms and no other permutation") {
  Random random(41);
  int refused = 0;
  for (int i = 0; i < 150; ++i) {
    const wl::ColoredGraph graph = random_graph(random, 5);
    const auto group = all_automorphisms(graph);
    std::vector<int> image = wl::identity(graph.size());
    std::vector<wl::Permutation> all;
    do {
      wl::Permutation& moves = all.emplace_back();
      for (int v = 0; v < graph.size(); ++v) {
        if (image[v] != v) moves.push_back({v, image[v]});
      }
      std::vector<wl::Permutation> one{moves};
      const bool holds = wl::keep_automorphisms(graph, one);
      REQUIRE(holds == (std::ranges::find(group, image) != group.end()));
      refused += holds ? 0 : 1;
    } while (std::next_permutation(image.begin(), image.end()));
    (void)wl::keep_automorphisms(graph, all);
    REQUIRE(all.size() == group.size());
  }
  CHECK(refused > 1000);
}

TEST_CASE("the checker refuses what is no permutation") {
  const wl::ColoredGraph blank({0, 0, 0}, {});
  for (const wl::Permutation& moves : std::vector<wl::Permutation>{{{0, 1}},
                                                                   {{0, 1}, {1, 0}, {2, 0}},
                                                                   {{0, 1}, {0, 2}, {1, 0}},
                                                                   {{0, 3}, {3, 0}},
                                                                   {{-1, -1}}}) {
    std::vector<wl::Permutation> generators{moves};
    CHECK_THROWS_AS(wl::require_automorphisms(blank, generators), Error);
  }
}

TEST_CASE("the proof says what settled it") {
  CHECK(classes_of(rings({6})).proof == Proof::depth2);
  CHECK(classes_of(rings({3, 4})).proof == Proof::depth3);
  CHECK(classes_of(rings({3, 4}), {.stereo = Stereo::achiral}).proof == Proof::depth3);
  CHECK(classes_of(rings({3, limits::kProofVertices - 3})).proof == Proof::depth3);
  const Equivalence large = classes_of(rings({3, limits::kProofVertices}));
  CHECK((large.exact && large.proof == Proof::search && large.atom_classes.size() == 2));
  CHECK(large.warnings.empty());
  CHECK(classes_of(rings({3, 4}), {.method = wl::Method::degree}).proof == Proof::none);
}

TEST_CASE("a false generator merges nothing, and exact falls") {
  Molecule butane = skeleton(4, {6, 2}, {{0, 1}, {1, 2}, {2, 3}});
  butane.atoms[0].hydrogens = butane.atoms[3].hydrogens = 3;
  for (const Stereo stereo : {Stereo::ignore, Stereo::achiral}) {
    const Equivalence result = with_search(butane, with_a_false_generator, {.stereo = stereo});
    CHECK(result.atom_classes == Classes<int>{{0, 3}, {1, 2}});
    CHECK_FALSE(result.exact);
    CHECK(result.proof == Proof::none);
    CHECK(result.warnings.at(0).starts_with("the search gave a false symmetry"));
  }
}

TEST_CASE("a group that is too small fails the proof, with a warning") {
  for (const Molecule& molecule : {rings({6}), rings({3, 4})}) {
    for (const Stereo stereo : {Stereo::ignore, Stereo::chiral}) {
      CHECK(with_search(molecule, wl::search, {.stereo = stereo}).proof < Proof::search);
      const Equivalence unproven = with_search(molecule, without_generators, {.stereo = stereo});
      CHECK(unproven.proof == Proof::search);
      CHECK(unproven.findings.at(0).code == "proof_failed");
    }
  }
}

}  // namespace wlsym::testing
