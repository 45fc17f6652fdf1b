#pragma once

#include <string>
#include <vector>

#include "base/warnings.hpp"
#include "wlsym/depict.hpp"

/// One HTML file: page_start(), an entry or an error for each record, and page_end().
namespace wlsym::picture {

std::string page_start();
std::string page_entry(const Molecule& molecule, const DepictOptions& options, Warnings& warnings);
std::string page_error(const std::string& title, const std::string& cause);
std::string page_end();

}  // namespace wlsym::picture
