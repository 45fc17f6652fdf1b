#include "picture/lettering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {
namespace {

constexpr double kSpacing = 6.5;  // between the lines of a double bond
constexpr double kWedgeHalfWidth = 3.8;
constexpr std::string_view kPen =
    R"(fill="none" stroke="#000" stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round")";

struct Segment {
  Vec from;
  Vec to;

  [[nodiscard]] Vec way() const { return (to - from).unit(); }
  [[nodiscard]] Vec at(double share) const { return from + (to - from) * share; }
  [[nodiscard]] Segment shifted(double offset) const {
    return {from + way().normal() * offset, to + way().normal() * offset};
  }
  [[nodiscard]] std::string path() const {
    return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
  }
};

/// How far a line from an atom runs under its symbol.
double clearance(const Lettering& lettering, Vec way) {
  if (lettering.symbol.empty()) return 0;
  const Vec half = lettering.symbol.high + Vec{3.6, 3.8};
  return 1 /
         std::cbrt(std::pow(std::abs(way.x) / half.x, 3) + std::pow(std::abs(way.y) / half.y, 3));
}

std::string stroke(const std::string& path, std::string_view more = "") {
  return path.empty() ? "" : fmt::format("<path d=\"{}\" {}{}/>\n", path, kPen, more);
}

class Painter {
 public:
  Painter(const Stage& stage, const std::vector<int>& bonds)
      : stage_(stage), topology_(stage.structure.molecule), bonds_(bonds) {
    // A double bond goes inside its ring, and a six-ring's before any other.
    std::vector<std::vector<int>> rings = small_rings(topology_);
    std::ranges::stable_sort(rings, {}, [&](const std::vector<int>& ring) {
      const auto doubled = [&](int atom) { return topology_.count(atom, BondOrder::two) > 0; };
      return std::pair(ring.size() - std::ranges::count_if(ring, doubled), ring.size() != 6);
    });
    for (const std::vector<int>& ring : rings) {
      Points corners;
      for (const int atom : ring) corners.push_back(stage.points[atom]);
      for (std::size_t i = 0; i < ring.size(); ++i)
        inside_.try_emplace(topology_.bond_between(ring[i], ring[(i + 1) % ring.size()]),
                            mean(corners));
    }
  }

  std::string paint() && {
    std::vector<int> of_cages;
    std::ranges::copy_if(bonds_, std::back_inserter(of_cages),
                         [&](int each) { return in_cage(each); });
    for (const int one : of_cages) {
      gaps_tell_ = gaps_tell_ || std::ranges::any_of(of_cages, [&](int other) {
                     return crosses(stage_.points[bond(one).from], stage_.points[bond(one).to],
                                    stage_.points[bond(other).from], stage_.points[bond(other).to]);
                   });
    }
    for (const int index : bonds_) paint(index);
    return stroke(lines_) + stroke(dashed_, R"( stroke-dasharray="3 4")") + shapes_;
  }

 private:
  [[nodiscard]] const Bond& bond(int index) const { return topology_.molecule().bonds[index]; }
  [[nodiscard]] bool lettered(int atom) const { return !stage_.lettering[atom].symbol.empty(); }

  [[nodiscard]] bool in_cage(int index) const {
    return stage_.depths[bond(index).from].part == Depth::Part::cage &&
           stage_.depths[bond(index).to].part == Depth::Part::cage;
  }

  /// A cage whose gaps say which side is in front needs no wedges on its own bonds.
  [[nodiscard]] bool is_wedged(int index) const {
    const BondMark mark = bond(index).mark;
    return (mark == BondMark::wedge || mark == BondMark::hash) && !(gaps_tell_ && in_cage(index));
  }

  [[nodiscard]] Segment trimmed(const Bond& own) const {
    const Segment whole{stage_.points[own.from], stage_.points[own.to]};
    return {whole.from + whole.way() * clearance(stage_.lettering[own.from], whole.way()),
            whole.to - whole.way() * clearance(stage_.lettering[own.to], whole.way())};
  }

