#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "molecule/plane.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"
#include "perceive/stereo/elements.hpp"

/// The third dimension of a drawing: a cage in perspective, or a bridge over flat rings.
namespace wlsym::picture {

struct Depth {
  enum class Part { flat, bridge, cage };

  double behind = 0;  ///< in bonds, and less than 0 in front of the page
  Part part = Part::flat;
  std::optional<Vec> way{};  ///< of a hydrogen on a cage, from its parent
};

/// One for each atom.
using Depths = std::vector<Depth>;

/// Where an atom is, with z toward the reader, if that is known.
using Place = std::function<std::optional<molecule::Vector>(int atom)>;

/// +1 if a tetrahedral center lies as its ligands are listed, -1 if the other way, and 0 if fewer
/// than three of them have a place.
int hand_at(const perceive::StereoElement& center, const Place& place);

struct Exit {
  int ligand;
  molecule::Vector way;  ///< of length 1
};

/// The ways in which the bonds of a cage's atom leave the cage, whose atoms alone have a `place`.
/// Two ligands lie exo and endo as their center among `centers` has them. Without one, a
/// substituent gets the way between the two, which states nothing.
std::vector<Exit> exits_of(const molecule::Topology& topology, int atom, const Place& place,
                           std::span<const perceive::StereoElement> centers);

}  // namespace wlsym::picture
