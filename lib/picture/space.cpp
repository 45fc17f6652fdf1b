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

/// From the standard axes: turned `around` z, and then seen from a little above, with z upright.
struct View {
  Vec around;
  Vec down;

  Vector operator()(Vector v) const {
    const Vec flat{v.x * around.x - v.y * around.y, v.x * around.y + v.y * around.x};
    return {flat.x, v.z * down.x + flat.y * down.y, v.z * down.y - flat.y * down.x};
  }
};

/// More where balls cover each other, and a little where a plane is seen on edge or an axis end-on.
double hiding(const SpaceScene& scene, const View& view) {
  std::vector<Vector> spots;
  spots.reserve(scene.balls.size());
  for (const SpaceScene::Ball& ball : scene.balls) spots.push_back(view(ball.at));
  double cost = 0;
  for (std::size_t a = 0; a < spots.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const Vec apart{spots[a].x - spots[b].x, spots[a].y - spots[b].y};
      const double room = 1.3 * (scene.balls[a].radius + scene.balls[b].radius);
      if (apart.dot(apart) < room * room) cost += 20 * std::pow(1 - apart.length() / room, 3);
    }
  }
  for (const ElementClass& each : scene.classes) {
    const auto badness = [&](Vector way) {
      return std::pow(each.is_plane() ? 1 - std::abs(view(way).z) : std::abs(view(way).z), 6);
    };
    cost += badness(std::ranges::min(each.ways, {}, badness));
  }
  return cost;
}

View clearest_view(const SpaceScene& scene) {
  const int step =
      scene.balls.size() > 200 ? 29 : 7;  // in degrees; each view takes time in their square
  View best{};
  double least = 1e300;
  for (int down = 12; down <= 75; down += step) {
    for (int around = 0; around < 360; around += step) {
      const View view{Vec::at_angle(around * kDegree), Vec::at_angle(down * kDegree)};
      // The main axis should look upright.
      const double cost = hiding(scene, view) + 0.003 * std::abs(down - 25);
      if (cost < least - 1e-9) std::tie(best, least) = std::pair(view, cost);
    }
  }
  return best;
}

/// Paints from back to front. With a plane, all that lies behind it comes before it.
class SpacePainter {
 public:
  explicit SpacePainter(const SpaceScene& scene)
      : scene_(scene), radius_(scene.reach + 0.45), scale_(std::clamp(150 / radius_, 24.0, 70.0)) {}

  Figure paint(const ElementClass* elements, std::size_t count) && {
    for (const Vector way :
         elements == nullptr ? std::span<const Vector>() : std::span(elements->ways).first(count)) {
      elements->is_center()  ? add_center()
      : elements->is_plane() ? add_plane(way)
                             : add_axis(way, elements->reflects);
    }
    for (const auto [from, to] : scene_.bonds) {
      const SpaceScene::Ball& a = scene_.balls[from];
      const SpaceScene::Ball& b = scene_.balls[to];
      const Vector way = (b.at - a.at).unit();
      add_line(a.at + way * a.radius, b.at - way * b.radius, kMuted, 0.07,
               fading((a.at + b.at) / 2));
    }
    for (const SpaceScene::Ball& ball : scene_.balls) {
      const double radius = ball.radius * scale_;
      const std::string disc =
          mark(Box::around(on_page(ball.at), {radius, radius}), ball.style % kTones.size());
      const std::string label =
          text(on_page(ball.at), ball.label, std::min(14.0, 1.3 * radius), kInk, "middle");
      layers_.emplace_back(depth(ball.at),
                           fmt::format("<g{}>{}{}</g>\n", fading(ball.at), disc, label));
    }
    std::ranges::stable_sort(layers_, {}, &std::pair<double, std::string>::first);
    Figure figure{{}, Vec{radius_, radius_} * (2 * scale_)};
    for (const auto& [place, svg] : layers_) figure.body += svg;
    return figure;
  }

