#pragma once

#include <array>
#include <optional>
#include <vector>

#include "molecule/space.hpp"

namespace wlsym::molecule {

/// Point `b`, moved by `shift` cells, lies near point `a`.
struct Contact {
  int a;
  int b;
  double length;
  std::array<int, 3> shift{};
};

/// Each pair of points within `reach`, once, found on a grid in O(n log n). Throws InputError if
/// the points lie thicker than any atoms can, or the cell is too thin.
std::vector<Contact> contacts(const std::vector<Point>& points, double reach,
                              const std::optional<Cell>& cell = {});

}  // namespace wlsym::molecule
