#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/natural.hpp"
#include "wl/group/proof.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// The orbits of a graph's group on the k-subsets of some vertices, which are a union of orbits.
class Subsets {
 public:
  using Visit = std::function<void(const std::vector<int>& subset, const Natural& orbit_size)>;

  /// `solved` and `deadline` must outlive this.
  Subsets(const Solved& solved, std::vector<int> candidates, int k, const Deadline& deadline);

  /// The number of subsets.
  [[nodiscard]] Natural total() const;

  /// About how many orbits there are, from the stabilizers of a fixed random sample.
  [[nodiscard]] Natural estimate() const;

  /// Visits one sorted subset of each orbit, with the orbit's size. Memory is O(k·n). The last
  /// vertex needs a search only if an equivalent one is chosen too, so k = 1 takes none and k = 2
  /// at most two for each candidate.
  void for_each(const Visit& visit) const;

 private:
  [[nodiscard]] Search stabilizer(const std::vector<int>& subset, Labeling labeling) const;
  void extend(std::vector<int>& subset, const Search& group, const Visit& visit) const;
  void finish(std::vector<int> subset, const Natural& images, const Visit& visit) const;

  const ColoredGraph& graph_;
  const Deadline& deadline_;
  std::vector<int> candidates_;
  std::vector<VertexColor> colors_;
  bool complement_;   // subsets of more than half are found through what they leave out
  std::size_t size_;  // of the subsets that are built
  const Search& group_;
  const std::vector<int>& orbits_;
};

/// The number of orbits on the k-subsets of `points`, which are a sorted union of orbits, by
/// Pólya's theorem. Nothing if too many elements are left to list once twins and independent parts
/// are taken out of the group.
std::optional<Natural> count_subset_orbits(const std::vector<Permutation>& generators,
                                           const std::vector<int>& points, std::size_t k,
                                           const Deadline& deadline);

}  // namespace wlsym::wl