 private:
  static constexpr std::string_view kRed = "#b3261e";

  [[nodiscard]] Vec on_page(Vector v) const { return Vec{radius_ + v.x, radius_ - v.y} * scale_; }
  [[nodiscard]] double depth(Vector at) const {
    return at.z + (at.dot(facing_) < -0.01 ? -4 : 4) * radius_;
  }

  /// What lies more than 1 Å behind the middle grows pale, so that the front of a cage stands out.
  static std::string fading(Vector at) {
    return at.z > -1 ? "" : fmt::format(R"( opacity="{:.2f}")", std::max(0.3, 1.25 + 0.35 * at.z));
  }

  void add_line(Vector from, Vector to, std::string_view color, double width,
                std::string_view more = "") {
    layers_.emplace_back(
        depth((from + to) / 2),
        line(on_page(from), on_page(to),
             fmt::format(R"(stroke="{}" stroke-width="{:.1f}" stroke-linecap="round"{})", color,
                         std::max(2.0, width * scale_), more)));
  }

  /// In short stretches, so that the right atoms hide each. An improper axis is dashed.
  void add_axis(Vector way, bool dashed) {
    const int stretches = 2 * static_cast<int>(std::ceil(radius_ * scale_ / 16)) + 1;
    const auto at = [&](int i) { return way * (0.97 * radius_ * (2.0 * i / stretches - 1)); };
    for (int i = 0; i < stretches; i += dashed ? 2 : 1) {
      const auto holds = [&](const SpaceScene::Ball& ball) {
        return (ball.at - (at(i) + at(i + 1)) / 2).length() < ball.radius;
      };
      if (std::ranges::any_of(scene_.balls, holds)) continue;
      add_line(at(i), at(i + 1), kRed, 0.035, R"( class="axis")");
      layers_.back().first += 0.3;  // or a bond along the axis would hide it
    }
  }

  void add_plane(Vector normal) {
    constexpr int kCorners = 60;
    facing_ = normal.z < 0 ? -normal : normal;
    const Vector u =
        normal.cross(std::abs(normal.z) < 0.9 ? Vector{0, 0, 1} : Vector{1, 0, 0}).unit();
    std::string points;
    for (int corner = 0; corner < kCorners; ++corner) {
      const Vec way = Vec::at_angle(corner * kTurn / kCorners) * (scene_.reach + 0.15);
      const Vec at = on_page(u * way.x + normal.cross(u) * way.y);
      points += fmt::format("{:.1f},{:.1f} ", at.x, at.y);
    }
    layers_.emplace_back(
        0, fmt::format(
               R"(<polygon class="mirror" points="{}" fill="{}" fill-opacity="0.55" stroke="{}"/>)"
               "\n",
               points, "#d9d6fb", kTones[6].ink));
  }

