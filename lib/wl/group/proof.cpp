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

/// Whether the search's pivot shows that Weisfeiler-Leman finds the orbits of the first n vertices.
/// Two vertices that it leaves in one cell stand alike to the pivot and to some vertex of the
/// pivot's cell. If that cell is an orbit, an image of one vertex stands to the pivot as the other
/// does, and so shares its cell when the pivot is fixed.
bool pivot_proves(const Solved& solved, int n) {
  const Search& group = solved.group;
  if (group.pivot < 0) return false;
  for (int v = 0; v < solved.graph.size(); ++v) {
    const bool like_pivot = group.cells.cell[v] == group.cells.cell[group.pivot];
    if ((like_pivot && solved.orbits[v] != solved.orbits[group.pivot]) ||
        (v < n && solved.orbits[v] != solved.orbits[group.pivot_cells[v]]))
      return false;
  }
  return true;
}

std::vector<int> cells_at_depth_3(const Solved& solved, int n, const Deadline& deadline) {
  if (pivot_proves(solved, n)) return solved.orbits;
  const Group known{solved.group.generators, solved.orbits, {}};
  return weisfeiler_leman(solved.graph, known, 3, deadline).cells;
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
    if (split(cells, cells_at_depth_3(each, n, deadline), n) == wanted) return Verdict::depth3;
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
