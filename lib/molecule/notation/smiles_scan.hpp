#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace wlsym::molecule {

/// Looks a SMILES over without parsing it, since RDKit names no place for its errors.
/// Throws InputError with the column of the first fault that it sees, and LimitError.
///
/// Returns the same SMILES with a new number for every ring bond. RDKit takes quadratic time in the
/// uses of one number.
std::string scan_smiles(std::string_view smiles);

/// The ends of each bond, with a ring bond where it closes. RDKit puts those last.
std::vector<std::array<int, 2>> bonds_as_written(std::string_view smiles);

struct WrittenAtom {
  std::size_t begin = 0;  ///< in the string
  std::size_t end = 0;
  bool follows = false;          ///< its first neighbor stands before it
  std::vector<int> neighbors{};  ///< in the order that a stereo mark goes by
  /// Its bonds to earlier atoms, each with the place in the string where its symbol would end.
  std::vector<std::pair<int, std::size_t>> earlier{};
};
std::vector<WrittenAtom> atoms_as_written(std::string_view smiles);

}  // namespace wlsym::molecule
