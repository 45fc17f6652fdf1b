// What Python may give a job to work on.
#include "bridge.hpp"
#include "formats/read/foreign.hpp"
#include "formats/read/smiles.hpp"
#include "formats/registry.hpp"
#include "jobs/common/averages.hpp"
#include "molecule/elements.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::python {
namespace {

Record from_source(const std::string& text) {
  if (!trim(text).starts_with("InChI=") && contains(trim(text), "\n"))
    return formats::molblock_record(text);
  Record record;
  formats::split_smiles_line(text, record);
  if (record.text.starts_with("InChI="))
    record.set_parser([](const Record& own, formats::Toolkit) { return read_inchi(own.text); });
  return record;
}

Record from_source(toolkit::Foreign mol) {
  Record record{.name = mol.properties["_Name"]};
  record.set_parser([whole = std::move(mol)](const Record&, formats::Toolkit) {
    return toolkit::from_foreign(whole);
  });
  return record;
}

Record from_source(Record record) { return record; }
Record from_source(Molecule molecule) { return formats::record_of(std::move(molecule)); }
Record from_source(wl::ColoredGraph graph) {
  return {.kind = Record::Kind::graph,
          .graph = std::make_shared<const wl::ColoredGraph>(std::move(graph))};
}

/// A file's record in a form that pickles.
std::variant<std::string, Molecule> contents_of(const Record& record) {
  if (record.kind == Record::Kind::smiles)
    return record.text + (record.name.empty() ? "" : " " + record.name);
  if (record.kind == Record::Kind::molblock && record.origin->ligand.empty())
    return to_utf8(record.text);
  return formats::to_molecule(record, toolkit::linked());
}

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

Molecule from_points(const std::vector<std::string>& symbols, const std::vector<Point>& positions) {
  molecule::Draft draft{.calculation = true};
  for (std::size_t index = 0; index < symbols.size(); ++index) {
    const int isotope = symbols[index] == "D" ? 2 : symbols[index] == "T" ? 3 : 0;
    const int element = isotope > 0 ? 1
                                    : to_number<int>(symbols[index])
                                          .value_or(molecule::element_in_any_case(symbols[index]));
    if (element < 0) throw InputError(in_quotes(symbols[index]) + " is no element");
    draft.molecule.atoms.push_back({.element = element, .isotope = isotope});
  }
  draft.molecule.positions = positions;
  return molecule::finish(std::move(draft));
}

}  // namespace

Record record_from(Source source) {
  return std::visit([](auto& own) { return from_source(std::move(own)); }, source);
}

bool is_small(const Source& source) {
  constexpr std::size_t kAtoms = 1'000;
  constexpr std::size_t kBytes = 20'000;                     // a MOL block of some 200 atoms
  if (const auto* text = std::get_if<std::string>(&source))  // an InChI waits for another process
    return text->size() <= kBytes && !trim(*text).starts_with("InChI=");
  if (const auto* mol = std::get_if<toolkit::Foreign>(&source)) return mol->atoms.size() <= kAtoms;
  if (const auto* built = std::get_if<Molecule>(&source)) return built->atoms.size() <= kAtoms;
  const auto* graph = std::get_if<wl::ColoredGraph>(&source);
  return graph != nullptr && std::cmp_less_equal(graph->size(), kAtoms);
}

void explain_failure(const Record& record, jobs::Message& message) {
  const bool typed = record.kind == Record::Kind::smiles && record.line == 0;
  if (!typed) return;
  const std::string text = record.text + (record.name.empty() ? "" : " " + record.name);
  if (formats::looks_like_name(text, toolkit::linked())) {
    message.content.text =
        "names are not looked up: give a SMILES such as 'CC(=O)O', an InChI, a MOL block or a Mol";
  } else if (formats::find_input_format(formats::extension(text)) != nullptr) {
    message.content.text = in_quotes(text) + " is no file, and no SMILES";
  } else {
    return;
  }
  message.failure = std::make_exception_ptr(InputError(message.content.text));
}

void define_sources(py::module_& module) {
  py::class_<Record>(module, "Record")
      .def("contents", contents_of)
      .def_readonly("member", &Record::member);
  py::class_<wl::ColoredGraph>(module, "Graph")
      .def(py::init(&graph_from_edges))
      .def(py::init(&graph_from_matrix));
  module.def("paired", [](Source reference, Source own) {
    Record first = record_from(std::move(reference));
    if (!first.origin) first.origin = std::make_shared<const formats::Origin>();
    Record record = record_from(std::move(own));
    record.reference = std::make_shared<const Record>(std::move(first));
    return record;
  });
  module.def("from_points", from_points);
  module.def("from_binary", from_binary);
  module.def("molecule_of", toolkit::from_foreign);  // the judge of from_binary() in the tests
  module.def("format_of", jobs::format_to_rewrite);
  module.def("looks_like_path", [](const std::string& text) {
    return formats::looks_like_path(text, toolkit::linked());
  });
}

}  // namespace wlsym::python