  void paint(int index) {
    const Bond& own = bond(index);
    const Segment line = trimmed(own);
    if (is_wedged(index)) {
      // A dative bond's wedge belongs to its metal.
      const bool dative = own.order == BondOrder::dative;
      const Segment outward = dative ? Segment{line.to, line.from} : line;
      (own.mark == BondMark::wedge) != dative ? wedge(outward) : hash(outward);
      if (own.order == BondOrder::two) second_line(index, line, side_of(index) < 0 ? -1.3 : 1.3);
    } else if (own.mark == BondMark::wavy) {
      wavy(line);
    } else if (own.order == BondOrder::unknown) {
      dashed_ += line.path();
    } else if (own.order == BondOrder::two) {
      double_bond(index, line);
    } else {
      broken_by_others(index, line);
      if (own.order == BondOrder::dative) arrowhead(line);
      if (own.order == BondOrder::three || own.order == BondOrder::four)
        lines_ += line.shifted(0.8 * kSpacing).path() + line.shifted(-0.8 * kSpacing).path();
      if (own.order == BondOrder::four) lines_ += line.shifted(1.6 * kSpacing).path();
    }
  }

  /// Which side the second line of a double bond takes, or 0 if the two straddle it.
  [[nodiscard]] double side_of(int index) const {
    const Bond& own = bond(index);
    const Vec from = stage_.points[own.from];
    const Vec way = (stage_.points[own.to] - from).unit();
    if (const auto ring = inside_.find(index); ring != inside_.end())
      return way.cross(ring->second - from) > 0 ? 1 : -1;
    int balance = 0;
    bool forks = false;
    bool ends = false;
    for (const int end : {own.from, own.to}) {
      int others = 0;
      for (const molecule::Link link : topology_.links(end)) {
        const double side = way.cross((stage_.points[link.atom] - stage_.points[end]).unit());
        if (link.bond == index || !stage_.structure.shows(link.atom) || std::abs(side) < 0.2)
          continue;
        ++others;
        balance += side > 0 ? 1 : -1;
      }
      forks |= others > 1;
      ends |= others == 0 && lettered(end);
    }
    if (ends || (balance == 0 && forks) || (lettered(own.from) && lettered(own.to))) return 0;
    return balance != 0 ? (balance > 0 ? 1 : -1) : way.x > 0 ? 1 : -1;
  }

  void second_line(int index, const Segment& line, double side) {
    constexpr double kInset = 4.5;
    Segment inner = line.shifted(side * kSpacing);
    if (!lettered(bond(index).from)) inner.from = inner.from + line.way() * kInset;
    if (!lettered(bond(index).to)) inner.to = inner.to - line.way() * kInset;
    lines_ += inner.path();
  }

  void double_bond(int index, const Segment& line) {
    if (const double side = side_of(index); side != 0 && bond(index).mark != BondMark::crossed) {
      broken_by_others(index, line);
      return second_line(index, line, side);
    }
    // At a corner the two lines run on to meet the other bonds.
    const Segment longer{line.from - line.way() * (lettered(bond(index).from) ? 0 : 1.5),
                         line.to + line.way() * (lettered(bond(index).to) ? 0 : 1.5)};
    Segment left = longer.shifted(0.45 * kSpacing);
    Segment right = longer.shifted(-0.45 * kSpacing);
    if (bond(index).mark == BondMark::crossed) std::swap(left.to, right.to);
    lines_ += left.path() + right.path();
  }

  /// Whether the bond `other` is to be seen in front of the bond `index`, which it crosses.
  [[nodiscard]] bool is_in_front(int other, int index) const {
    const auto depth = [&](int each) {
      return stage_.depths[bond(each).from].behind + stage_.depths[bond(each).to].behind;
    };
    // A gap in so short a bond would cut the hydrogen loose.
    if (topology_.is_ordinary_hydrogen(bond(index).from) ||
        topology_.is_ordinary_hydrogen(bond(index).to))
      return false;
    if (depth(other) != depth(index)) return depth(other) < depth(index);
    if (is_wedged(other)) return bond(other).mark == BondMark::wedge;
    // Without depths, a gap between two rings' bonds could say the opposite of the wedges.
    return other < index &&
           (stage_.structure.stereo.empty() || !in_ring_[other] || !in_ring_[index]);
  }

