// Hydrogens fan out in a gap between their parent's bonds, and make way for each other.
#include <algorithm>
#include <limits>
#include <utility>

#include "picture/layout/layout.hpp"
#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {
namespace {

constexpr double kLength = 0.72;
constexpr double kCramped = 3;
constexpr double kInARing = 4;  // so only an atom that rings enclose has its hydrogen in one

struct Fan {
  int parent;
  std::vector<int> hydrogens;
  bool has_sides =
      false;  ///< the parent ends a stated double bond, so the fan must stay outside its angle
};

class Placer {
 public:
  Placer(const perceive::Structure& structure, int first, const Depths& depths)
      : depths_(depths),
        topology_(structure.molecule),
        rings_(small_rings(topology_)),
        placed_(topology_.size()) {
    for (int atom = 0; atom < topology_.size(); ++atom) {
      points.push_back(
          {structure.molecule.positions[atom][0], structure.molecule.positions[atom][1]});
      placed_[atom] =
          structure.shows(atom) && (atom < first || !topology_.is_ordinary_hydrogen(atom));
    }
    std::vector<bool> has_sides(topology_.size());
    for (const perceive::StereoElement& element : structure.stereo) {
      if (element.shape == perceive::Shape::double_bond)
        has_sides[element.ends[0]] = has_sides[element.ends[1]] = true;
    }
    for (int atom = 0; atom < topology_.size(); ++atom) {
      Fan fan{atom, {}, has_sides[atom]};
      for (const molecule::Link link : topology_.links(atom)) {
        if (structure.shows(link.atom) && !placed_[link.atom]) fan.hydrogens.push_back(link.atom);
      }
      if (placed_[atom] && !fan.hydrogens.empty()) fans.push_back(std::move(fan));
    }
  }

  void place(const Fan& fan) {
    for (const int atom : fan.hydrogens) placed_[atom] = false;
    const Surroundings near = surroundings(fan.parent);
    const Points spots = depths_[fan.hydrogens[0]].way ? on_cage(fan, near) : in_gap(fan, near);
    for (std::size_t i = 0; i < spots.size(); ++i) {
      points[fan.hydrogens[i]] = spots[i];
      placed_[fan.hydrogens[i]] = true;
    }
  }

  Points points;
  std::vector<Fan> fans;

 private:
  struct Surroundings {
    Points atoms;
    std::vector<std::array<Vec, 2>> bonds;
    std::vector<Points> rings;
  };

  /// Each about the way that it has in space.
  [[nodiscard]] Points on_cage(const Fan& fan, Surroundings near) const {
    near.rings.clear();
    Points spots;
    for (const int atom : fan.hydrogens) {
      Vec best;
      double least = std::numeric_limits<double>::infinity();
      for (const double off : {0, 12, -12, 24, -24}) {
        for (const double length : {kLength, 0.9, 1.1, 0.55}) {
          const double angle = depths_[atom].way.value_or(Vec{}).angle() + off * kDegree;
          const Vec spot = points[fan.parent] + Vec::at_angle(angle) * length;
          const double cost =
              crowding({spot}, near) + 0.02 * std::abs(off) + std::abs(length - kLength);
          if (cost < least) std::tie(best, least) = std::pair(spot, cost);
        }
      }
      spots.push_back(near.atoms.emplace_back(best));
    }
    return spots;
  }

  [[nodiscard]] Points in_gap(const Fan& fan, const Surroundings& near) const {
    std::vector<double> angles;
    for (const molecule::Link link : topology_.links(fan.parent)) {
      if (placed_[link.atom]) angles.push_back((points[link.atom] - points[fan.parent]).angle());
    }
    Points best;
    double least = 0;
    for (const auto& [start, width] : gaps_between(angles)) {
      if (fan.has_sides && angles.size() == 2 && width < kTurn / 2 - 1e-6) continue;
      for (const double shift : {0, 12, -12, 24, -24, 60, -60}) {
        for (const double squeeze : {1.0, 0.8}) {
          if (std::abs(shift) * kDegree > width / 4) continue;
          const Points spots =
              fan_out(fan, angles.size(), start + width / 2 + shift * kDegree, width, squeeze);
          const double usual = std::abs(std::abs(shift) - (is_bent(fan, angles.size()) ? 60 : 0));
          const double cost = crowding(spots, near) + 0.012 * usual + (1 - squeeze) - 0.15 * width;
          if (best.empty() || cost < least - 1e-6) std::tie(best, least) = std::pair(spots, cost);
        }
      }
    }
    if (!fan.has_sides && crowding(best, near) > kCramped)
      best = squeezed_in(fan, near, std::move(best));
    return best;
  }

