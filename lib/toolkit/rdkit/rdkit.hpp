#pragma once

#include "base/warnings.hpp"
#include "perceive/structure.hpp"
#include "perceive/toolkit.hpp"

namespace wlsym::toolkit {

/// Each member is defined in the file of its subject.
class Rdkit final : public perceive::Chemistry {
 public:
  Molecule parse_smiles(std::string_view smiles) const override;
  bool is_smiles(std::string_view text) const override;
  Molecule parse_molblock(const std::string& block, std::size_t atoms) const override;
  Molecule parse_atoms(const std::string& block) const override;
  Molecule parse_inchi(std::string_view inchi, double timeout) const override;
  Molecule with_aromaticity(Molecule molecule, const Deadline& deadline) const override;
  std::vector<bool> match(const Molecule& molecule, const std::string& smarts,
                          const Deadline& deadline) const override;
  std::vector<std::vector<int>> matches(const Molecule& molecule, const std::string& smarts,
                                        const Deadline& deadline) const override;
  std::vector<Vec> lay_out(const perceive::Structure& structure, Layout engine,
                           const Deadline& deadline) const override;
  perceive::Smiles write_smiles(const perceive::Structure& structure,
                                const Deadline& deadline) const override;
};

/// The RDKit that this program is linked with.
perceive::Toolkit linked();

}  // namespace wlsym::toolkit
