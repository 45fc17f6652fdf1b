#include "picture/space.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "picture/svg.hpp"

namespace wlsym::picture {
namespace {

using molecule::Vector;

/// From the standard axes to a view with z nearly upright, in which nothing hides behind its image.
Vector viewed(Vector v) {
  const Vec around = Vec::at_angle(-62 * kDegree);
  const Vec down = Vec::at_angle(24 * kDegree);
  const Vec flat{v.x * around.x - v.y * around.y, v.x * around.y + v.y * around.x};
  return {flat.x, v.z * down.x + flat.y * down.y, v.z * down.y - flat.y * down.x};
}

struct Axis {
  Vector way;
  std::string name;
  int order;
};

/// Each line once, under its highest rotation, or its S axis where that says more.
std::vector<Axis> axes_of(const PointGroup& group) {
  if (contains(group.name, "inf")) return {{{0, 0, 1}, "C∞", 0}};
  std::vector<Axis> axes;
  for (const SymmetryOperation& operation : group.operations) {
    const std::optional<int> order = to_number<int>(std::string_view(operation.name).substr(1));
    if (!order) continue;
    const Vector way = Vector::between({}, operation.axis);
    const std::string name = fmt::format("{}_{}", operation.name[0], *order);
    const auto same = std::ranges::find_if(
        axes, [&](const Axis& axis) { return axis.way.cross(way).length() < 1e-5; });
    if (same == axes.end()) {
      axes.push_back({way, name, *order});
    } else if (operation.name[0] == 'S' && *order == 2 * same->order) {
      same->name += " " + name;
    }
  }
  return axes;
}

/// In short stretches, so that the right atoms hide each, and none inside an atom.
void add_axis(Vector way, double reach, std::string_view color, SpaceScene& scene) {
  constexpr double kStretch = 0.6;
  std::vector<std::pair<double, double>> gaps{{reach, reach}};
  for (const SpaceScene::Ball& ball : scene.balls) {
    if (ball.at.cross(way).length() < 0.01)
      gaps.emplace_back(ball.at.dot(way) - ball.radius, ball.at.dot(way) + ball.radius);
  }
  std::ranges::sort(gaps);
  for (double from = -reach; const auto& [start, end] : gaps) {
    while (from < start) {
      const double to = std::min(from + kStretch, start);
      scene.strokes.push_back({{way * from, way * to}, color, 0.025});
      from = to;
    }
    from = end;
  }
}

void add_elements(const PointGroup& group, double reach, SpaceScene& scene) {
  constexpr int kCorners = 48;
  constexpr std::size_t kMostLabels = 16;
  const std::vector<Axis> axes = axes_of(group);
  for (const Axis& axis : axes) {
    const std::string_view color = kTones[axis.order == 2 ? 0 : axis.order == 3 ? 2 : 5].ink;
    add_axis(viewed(axis.way), reach + 0.5, color, scene);
    if (axes.size() <= kMostLabels || axis.order > 2) scene.strokes.back().label = axis.name;
  }
  for (const SymmetryOperation& operation : group.operations) {
    if (operation.name != "sigma") continue;
    const Vector normal = Vector::between({}, operation.axis);
    const Vector u =
        normal.cross(std::abs(normal.z) < 0.9 ? Vector{0, 0, 1} : Vector{1, 0, 0}).unit();
    SpaceScene::Stroke plane{{}, kTones[6].ink, 0.012};
    for (int corner = 0; corner < kCorners; ++corner) {
      const Vec way = Vec::at_angle(corner * kTurn / kCorners) * reach;
      plane.corners.push_back(viewed(u * way.x + normal.cross(u) * way.y));
    }
    scene.strokes.push_back(std::move(plane));
  }
}

}  // namespace

SpaceScene space_scene(const Molecule& molecule, const PointGroup& group,
                       const DepictOptions& options) {
  SpaceScene scene;
  scene.balls.resize(group.positions.size());
  double reach = 0;
  for (std::size_t style = 0; style < group.classes.size(); ++style) {
    for (const int index : group.classes[style]) {
      const Atom& atom = molecule.atoms[index];
      SpaceScene::Ball& ball = scene.balls[index];
      ball = {viewed(Vector::between({}, group.positions[index])),
              0.14 + 0.17 * molecule::covalent_radius(atom.element),
              options.numbers ? std::to_string(index + options.first_number)
                              : molecule::atom_symbol(atom),
              style};
      reach = std::max(reach, ball.at.length() + ball.radius + 0.25);
    }
  }
  for (const Bond& bond : molecule.bonds) {
    if (std::max(bond.from, bond.to) >= std::ssize(scene.balls)) continue;
    const SpaceScene::Ball& a = scene.balls[bond.from];
    const SpaceScene::Ball& b = scene.balls[bond.to];
    const Vector way = (b.at - a.at).unit();
    scene.strokes.push_back({{a.at + way * a.radius, b.at - way * b.radius}, kMuted, 0.07});
  }
  add_elements(group, reach, scene);
  scene.radius = reach + 1.1;
  scene.caption = fmt::format("{} · deviation {:.3f} Å · rotational symmetry number {}", group.name,
                              group.deviation, group.rotational_symmetry_number);
  return scene;
}

Figure draw_space(const SpaceScene& scene) {
  const double scale = std::clamp(300 / scene.radius, 22.0, 85.0);
  const Vec middle = Vec{scene.radius, scene.radius} * scale;
  const auto on_page = [&](Vector v) { return middle + Vec{v.x, -v.y} * scale; };
  const auto planes = std::ranges::count_if(
      scene.strokes, [](const SpaceScene::Stroke& s) { return s.corners.size() > 2; });
  std::vector<std::pair<double, std::string>> layers;
  for (const SpaceScene::Stroke& stroke : scene.strokes) {
    std::string points;
    for (const Vector corner : stroke.corners)
      points += fmt::format("{:.1f},{:.1f} ", on_page(corner).x, on_page(corner).y);
    const bool plane = stroke.corners.size() > 2;
    layers.emplace_back(
        plane ? -scene.radius : (stroke.corners[0].z + stroke.corners[1].z) / 2,
        fmt::format(
            R"(<polygon points="{}" fill="{}" fill-opacity="{:.3f}" stroke="{}" stroke-opacity="{}" stroke-width="{:.1f}" stroke-linejoin="round"/>)"
            "\n",
            points, stroke.color, 0.25 / static_cast<double>(planes + 2), stroke.color,
            plane ? 0.45 : 1, stroke.width * scale));
    const Vector end = stroke.corners.back();
    if (!stroke.label.empty())
      layers.emplace_back(scene.radius,
                          rich_text(on_page(end + Vector{end.x, end.y, 0}.unit() * (16 / scale)),
                                    stroke.label, 13, stroke.color, "middle", kBold));
  }
  for (const SpaceScene::Ball& ball : scene.balls) {
    const double radius = ball.radius * scale;
    layers.emplace_back(
        ball.at.z,
        mark(Box::around(on_page(ball.at), {radius, radius}), ball.style % kTones.size()) +
            text(on_page(ball.at), ball.label, std::min(14.0, 1.1 * radius), kInk, "middle"));
  }
  std::ranges::stable_sort(layers, {}, &std::pair<double, std::string>::first);
  Figure figure{{}, middle * 2, {}, scene.caption};
  for (const auto& [depth, svg] : layers) figure.body += svg;
  return figure;
}

}  // namespace wlsym::picture
