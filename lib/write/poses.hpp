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
  bool partial = false;
};

/// A record of an ensemble. Records go by their numbers.
struct Member {
  const Record& record;
  const Molecule& molecule;
  std::vector<double> rmsds{};                 ///< to every record, and NaN to one that failed
  std::optional<std::int64_t> duplicate_of{};  ///< if `rmsds` is empty; none if it is kept
};

void write_text(const Member& item, const Sink& sink);
void write_json(const Member& item, const Sink& sink);
/// These two leave a duplicate out.
void write_sdf(const Member& item, const Sink& sink);
void write_xyz(const Member& item, const Sink& sink);

/// The text is one table, with a line for each pose.
std::string poses_header(const Run& run);
void write_text(const Pose& item, const Sink& sink);
void write_failed_pose(const Failed& item, const Sink& sink);

void write_json(const Pose& item, const Sink& sink);
void write_sdf(const Pose& item, const Sink& sink);

}  // namespace wlsym::io
