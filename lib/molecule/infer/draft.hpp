#pragma once

#include <optional>
#include <vector>

#include "molecule/infer/names.hpp"
#include "molecule/space.hpp"
#include "wlsym/error.hpp"

namespace wlsym::molecule {

/// A space group's operation on fractional coordinates: three rows of x, y, z and a shift.
using Operation = std::array<std::array<double, 4>, 3>;

/// What a file of coordinates says, before anything is inferred.
struct Draft {
  enum class Bonding {
    partial,  ///< distances add to the stated bonds, if there are any
    whole,    ///< the stated bonds are all
  };

  Molecule molecule{.called_3d = true};  ///< aromatic bonds are single, with their flag set
  Bonding bonding = Bonding::partial;
  bool has_orders = false;       ///< the stated bonds claim their orders
  std::vector<int> hydrogens{};  ///< empty, or each atom's count, those in the file included
  std::vector<int> aromatic{};   ///< carbons whose type says so, where no bond orders do
  std::vector<Rival> rivals{};   ///< second readings of atom names
  bool named_elements = false;   ///< some elements come from names or types

  int dropped = 0;  ///< points of the file that are no atoms

  /// A calculation is about the atoms that it lists, so a few open valences are left as they are.
  bool calculation = false;
  bool computed = false;  ///< a program ran on these atoms, so none are missing
  enum class Bohr { no, possible, said } bohr = Bohr::no;  ///< tried only if nothing bonds in Å
  std::optional<int> charge{};
  std::optional<int> multiplicity{};

  std::optional<Cell> cell{};
  bool cell_is_a_box = false;  ///< of a simulation, which may be just a bounding box
  std::vector<Operation>
      operations{};                 ///< of a crystal, whose atoms are then only its asymmetric unit
  std::vector<int> off_symmetry{};  ///< atoms of a crystal that the operations do not copy

  /// Returns the new atom's number. Throws LimitError.
  int add(const Reading& element, const Point& position, int formal_charge = 0);
  /// Whether the atoms can have this charge and multiplicity: one of the electrons' count and the
  /// multiplicity is odd.
  [[nodiscard]] bool allows(int net_charge, int spin_multiplicity) const;
  /// A bond that is stated again, or from an atom to itself, is left out.
  void drop_repeated_bonds();
};

/// What to throw for a record past limits::kAtoms.
LimitError too_many_atoms(std::size_t count);

/// Settles elements, bonds and hydrogens, and says in the molecule how, and what is in doubt.
/// Throws InputError and LimitError. O(n log n).
Molecule finish(Draft draft);

}  // namespace wlsym::molecule
