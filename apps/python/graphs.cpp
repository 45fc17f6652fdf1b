#include "bridge.hpp"
#include "wl/group/search.hpp"
#include "wl/refine/methods.hpp"

namespace wlsym::python {
namespace {

/// Vertex colors, and edges as (from, to, color, back) on a background of 0.
using GraphParts = std::pair<std::vector<wl::VertexColor>,
                             std::vector<std::tuple<int, int, wl::Color, wl::Color>>>;

wl::ColoredGraph graph_from_edges(const GraphParts& parts) {
  std::vector<wl::Edge> edges;
  edges.reserve(parts.second.size());
  for (const auto& [from, to, color, back] : parts.second) edges.push_back({from, to, color, back});
  return {parts.first, edges};
}

wl::ColoredGraph graph_from_matrix(int n, const py::buffer& colors) {
  const py::buffer_info view = colors.request();
  if (view.itemsize != sizeof(wl::Color)) throw InputError("colors must be 32-bit");
  return wl::ColoredGraph::from_matrix(
      n, {static_cast<const wl::Color*>(view.ptr), static_cast<std::size_t>(view.size)});
}

py::tuple coloring_of(const wl::ColoredGraph& graph, bool group, const Settings& settings) {
  std::optional<wl::Orbitals> orbitals;
  const wl::Coloring coloring = interruptibly([&](const Cancel& cancel) {
    const Options model = settings.started(cancel);
    const wl::Options options{model.method, model.depth, model.deadline};
    wl::Coloring found = wl::stabilize(graph, options);
    if (group) orbitals = wl::orbitals_given(graph, options, found);
    return found;
  });
  py::object symmetry = py::none();
  if (orbitals) {
    py::list generators;
    for (const auto& each : orbitals->group.generators)
      generators.append(wl::images(each, graph.size()));
    symmetry = py::make_tuple(orbitals->group.order, generators, orbitals->group.orbits,
                              orbitals->pair_orbit_count, orbitals->schurian);
  }
  return py::make_tuple(coloring.cells, as_bytes(coloring.matrix), coloring.rank, symmetry);
}

auto graph_comparison(const wl::ColoredGraph& a, const wl::ColoredGraph& b,
                      const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    return fields_of(wl::compare(a, b, settings.options.depth, settings.started(cancel).deadline));
  });
}

}  // namespace

void define_graphs(py::module_& module) {
  py::class_<wl::ColoredGraph>(module, "Graph")
      .def(py::init(&graph_from_edges))
      .def(py::init(&graph_from_matrix));
  module.def("stabilize", coloring_of).def("compare_graphs", graph_comparison);
}

}  // namespace wlsym::python
