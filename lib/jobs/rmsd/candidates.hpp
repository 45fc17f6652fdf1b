#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "jobs/namespace.hpp"
#include "molecule/parts.hpp"

/// What a user may mean by "the ligand" of an input.
namespace wlsym::jobs {

inline constexpr int kLeastLigand = 6;  ///< heavy atoms; fewer are water, ions and buffer
inline constexpr int kMostLigand = 300;

struct Candidate : Part {
  int heavy_atoms = 0;
  std::uint64_t elements = 0;  ///< a hash of those
  bool free = false;           ///< a component, and not a residue that is bound or broken
  bool whole = false;          ///< all of the input

  [[nodiscard]] bool ligand_sized() const {
    return heavy_atoms >= kLeastLigand && heavy_atoms <= kMostLigand;
  }
};

int heavy_atom_count(const Molecule& molecule);

/// Every component, and then every unusual residue that is not one.
std::vector<Candidate> candidates_in(const Molecule& molecule);

/// Whether two are worth comparing as wholes. Between two mixtures, water, ions, chains and the
/// residues of chains are not what is asked for.
bool may_be_same(const Candidate& a, const Candidate& b);

/// The same for one within the other. A small piece of a mixture would fit almost anything.
bool may_overlap(const Candidate& a, const Candidate& b);

/// The smallest candidate that holds all these atoms, if any does.
std::optional<Candidate> candidate_around(const Molecule& molecule, const std::vector<int>& atoms);

/// Such as "A/STI201 of the pose". Empty for all of the input.
std::string describe(const Molecule& input, const Candidate& candidate, std::string_view role);

/// The name of the largest residue that looks like a ligand beside other molecules, or else
/// nothing.
std::string some_ligand(const Molecule& molecule);

}  // namespace wlsym::jobs
