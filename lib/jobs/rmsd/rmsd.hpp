#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>

#include "jobs/rmsd/candidates.hpp"
#include "perceive/perception.hpp"
#include "wl/group/group_tree.hpp"
#include "wlsym/rmsd.hpp"

namespace wlsym::jobs {

/// RmsdReference for any toolkit.
class Reference {
 public:
  Reference(Molecule molecule, const RmsdOptions& options, const Deadline& deadline,
            Toolkit toolkit);
  ~Reference();

  [[nodiscard]] const RmsdOptions& options() const { return options_; }
  [[nodiscard]] const std::vector<int>& atoms() const;
  [[nodiscard]] Alignment align(const Molecule& pose, const Deadline& deadline) const;

  struct Matched {
    std::vector<Point> points;  ///< of the pose, for each of the reference's vertices
    std::vector<int> atoms;     ///< the same
    Warnings warnings;
  };
  /// Nothing if the wholes are not the same molecule.
  [[nodiscard]] std::optional<Matched> match_whole(const Molecule& pose,
                                                   const Deadline& deadline) const;
  /// Says how the two differ, as far as a coarser model can tell.
  [[noreturn]] void refuse(const Molecule& pose, const Deadline& deadline) const;
  /// For poses that state as much as the reference.
  [[nodiscard]] const wl::ColoredGraph& graph() const { return own().perception.graph(); }
  [[nodiscard]] const wl::GroupTree& tree(const Deadline& deadline) const {
    return own().tree(deadline);
  }
  [[nodiscard]] Molecule place(const Molecule& pose, const Alignment& alignment) const;

 private:
  struct Prepared {
    Prepared(const Molecule& molecule, const Model& model);

    Perception perception;
    std::vector<Point> points;
    /// Built when first needed, which a protein around the ligand never is.
    const wl::GroupTree& tree(const Deadline& deadline) const;

   private:
    mutable std::mutex building_;
    mutable std::optional<wl::GroupTree> tree_;
  };

  void require_coordinates(const Molecule& molecule, const char* role) const;
  [[nodiscard]] Model model_for(const Molecule& pose, Goal goal, const Deadline& deadline) const;
  const Prepared& prepared(const Model& model) const;
  [[nodiscard]] const Prepared& own() const {
    return *prepared_[static_cast<int>(molecule_.evidence)];
  }
  [[nodiscard]] std::optional<Alignment> align_whole(const Molecule& pose,
                                                     const Deadline& deadline) const;
  struct Pairing;
  [[nodiscard]] std::vector<Pairing> pairings(const std::vector<Candidate>& owns,
                                              const std::vector<Candidate>& others, bool partial,
                                              const Deadline& deadline) const;
  void require_one_kind(const std::vector<Pairing>& pairs, const Deadline& deadline) const;
  [[nodiscard]] std::optional<Alignment> align_parts(const Molecule& pose,
                                                     const Deadline& deadline) const;
  [[nodiscard]] std::optional<Alignment> align_substructure(const Molecule& pose,
                                                            const Deadline& deadline) const;

  Molecule molecule_;
  RmsdOptions options_;
  Toolkit toolkit_;
  std::string some_ligand_;
  // A pose that states less than the reference needs it prepared anew, once for each Evidence.
  mutable std::mutex preparing_;
  mutable std::array<std::unique_ptr<const Prepared>, 3> prepared_;
};

}  // namespace wlsym::jobs
