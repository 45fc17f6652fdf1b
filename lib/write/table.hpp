#pragma once

#include "write/classes.hpp"

/// CSV and TSV. If the input was a table, its columns come first.
namespace wlsym::io {

std::string table_header(const Run& run, char separator);
void write_row(const Classified& item, const Sink& sink, char separator);
void write_row(const Failed& item, const Sink& sink, char separator);

}  // namespace wlsym::io
