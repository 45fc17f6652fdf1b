// Tautomers have one skeleton, on which hydrogens have moved. They move freely among N, O, S and
// their like. A carbon takes part only in trade with one of those in its own conjugated system, as
// in an enol. So the two butenes are no tautomers, nor are allyl alcohol and propanal.
#include "jobs/compare/compare.hpp"

#include "molecule/elements.hpp"
#include "perceive/perception.hpp"
#include "wl/union_find.hpp"

namespace wlsym::jobs {
namespace {

/// Those of any isotope.
int hydrogens_on(const Topology& topology, int atom) {
  return topology.molecule().atoms[atom].hydrogens +
         static_cast<int>(std::ranges::count(topology.links(atom), kHydrogen, [&](Link link) {
           return topology.element(link.atom);
         }));
}

/// `image` has the vertex of `b` for each of `a`.
bool only_mobile_hydrogens_differ(const Perception& a, const Perception& b,
                                  const std::vector<int>& image) {
  const int n = a.graph().size();
  std::vector<int> gained(n);
  std::vector<bool> conjugated(n);
  for (int v = 0; v < n; ++v) {
    const int ours = a.map().atom[v];
    const int theirs = b.map().atom[image[v]];
    gained[v] = hydrogens_on(b.topology(), theirs) - hydrogens_on(a.topology(), ours);
    conjugated[v] = !a.topology().saturated(ours) || !b.topology().saturated(theirs);
  }
  wl::UnionFind systems(n);
  for (int v = 0; v < n; ++v) {
    for (const wl::Arc& arc : a.graph().arcs(v)) {
      if (conjugated[v] && conjugated[arc.to]) systems.unite(v, arc.to);
    }
  }
  struct Moves {
    int at_carbon = 0;
    int elsewhere = 0;
    int balance = 0;
  };
  std::vector<Moves> moves(n);
  for (int v = 0; v < n; ++v) {
    Moves& own = moves[systems.find(v)];
    const int electrons = outer_electrons(a.topology().element(a.map().atom[v]));
    (electrons == 5 || electrons == 6 ? own.elsewhere : own.at_carbon) += std::abs(gained[v]);
    own.balance += gained[v];
  }
  return std::ranges::any_of(gained, std::identity()) &&
         std::ranges::all_of(moves, [](const Moves& own) {
           return own.at_carbon == 0 || (own.balance == 0 && own.at_carbon <= own.elsewhere);
         });
}

}  // namespace

bool are_tautomers(const Molecule& a, const Molecule& b, const Model& model) {
  // Ways to lay one skeleton on the other. The shortest words come first, and mostly will do.
  constexpr std::size_t kMostImages = 2'000'000;
  if (model.evidence == Evidence::skeleton) return false;
  Model bare(model.toolkit, {.bonds = Bonds::none, .deadline = model.deadline});
  bare.goal = Goal::order;
  bare.unfolds_for_colors = false;
  const Perception first(a, bare);
  const Perception second(b, bare);
  const auto image = wl::isomorphism(first.graph(), first.order(), second.graph(), second.order());
  if (!image || image->empty()) return false;
  std::vector<std::vector<int>> generators;
  for (const wl::Permutation& generator : first.common().group.generators) {
    if ((generators.size() + 1) * image->size() > kMostImages) break;
    generators.push_back(wl::images(generator, image->size()));
  }
  for (std::vector<int>& way : wl::elements_of(
           generators, image->size(), kMostImages / image->size() / (generators.size() + 1))) {
    for (int& vertex : way) vertex = (*image)[vertex];
    if (only_mobile_hydrogens_differ(first, second, way)) return true;
  }
  return false;
}

}  // namespace wlsym::jobs
