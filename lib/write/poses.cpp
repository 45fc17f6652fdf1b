#include "write/poses.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "write/geometry.hpp"
#include "write/sdf.hpp"

namespace wlsym::io {

namespace {

std::string what_was_compared(const Pose& item) {
  const Alignment& found = item.alignment;
  std::vector<std::string> notes;
  if (!found.part.empty()) notes.push_back(found.part);
  if (item.partial) notes.push_back(counted(found.atoms.size(), "atom"));
  if (found.reflected) notes.emplace_back("reflected");
  if (notes.empty()) return "";
  return fmt::format("{}({})", item.record.name.empty() ? "" : "  ", fmt::join(notes, "; "));
}

}  // namespace

void write_text(const Member& item, const Sink& sink) {
  sink.text += fmt::format("{:6}", item.record.number);
  for (const double value : item.rmsds)
    sink.text += std::isnan(value) ? "        -" : fmt::format(" {:8.4f}", value);
  if (item.rmsds.empty())
    sink.text +=
        item.duplicate_of ? fmt::format("  duplicate of {}", *item.duplicate_of) : "  kept";
  sink.text += '\n';
}

void write_json(const Member& item, const Sink& sink) {
  Json json = sink.begin_json(item.record);
  if (item.rmsds.empty()) {
    json.key("duplicate_of").raw(item.duplicate_of ? std::to_string(*item.duplicate_of) : "null");
  } else {
    json.key("rmsds").open('[');
    for (const double value : item.rmsds)
      json.raw(std::isnan(value) ? "null" : fmt::format("{:.6f}", value));
    json.close(']');
  }
  sink.end_json(json);
}

void write_sdf(const Member& item, const Sink& sink) {
  if (item.duplicate_of) return;
  const bool given = item.record.kind == Record::Kind::molblock;
  append_sdf(sink.text,
             given ? item.record.text : molblock_of(item.molecule, {.bonds = Bonds::none}, sink),
             fields_of(item.record));
}

void write_xyz(const Member& item, const Sink& sink) {
  if (!item.duplicate_of)
    append_xyz(item.molecule, item.molecule.positions, item.record.name, sink);
}

std::string poses_header(const Run& /*run*/) { return "  pose  RMSD (Å)  name\n"; }

void write_text(const Pose& item, const Sink& sink) {
  const std::string rest = (item.alignment.exact ? "  " : "  (not proven least)  ") +
                           printable(item.record.name) + what_was_compared(item);
  sink.text += fmt::format("{:6}  {:8.4f}{}\n", item.record.number, item.alignment.rmsd,
                           trim(rest).empty() ? "" : rest);
}

void write_failed_pose(const Failed& item, const Sink& sink) {
  sink.text += fmt::format("{:6}  {:>8}  {}\n", item.record.number, "error", item.cause);
}

void write_json(const Pose& item, const Sink& sink) {
  Json json = sink.begin_json(item.record);
  json.key("rmsd").raw(fmt::format("{:.6f}", item.alignment.rmsd));
  json.key("mapping").atoms(item.alignment.mapping).key("exact").flag(item.alignment.exact);
  const Alignment& found = item.alignment;
  if (item.partial || !found.part.empty())
    json.key("atom_count").number(found.atoms.size()).key("atoms").atoms(found.atoms);
  if (!found.part.empty()) json.key("part").text(found.part);
  if (found.reflected) json.key("reflected").flag(true);
  sink.end_json(json);
}

void write_sdf(const Pose& item, const Sink& sink) {
  const Molecule placed = item.reference.place(item.molecule, item.alignment);
  // The coordinates hold the stereo whatever the bonds, so no model is worth a warning here.
  std::string text = molblock_of(placed, {.bonds = Bonds::none}, sink);
  if (item.record.kind == Record::Kind::molblock) text += whole_molecule_fields(item.record.text);
  if (item.alignment.reflected)
    warn(sink.warnings, kind::kMirrored,
         "the pose is written as its mirror image, which fits better");
  append_sdf(sink.text, text,
             {{"wlsym_rmsd", fmt::format("{:.4f}", item.alignment.rmsd)},
              {"wlsym_exact", item.alignment.exact ? "true" : "false"}});
}

}  // namespace wlsym::io
