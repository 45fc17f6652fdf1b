#include "write/poses.hpp"

#include <fmt/core.h>

#include "write/sdf.hpp"

namespace wlsym::io {

std::string poses_header(const Run& /*run*/) { return "  pose  RMSD (Å)  name\n"; }

void write_text(const Pose& item, const Sink& sink) {
  const std::string rest =
      (item.alignment.exact ? "  " : "  (not proven least)  ") + printable(item.record.name);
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
  sink.end_json(json);
}

void write_sdf(const Pose& item, const Sink& sink) {
  const Molecule placed = item.reference.place(item.molecule, item.alignment);
  // The coordinates hold the stereo whatever the bonds, so no model is worth a warning here.
  std::string text = molblock_of(placed, {.bonds = Bonds::none}, sink);
  if (item.record.kind == Record::Kind::molblock) text += whole_molecule_fields(item.record.text);
  append_sdf(sink.text, text,
             {{"wlsym_rmsd", fmt::format("{:.4f}", item.alignment.rmsd)},
              {"wlsym_exact", item.alignment.exact ? "true" : "false"}});
}

}  // namespace wlsym::io
