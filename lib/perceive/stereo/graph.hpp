#pragma once

#include <algorithm>
#include <vector>

#include "perceive/stereo/action.hpp"
#include "perceive/stereo/choices.hpp"
#include "perceive/stereo/finders.hpp"
#include "wl/group/proof.hpp"

namespace wlsym::perceive {

/// A graph whose first vertices are an AtomGraph's, and its group.
using Isomer = wl::Solved;

/// The stereo units of a molecule, and which of them make stereoisomers. Their group comes from
/// StateAction where that can tell, and else from Framing, which turns them into vertices.
class StereoGraph {
 public:
  /// `base` has a vertex for each atom and hub of `form`. That and `model` must outlive this.
  StereoGraph(const Form& form, wl::ColoredGraph base, const Model& model, Findings& findings);
  StereoGraph(const StereoGraph&) = delete;
  StereoGraph& operator=(const StereoGraph&) = delete;

  [[nodiscard]] const Form& form() const { return form_; }
  [[nodiscard]] const wl::ColoredGraph& base() const { return plain_.graph; }
  [[nodiscard]] const Model& model() const { return model_; }
  /// Whether the checker has refused no generator so far.
  [[nodiscard]] bool sound() const { return sound_; }

  /// Null if the model asks for frames, or only they will do.
  [[nodiscard]] const StateAction* action() const { return action_ ? &*action_ : nullptr; }

  /// Each vertex's rank without stereo. It is canonical if the model asks for frames.
  [[nodiscard]] const std::vector<int>& constitution() const { return constitution_; }
  /// What keeps those ranks apart. The frames are built on them, so no proof is stronger.
  [[nodiscard]] wl::Verdict constitution_proof() const { return constitution_proof_; }

  [[nodiscard]] const std::vector<StereoUnit>& units() const { return units_; }
  /// The units whose states are different stereoisomers or rotamers, of which the input names
  /// none. The others that it leaves unmarked are free: their states differ only in which ligand is
  /// called which.
  [[nodiscard]] const std::vector<std::size_t>& open() const { return open_; }
  [[nodiscard]] bool is_open(std::size_t unit) const {
    return std::ranges::binary_search(open_, unit);
  }
  /// Whether every automorphism leaves the unit in place and as it lies, whichever way that is.
  [[nodiscard]] bool is_rigid(std::size_t unit) const;
  /// Whether no two ligands on one end have one constitution.
  [[nodiscard]] bool has_unlike_ligands(const StereoElement& element) const;
  /// Whether it has three like tips and one more neighbor, as CH3 and CF3 have.
  [[nodiscard]] bool is_rotor(int vertex) const;
  /// Whether turning the unit over just mirrors all that the input states.
  [[nodiscard]] bool only_mirrors(std::size_t unit) const;
  /// The ways that these units can lie.
  [[nodiscard]] Choices choices_of(const std::vector<std::size_t>& units) const;
  /// The atoms of the open units that the user could state. A π ligand goes by its metal.
  [[nodiscard]] std::vector<int> unspecified() const;

 private:
  [[nodiscard]] bool differs_only_by_twins(const StereoUnit& unit) const;
  [[nodiscard]] std::vector<wl::Permutation> on_states(const std::vector<std::size_t>& trial);
  [[nodiscard]] std::vector<std::size_t> free_among(const std::vector<std::size_t>& trial);
  void find_open_units();

  const Form& form_;
  const Model& model_;
  const wl::Solved plain_;
  bool sound_ = true;
  wl::Verdict constitution_proof_ = wl::Verdict::unsound;
  std::vector<int> constitution_;
  std::vector<int> orbit_size_;
  std::vector<StereoUnit> units_;
  std::optional<StateAction> action_;
  std::vector<std::size_t> open_;
};

}  // namespace wlsym::perceive
