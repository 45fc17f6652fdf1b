#pragma once

#include "write/classes.hpp"
#include "write/geometry.hpp"
#include "write/poses.hpp"
#include "write/spectrum.hpp"

/// CSV and TSV. If the input was a table, its columns come first.
namespace wlsym::io {

/// The columns that a command adds, between those of the record and `error`.
using Columns = std::vector<std::string> (*)(const Run& run);
std::vector<std::string> class_columns(const Run& run);
std::vector<std::string> signal_columns(const Run& run);
std::vector<std::string> geometry_columns(const Run& run);
std::vector<std::string> pose_columns(const Run& run);
std::vector<std::string> member_columns(const Run& run);

std::string table_header(const Run& run, Columns columns, char separator);
void write_row(const Classified& item, const Sink& sink, char separator);
void write_row(const Signals& item, const Sink& sink, char separator);
void write_row(const Geometry& item, const Sink& sink, char separator);
void write_row(const Pose& item, const Sink& sink, char separator);
void write_row(const Member& item, const Sink& sink, char separator);
void write_row(const Failed& item, const Sink& sink, Columns columns, char separator);

}  // namespace wlsym::io
