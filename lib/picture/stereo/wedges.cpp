#include "picture/stereo/wedges.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "perceive/stereo/finders.hpp"
#include "perceive/stereo/marks.hpp"
#include "perceive/stereo/polyhedra.hpp"

namespace wlsym::picture {

using namespace perceive;

namespace {

/// Every wedge is chosen by how the reader would take it.
class Wedger {
 public:
  Wedger(Structure& structure, std::span<const StereoElement> elements, const Depths& depths)
      : structure_(structure),
        depths_(depths),
        bonds_(structure.molecule.bonds),
        topology_(structure.molecule),
        coordinates_(coordinates_of(structure)),
        in_ring_(topology_.ring_bonds()),
        is_end_(topology_.size()) {
    for (const StereoElement& element : elements)
      is_end_[element.ends[0]] = is_end_[element.ends[1]] = true;
  }

  bool show(const StereoElement& element) {
    if (element.shape == Shape::double_bond) return coordinates_.sign(element) > 0;
    if (element.shape == Shape::face) return false;
    return is_binary(element.shape) ? show_binary(element) : show_polyhedron(element);
  }

 private:
  /// Or -1 if the drawing has none.
  [[nodiscard]] int bond_at(const StereoElement& element, int place) const {
    return structure_.shows(element.ligands[place])
               ? topology_.bond_between(element.end_of(place), element.ligands[place])
               : -1;
  }

  /// As seen from `end`.
  [[nodiscard]] int height(int bond, int end) const { return height_from(bonds_[bond], end); }

  void raise(int index, int end, int height) {
    Bond& bond = bonds_[index];
    const bool dative = bond.order == BondOrder::dative;
    if (!dative && bond.from != end) std::swap(bond.from, bond.to);
    bond.mark = (dative ? -height : height) > 0 ? BondMark::wedge : BondMark::hash;
  }

  [[nodiscard]] bool can_raise(int index, int end) const {
    if (index < 0 || bonds_[index].mark != BondMark::none) return false;
    return bonds_[index].order == BondOrder::dative ? bonds_[index].to == end
                                                    : bonds_[index].order == BondOrder::one;
  }

  /// More than 0 if the mark that this ligand would get goes with its depth, and less if against
  /// it. On a cage a bond out of it is best, and elsewhere a wedge on a bridge.
  [[nodiscard]] int agreement(const StereoElement& element, int place) const {
    constexpr double kLevel = 0.1;
    if (depths_.empty()) return 0;
    const int end = element.end_of(place);
    const double rise = depths_[end].behind - depths_[element.ligands[place]].behind;
    const int agrees =
        std::abs(rise) < kLevel ? 0 : coordinates_.sign(element, place, 1) * (rise > 0 ? 1 : -1);
    const auto ringed = [&](Link link) { return in_ring_[link.bond]; };
    const bool joint = std::ranges::count_if(topology_.links(end), ringed) > 2;
    // On a plain ring atom, a substituent's mark only says on which side of the ring it lies.
    if (depths_[end].part == Depth::Part::cage && !in_ring_[bond_at(element, place)])
      return joint && agrees < 0 ? -1 : 3;
    return !joint ? 0 : agrees > 0 && rise > 0 ? 2 : agrees;
  }

  bool show_binary(const StereoElement& element) {
    Votes drawn;
    std::vector<int> places;
    for (int place = 0; place < 4; ++place) {
      const int bond = bond_at(element, place);
      const int end = element.end_of(place);
      if (bond >= 0 && height(bond, end) != 0)
        drawn.add(coordinates_.sign(element, place, height(bond, end)));
      if (can_raise(bond, end) && coordinates_.sign(element, place, 1) != 0)
        places.push_back(place);
    }
    if (drawn.plus || drawn.minus) return drawn.sign() > 0;
    if (places.empty()) return false;
    const auto hydrogen = [&](int place) {
      return topology_.is_ordinary_hydrogen(element.ligands[place]);
    };
    std::ranges::stable_sort(places, {}, [&](int place) {
      const int ligand = element.ligands[place];
      return std::tuple(-agreement(element, place), !hydrogen(place), is_end_[ligand],
                        in_ring_[bond_at(element, place)],
                        topology_.degree(ligand) - topology_.hydrogens(ligand));
    });
    // Two ligands that end a chain, or both on the end of an allene, look best as wedge and hash.
    const auto pairs_up = [&](int place) {
      return element.end_of(place) == element.end_of(places[0]) &&
             (element.shape == Shape::allene ? !is_end_[element.ligands[place]]
                                             : hydrogen(place)) &&
             coordinates_.sign(element, place, 1) != coordinates_.sign(element, places[0], 1);
    };
    const auto second = std::find_if(places.begin() + 1, places.end(), pairs_up);
    for (const int place :
         second == places.end() ? std::vector{places[0]} : std::vector{places[0], *second})
      raise(bond_at(element, place), element.end_of(place), coordinates_.sign(element, place, 1));
    return true;
  }