  /// With a gap wherever a nearer bond crosses it.
  void broken_by_others(int index, const Segment& line) {
    constexpr double kHalfGap = 4.5;
    const double length = (line.to - line.from).length();
    std::vector<double> cuts;
    for (const int other : bonds_) {
      const Vec a = stage_.points[bond(other).from];
      const Vec b = stage_.points[bond(other).to];
      if (crosses(line.at(0.03), line.at(0.97), a, b) && is_in_front(other, index))
        cuts.push_back((a - line.from).cross(b - a) / (line.to - line.from).cross(b - a));
    }
    std::ranges::sort(cuts);
    double start = 0;
    for (const double cut : cuts) {
      if (cut - kHalfGap / length > start)
        lines_ += Segment{line.at(start), line.at(cut - kHalfGap / length)}.path();
      start = cut + kHalfGap / length;
    }
    if (start < 1) lines_ += Segment{line.at(start), line.to}.path();
  }

  void triangle(Vec tip, Vec base, double half_width, std::string_view kind) {
    const Vec across = (base - tip).unit().normal() * half_width;
    shapes_ += fmt::format(
        R"(<polygon class="{}" points="{:.1f},{:.1f} {:.1f},{:.1f} {:.1f},{:.1f}" stroke="#000" stroke-linejoin="round"/>)"
        "\n",
        kind, tip.x, tip.y, base.x + across.x, base.y + across.y, base.x - across.x,
        base.y - across.y);
  }

  void wedge(const Segment& line) { triangle(line.from, line.to, kWedgeHalfWidth, "wedge"); }

  void arrowhead(const Segment& line) { triangle(line.to, line.to - line.way() * 7, 2.5, "arrow"); }

  void hash(const Segment& line) {
    const int count = std::max(4, static_cast<int>((line.to - line.from).length() / 4.6));
    std::string path;
    for (int i = 1; i <= count; ++i) {
      const double share = static_cast<double>(i) / count;
      const Vec across = line.way().normal() * (0.4 + share * kWedgeHalfWidth);
      path += Segment{line.at(share) + across, line.at(share) - across}.path();
    }
    shapes_ += fmt::format(R"(<path class="hash" d="{}" stroke="#000" stroke-width="1.4"/>)"
                           "\n",
                           path);
  }

  void wavy(const Segment& line) {
    const int count = std::max(3, static_cast<int>((line.to - line.from).length() / 5.5));
    lines_ += fmt::format("M{:.1f} {:.1f}", line.from.x, line.from.y);
    for (int i = 1; i <= count; ++i) {
      const Vec to = line.at(static_cast<double>(i) / count);
      lines_ += fmt::format("A2 2 0 0 {} {:.1f} {:.1f}", i % 2, to.x, to.y);
    }
  }

  const Stage& stage_;
  molecule::Topology topology_;
  std::vector<bool> in_ring_ = topology_.ring_bonds();
  const std::vector<int>& bonds_;
  std::map<int, Vec> inside_;
  bool gaps_tell_ = false;
  std::string lines_;
  std::string dashed_;
  std::string shapes_;
};

}  // namespace

std::string draw_bonds(const Stage& stage, const std::vector<int>& bonds) {
  return Painter(stage, bonds).paint();
}

std::string draw_face(const Stage& stage, int metal, const std::vector<int>& members) {
  Points corners;
  for (const int atom : members) corners.push_back(stage.points[atom]);
  const Vec middle = mean(corners);
  const Vec way = (middle - stage.points[metal]).unit();
  std::string svg = stroke(
      Segment{stage.points[metal] + way * clearance(stage.lettering[metal], way), middle}.path());
  const auto doubled = [&](const Bond& bond) {
    return bond.order >= BondOrder::two &&
           std::ranges::count(members, bond.from) + std::ranges::count(members, bond.to) == 2;
  };
  if (members.size() < 5 || std::ranges::any_of(stage.structure.molecule.bonds, doubled))
    return svg;
  Vec squares;
  for (const Vec corner : corners)
    squares = squares +
              Vec{std::pow(way.cross(corner - middle), 2), std::pow(way.dot(corner - middle), 2)} *
                  (2.0 / static_cast<double>(corners.size()));
  return svg +
         fmt::format(
             R"svg(<ellipse rx="{:.1f}" ry="{:.1f}" transform="translate({:.1f} {:.1f}) rotate({:.1f})" {}/>)svg"
             "\n",
             0.55 * std::sqrt(squares.x), 0.5 * std::sqrt(squares.y), middle.x, middle.y,
             way.angle() / kDegree + 90, kPen);
}

}  // namespace wlsym::picture
