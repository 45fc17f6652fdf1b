#include "wl/group/proof.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "wl/group/checker.hpp"
#include "wl/labels.hpp"
#include "wl/refine/methods.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {
namespace {

/// Splits `classes` of the first n vertices by their `labels`, and returns how many there are then.
int split(std::vector<int>& classes, const std::vector<int>& labels, int n) {
  std::vector<int> own(labels.begin(), labels.begin() + n);
  classes = classes.empty() ? in_order(std::move(own)) : meet(classes, own);
  return class_count(classes);
}

}  // namespace

Solved::Solved(ColoredGraph source, Search found)
    : graph(std::move(source)),
      group(std::move(found)),
      sound(keep_automorphisms(graph, group.generators)),
      orbits(wl::orbits(graph.size(), group.generators)) {}

Verdict prove(std::span<const Solved> graphs, int n, const Deadline& deadline) {
  if (!std::ranges::all_of(graphs, &Solved::sound)) return Verdict::unsound;
  // No invariant is finer than the orbits, so equal counts mean equal classes.
  if (graphs.size() == 1 && graphs[0].group.cells.count == class_count(graphs[0].orbits)) {
    return Verdict::depth2;
  }
  std::vector<int> orbits;
  std::vector<int> cells;
  int wanted = 0;
  int found = 0;
  for (const Solved& each : graphs) {
    wanted = split(orbits, each.orbits, n);
    found = split(cells, each.group.cells.cell, n);
  }
  if (found == wanted) return Verdict::depth2;

  std::int64_t pairs_left = std::int64_t{limits::kProofVertices} * limits::kProofVertices;
  for (const Solved& each : graphs) {
    pairs_left -= std::int64_t{each.graph.size()} * each.graph.size();
    if (pairs_left < 0) return Verdict::too_large;
    const Group known{each.group.generators, each.orbits, {}};
    if (split(cells, weisfeiler_leman(each.graph, known, 3, deadline).cells, n) == wanted) {
      return Verdict::depth3;
    }
  }
  return Verdict::failed;
}

Proof proof_of(Verdict verdict) {
  return std::array{Proof::depth2, Proof::depth3, Proof::search, Proof::search, Proof::none}.at(
      static_cast<int>(verdict));
}

std::string_view proof_name(Proof proof) {
  return std::array{"depth 2", "depth 3", "search", "none"}.at(static_cast<int>(proof));
}

}  // namespace wlsym::wl
