#include "write/algebra.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "molecule/names.hpp"
#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "write/layout.hpp"

namespace wlsym::io {
namespace {

std::vector<std::vector<int>> members(const std::vector<int>& labels) {
  return wl::grouped(wl::identity(labels.size()), labels);
}

std::string cycles(const wl::Permutation& generator) {
  std::map<int, int> image;
  for (const wl::Move move : generator) image[move.from] = move.to;
  std::string text;
  while (!image.empty()) {
    text += '(';
    for (auto at = image.begin(); at != image.end();) {
      const int next = at->second;
      text += fmt::format("{} ", at->first + 1);
      image.erase(at);
      at = image.find(next);
    }
    text.back() = ')';
  }
  return text;
}

/// Each color right-aligned in `width`, between `before` and `after`.
void append_matrix(const wl::Coloring& coloring, std::size_t width, std::string_view before,
                   std::string_view after, const Sink& sink) {
  std::string digits;
  for (std::size_t i = 0; i < coloring.matrix.size(); ++i) {
    digits.clear();
    append_number(digits, coloring.matrix[i]);
    sink.text.append(before)
        .append(width - std::min(width, digits.size()), ' ')
        .append(digits)
        .append(after);
    if ((i + 1) % coloring.cells.size() != 0) continue;
    sink.text += '\n';
    sink.drain();
  }
}

void append_matrix(const std::string& heading, const wl::Coloring& coloring, const Sink& sink) {
  sink.text += fmt::format("\n  {}\n", heading);
  append_matrix(coloring, std::to_string(coloring.rank).size(), "  ", "", sink);
}

void append_partition(const std::string& noun, const std::vector<int>& labels, std::string& out) {
  TextTable table("rrl", {noun, "size", "vertices"});
  for (int index = 0; const auto& vertices : members(labels)) {
    table.add({std::to_string(index++), std::to_string(vertices.size()),
               molecule::atom_ranges(vertices)});
  }
  table.append_to(out);
}

void append_symmetry(const wl::Orbitals& symmetry, std::string& out) {
  append_partition("orbit", symmetry.group.orbits, out);
  if (!symmetry.group.generators.empty()) out += "\n  generators\n";
  for (const wl::Permutation& generator : symmetry.group.generators)
    out += "  " + cycles(generator) + '\n';
  out += fmt::format("\n  group order {}; {}, {}; {}Schurian\n", symmetry.group.order,
                     counted(wl::class_count(symmetry.group.orbits), "orbit"),
                     counted(symmetry.pair_orbit_count, "pair orbit"),
                     symmetry.schurian ? "" : "not ");
}

/// Visits the rows of X, with X·A = B·X, as exact fractions.
template <typename Visit>
void for_each_row_of_x(const wl::Comparison& result, const Visit& visit) {
  std::map<int, int> sizes;
  for (const int cell : result.cells_a) ++sizes[cell];
  for (const int row_cell : result.cells_b) {
    if (row_cell < 0) continue;
    std::vector<std::string> row;
    const std::string share = sizes[row_cell] == 1 ? "1" : fmt::format("1/{}", sizes[row_cell]);
    for (const int cell : result.cells_a) {
      if (cell >= 0) row.push_back(cell == row_cell ? share : "0");
    }
    visit(row);
  }
}

}  // namespace

void write_text(const Algebra& algebra, const Sink& sink) {
  const wl::Coloring& coloring = algebra.coloring;
  std::string& out = sink.text;
  const std::size_t n = coloring.cells.size();
  append_title(out, algebra.record, fmt::format("{} {}", n, n == 1 ? "vertex" : "vertices"));
  for (std::size_t i = 0; algebra.rounds && i < algebra.rounds->size(); ++i) {
    const wl::Coloring& round = (*algebra.rounds)[i];
    append_matrix(fmt::format("round {}: rank {}", i + 1, round.rank), round, sink);
  }
  append_partition("cell", coloring.cells, out);
  if (algebra.matrix) append_matrix("matrix", coloring, sink);
  if (algebra.constants) {
    TextTable table("rrrr", {"i", "j", "k", "p_ij^k"});
    const std::string widest = std::to_string(coloring.rank);
    table.measure({widest, widest, widest});
    table.append_to(out);
    const auto write = [&](const wl::StructureConstant& c) {
      table.append_row(out, {std::to_string(c.i), std::to_string(c.j), std::to_string(c.k),
                             std::to_string(c.p)});
      sink.drain();
    };
    wl::for_each_structure_constant(coloring, write, algebra.deadline);
  }
  out += fmt::format("\n  {}{}\n", coloring.rank > 0 ? fmt::format("rank {}, ", coloring.rank) : "",
                     counted(wl::class_count(coloring.cells), "cell"));
  if (algebra.symmetry) append_symmetry(*algebra.symmetry, out);
}

void write_json(const Algebra& algebra, const Sink& sink) {
  const wl::Coloring& coloring = algebra.coloring;
  const std::size_t n = coloring.cells.size();
  Json json = sink.begin_json(algebra.record);
  json.key("vertex_count").number(n);
  if (coloring.rank > 0 || n == 0) json.key("rank").number(coloring.rank);
  json.key("cells").atoms(members(coloring.cells));
  if (algebra.rounds) {
    json.key("round_ranks").open('[');
    for (const wl::Coloring& round : *algebra.rounds) json.number(round.rank);
    json.close(']');
  }
  if (algebra.symmetry) {
    const auto& [group, pair_orbit_count, schurian] = *algebra.symmetry;
    json.key("group_order").text(group.order).key("generators").open('[');
    for (const wl::Permutation& generator : group.generators) json.atoms(wl::images(generator, n));
    json.close(']').key("orbits").atoms(members(group.orbits));
    json.key("orbit_count").number(wl::class_count(group.orbits));
    json.key("pair_orbit_count").number(pair_orbit_count).key("schurian").flag(schurian);
  }
  if (algebra.matrix) json.key("matrix").matrix(coloring.matrix, n);
  if (algebra.constants) {
    json.key("constants").open('[');
    const auto write = [&](const wl::StructureConstant& c) {
      json.open('[').number(c.i).number(c.j).number(c.k).number(c.p).close(']');
    };
    wl::for_each_structure_constant(coloring, write, algebra.deadline);
    json.close(']');
  }
  sink.end_json(json);
}

void write_stabil(const Algebra& algebra, const Sink& sink) {
  const wl::Coloring& coloring = algebra.coloring;
  sink.text += fmt::format(
      "\n\n number of colors: {:6}\n\n number of cells: {:6}\n\n"
      " adjacency matrix of the cellular algebra:\n\n",
      coloring.rank, wl::class_count(coloring.cells));
  append_matrix(coloring, 4, "", " ", sink);
}

void write_text(const Compared& item, const Sink& sink) {
  const wl::Comparison& result = item.result;
  std::string& out = sink.text;
  if (item.b.number > 1) out += '\n';
  if (result.relation) out += fmt::format("{}\n", relation_name(*result.relation));
  out += fmt::format("A: {}\nB: {}\n", title_of(item.a), title_of(item.b));
  TextTable table("ll", {result.relation ? "isomorphic, stereo aside" : "isomorphic",
                         result.isomorphic ? "yes" : "no"});
  table.add({"doubly stochastic isomorphic", result.doubly_stochastic ? "yes" : "no"});
  if (result.isomorphic) {
    std::string pairs;
    for (std::size_t v = 0; v < result.mapping.size(); ++v) {
      if (result.mapping[v] < 0) continue;
      pairs += fmt::format("{}{}>{}", pairs.empty() ? "" : ", ", v + 1, result.mapping[v] + 1);
    }
    table.add({"mapping, A>B", pairs});
  } else {
    table.add({"told apart at depth",
               result.separating_depth ? std::to_string(*result.separating_depth)
               : result.tried_depth < item.depth
                   ? fmt::format("none up to {}", result.tried_depth)
                   : fmt::format("none up to {}; try --depth {}", item.depth, item.depth + 1)});
  }
  table.append_to(out);
  if (!item.matrix || !result.doubly_stochastic) return;
  out += "\n  X, with X·A = B·X\n";
  const std::size_t width = std::to_string(result.cells_a.size()).size() + 2;
  for_each_row_of_x(result, [&](const std::vector<std::string>& row) {
    for (const std::string& entry : row) out += fmt::format("  {:>{}}", entry, width);
    out += '\n';
    sink.drain();
  });
}

void write_json(const Compared& item, const Sink& sink) {
  const wl::Comparison& result = item.result;
  Json json = sink.begin_json(item.b);
  if (result.relation) json.key("relation").text(relation_name(*result.relation));
  json.key("isomorphic").flag(result.isomorphic).key("mapping");
  if (result.isomorphic) {
    json.images(result.mapping);
  } else {
    json.raw("null");
  }
  json.key("doubly_stochastic").flag(result.doubly_stochastic).key("separating_depth");
  json.raw(result.separating_depth ? std::to_string(*result.separating_depth) : "null");
  if (item.matrix && result.doubly_stochastic) {
    json.key("matrix").open('[');
    for_each_row_of_x(result, [&](const std::vector<std::string>& row) { json.list(row); });
    json.close(']');
  } else if (item.matrix) {
    json.key("matrix").raw("null");
  }
  sink.end_json(json);
}

}  // namespace wlsym::io
