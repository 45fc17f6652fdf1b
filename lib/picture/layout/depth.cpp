#include "picture/layout/depth.hpp"

#include <algorithm>

namespace wlsym::picture {

using molecule::Vector;

int hand_at(const perceive::StereoElement& center, const Place& place) {
  const Vector origin = place(center.ends[0]).value_or(Vector{});
  std::array<Vector, 4> ways{};
  int placed = 0;
  for (int i = 0; i < 4; ++i) {
    const std::optional<Vector> at =
        center.ligands[i] < 0 ? std::nullopt : place(center.ligands[i]);
    if (!at) continue;
    ways[i] = (*at - origin).unit();
    ++placed;
  }
  const double volume = (ways[1] - ways[0]).cross(ways[2] - ways[0]).dot(ways[3] - ways[0]);
  return placed < 3 || std::abs(volume) < 1e-3 ? 0 : volume < 0 ? 1 : -1;
}

std::vector<Exit> exits_of(const molecule::Topology& topology, int atom, const Place& place,
                           std::span<const perceive::StereoElement> centers) {
  const Vector origin = place(atom).value_or(Vector{});
  std::vector<Vector> inward;
  std::vector<Exit> exits;
  Vector out;
  for (const molecule::Link link : topology.links(atom)) {
    if (const std::optional<Vector> at = place(link.atom)) {
      out -= inward.emplace_back((*at - origin).unit());
    } else {
      exits.push_back({link.atom, {}});
    }
  }
  if (exits.size() == 1) return {{exits[0].ligand, out.unit()}};
  if (exits.size() != 2 || inward.size() != 2) return {};

  const auto center = std::ranges::find_if(centers, [&](const perceive::StereoElement& each) {
    return each.shape == perceive::Shape::tetrahedron && each.ends[0] == atom;
  });
  const auto is_hydrogen = [&](const Exit& each) {
    return topology.is_ordinary_hydrogen(each.ligand);
  };
  if (center == centers.end() && std::ranges::count_if(exits, is_hydrogen) == 1)
    return {{exits[is_hydrogen(exits[0]) ? 1 : 0].ligand, out.unit()}};
  const Vec half_angle = Vec::at_angle(109.5 / 2 * kDegree);
  const Vector aside = inward[0].cross(inward[1]).unit() * half_angle.y;
  exits[0].way = out.unit() * half_angle.x + aside;
  exits[1].way = out.unit() * half_angle.x - aside;
  const Place with_first = [&](int each) {
    return each == exits[0].ligand ? origin + exits[0].way : place(each);
  };
  if (center != centers.end() && hand_at(*center, with_first) < 0)
    std::swap(exits[0].way, exits[1].way);
  return exits;
}

}  // namespace wlsym::picture
