#pragma once

#include <optional>
#include <string_view>

#include "wlsym/molecule.hpp"

/// One-pass readers for what nearly every record is like. They give nothing for anything unusual or
/// wrong, which is RDKit's to read or refuse. What they do give is, field for field, what the
/// reader on RDKit gives before settle_valences().
namespace wlsym::molecule {

/// Versions of RDKit differ in the symbols past it.
inline constexpr int kLastCommonElement = 103;

/// No `*`, dative bonds, shapes past the tetrahedron, or extensions.
std::optional<Molecule> read_ordinary_smiles(std::string_view smiles);

/// V2000 with elements, charges, isotopes and wedges. Reads up to "M  END".
std::optional<Molecule> read_ordinary_molblock(std::string_view block);

}  // namespace wlsym::molecule
