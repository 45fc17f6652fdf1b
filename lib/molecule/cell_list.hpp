#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "molecule/space.hpp"

namespace wlsym::molecule {

/// Finds the points near a place in O(log n). They are sorted by the box of a grid that they lie
/// in. A box is as wide as the reach, so 27 of them hold a ball, and those are 9 runs of the list.
class CellList {
 public:
  struct Entry {
    std::int64_t box;
    Vector position;
    int point;
  };
  using Run = std::span<const Entry>;

  /// Boxes along each axis, around the origin. The outermost also take all that lies beyond them.
  static constexpr std::int64_t kSide = 1 << 20;

  CellList(std::span<const Vector> points, double reach) : reach_(reach) {
    entries_.reserve(points.size());
    for (int index = 0; const Vector point : points)
      entries_.push_back({box_of(point), point, index++});
    std::ranges::stable_sort(entries_, {}, &Entry::box);
  }

  /// Calls `visit(point, squared distance)` once for each within reach.
  template <typename Visit>
  void for_each_near(Vector place, const Visit& visit) const {
    constexpr std::size_t kFew = 64;  // faster to try than to look up
    const auto try_entry = [&](const Entry& entry) {
      const double square = (entry.position - place).square();
      if (square <= reach_ * reach_) visit(entry.point, square);
    };
    if (entries_.size() > kFew) return for_each_around(box_of(place), try_entry);
    for (const Entry& entry : entries_) try_entry(entry);
  }

  /// Calls `visit(entries)` for each box that has some.
  template <typename Visit>
  void for_each_box(const Visit& visit) const {
    for (auto start = entries_.begin(), end = start; start != entries_.end(); start = end) {
      end = std::ranges::upper_bound(start, entries_.end(), start->box, {}, &Entry::box);
      visit(Run(start, end));
    }
  }

  /// Calls `visit(entry)` for all in a box, and in those that touch it.
  template <typename Visit>
  void for_each_around(std::int64_t box, const Visit& visit) const {
    auto entry = entries_.begin();
    for (const std::int64_t x : {-1, 0, 1}) {
      for (const std::int64_t y : {-1, 0, 1}) {
        const std::int64_t middle = box + (x * kSide + y) * kSide;
        if (entry == entries_.end()) return;
        if (entry->box < middle - 1)
          entry = std::ranges::lower_bound(entry, entries_.end(), middle - 1, {}, &Entry::box);
        for (; entry != entries_.end() && entry->box <= middle + 1; ++entry) visit(*entry);
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t box_of(Vector position) const {
    std::int64_t box = 0;
    for (const double x : position.point()) {
      const double step = std::min(kSide - 2.0, std::max(1.0, x / reach_ + kSide / 2.0));
      box = box * kSide + static_cast<std::int64_t>(step);
    }
    return box;
  }

  double reach_;
  std::vector<Entry> entries_;
};

}  // namespace wlsym::molecule