  /// The hydrogen of OH is, and that of an alkyne is not.
  [[nodiscard]] bool is_bent(const Fan& fan, std::size_t bonds) const {
    return bonds == 1 && fan.hydrogens.size() == 1 &&
           topology_.count(fan.parent, BondOrder::three) == 0;
  }

  [[nodiscard]] Points fan_out(const Fan& fan, std::size_t bonds, double middle, double width,
                               double squeeze) const {
    const auto count = static_cast<double>(fan.hydrogens.size());
    double step = width / (count + (bonds == 0 && count > 2 ? 0 : 1));
    if (bonds > 1) step = std::min(step, 65 * kDegree);
    if (bonds == 0) middle += kTurn / 4;
    Points spots;
    for (int i = 0; i < std::ssize(fan.hydrogens); ++i)
      spots.push_back(points[fan.parent] +
                      Vec::at_angle(middle + squeeze * step * (i - (count - 1) / 2)) * kLength);
    return spots;
  }

  /// Inside a cage no fan fits, so each goes wherever there is room.
  [[nodiscard]] Points squeezed_in(const Fan& fan, const Surroundings& near, Points spots) const {
    constexpr int kWays = 24;
    double least = crowding(spots, near);
    for (Vec& spot : spots) {
      for (const double length : {kLength, 0.5, 1.0}) {
        for (int way = 0; way < kWays; ++way) {
          const Vec before =
              std::exchange(spot, points[fan.parent] + Vec::at_angle(way * kTurn / kWays) * length);
          const double cost = crowding(spots, near);
          if (cost < least - 0.2) {
            least = cost;
          } else {
            spot = before;
          }
        }
      }
    }
    return spots;
  }

  [[nodiscard]] Surroundings surroundings(int parent) const {
    const auto close = [&](int atom) {
      return placed_[atom] && (points[atom] - points[parent]).length() < 2.2;
    };
    Surroundings near;
    for (int atom = 0; atom < topology_.size(); ++atom) {
      if (atom != parent && close(atom)) near.atoms.push_back(points[atom]);
    }
    for (const Bond& bond : topology_.molecule().bonds) {
      if (close(bond.from) && close(bond.to))
        near.bonds.push_back({points[bond.from], points[bond.to]});
    }
    for (const std::vector<int>& ring : rings_) {
      if (std::ranges::none_of(ring, close)) continue;
      Points& corners = near.rings.emplace_back();
      for (const int atom : ring) corners.push_back(points[atom]);
    }
    return near;
  }

  static double crowding(const Points& spots, const Surroundings& near) {
    const auto short_of = [](double value, double wanted) {
      return std::pow(std::max(0.0, 1 - value / wanted), 2);
    };
    double sum = 0;
    for (std::size_t i = 0; i < spots.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        sum += 20 * short_of((spots[i] - spots[j]).length(), 0.65);
      for (const Vec atom : near.atoms) sum += 20 * short_of((spots[i] - atom).length(), 0.75);
      for (const Points& ring : near.rings) sum += is_inside(spots[i], ring) ? kInARing : 0;
      for (const auto& [a, b] : near.bonds)
        sum += 10 * short_of(distance_to_segment(spots[i], a, b), 0.45);
    }
    return sum;
  }

  const Depths& depths_;
  molecule::Topology topology_;
  std::vector<std::vector<int>> rings_;
  std::vector<bool> placed_;
};

}  // namespace

void place_hydrogens(perceive::Structure& structure, int first, const Depths& depths) {
  constexpr int kRounds = 3;
  Placer placer(structure, first, depths);
  for (int round = 0; round < kRounds; ++round) {
    for (const Fan& fan : placer.fans) placer.place(fan);
  }
  for (std::size_t atom = 0; atom < placer.points.size(); ++atom)
    structure.molecule.positions[atom] = {placer.points[atom].x, placer.points[atom].y, 0};
}

}  // namespace wlsym::picture
