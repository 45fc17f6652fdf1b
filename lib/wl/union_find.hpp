#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace wlsym::wl {

/// Disjoint sets, each named by its least member.
template <typename Index = int>
class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), Index{0});
  }

  Index find(Index x) {
    while (parent_[x] != x) x = parent_[x] = parent_[parent_[x]];
    return x;
  }

  /// False if they were one set already.
  bool unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  /// Every member's set, numbered by `number(least member)` in rising order of that member.
  template <typename Number>
  std::vector<Index> label(Number number) && {
    for (std::size_t x = 0; x < parent_.size(); ++x) {
      const auto member = static_cast<Index>(x);
      parent_[x] = parent_[x] == member ? number(member) : parent_[parent_[x]];
    }
    return std::move(parent_);
  }

  /// Every member's set, by its name.
  std::vector<Index> roots() && {
    for (Index& parent : parent_) parent = parent_[parent];
    return std::move(parent_);
  }

  /// Every member's set, numbered from 0 by first appearance.
  std::vector<Index> label() && {
    Index next = 0;
    for (std::size_t x = 0; x < parent_.size(); ++x) {
      const Index parent = std::exchange(parent_[x], next);
      parent_[x] = parent_[parent];
      next += parent == static_cast<Index>(x) ? 1 : 0;
    }
    return std::move(parent_);
  }

 private:
  std::vector<Index> parent_;
};

}  // namespace wlsym::wl
