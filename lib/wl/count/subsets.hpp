#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/natural.hpp"
#include "wl/group/proof.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// The orbits of a graph's group on the ways to choose several disjoint subsets, of given sizes,
/// from some vertices, which are a union of orbits.
class Subsets {
 public:
  /// `chosen` has one sorted subset after the other.
  using Visit = std::function<void(const std::vector<int>& chosen, const Natural& orbit_size)>;

  /// There is at least one size. `solved` and `deadline` must outlive this.
  Subsets(const Solved& solved, std::vector<int> candidates, std::vector<int> sizes,
          const Deadline& deadline);

  /// The number of ways.
  [[nodiscard]] Natural total() const;

  /// About how many orbits there are, from the stabilizers of a fixed random sample.
  [[nodiscard]] Natural estimate() const;

  /// Visits one way of each orbit, with the orbit's size. Memory is O(k·n). The last vertex needs a
  /// search only if an equivalent one is chosen too, so one subset of 1 takes none and one of 2 at
  /// most two for each candidate.
  void for_each(const Visit& visit) const;

 private:
  /// With a color for each of the subsets that `chosen` is cut into, of these sizes.
  [[nodiscard]] Solved marked(const std::vector<int>& chosen, std::span<const int> sizes,
                              Labeling labeling) const;
  void extend(std::vector<int>& subset, const Search& group, const Visit& visit) const;
  void finish(std::vector<int> subset, const Natural& images, const Visit& visit) const;

  const ColoredGraph& graph_;
  const Deadline& deadline_;
  std::vector<int> candidates_;
  std::vector<int> sizes_;
  std::vector<VertexColor> colors_;
  bool complement_;   // a first subset of more than half is found through what it leaves out
  std::size_t size_;  // of the first subset as it is built
  const Search& group_;
  const std::vector<int>& orbits_;
};

/// The number of those orbits on `points`, which are a sorted union of orbits, by Pólya's theorem.
/// Nothing if too many elements are left to list once twins and independent parts are taken out of
/// the group.
std::optional<Natural> count_subset_orbits(const std::vector<Permutation>& generators,
                                           const std::vector<int>& points, std::vector<int> sizes,
                                           const Deadline& deadline);

}  // namespace wlsym::wl
