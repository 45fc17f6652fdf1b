#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

/// The syntax of CIF. This part is C++17, because Clang refuses gemmi 0.5's parser as C++20.
namespace wlsym::toolkit::cif {

/// The values of each tag, in lowercase, without their quotes. A null is empty text.
using Block = std::map<std::string, std::vector<std::string>>;

struct Document {
  std::vector<Block> blocks{};
  std::string fault{};    ///< empty if the text is well formed
  std::int64_t line = 0;  ///< of the fault
};

/// Of a tag that is repeated, as in many crystal files, the first counts. Throws std::exception for
/// a fault that has no line.
Document parse(const std::string& text);

}  // namespace wlsym::toolkit::cif
