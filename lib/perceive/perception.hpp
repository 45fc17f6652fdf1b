#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/warnings.hpp"
#include "perceive/atom_graph.hpp"
#include "perceive/model.hpp"
#include "perceive/stereo/isomers.hpp"

namespace wlsym::perceive {

/// A molecule's colored graph and its group, or with open stereocenters one for each stereoisomer.
/// It is the one door from a molecule to its symmetry, so that a rule of the model is written once
/// and every job has it.
class Perception {
 public:
  /// `molecule` must outlive this. Throws InputError, LimitError and TimeoutError.
  Perception(const Molecule& molecule, const Model& model);
  Perception(const Perception&) = delete;
  Perception& operator=(const Perception&) = delete;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Deadline& deadline() const { return model_.deadline; }
  /// Of the input, or of the input with all its hydrogens where the model needs them.
  [[nodiscard]] const Topology& topology() const { return topology_; }
  /// Null unless the model sees the molecule in solution.
  [[nodiscard]] const Form* form() const { return form_.get(); }
  [[nodiscard]] const AtomMap& map() const { return atoms_.map; }
  /// The graph of the atoms, without stereo.
  [[nodiscard]] const wl::ColoredGraph& graph() const;
  /// Null without stereo.
  [[nodiscard]] const StereoGraph* stereo() const { return stereo_.get(); }
  /// Every job hands these to its caller.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }
  /// The atoms that `hydrogens` lists.
  [[nodiscard]] std::vector<int> listed_atoms(Hydrogens hydrogens) const;

  /// Whether the atom's moves do not count in the group: an ordinary hydrogen's, except with
  /// Vertices::all, and a product's.
  [[nodiscard]] bool only_follows(int atom) const;

  // The rest needs a goal past Goal::graph.

  [[nodiscard]] const IsomerSet& isomers() const { return isomers_; }
  /// The stereoisomer that they are rotamers of, if the model takes one and it matters which.
  [[nodiscard]] const std::optional<Choice>& choice() const { return choice_; }
  /// The class of each atom in each of the extreme isomers, if they were looked for and differ.
  [[nodiscard]] const std::vector<std::vector<int>>& survey() const { return survey_; }
  /// A graph whose generators hold in every isomer.
  [[nodiscard]] const Isomer& common() const {
    return isomers_.common ? *isomers_.common : isomers_.list[0];
  }
  /// The vertices, in canonical order if the goal asks for that.
  [[nodiscard]] const std::vector<int>& order() const { return isomers_.list[0].group.order; }
  /// The least over the isomers. It leaves out the atoms that only follow.
  [[nodiscard]] Natural group_order() const;
  /// What keeps the atoms' orbits apart. Goal::order asks for none.
  [[nodiscard]] wl::Proof proof() const { return proof_; }

 private:
  void find_isomers(wl::Labeling labeling);
  void find_group();
  [[nodiscard]] bool is_product(int atom) const;
  /// The order of the part of its group that moves only atoms that follow.
  [[nodiscard]] Natural order_on_followers(const Isomer& isomer) const;

  Model model_;  // as settled: it names the bonds that are used
  Warnings warnings_;
  int given_atoms_;
  std::optional<Molecule> complete_;
  Topology topology_;
  std::unique_ptr<Form> form_;
  AtomGraph atoms_;
  std::unique_ptr<StereoGraph> stereo_;
  IsomerSet isomers_;
  std::optional<Choice> choice_;
  std::vector<std::vector<int>> survey_;
  wl::Proof proof_ = wl::Proof::none;
};

}  // namespace wlsym::perceive
