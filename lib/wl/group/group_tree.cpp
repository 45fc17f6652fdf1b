#include "wl/group/group_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/group/assignment.hpp"
#include "wl/group/search.hpp"
#include "wl/group/splitter.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {
namespace {

using Map = std::vector<int>;

constexpr std::size_t kStepWeight = 8;  // a step's memory, counted in moves

void require_light_enough(std::uint64_t weight) {
  if (weight <= limits::kMatchSteps) return;
  throw LimitError(
      fmt::format("too many like parts to match, past the limit of {} steps; leave out the solvent",
                  limits::kMatchSteps));
}

/// Before they are built: each way to map some vertices takes a step, and a move for each.
void require_few_enough_ways(std::uint64_t ways, std::size_t vertices) {
  require_light_enough(ways * (kStepWeight + vertices));
}

Map compose(const Map& outer, const Map& inner) {
  Map result = inner;
  for (int& v : result) v = outer[v];
  return result;
}

/// For each vertex in the orbit of `base`, an automorphism that takes `base` there.
std::vector<Map> transversal(int n, int base, const std::vector<Permutation>& generators) {
  std::vector<Map> cosets{identity(n)};
  std::vector<bool> reached(n);
  reached[base] = true;
  for (std::size_t next = 0; next < cosets.size(); ++next) {
    for (const Permutation& generator : generators) {
      const auto move = std::ranges::find(generator, cosets[next][base], &Move::from);
      if (move == generator.end() || reached[move->to]) continue;
      reached[move->to] = true;
      Map image = identity(n);
      for (const Move m : generator) image[m.from] = m.to;
      cosets.push_back(compose(image, cosets[next]));
    }
  }
  return cosets;
}

}  // namespace

/// A graph's group, as fixed vertices and families of like pieces, or as cosets of a stabilizer.
struct GroupTree::Shape {
  struct Family {
    std::vector<Shape> shape;  // exactly one
    std::vector<Map> copies;   // from the vertices of that shape to ours
  };
  Map fixed;
  std::vector<Family> families;
  bool cosets = false;  // then the one family's copies are alternatives

  Shape(const ColoredGraph& graph, const Deadline& deadline) {
    const Group group = automorphisms(graph, deadline);
    Map vertices = identity(graph.size());
    std::ranges::stable_sort(vertices, {}, [&](int v) { return group.orbits[v]; });
    Splitter splitter(graph, group.orbits);
    const auto pieces = splitter.split(vertices);
    if (pieces.size() == 1 && graph.size() > 1) {
      const auto members = grouped(identity(graph.size()), group.orbits);
      const Map& smallest = *std::ranges::min_element(members, {}, &Map::size);
      require_few_enough_ways(smallest.size(), graph.size());
      const int base = smallest.front();
      std::vector<VertexColor> colors(group.orbits.begin(), group.orbits.end());
      colors[base] = graph.size();
      cosets = true;
      families.push_back({{Shape(recolored(graph, colors), deadline)},
                          transversal(graph.size(), base, group.generators)});
      return;
    }
    for (std::size_t start = 0, end = 0; start < pieces.size(); start = end) {
      const int orbit = group.orbits[pieces[start][0]];
      while (end < pieces.size() && group.orbits[pieces[end][0]] == orbit) ++end;
      if (end - start == 1 && pieces[start].size() == 1) {
        fixed.push_back(pieces[start][0]);
        continue;
      }
      require_few_enough_ways(std::uint64_t{end - start} * (end - start), pieces[start].size());
      // The cells are orbits, so pieces that share one are isomorphic.
      const ColoredGraph first = splitter.subgraph(pieces[start]);
      const Map from_order = search(first, Labeling::canonical, deadline).order;
      Family& family = families.emplace_back(Family{{Shape(first, deadline)}, {}});
      for (std::size_t i = start; i < end; ++i) {
        const Map order = search(splitter.subgraph(pieces[i]), Labeling::canonical, deadline).order;
        Map& copy = family.copies.emplace_back(order.size());
        for (std::size_t k = 0; k < order.size(); ++k) copy[from_order[k]] = pieces[i][order[k]];
      }
    }
  }
};

GroupTree::GroupTree(const ColoredGraph& graph, const Deadline& deadline) {
  expand(Shape(graph, deadline), identity(graph.size()), identity(graph.size()));
}

int GroupTree::add(Step step) {
  weight_ += kStepWeight + step.moves.size();
  require_light_enough(weight_);
  step.first_choice = std::exchange(choice_count_, choice_count_ + step.side);
  steps_.push_back(std::move(step));
  return static_cast<int>(steps_.size()) - 1;
}

int GroupTree::expand(const Shape& shape, const Map& from, const Map& to) {
  Step step;
  for (const int v : shape.fixed) step.moves.push_back({from[v], to[v]});
  for (const auto& [inner, copies] : shape.families) {
    const int side = shape.cosets ? 1 : static_cast<int>(copies.size());
    Step choice{.kind = shape.cosets ? Step::one : Step::assign, .side = side};
    for (int row = 0; row < side; ++row) {
      const Map source = compose(from, copies[row]);
      for (const Map& copy : copies) {
        choice.children.push_back(expand(inner[0], source, compose(to, copy)));
      }
    }
    step.children.push_back(copies.size() == 1 ? choice.children[0] : add(std::move(choice)));
  }
  return step.moves.empty() && step.children.size() == 1 ? step.children[0] : add(std::move(step));
}

double GroupTree::maximize(Choice& choice, const Deadline& deadline) const {
  std::vector<double>& scores = choice.scores;
  choice.picks.resize(choice_count_);
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    const Step& step = steps_[index];
    if (step.kind == Step::all) {
      for (const int child : step.children) scores[index] += scores[child];
      continue;
    }
    choice.square.resize(step.children.size());
    std::ranges::transform(step.children, choice.square.begin(), [&](int c) { return scores[c]; });
    const std::span<int> picks(choice.picks.data() + step.first_choice, step.side);
    if (step.kind == Step::assign) {
      scores[index] = best_assignment(choice.square, picks, deadline);
    } else {
      const auto best = std::ranges::max_element(choice.square);
      picks[0] = static_cast<int>(best - choice.square.begin());
      scores[index] = *best;
    }
  }
  choice.steps.assign(1, static_cast<int>(steps_.size()) - 1);
  for (std::size_t next = 0; next < choice.steps.size(); ++next) {
    const Step& step = steps_[choice.steps[next]];
    if (step.kind == Step::all) {
      for (const int child : step.children) choice.steps.push_back(child);
    }
    for (int row = 0; row < step.side; ++row) {
      choice.steps.push_back(
          step.children[row * step.side + choice.picks[step.first_choice + row]]);
    }
  }
  return scores.back();
}

}  // namespace wlsym::wl
