#pragma once

#include "wlsym/rmsd.hpp"
#include "write/sink.hpp"

/// The result of `rmsd`.
namespace wlsym::io {

struct Pose {
  const Record& record;
  const Molecule& molecule;
  const RmsdReference& reference;
  const Alignment& alignment;
};

/// The text is one table, with a line for each pose.
std::string poses_header(const Run& run);
void write_text(const Pose& item, const Sink& sink);
void write_failed_pose(const Failed& item, const Sink& sink);

void write_json(const Pose& item, const Sink& sink);
void write_sdf(const Pose& item, const Sink& sink);

}  // namespace wlsym::io
