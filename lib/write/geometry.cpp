#include "write/geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "molecule/names.hpp"
#include "molecule/space.hpp"
#include "read/sdf.hpp"
#include "write/classes.hpp"
#include "write/sdf.hpp"

namespace wlsym::io {
namespace {

/// Without a minus before 0.
std::string fixed(double value, int digits) {
  const std::string text = fmt::format("{:.{}f}", value, digits);
  return text.find_first_not_of("-0.") == std::string::npos ? fmt::format("{:.{}f}", 0.0, digits)
                                                            : text;
}

std::string joined(std::span<const double> values, int digits, std::string_view separator) {
  std::string text;
  for (const double value : values)
    text.append(text.empty() ? "" : separator).append(fixed(value, digits));
  return text;
}

void append_group(std::string& out, const PointGroup& group, const Molecule& molecule) {
  out += fmt::format("\n  This geometry: {}, {}; rotational symmetry number {}\n", group.name,
                     group.chiral ? "chiral" : "achiral", group.rotational_symmetry_number);
  out += fmt::format("  deviation {:.4f} Å; continuous symmetry measure {:.4f}\n", group.deviation,
                     group.measure);
  // Rounded up, so that the figure will do as a tolerance.
  for (const NearGroup& near : group.near)
    out += fmt::format("  near: {} within {:.3f} Å\n", near.name,
                       std::ceil(1000 * near.tolerance) / 1000);
  TextTable classes("lrl", {"element", "size", "equivalent atoms"});
  for (const std::vector<int>& atoms : group.classes)
    classes.add({molecule::atom_symbol(molecule.atoms[atoms[0]]), std::to_string(atoms.size()),
                 molecule::atom_ranges(atoms, 1)});
  classes.append_to(out);
  if (group.operations.empty()) return;
  TextTable operations("lll", {"operation", "matrix, by rows", "images of the atoms"});
  for (const SymmetryOperation& operation : group.operations) {
    std::string rows;
    for (int i = 0; const double entry : operation.matrix)
      rows += fmt::format("{}{:>6}", i++ == 0 ? "" : i % 3 == 1 ? ";" : " ", fixed(entry, 3));
    std::string images;
    for (const int atom : operation.permutation)
      images.append(images.empty() ? "" : ", ").append(std::to_string(atom + 1));
    operations.add({operation.name, rows, images});
  }
  operations.append_to(out);
}

void write_group(Json& json, const PointGroup& group) {
  const auto numbers = [&](std::span<const double> values) {
    json.raw("[" + joined(values, 9, ",") + "]");
  };
  json.key("point_group").text(group.name).key("deviation").raw(fixed(group.deviation, 6));
  json.key("rotational_symmetry_number").number(group.rotational_symmetry_number);
  json.key("chiral").flag(group.chiral).key("geometric_classes").atoms(group.classes);
  json.key("symmetry_measure").raw(fixed(group.measure, 6)).key("near").open('[');
  for (const NearGroup& near : group.near) {
    json.open('{')
        .key("point_group")
        .text(near.name)
        .key("deviation")
        .raw(fixed(near.deviation, 6));
    json.key("tolerance").raw(fixed(std::ceil(1e6 * near.tolerance) / 1e6, 6)).close('}');
  }
  json.close(']');
  if (group.operations.empty()) return;
  json.key("center");
  numbers(group.center);
  json.key("operations").open('[');
  for (const SymmetryOperation& operation : group.operations) {
    json.open('{').key("name").text(operation.name).key("axis");
    numbers(operation.axis);
    json.key("matrix").open('[');
    for (std::size_t row = 0; row < 3; ++row)
      numbers(std::span(operation.matrix).subspan(3 * row, 3));
    json.close(']').key("permutation").atoms(operation.permutation).close('}');
  }
  json.close(']');
}

/// A comment that named the unit of its coordinates names the new one.
std::string in_angstroms(std::string comment, const Molecule& molecule) {
  if (std::ranges::count(molecule.provenance, molecule::kFromBohr) == 0) return comment;
  for (const std::string_view unit : {"bohrs", "bohr"}) {
    if (const std::size_t at = lowercase(comment).find(unit); at != std::string::npos)
      comment.replace(at, unit.size(), "angstrom");
  }
  return comment;
}

}  // namespace

void write_text(const Geometry& item, const Sink& sink) {
  const SpatialSymmetry& result = item.result;
  append_title(sink.text, item.record, formula(item.molecule));
  if (result.point_group) append_group(sink.text, *result.point_group, item.molecule);
  if (result.symmetry_number.empty()) {
    sink.text +=
        "\n  The points are not surely one molecule of known shapes, so no total symmetry number "
        "is given.\n";
    return;
  }
  sink.text += fmt::format("\n  The flexible molecule: symmetry number {}, {}\n",
                           readable_order(result.symmetry_number),
                           counted(result.optical_isomers, "optical isomer"));
  if (!result.point_group) sink.text += "  A point group needs 3D coordinates.\n";
}

void write_json(const Geometry& item, const Sink& sink) {
  const SpatialSymmetry& result = item.result;
  Json json = sink.begin_json(item.record);
  if (result.point_group) write_group(json, *result.point_group);
  if (!result.symmetry_number.empty())
    json.key("symmetry_number")
        .text(result.symmetry_number)
        .key("optical_isomers")
        .number(result.optical_isomers);
  sink.end_json(json);
}

void write_xyz(const Geometry& item, const Sink& sink) {
  const PointGroup& group = item.result.point_group.value();
  append_xyz(item.molecule, group.positions, item.record.name + " point_group=" + group.name, sink);
}

void append_xyz(const Molecule& molecule, const std::vector<Point>& positions,
                const std::string& comment, const Sink& sink) {
  sink.text +=
      fmt::format("{}\n{}\n", positions.size(), trim(printable(in_angstroms(comment, molecule))));
  for (std::size_t index = 0; const Point& point : positions) {
    const Atom& atom = molecule.atoms[index++];
    const bool heavy_hydrogen = atom.element == 1 && (atom.isotope == 2 || atom.isotope == 3);
    sink.text +=
        fmt::format("{:2} {:>15} {:>15} {:>15}\n",
                    heavy_hydrogen ? (atom.isotope == 2 ? "D" : "T") : element_symbol(atom.element),
                    fixed(point[0], 8), fixed(point[1], 8), fixed(point[2], 8));
    if (atom.isotope != 0 && !heavy_hydrogen)
      warn(sink.warnings, kind::kLostInOutput,
           "XYZ has no isotopes but D and T; write an SDF to keep them");
  }
}

void write_sdf(const Geometry& item, const Sink& sink) {
  Molecule clean = item.molecule;
  clean.positions = item.result.point_group.value().positions;
  clean.called_3d = true;
  std::string text = molblock_of(clean, {.bonds = Bonds::none}, sink);
  if (item.record.kind == Record::Kind::molblock) text += data_fields(item.record.text);
  Fields fields = fields_of(item.record);
  for (const auto& [name, value] : summary(item.result)) {
    if (!value.empty()) fields.emplace_back("wlsym_" + name, wrapped(value));
  }
  append_sdf(sink.text, text, fields);
}

std::vector<std::pair<std::string, std::string>> summary(const SpatialSymmetry& result) {
  const PointGroup none;
  const PointGroup& group = result.point_group ? *result.point_group : none;
  std::string classes;
  append_classes(classes, group.classes);
  std::string near;
  for (const NearGroup& each : group.near)
    near += fmt::format("{}{} {:.4f}", near.empty() ? "" : ";", each.name, each.deviation);
  const auto spatial = [&](const std::string& value) { return result.point_group ? value : ""; };
  return {{"point_group", group.name},
          {"deviation", spatial(fixed(group.deviation, 6))},
          {"rotational_symmetry_number", spatial(std::to_string(group.rotational_symmetry_number))},
          {"chiral", spatial(group.chiral ? "true" : "false")},
          {"symmetry_measure", spatial(fixed(group.measure, 6))},
          {"near", near},
          {"geometric_classes", classes},
          {"symmetry_number", result.symmetry_number},
          {"optical_isomers",
           result.optical_isomers > 0 ? std::to_string(result.optical_isomers) : ""}};
}

}  // namespace wlsym::io