  /// With a line from one atom to its image.
  void add_center() {
    const Vector far = std::ranges::max(scene_.balls, {}, [](const SpaceScene::Ball& ball) {
                         return std::hypot(ball.at.x, ball.at.y);
                       }).at;
    layers_.emplace_back(-9 * radius_,
                         line(on_page(far), on_page(-far),
                              fmt::format(R"(stroke="{}" stroke-dasharray="4 4")", kRed)));
    // A dot would hide the symbol of an atom at the center, which is ringed instead.
    const auto central = std::ranges::find_if(
        scene_.balls, [](const SpaceScene::Ball& ball) { return ball.at.length() < ball.radius; });
    const std::string look =
        central == scene_.balls.end()
            ? fmt::format(R"(r="5" fill="{}" stroke="#fff")", kRed)
            : fmt::format(R"(r="{:.1f}" fill="none" stroke="{}" stroke-width="3")",
                          central->radius * scale_ + 2, kRed);
    layers_.emplace_back(9 * radius_,
                         fmt::format(R"(<circle class="center" cx="{0:.1f}" cy="{0:.1f}" {1}/>)"
                                     "\n",
                                     radius_ * scale_, look));
  }

  const SpaceScene& scene_;
  double radius_;
  double scale_;
  Vector facing_{};  // the normal of the plane, toward the viewer
  std::vector<std::pair<double, std::string>> layers_;
};

Figure draw_class(const SpaceScene& scene, const ElementClass& elements) {
  constexpr std::size_t kMostAxes = 4;  // more, or two planes, are hard to tell apart
  const std::size_t count =
      elements.is_plane() || elements.ways.size() > kMostAxes ? 1 : elements.ways.size();
  Figure tile = SpacePainter(scene).paint(&elements, count);
  tile.title = elements.title();
  tile.rich_title = true;
  tile.caption = elements.is_center()  ? "inversion center"
                 : elements.is_plane() ? "mirror plane"
                 : elements.reflects   ? "improper axis"
                                       : "rotation axis";
  if (count < elements.ways.size() || elements.name.starts_with("∞")) tile.caption += ", one shown";
  tile.description = tile.caption + ".";
  return tile;
}

}  // namespace

std::string group_markup(std::string name) {
  if (const std::size_t at = name.find("inf"); at != std::string::npos) name.replace(at, 3, "∞");
  return name.size() == 1 ? name : fmt::format("{}_{{{}}}", name[0], name.substr(1));
}

SpaceScene space_scene(const Molecule& molecule, const PointGroup& group,
                       const DepictOptions& options) {
  SpaceScene scene{.balls = std::vector<SpaceScene::Ball>(group.positions.size()),
                   .bonds = {},
                   .classes = element_classes(group),
                   .caption = fmt::format("{} · deviation {:.3f} Å · rotational symmetry number {}",
                                          group_markup(group.name), group.deviation,
                                          group.rotational_symmetry_number)};
  for (std::size_t style = 0; style < group.classes.size(); ++style) {
    for (const int index : group.classes[style]) {
      const Atom& atom = molecule.atoms[index];
      SpaceScene::Ball& ball = scene.balls[index];
      ball = {Vector::between({}, group.positions[index]),
              0.14 + 0.17 * molecule::covalent_radius(atom.element),
              options.numbers ? std::to_string(index + options.first_number)
                              : molecule::atom_symbol(atom),
              style};
      scene.reach = std::max(scene.reach, ball.at.length() + ball.radius);
    }
  }
  for (const Bond& bond : molecule.bonds) {
    if (std::max(bond.from, bond.to) < std::ssize(scene.balls))
      scene.bonds.push_back({bond.from, bond.to});
  }
  const View view = clearest_view(scene);
  for (SpaceScene::Ball& ball : scene.balls) ball.at = view(ball.at);
  for (ElementClass& each : scene.classes) {
    for (Vector& way : each.ways) way = view(way);
    // The first is best seen: a plane from half aside, and an axis from the side.
    std::ranges::stable_sort(each.ways, {}, [&](Vector way) {
      return std::abs(std::abs(way.z) - (each.is_plane() ? 0.5 : 0.1));
    });
  }
  return scene;
}

Figure draw_space(const SpaceScene& scene, Frame frame, bool bare) {
  constexpr std::size_t kMostBalls = 200;  // past those, one picture is large enough
  std::vector<Figure> tiles;
  for (const ElementClass& each : scene.classes) {
    if (tiles.empty() || (frame == Frame::full && scene.balls.size() <= kMostBalls))
      tiles.push_back(draw_class(scene, each));
  }
  Figure figure =
      tiles.empty() ? SpacePainter(scene).paint(nullptr, 0)
      : tiles.size() > 1
          ? grid(tiles, bare)
          : in_a_column({tiles[0], heading(tiles[0].title + ": " + tiles[0].caption, 13, false)},
                        4);
  figure.caption = scene.caption;
  return figure;
}

}  // namespace wlsym::picture
