#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "molecule/plane.hpp"
#include "perceive/namespace.hpp"
#include "wlsym/deadline.hpp"
#include "wlsym/document.hpp"
#include "wlsym/error.hpp"
#include "wlsym/molecule.hpp"

namespace wlsym::perceive {

struct Structure;

struct Smiles : Document {
  std::vector<int> atoms{};  ///< the structure's atom for each that is written
};

/// All that wlsym asks of RDKit and of the InChI library. Any thread may call it. Bad input is an
/// InputError, and too much of it a LimitError.
class Chemistry {
 public:
  enum class Layout { rdkit, coordgen };
  static constexpr double kBondLength = 1.5;  ///< in 2D MOL blocks, by custom

  virtual ~Chemistry() = default;

  /// A SMILES, with CXSMILES extensions or none, and no name.
  [[nodiscard]] virtual Molecule parse_smiles(std::string_view smiles) const = 0;
  /// Whether the syntax is right, whatever the chemistry.
  [[nodiscard]] virtual bool is_smiles(std::string_view text) const = 0;
  /// A well-formed MOL block of about `atoms` atoms. Lines in errors count from its first.
  [[nodiscard]] virtual Molecule parse_molblock(const std::string& block,
                                                std::size_t atoms) const = 0;
  /// The same for its atoms and positions alone, whatever its bonds are like.
  [[nodiscard]] virtual Molecule parse_atoms(const std::string& block) const = 0;
  /// Some structure that has this InChI, in its order of atoms. It may take `timeout` seconds, or
  /// for 0 any time.
  [[nodiscard]] virtual Molecule parse_inchi(std::string_view inchi, double timeout) const = 0;

  /// With RDKit's aromatic bonds, and its charge-separated nitro groups and the like.
  [[nodiscard]] virtual Molecule with_aromaticity(Molecule molecule,
                                                  const Deadline& deadline) const = 0;
  /// Whether each atom matches the first atom of `smarts`.
  [[nodiscard]] virtual std::vector<bool> match(const Molecule& molecule, const std::string& smarts,
                                                const Deadline& deadline) const = 0;
  /// Every match, as the atom for each of `smarts`.
  [[nodiscard]] virtual std::vector<std::vector<int>> matches(const Molecule& molecule,
                                                              const std::string& smarts,
                                                              const Deadline& deadline) const = 0;
  /// 2D coordinates, with bonds of length 1, for the atoms that are not hidden.
  [[nodiscard]] virtual std::vector<Vec> lay_out(const Structure& structure, Layout engine,
                                                 const Deadline& deadline) const = 0;

  /// A CXSMILES if it has axes or stereo groups. It warns of any stereo that it cannot hold.
  [[nodiscard]] virtual Smiles write_smiles(const Structure& structure,
                                            const Deadline& deadline) const = 0;
};

/// The way to a Chemistry, which is passed in from the top. It is fetched only when it is called,
/// because loading RDKit takes longer than all else that one ordinary molecule needs.
class Toolkit {
 public:
  /// None, which will do for ordinary SMILES and MOL blocks, and most models.
  Toolkit() = default;
  explicit Toolkit(const Chemistry& (*fetch)()) : fetch_(fetch) {}

  explicit operator bool() const { return fetch_ != nullptr; }
  const Chemistry* operator->() const {
    if (fetch_ == nullptr) throw Error("this needs RDKit, and wlsym was built without it");
    return &fetch_();
  }

 private:
  const Chemistry& (*fetch_)() = nullptr;
};

}  // namespace wlsym::perceive
