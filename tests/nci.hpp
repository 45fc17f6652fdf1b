#pragma once

#include <fstream>
#include <string>
#include <vector>

#include "support.hpp"

namespace wlsym::testing {

/// Debian's rdkit-data has them.
inline std::vector<std::string> real_smiles() {
  std::ifstream file(NCI_SMILES);
  std::vector<std::string> found;
  for (std::string line; std::getline(file, line);)
    found.push_back(line.substr(0, line.find('\t')));
  REQUIRE(found.size() > 4000);
  return found;
}

}  // namespace wlsym::testing
