#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "symmetry/atom_graph.hpp"
#include "symmetry/stereo/graph.hpp"

namespace wlsym::chem {

/// A molecule's colored graph and its group, or with open stereocenters one for each stereoisomer.
/// Every job starts here.
class Symmetry {
 public:
  /// `molecule` and `options` must outlive this.
  Symmetry(const Molecule& molecule, const Options& options);
  Symmetry(const Symmetry&) = delete;
  Symmetry& operator=(const Symmetry&) = delete;

  /// Of the input, or of the input with all its hydrogens where the options need them.
  [[nodiscard]] const Topology& topology() const { return topology_; }
  /// Its graph may have moved into isomers().
  [[nodiscard]] const AtomGraph& model() const { return model_; }
  [[nodiscard]] const Isomers& isomers() const { return isomers_; }
  /// Null without stereo.
  [[nodiscard]] const StereoGraph* stereo() const { return stereo_.get(); }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  [[nodiscard]] bool exact() const { return isomers_.exact && (!stereo_ || stereo_->complete()); }

  /// The atoms that Options::hydrogens lists.
  [[nodiscard]] std::vector<int> listed_atoms() const;
  /// The least over the isomers. It leaves ordinary hydrogens out unless all are listed.
  [[nodiscard]] Natural group_order() const;

 private:
  const Options& options_;
  int given_atoms_;
  std::optional<Molecule> complete_;
  Topology topology_;
  std::vector<std::string> warnings_;
  AtomGraph model_;
  std::unique_ptr<StereoGraph> stereo_;
  Isomers isomers_;
};

}  // namespace wlsym::chem
