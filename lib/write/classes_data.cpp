// The classes as JSON Lines and SDF.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "write/classes.hpp"
#include "write/sdf.hpp"

namespace wlsym::io {
void write_elements(Json& json, const Molecule& molecule) {
  json.key("elements").open('[');
  for (const Atom& atom : molecule.atoms) json.text(element_symbol(atom.element));
  json.close(']');
}

void write_why(Json& json, const std::optional<Explanation>& why) {
  if (!why) return;
  json.key("why").open('{').key("atoms").atoms(why->atoms).key("equivalent").flag(why->equivalent);
  json.key("kind").text(why->kind).key("permutation").atoms(why->permutation);
  json.key("witnesses").atoms(why->witnesses).key("text").text(why->text).close('}');
}

void write_json(const Classified& item, const Sink& sink) {
  const Equivalence& result = item.result;
  Json json = sink.begin_json(item.record);
  write_elements(json, item.molecule);
  if (item.options.hydrogens == Hydrogens::none) json.key("atoms").atoms(result.atoms);
  json.key("atom_classes")
      .atoms(result.atom_classes)
      .key("bond_classes")
      .atoms(result.bond_classes);
  if (item.options.torsions) {
    json.key("angle_classes").atoms(result.angle_classes);
    json.key("torsion_classes").atoms(result.torsion_classes);
  }
  if (item.options.ranks) json.key("atom_ranks").list(result.atom_ranks);
  if (item.options.pairs) {
    json.key("pair_class_count").number(result.pair_class_count);
    json.key("pair_matrix").matrix(result.pair_matrix, result.atoms.size());
  }
  if (item.options.stereo != Stereo::ignore) {
    json.key("stereo_unspecified").atoms(result.stereo_unspecified);
  }
  if (item.options.generators) {
    json.key("generators").open('[');
    for (const std::vector<int>& generator : result.generators) json.images(generator);
    json.close(']');
  }
  json.key("group_order").text(result.group_order).key("exact").flag(result.exact);
  json.key("proof").text(wl::proof_name(result.proof));
  write_why(json, item.why);
  sink.end_json(json);
}

void write_sdf(const Classified& item, const Sink& sink) {
  const Equivalence& result = item.result;
  const bool original = item.record.kind == Record::Kind::molblock;
  // A record keeps its own atoms, and added hydrogens have no coordinates to put among real ones.
  const bool grows = !original && item.given.positions.empty();
  const Molecule& written = grows ? item.molecule : item.given;

  std::vector<int> classes(item.molecule.atoms.size(), -1);
  for (int number = 0; const auto& atoms : result.atom_classes) {
    ++number;
    for (const int atom : atoms) classes[atom] = number;
  }
  Fields fields = fields_of(item.record);
  const auto add_classes = [&](const char* name, const auto& lists) {
    std::string text;
    append_classes(text, lists);
    if (!text.empty()) fields.emplace_back(name, wrapped(text));
  };
  const auto add_property = [&](const char* name, const std::vector<int>& values) {
    if (!written.atoms.empty())
      fields.emplace_back(name, atom_property(written.atoms.size(), values));
  };
  add_property("atom.iprop.wlsym_class", classes);
  if (item.options.ranks) {
    for (std::size_t i = 0; i < result.atoms.size(); ++i)
      classes[result.atoms[i]] = result.atom_ranks[i];
    add_property("atom.iprop.wlsym_rank", classes);
  }
  add_classes("wlsym_atom_classes", result.atom_classes);
  add_classes("wlsym_bond_classes", result.bond_classes);
  add_classes("wlsym_angle_classes", result.angle_classes);
  add_classes("wlsym_torsion_classes", result.torsion_classes);
  if (item.options.pairs)
    fields.emplace_back("wlsym_pair_class_count", std::to_string(result.pair_class_count));
  fields.emplace_back("wlsym_group_order", result.group_order);
  fields.emplace_back("wlsym_exact", result.exact ? "true" : "false");
  fields.emplace_back("wlsym_proof", wl::proof_name(result.proof));
  append_sdf(sink.text, original ? item.record.text : molblock_of(written, item.options, sink),
             fields);
}

}  // namespace wlsym::io
