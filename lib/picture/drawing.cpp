#include "picture/drawing.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "molecule/elements.hpp"
#include "picture/lettering.hpp"
#include "picture/svg.hpp"

namespace wlsym::picture {
namespace {

/// What stands for the π ligands: their stars and the bonds that a face replaces are not drawn.
struct Faces {
  explicit Faces(const std::vector<perceive::Hub>& hubs) {
    for (const perceive::Hub& hub : hubs) {
      for (const int atom : hub.members) {
        members.insert(atom);
        bonds.insert(std::minmax(atom, hub.guests.back()));
      }
      bonds.insert(std::minmax(hub.guests[0], hub.guests.back()));
      if (hub.guests.size() > 1) stars.insert(hub.guests[1]);
    }
  }

  std::set<int> members;
  std::set<int> stars;
  std::set<std::pair<int, int>> bonds;
};

/// Those that it lacks for its usual valence: 1 for a radical, and 2 for a carbene.
int spare_electrons(const molecule::Topology& topology, int atom) {
  const Atom& self = topology.molecule().atoms[atom];
  const int valence = topology.valence(atom);
  const auto odd = [&](molecule::Link link) {
    return molecule::is_metal(topology.element(link.atom)) ||
           topology.bond(link).order == BondOrder::unknown;
  };
  const bool known = topology.molecule().evidence == Evidence::stated && self.element != 0 &&
                     !molecule::is_metal(self.element) &&
                     std::ranges::none_of(topology.links(atom), odd);
  return known ? std::max(0, molecule::usual_valence(self.element, self.charge, valence) - valence)
               : 0;
}

/// A box with round ends: all that lies within `radius` of its `core`.
struct Pill {
  explicit Pill(const Box& box)
      : radius(std::min(box.size().x, box.size().y) / 2), core(box.grown(-radius)) {}

  [[nodiscard]] double gap(const Pill& other) const {
    const Vec apart{
        std::max(0.0, std::max(core.low.x - other.core.high.x, other.core.low.x - core.high.x)),
        std::max(0.0, std::max(core.low.y - other.core.high.y, other.core.low.y - core.high.y))};
    return apart.length() - radius - other.radius;
  }

  double radius;
  Box core;
};

}  // namespace

Drawing::Drawing(const Plan& plan, const Cast& cast)
    : structure_(plan.finish(cast.shown, cast.classes)),
      marked_(structure_.hidden.size()),
      lettering_(marked_.size()) {
  const molecule::Topology topology(molecule());
  const Faces faces(plan.faces());
  for (const int atom : cast.marked) marked_[atom] = true;
  for (const Point& point : molecule().positions) points_.push_back({point[0], -point[1]});
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!structure_.shows(atom) || faces.stars.contains(atom)) continue;
    shown_.push_back(atom);
    std::vector<Vec> ways;
    for (const molecule::Link link : topology.links(atom)) {
      if (structure_.shows(link.atom)) ways.push_back((points_[link.atom] - points_[atom]).unit());
    }
    const int hydrogens = topology.degree(atom) - static_cast<int>(ways.size());
    lettering_[atom] =
        letter(topology, atom, hydrogens, ways, std::ranges::count(cast.spelled, atom) > 0,
               faces.members.contains(atom) ? 0 : spare_electrons(topology, atom));
  }
  // A cage in perspective needs room for the bonds behind.
  choose_scale(std::ranges::count(plan.depths(), Depth::Part::cage, &Depth::part) > 0 ? 56 : 40);

  std::vector<int> bonds;
  for (int index = 0; index < std::ssize(molecule().bonds); ++index) {
    const auto [from, to] = std::array{molecule().bonds[index].from, molecule().bonds[index].to};
    if (!structure_.shows(from) || !structure_.shows(to) ||
        faces.bonds.contains(std::minmax(from, to)))
      continue;
    bonds.push_back(index);
    lines_.push_back({points_[from], points_[to]});
  }
  const Stage stage{structure_, points_, lettering_, plan.depths()};
  svg_ = draw_bonds(stage, bonds);
  for (const perceive::Hub& face : plan.faces())
    svg_ += draw_face(stage, face.guests[0], face.members);
  if (shown_.empty()) bounds_ = Box::around({}, {1, 1});
  for (const int atom : shown_) {
    if (!lettering_[atom].svg.empty()) svg_ += moved(points_[atom], lettering_[atom].svg);
    if (marked_[atom] || !lettering_[atom].svg.empty()) occupy(room_of(atom));
    bounds_.add(rooms_.emplace_back(room_of(atom)).grown(5));
  }
  label_stereo_groups();
}

