#pragma once

#include "toolkit/rdkit/cdxml.hpp"
#include "toolkit/rdkit/layout.hpp"
#include "toolkit/rdkit/parse.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "toolkit/rdkit/write.hpp"

namespace wlsym::rdkit {

/// Every call that the command makes into RDKit.
struct Entries {
  decltype(&rdkit::toolkit) toolkit;
  decltype(&rdkit::parse_smiles) parse_smiles;
  decltype(&rdkit::is_smiles) is_smiles;
  decltype(&rdkit::parse_molblock) parse_molblock;
  decltype(&rdkit::parse_atoms) parse_atoms;
  decltype(&rdkit::cut_cdxml) cut_cdxml;
  decltype(&rdkit::parse_cdxml) parse_cdxml;
  decltype(&rdkit::write_smiles) write_smiles;
  decltype(&rdkit::write_molblock) write_molblock;
  decltype(&rdkit::write_drawing) write_drawing;
  decltype(&rdkit::lay_out) lay_out;
};

}  // namespace wlsym::rdkit
