// STABIL, graph6, DIMACS and edge lists. Small graphs are also held against the plain algorithm.
#include "common.hpp"
#include "wlsym/stabilize.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;

  for (const char* format : {"stabil", "graph6", "dimacs", "edges"}) {
    read_as(format, data, size, [](const formats::Record& record) {
      const wl::ColoredGraph& graph = *record.graph;
      if (graph.size() <= 12)
        require(wl::stabilize(graph).matrix == wl::stabilize_plainly(graph).matrix);
    });
  }
  return 0;
}
