#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/read/record.hpp"
#include "wlsym/stabilize.hpp"

/// Plain graphs have color 1 on edges and 0 elsewhere, in every format.
namespace wlsym::formats {

/// STABIL's input matrices, and its output.
std::unique_ptr<Reader> read_stabil(Lines lines);
/// graph6, sparse6 and digraph6, mixed freely.
std::unique_ptr<Reader> read_graph6(Lines lines);
std::unique_ptr<Reader> read_dimacs(Lines lines, bool directed);
std::unique_ptr<Reader> read_edge_list(Lines lines, bool directed);

bool is_graph6(std::string_view line);

/// From arcs (from, to, color) in any order. A loop colors its vertex. Repeats of one color count
/// once, and other repeats are an InputError.
struct Arcs {
  struct Arc {
    int from;
    int to;
    wl::Color color;
    std::int64_t line;
  };
  std::vector<wl::VertexColor> vertex_colors;
  std::vector<Arc> list{};

  void add(int from, int to, wl::Color color, bool directed, std::int64_t line = 0);
  std::shared_ptr<const wl::ColoredGraph> build() &&;
};

/// Throws LimitError past limits::kVertices.
int checked_vertex_count(std::uint64_t count);

}  // namespace wlsym::formats
