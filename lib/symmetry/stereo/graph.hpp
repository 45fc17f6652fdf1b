#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "symmetry/stereo/units.hpp"
#include "wl/proof.hpp"

namespace wlsym::chem {

/// A graph whose first vertices are an AtomGraph's, and its group.
using Isomer = wl::Solved;

struct Isomers {
  std::vector<Isomer> list;        ///< enough of them to give the classes that all share
  std::optional<Isomer> common{};  ///< if there are several, a group that lies in each
  /// If `list` holds only that group, an isomer that has no more symmetry than it.
  std::optional<Isomer> witness{};
  bool all_tried = true;  ///< or else some atoms may be apart that no isomer parts
  bool sound = true;      ///< the checker refused no generator on the way
};

/// Stereo as extra vertices on a molecule's graph, so that the same engine and proof serve.
///
/// A frame is an order of an element's ligands that sorts them by constitution. Each frame is a
/// vertex, joined to the ligands by their places and colored by its sign. Where mirroring is
/// allowed, the signs are two like vertices instead, which an automorphism may swap.
class StereoGraph {
 public:
  /// `base` has a vertex for each atom, and all hydrogens are atoms. The first three arguments must
  /// outlive this.
  StereoGraph(const Topology& topology, const wl::ColoredGraph& base, const Model& model,
              std::vector<std::string>& warnings);

  [[nodiscard]] Isomers isomers(Stereo mode, wl::Labeling labeling) const;

  /// Each atom's canonical rank without stereo.
  [[nodiscard]] const std::vector<int>& constitution() const { return constitution_; }
  /// What keeps those ranks apart. The frames are built on them, so no proof is stronger.
  [[nodiscard]] wl::Proof constitution_proof() const { return constitution_proof_; }
  /// The atoms of real stereocenters and double bonds that the input leaves open.
  [[nodiscard]] std::vector<int> unspecified() const;
  [[nodiscard]] bool complete() const { return stereo_.complete; }
  /// Whether the two signs of this unit are different stereoisomers, and the input names neither.
  [[nodiscard]] bool is_open(std::size_t unit) const {
    return std::binary_search(open_.begin(), open_.end(), unit);
  }
  /// With a sign for every element: the input's, or else the one chosen for the first isomer.
  [[nodiscard]] const std::vector<StereoUnit>& units() const { return stereo_.units; }

 private:
  class Builder;
  struct Frame {
    int end;  ///< the atom that bears the first two ligands
    Ligands ligands;
    int sign;
  };

  void find_open_units();
  [[nodiscard]] bool is_rigid(std::size_t unit) const;
  [[nodiscard]] bool has_twins(std::size_t unit) const;

  const wl::ColoredGraph& base_;
  const Model& model_;
  bool sound_ = true;
  wl::Proof constitution_proof_ = wl::Proof::none;
  std::vector<int> constitution_;
  std::vector<int> orbit_size_;
  Stereochemistry stereo_;
  std::vector<std::vector<Frame>> frames_;  // of each unit
  std::vector<std::size_t> open_;           // units whose two signs are different stereoisomers
};

}  // namespace wlsym::chem
