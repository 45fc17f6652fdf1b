#include "base/text.hpp"
#include "bridge.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/draft.hpp"

namespace wlsym::python {
namespace {

SymmetryOptions options_of(const py::dict& values) {
  return {.tolerance = values["tolerance"].cast<double>(),
          .operations = values["operations"].cast<bool>(),
          .standard_axes = values["standard_axes"].cast<bool>(),
          .timeout = values["timeout"].cast<double>()};
}

py::dict symmetry_of(const Source& source, const py::dict& values, bool clean) {
  SymmetryOptions options = options_of(values);
  options.clean = clean;
  const SpatialSymmetry result = interruptibly([&](const Cancel& cancel) {
    options.deadline = Deadline(0, &cancel);
    return symmetry(read(source), options);
  });
  py::dict fields("symmetry_number"_a = result.symmetry_number,
                  "optical_isomers"_a = result.optical_isomers, "warnings"_a = result.warnings);
  if (!result.point_group) return fields;
  const PointGroup& group = *result.point_group;
  py::list near;
  py::list operations;
  for (const NearGroup& each : group.near)
    near.append(py::make_tuple(each.name, each.deviation, each.tolerance));
  for (const SymmetryOperation& each : group.operations)
    operations.append(py::make_tuple(each.name, each.axis, each.matrix, each.permutation));
  return py::dict("point_group"_a = group.name, "deviation"_a = group.deviation,
                  "rotational_symmetry_number"_a = group.rotational_symmetry_number,
                  "chiral"_a = group.chiral, "geometric_classes"_a = group.classes, "near"_a = near,
                  "symmetry_measure"_a = group.measure, "center"_a = group.center,
                  "operations"_a = operations, "positions"_a = group.positions, **fields);
}

auto document_of(const Source& source, const py::dict& values, const std::string& format,
                 bool picture) {
  SymmetryOptions options = options_of(values);
  Document document = interruptibly([&](const Cancel& cancel) {
    options.deadline = Deadline(0, &cancel);
    return picture ? write_picture({read(source)}, {.symmetry = options}, format)
                   : write_symmetry(read(source), options, format);
  });
  return std::pair(py::bytes(document.text), std::move(document.warnings));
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

void define_symmetry(py::module_& module) {
  module.def("symmetry", symmetry_of).def("write_symmetry", document_of);
  module.def("from_points", from_points);
}

}  // namespace wlsym::python
