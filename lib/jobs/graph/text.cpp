#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/write/text.hpp"
#include "jobs/graph/graph.hpp"
#include "molecule/names.hpp"
#include "wl/group/search.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

using formats::TextTable;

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
                   std::string_view after, const Task& task) {
  std::string digits;
  for (std::size_t i = 0; i < coloring.matrix.size(); ++i) {
    digits.clear();
    append_number(digits, coloring.matrix[i]);
    task.text.append(before)
        .append(width - std::min(width, digits.size()), ' ')
        .append(digits)
        .append(after);
    if ((i + 1) % coloring.cells.size() != 0) continue;
    task.text += '\n';
    task.drain();
  }
}

void append_matrix(const std::string& heading, const wl::Coloring& coloring, const Task& task) {
  task.text += fmt::format("\n  {}\n", heading);
  append_matrix(coloring, std::to_string(coloring.rank).size(), "  ", "", task);
}

void append_partition(const std::string& noun, const std::vector<int>& labels, std::string& out) {
  TextTable table("rrl", {noun, "size", "vertices"});
  for (int index = 0; const auto& vertices : members_of(labels)) {
    table.add({std::to_string(index++), std::to_string(vertices.size()), atom_ranges(vertices)});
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

}  // namespace

void write_algebra_text(const Algebra& algebra) {
  const Task& task = algebra.task;
  const wl::Coloring& coloring = algebra.result;
  std::string& out = task.text;
  const std::size_t n = coloring.cells.size();
  formats::append_title(out, task.record, fmt::format("{} {}", n, n == 1 ? "vertex" : "vertices"));
  for (std::size_t i = 0; i < algebra.rounds.size(); ++i) {
    const wl::Coloring& round = algebra.rounds[i];
    append_matrix(fmt::format("round {}: rank {}", i + 1, round.rank), round, task);
  }
  append_partition("cell", coloring.cells, out);
  if (algebra.parts.matrix) append_matrix("matrix", coloring, task);
  if (algebra.parts.constants) {
    TextTable table("rrrr", {"i", "j", "k", "p_ij^k"});
    const std::string widest = std::to_string(coloring.rank);
    table.measure({widest, widest, widest});
    table.append_to(out);
    const auto write = [&](const wl::StructureConstant& c) {
      table.append_row(out, {std::to_string(c.i), std::to_string(c.j), std::to_string(c.k),
                             std::to_string(c.p)});
      task.drain();
    };
    wl::for_each_structure_constant(coloring, write, task.deadline);
  }
  out += fmt::format("\n  {}{}\n", coloring.rank > 0 ? fmt::format("rank {}, ", coloring.rank) : "",
                     counted(wl::class_count(coloring.cells), "cell"));
  if (algebra.parts.group) append_symmetry(algebra.orbitals, out);
}

void write_stabil(const Algebra& algebra) {
  const Task& task = algebra.task;
  const wl::Coloring& coloring = algebra.result;
  task.text += fmt::format(
      "\n\n number of colors: {:6}\n\n number of cells: {:6}\n\n"
      " adjacency matrix of the cellular algebra:\n\n",
      coloring.rank, wl::class_count(coloring.cells));
  append_matrix(coloring, 4, "", " ", task);
}

}  // namespace wlsym::jobs
