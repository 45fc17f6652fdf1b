#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace wlsym::wl {

/// A well-mixed 64-bit hash of `x`, continuing `seed`.
inline std::uint64_t mix(std::uint64_t seed, std::uint64_t x) {
  x = (x + 0x9e3779b97f4a7c15) * 0xd6e8feb86659fd93 ^ seed;
  x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
  x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
  return x ^ x >> 32;
}

/// 0, 1, …, n − 1.
inline std::vector<int> identity(std::size_t n) {
  std::vector<int> items(n);
  std::iota(items.begin(), items.end(), 0);
  return items;
}

/// The number of classes in labels that count from 0.
inline int class_count(const std::vector<int>& labels) {
  int most = -1;
  for (const int label : labels) most = std::max(most, label);
  return most + 1;
}

/// How many items have each of those labels.
inline std::vector<int> class_sizes(const std::vector<int>& labels) {
  std::vector<int> sizes(class_count(labels));
  for (const int label : labels) ++sizes[label];
  return sizes;
}

/// Each key's place among the distinct keys in rising order.
template <typename Key>
std::vector<int> sorted_labels(const std::vector<Key>& keys) {
  std::vector<int> order = identity(keys.size());
  std::sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  std::vector<int> labels(keys.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    labels[order[i]] = labels[order[i - 1]] + (keys[order[i - 1]] < keys[order[i]] ? 1 : 0);
  }
  return labels;
}

/// The same classes, numbered by first appearance.
inline std::vector<int> in_order(std::vector<int> labels) {
  std::vector<int> renamed(class_count(labels), -1);
  int next = 0;
  for (int& label : labels) {
    const int fresh = renamed[label] < 0 ? 1 : 0;
    label = renamed[label] += fresh * (next + 1);
    next += fresh;
  }
  return labels;
}

/// The classes of items that share a class of `labels` and have equal `keys`.
template <typename Key>
std::vector<int> meet(const std::vector<int>& labels, const std::vector<Key>& keys) {
  const std::vector<int> other = sorted_labels(keys);
  std::vector<std::int64_t> both(labels.size());
  for (std::size_t i = 0; i < both.size(); ++i) both[i] = std::int64_t{labels[i]} << 32 | other[i];
  return in_order(sorted_labels(both));
}

/// The items of each class.
template <typename Item>
std::vector<std::vector<Item>> grouped(const std::vector<Item>& items,
                                       const std::vector<int>& labels) {
  std::vector<int> sizes = class_sizes(labels);
  std::vector<std::vector<Item>> classes(sizes.begin(), sizes.end());
  for (std::size_t i = items.size(); i-- > 0;) classes[labels[i]][--sizes[labels[i]]] = items[i];
  return classes;
}

}  // namespace wlsym::wl