void Drawing::label_stereo_groups() {
  constexpr double kSize = 10;
  std::array<int, 2> counts{};
  for (int group = 0; group < std::ssize(molecule().stereo_groups); ++group) {
    const auto either = std::ranges::count(molecule().or_groups, group) > 0 ? 1 : 0;
    const std::string name = (either == 1 ? "or" : "&") + std::to_string(++counts[either]);
    for (const int atom : molecule().stereo_groups[group])
      svg_ += text(place_label(atom, {text_width(name, kSize), 8}), name, kSize, "#000", "middle");
  }
}

Box Drawing::mark_box(int atom) const {
  const Box& letters = lettering_[atom].whole;
  if (letters.empty()) return Box::around(points_[atom], {10.5, 10.5});
  Vec half = letters.size() * 0.5;
  const double radius = half.length() + 2.5;
  half = radius < 14.5     ? Vec{radius, radius}
         : half.x > half.y ? half + Vec{5.5, 4.5}
                           : half + Vec{5, 5.5};
  return Box::around(points_[atom] + letters.center(), half);
}

Box Drawing::room_of(int atom) const {
  const Box& letters = lettering_[atom].whole;
  if (marked_[atom]) return mark_box(atom);
  return letters.empty() ? Box::around(points_[atom], {2, 2})
                         : Box{points_[atom] + letters.low, points_[atom] + letters.high};
}

/// The least at which no letters or marks touch, within reason.
void Drawing::choose_scale(int least) {
  constexpr int kMost = 84;
  const std::vector<Vec> unit = points_;
  std::vector<std::array<int, 2>> close;
  for (const int a : shown_) {
    for (const int b : shown_) {
      const double distance = (unit[a] - unit[b]).length();
      if (a < b && distance < 2 && distance > 0.25) close.push_back({a, b});
    }
  }
  const molecule::Topology topology(molecule());
  const auto touch = [&](const std::array<int, 2>& pair) {
    const bool bonded = topology.bond_between(pair[0], pair[1]) >= 0;
    return Pill(room_of(pair[0])).gap(Pill(room_of(pair[1]))) < (bonded ? 8 : 2.5);
  };
  for (int scale = least; scale <= kMost; scale += 4) {
    for (std::size_t atom = 0; atom < unit.size(); ++atom) points_[atom] = unit[atom] * scale;
    if (std::ranges::none_of(close, touch)) break;
  }
}

void Drawing::occupy(const Box& box) {
  boxes_.push_back(box);
  bounds_.add(box);
}

Vec Drawing::place_label(int atom, Vec size) { return place_label(room_of(atom), size); }

Vec Drawing::place_label(const Box& beside, Vec size) {
  constexpr int kDirections = 24;
  constexpr double kRoom = 14;  // pixels; what is further from a label does not disturb it
  const Vec near = beside.center();
  const Vec half = size * 0.5;
  const Pill own(beside);
  const double reach = 11 + size.x + kRoom;  // from `own`, for the outermost spots
  const auto matters = [&](const Box& box) {
    return own.gap(Pill(box)) < reach && (box.center() - near).length() > 0.1;
  };
  std::vector<std::array<Vec, 2>> lines;
  std::ranges::copy_if(lines_, std::back_inserter(lines), [&](const auto& line) {
    return distance_to_segment(near, line[0], line[1]) < reach + beside.size().length() / 2;
  });
  std::vector<Pill> taken;
  for (const Box& box : boxes_) {
    if (matters(box)) taken.emplace_back(box);
  }
  std::vector<Pill> atoms;
  for (const Box& room : rooms_) {
    if (matters(room)) atoms.emplace_back(room);
  }
  const auto crowding = [](double gap) {
    return gap < 0 ? 30 - 12 * gap : std::max(0.0, 12 / (1 + gap) - 12 / (1 + kRoom));
  };
  Vec best;
  double least = std::numeric_limits<double>::infinity();
  for (int ring = 0; ring < 3 && 6 * ring < least; ++ring) {
    for (int step = 0; step < kDirections; ++step) {
      const Vec way = Vec::at_angle(-0.8 + kTurn * step / kDirections);
      const double wanted = 3 + 4 * ring;
      Vec center = near;
      double gap = 0;
      while ((gap = own.gap(Pill(Box::around(center, half)))) < wanted)
        center = center + way * std::ceil(wanted - gap);
      const Pill label(Box::around(center, half));
      double cost = 6 * ring;
      for (const Pill& other : taken) cost += crowding(label.gap(other) - 1);
      // A label belongs to the atom that it is nearest to.
      for (const Pill& other : atoms) cost += 2 * std::max(0.0, gap + 3 - label.gap(other));
      const Vec end{std::max(0.0, half.x - half.y), 0};
      for (const auto& [a, b] : lines) {
        if (cost >= least) break;
        cost += crowding(std::min(distance_to_segment(center - end, a, b),
                                  distance_to_segment(center + end, a, b)) -
                         half.y - 4);
      }
      if (cost < least) std::tie(best, least) = std::pair(center, cost);
    }
  }
  occupy(Box::around(best, half));
  return best;
}

}  // namespace wlsym::picture
