// Finds a short automorphism by pinning down one vertex after another.
#include <algorithm>

#include "jobs/why/why.hpp"
#include "wl/graph_ops.hpp"
#include "wl/union_find.hpp"

namespace wlsym::jobs {
namespace {

class Search {
 public:
  Search(const wl::ColoredGraph& graph, const Deadline& deadline)
      : graph_(graph), deadline_(deadline) {}

  /// Asks for these moves too, if some automorphism makes them all.
  bool add(std::initializer_list<wl::Move> more) {
    std::vector<wl::Move> moves = moves_;
    moves.insert(moves.end(), more);
    std::vector<wl::VertexColor> from = graph_.vertex_colors();
    std::vector<wl::VertexColor> to = from;
    for (std::size_t i = 0; i < moves.size(); ++i)
      from[moves[i].from] = to[moves[i].to] = ~wl::VertexColor{i};
    auto found = wl::isomorphism(wl::recolored(graph_, from), wl::recolored(graph_, to), deadline_);
    const auto keeps_color = [&](wl::Move move) {
      return graph_.vertex_colors()[move.from] == graph_.vertex_colors()[move.to];
    };
    if (!found || !std::ranges::all_of(moves, keeps_color)) return false;
    moves_ = std::move(moves);
    image = std::move(*found);
    drop_the_unrelated();
    return true;
  }

  std::vector<int> image;

 private:
  /// What moves without touching the first move's vertices may as well stay.
  void drop_the_unrelated() {
    wl::UnionFind together(image.size());
    for (int v = 0; v < graph_.size(); ++v) {
      if (image[v] == v) continue;
      together.unite(v, image[v]);
      for (const wl::Arc& arc : graph_.arcs(v)) {
        if (image[arc.to] != arc.to) together.unite(v, arc.to);
      }
    }
    for (int v = 0; v < graph_.size(); ++v) {
      if (together.find(v) != together.find(moves_[0].from)) image[v] = v;
    }
  }

  const wl::ColoredGraph& graph_;
  const Deadline& deadline_;
  std::vector<wl::Move> moves_;
};

}  // namespace

std::vector<std::vector<int>> short_symmetry(const Question& question) {
  constexpr int kMostTries = 100;
  const Perception& perception = question.perception;
  const AtomMap& map = perception.map();
  const auto [a, b] = std::array{map.vertex[question.atoms[0]], map.vertex[question.atoms[1]]};
  Search search(perception.isomers().list[0].graph, perception.deadline());
  if (!search.add({{a, b}, {b, a}})) search.add({{a, b}});

  const auto counts = [&](int vertex) {
    const int atom = map.atom[vertex];
    return !question.topology().is_ordinary_hydrogen(atom) ||
           (question.topology().is_ordinary_hydrogen(question.atoms[0]) &&
            question.topology().parent(atom) == question.topology().parent(question.atoms[0]));
  };
  const int n = static_cast<int>(map.atom.size());
  for (int v = 0, tries = 0; v < n && tries < kMostTries; ++v) {
    const int image = search.image[v];
    if (image == v || v == a || v == b || !counts(v)) continue;
    ++tries;
    if (!search.add({{v, v}}) && search.image[image] != v) search.add({{v, image}, {image, v}});
  }

  std::vector<std::vector<int>> cycles;
  std::vector<bool> seen(n);
  const auto add_cycle = [&](int start) {
    if (seen[start] || search.image[start] == start) return;
    cycles.emplace_back();
    for (int v = start; !seen[v]; v = search.image[v]) {
      seen[v] = true;
      cycles.back().push_back(map.atom[v]);
    }
  };
  add_cycle(a);
  for (int v = 0; v < n; ++v) {
    if (counts(v)) add_cycle(v);
  }
  return cycles;
}

}  // namespace wlsym::jobs
