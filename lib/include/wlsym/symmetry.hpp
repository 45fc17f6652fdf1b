#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

struct SymmetryOptions {
  double tolerance = 0.05;  ///< in Å, for the deviation; no atom may be off by four times as much
  bool operations = false;  ///< fill PointGroup::operations
  bool clean = false;       ///< fill PointGroup::positions
  bool standard_axes = false;  ///< give both about the origin, with the main axis as z
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
};

struct SymmetryOperation {
  std::string name;  ///< "E", "C3", "C3^2", "sigma", "i", "S4", "S4^3"
  Point axis{};      ///< of length 1, and a mirror's normal; 0 for E and i
  /// Row by row. A point p goes to center + matrix·(p − center).
  std::array<double, 9> matrix{};
  std::vector<int> permutation{};  ///< the atom that each one lands on
};

struct NearGroup {
  std::string name;
  double deviation = 0;
  double tolerance = 0;  ///< the least that gives it; more than `deviation` if one atom is far off
};

/// Of one geometry, whatever its bonds.
struct PointGroup {
  std::string name;  ///< Schoenflies: "C2v", "Td", "Cinfv", "Dinfh", and "Kh" for an atom
  /// In Å: the largest, over the operations, of the RMS distance between atoms and their images.
  double deviation = 0;
  int rotational_symmetry_number = 1;
  bool chiral = false;
  Classes<int> classes{};         ///< the atoms' orbits
  std::vector<NearGroup> near{};  ///< what wider tolerances would give, in their order
  double measure = 0;             ///< the continuous symmetry measure, from 0 to 100
  Point center{};                 ///< the mean of the positions
  std::vector<SymmetryOperation> operations{};  ///< of an infinite group, only E and any i
  std::vector<Point> positions{};               ///< the nearest that are exactly symmetric
};

struct SpatialSymmetry {
  std::optional<PointGroup> point_group{};  ///< with 3D coordinates
  /// External times internal, for the flexible molecule, in decimal. Empty if the input is not
  /// surely one molecule.
  std::string symmetry_number{};
  int optical_isomers = 0;  ///< 2 if it differs from its mirror image, else 1; 0 as above
  std::vector<std::string> warnings{};
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

/// Throws InputError if atoms coincide, or if the options ask for what needs 3D coordinates and
/// there are none. Also LimitError and TimeoutError.
SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options = {});

}  // namespace wlsym