  [[nodiscard]] bool reads_right(const StereoElement& element,
                                 const std::vector<int>& heights) const {
    const int center = element.ends[0];
    const auto flat = std::ranges::count(heights, 0);
    const bool square_metal =
        element.shape == Shape::square && is_square_metal(topology_.element(center));
    if (element.shape == Shape::square ? flat != 0 && (flat != 4 || !square_metal)
                                       : flat == std::ssize(heights))
      return false;
    const std::optional<Fit> fit = read_drawing(coordinates_, center, element.ligands, heights);
    return fit && fit->shape == element.shape &&
           least_rotation(fit->shape, fit->ligands) == least_rotation(fit->shape, element.ligands);
  }

  bool show_polyhedron(const StereoElement& element) {
    const int center = element.ends[0];
    const int size = solid(element.shape).size();
    std::vector<std::vector<int>> options{{}};
    for (int place = 0; place < size; ++place) {
      const int bond = bond_at(element, place);
      if (bond < 0) return false;
      std::vector<std::vector<int>> longer;
      for (const int option :
           can_raise(bond, center) ? std::vector{0, 1, -1} : std::vector{height(bond, center)}) {
        for (const std::vector<int>& heights : options)
          longer.emplace_back(heights).push_back(option);
      }
      options = std::move(longer);
    }
    // The truest first, and of those the one with the wedges at the bottom, as is the custom.
    std::multimap<double, const std::vector<int>*> ranked;
    for (const std::vector<int>& heights : options) {
      std::vector<Vector> directions;
      double custom = 0;
      for (int place = 0; place < size; ++place) {
        directions.push_back(
            coordinates_.direction(center, element.ligands[place], heights[place]));
        custom += std::abs(heights[place]) * 0.5 + directions.back().y * heights[place] * 3;
      }
      ranked.emplace(misfit(element.shape, directions) + custom, &heights);
    }
    constexpr int kTries = 40;
    for (int tries = 0; const auto& [cost, heights] : ranked) {
      if (++tries > kTries) break;
      if (!reads_right(element, *heights)) continue;
      for (int place = 0; place < size; ++place) {
        if ((*heights)[place] != 0) raise(bond_at(element, place), center, (*heights)[place]);
      }
      return true;
    }
    return false;
  }

  const Structure& structure_;
  const Depths& depths_;
  std::vector<Bond>& bonds_;
  Topology topology_;
  Coordinates coordinates_;
  std::vector<bool> in_ring_;
  std::vector<bool> is_end_;
};

}  // namespace

Coordinates coordinates_of(const Structure& structure) {
  Coordinates coordinates(structure.molecule);
  for (int atom = 0; atom < std::ssize(structure.molecule.atoms); ++atom) {
    if (!structure.shows(atom)) coordinates.hide(atom);
  }
  return coordinates;
}

std::vector<StereoElement> add_wedges(Structure& structure, std::span<const StereoElement> elements,
                                      const Depths& depths) {
  Wedger wedger(structure, elements, depths);
  std::vector<StereoElement> order(elements.begin(), elements.end());
  // Those with the fewest bonds to spare choose first.
  std::ranges::stable_sort(order, std::greater(), &StereoElement::shape);
  std::erase_if(order, [&](const StereoElement& element) { return wedger.show(element); });
  return order;
}

void leave_open(Structure& structure, std::span<const StereoElement> elements) {
  const Topology topology(structure.molecule);
  const Scene scene(topology, {});
  for (const StereoElement& element : elements) {
    const int end = element.ends[0];
    // In a porphyrin or the like, a double bond has only one way to lie.
    const int inner = topology.bond_between(end, element.ends[1]);
    if (inner >= 0 &&
        (structure.molecule.bonds[inner].aromatic ||
         (scene.in_ring[inner] && scene.aromatic(end) + scene.aromatic(element.ends[1]) > 0)))
      continue;
    for (const Link link : topology.links(end)) {
      Bond& bond = structure.molecule.bonds[link.bond];
      if (!structure.shows(link.atom) || bond.mark != BondMark::none) continue;
      if (element.shape == Shape::double_bond && bond.order == BondOrder::two &&
          std::ranges::count(element.ligands, link.atom) == 0) {
        bond.mark = BondMark::crossed;
      } else if (element.shape == Shape::square) {
        if (bond.order != BondOrder::dative && bond.from != end) std::swap(bond.from, bond.to);
        bond.mark = BondMark::wavy;
        break;
      }
    }
  }
}

}  // namespace wlsym::picture
