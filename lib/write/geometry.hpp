#pragma once

#include "wlsym/symmetry.hpp"
#include "write/sink.hpp"

/// The result of `symmetry`.
namespace wlsym::io {

struct Geometry {
  const Record& record;
  const Molecule& molecule;
  const SpatialSymmetry& result;
};

void write_text(const Geometry& item, const Sink& sink);
void write_json(const Geometry& item, const Sink& sink);
/// These two need the clean positions.
void write_xyz(const Geometry& item, const Sink& sink);
void write_sdf(const Geometry& item, const Sink& sink);

void append_xyz(const Molecule& molecule, const std::vector<Point>& positions,
                const std::string& comment, const Sink& sink);

/// The columns of a table, which are also the data fields of an SDF. What it lacks is empty.
std::vector<std::pair<std::string, std::string>> summary(const SpatialSymmetry& result);

}  // namespace wlsym::io
