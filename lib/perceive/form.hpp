#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "perceive/model.hpp"
#include "perceive/rules/motif.hpp"

namespace wlsym::perceive {

/// Atoms that act as one, and have a vertex for it.
struct Hub {
  enum Kind {
    pool,  ///< the members are sites, and the guests the protons that hop among them
    face,  ///< the members are bound side-on, to the first guest; a second is the file's `*`
  };

  Kind kind;
  std::vector<int> members;
  std::vector<int> guests;
};

/// A molecule as it is in solution, where some bonds of its drawing mean little. Those of hopping
/// protons and of π ligands are taken out, and hubs stand for them. The rest is in its best
/// resonance structure. Atoms keep their numbers, and the hubs' vertices follow them.
class Form {
 public:
  /// `drawn` has all its hydrogens as atoms, and must outlive this.
  Form(const Topology& drawn, const Model& model);

  [[nodiscard]] const Topology& topology() const { return scene_->topology; }
  [[nodiscard]] const Molecule& molecule() const { return topology().molecule(); }
  [[nodiscard]] const Scene& scene() const { return *scene_; }
  [[nodiscard]] const std::vector<Hub>& hubs() const { return hubs_; }

  /// The pool that the atom is a site or a proton of, or null.
  [[nodiscard]] const Hub* pool_of(int atom) const { return hub_in(pool_, atom); }
  /// The face that it is a member of, or null.
  [[nodiscard]] const Hub* face_of(int atom) const { return hub_in(face_, atom); }
  /// Whether a hop changes the bond between these atoms.
  [[nodiscard]] bool averaged(int a, int b) const {
    return !span_.empty() && span_[a] >= 0 && span_[a] == span_[b];
  }
  /// The vertices of its neighbors, and of the faces that it binds.
  [[nodiscard]] std::vector<int> ligands(int atom) const;
  /// The atoms that a vertex stands for.
  [[nodiscard]] std::vector<int> atoms_of(int vertex) const;

 private:
  [[nodiscard]] const Hub* hub_in(const std::vector<int>& index, int atom) const {
    return index.empty() || index[atom] < 0 ? nullptr : &hubs_[index[atom]];
  }
  void become(Molecule molecule);
  void detach_faces();
  void detach_protons(std::span<const BondSetting> settings);

  Deadline deadline_;
  std::unique_ptr<Molecule> molecule_;  // null while it is as drawn
  std::unique_ptr<Topology> topology_;
  std::optional<Scene> scene_;
  std::vector<Hub> hubs_;
  std::vector<std::pair<int, int>> bound_;  // each metal and the vertex of its face, sorted
  std::vector<int> pool_;
  std::vector<int> face_;
  std::vector<int> span_;
};

}  // namespace wlsym::perceive
