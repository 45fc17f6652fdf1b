#include "molecule/infer/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "molecule/cell_list.hpp"
#include "wlsym/error.hpp"

namespace wlsym::molecule {
namespace {

struct Image {
  Point position;
  int point;
  std::array<int, 3> shift;
  bool ghost;
};

/// Each point moved into the cell, and its ghosts in the margin around that.
std::vector<Image> images_in(const Cell& cell, const std::vector<Point>& points, double reach) {
  Point margin{};
  for (int axis = 0; axis < 3; ++axis) {
    const double per_angstrom = cell.dual(axis).length();
    if (!(per_angstrom < 1)) throw InputError("the cell is less than 1 Å thick");
    if (cell.periodic[axis]) margin[axis] = reach * per_angstrom;
  }
  std::vector<Image> images;
  for (int index = 0; const Point& point : points) {
    const Point fractions = cell.fractions(point);
    std::array<int, 3> low{};
    std::array<int, 3> home{};
    std::array<int, 3> high{};
    for (int axis = 0; axis < 3; ++axis) {
      if (!cell.periodic[axis]) continue;
      if (!(std::abs(fractions[axis]) < 1e6)) throw InputError("a coordinate is out of range");
      home[axis] = -static_cast<int>(std::floor(fractions[axis]));
      low[axis] =
          std::min(home[axis], static_cast<int>(std::ceil(-margin[axis] - fractions[axis])));
      high[axis] =
          std::max(home[axis], static_cast<int>(std::floor(1 + margin[axis] - fractions[axis])));
    }
    for (int x = low[0]; x <= high[0]; ++x) {
      for (int y = low[1]; y <= high[1]; ++y) {
        for (int z = low[2]; z <= high[2]; ++z) {
          const Point position = point + cell.step({1.0 * x, 1.0 * y, 1.0 * z});
          images.push_back({position, index, {x, y, z}, home != std::array{x, y, z}});
        }
      }
    }
    // A small cell has many ghosts, but no room for many points.
    if (images.size() > 30 * points.size() + 100'000)
      throw InputError("the atoms overfill the cell");
    ++index;
  }
  return images;
}

}  // namespace

std::vector<Contact> contacts(const std::vector<Point>& points, double reach,
                              const std::optional<Cell>& cell) {
  std::vector<Image> images;
  if (cell) images = images_in(*cell, points, reach);
  for (int index = 0; !cell && index < std::ssize(points); ++index) {
    images.push_back({points[index], index, {}, false});
  }
  std::vector<Vector> positions;
  positions.reserve(images.size());
  for (const Image& image : images) {
    for (const double x : image.position) {
      if (!(std::abs(x) < reach * (CellList::kSide / 2.0 - 1)))
        throw InputError("a coordinate is out of range");
    }
    positions.push_back(Vector::to(image.position));
  }
  const CellList cells(positions, reach);

  const double most_in_a_box = 50 + reach * reach * reach;  // diamond has 0.18 atoms in an Å³
  std::vector<Contact> found;
  cells.for_each_box([&](CellList::Run box) {
    if (static_cast<double>(box.size()) > most_in_a_box) {
      throw InputError(fmt::format(
          "dozens of atoms lie on top of atom {}; the coordinates may be missing, or not in Å",
          images[box[0].point].point + 1));
    }
    cells.for_each_around(box[0].box, [&](const CellList::Entry& near) {
      for (const CellList::Entry& entry : box) {
        const double square = (near.position - entry.position).square();
        if (square > reach * reach) continue;
        const Image& own = images[entry.point];
        const Image& other = images[near.point];
        if (own.ghost || std::tie(own.point, own.shift) >= std::tie(other.point, other.shift))
          continue;
        Contact& contact = found.emplace_back(Contact{own.point, other.point, std::sqrt(square)});
        for (int axis = 0; axis < 3; ++axis)
          contact.shift[axis] = other.shift[axis] - own.shift[axis];
      }
    });
  });
  return found;
}

}  // namespace wlsym::molecule
