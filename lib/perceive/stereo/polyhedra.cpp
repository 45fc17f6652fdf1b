#include "perceive/stereo/polyhedra.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "molecule/elements.hpp"
#include "molecule/marks.hpp"

namespace wlsym::perceive {
namespace {

std::optional<Shape> vsepr_shape(const Form& form, int center, std::size_t count) {
  const Topology& topology = form.topology();
  int electrons = outer_electrons(topology.element(center)) - form.scene().atom(center).charge -
                  topology.valence(center);
  for (const Link link : topology.links(center)) {
    // Files differ in where they put the charges of a ligand, so its lone pairs are not known.
    if (is_metal(topology.element(link.atom))) electrons = 0;
  }
  const int pairs = electrons / 2;
  if (count == 3 && pairs >= 2) return Shape::t_shape;
  if (count == 4)
    return pairs <= 0 ? Shape::tetrahedron : pairs == 1 ? Shape::seesaw : Shape::square;
  if (count == 5 && pairs >= 1) return Shape::pyramid;
  return count == 6 ? std::optional(Shape::octahedron) : std::nullopt;
}

/// Pairs of ligands that must be cis, and that must be trans.
struct Chelates {
  std::vector<std::array<int, 2>> cis;
  std::vector<std::array<int, 2>> trans;

  [[nodiscard]] bool allow(Shape shape, const Ligands& ligands) const {
    const auto opposite = [&](const std::array<int, 2>& pair) {
      const auto place = [&](int ligand) {
        return std::ranges::find(ligands, ligand) - ligands.begin();
      };
      return solid(shape).opposite(place(pair[0]), place(pair[1]));
    };
    return std::ranges::none_of(cis, opposite) && std::ranges::all_of(trans, opposite);
  }
};

/// The ligands that share a small ring with this one and the center, each with the first atom on
/// the way there.
std::map<int, int> chelated_with(const Form& form, int center, int ligand,
                                 const std::map<int, int>& ligand_of) {
  std::map<int, int> partners;
  std::map<int, int> via{{center, -1}};
  std::vector<int> shell = form.atoms_of(ligand);
  for (const int atom : shell) via[atom] = -1;
  for (int size = 3; size <= kSmallRing; ++size) {
    std::vector<int> next;
    for (const int atom : shell) {
      for (const Link link : form.topology().links(atom)) {
        const int first = via[atom] < 0 ? link.atom : via[atom];
        if (!via.try_emplace(link.atom, first).second) continue;
        if (const auto donor = ligand_of.find(link.atom); donor != ligand_of.end()) {
          partners.try_emplace(donor->second, first);
        } else {
          next.push_back(link.atom);
        }
      }
    }
    shell = std::move(next);
  }
  return partners;
}

Chelates chelates_of(const Form& form, int center) {
  const std::vector<int> ligands = form.ligands(center);
  std::map<int, int> ligand_of;
  for (const int ligand : ligands) {
    for (const int atom : form.atoms_of(ligand)) ligand_of[atom] = ligand;
  }
  Chelates chelates;
  for (const int ligand : ligands) {
    const std::map<int, int> partners = chelated_with(form, center, ligand, ligand_of);
    for (const auto& [partner, first] : partners) chelates.cis.push_back({ligand, partner});
    // An aromatic donor with an arm on each side, as in terpyridine, holds all three in a plane.
    if (partners.size() == 2 && partners.begin()->second != partners.rbegin()->second &&
        ligand < form.topology().size() && form.scene().aromatic(ligand) > 0)
      chelates.trans.push_back({partners.begin()->first, partners.rbegin()->first});
  }
  return chelates;
}

/// How gladly a ligand lies opposite another: by electronegativity, with oxo groups last.
int apicophilicity(const Form& form, int ligand) {
  constexpr std::array kRising{kHydrogen, kCarbon,   kSelenium, kSulfur, 53,
                               35,        kNitrogen, 17,        kOxygen, kFluorine};
  if (ligand >= form.topology().size()) return 0;
  const int element = form.topology().element(ligand);
  const auto found = std::ranges::find(kRising, element);
  const bool oxo = outer_electrons(element) == 6 && form.topology().degree(ligand) == 1;
  return oxo || found == kRising.end() ? 0 : static_cast<int>(found - kRising.begin()) + 1;
}

Shape shape_of(Polyhedron polyhedron) {
  return std::array{Shape::square, Shape::bipyramid,
                    Shape::octahedron}[static_cast<int>(polyhedron)];
}

}  // namespace

bool is_square_metal(int element) {
  return element == 45 || element == 46 || (element >= 77 && element <= 79);
}

std::optional<Shape> usual_shape(const Form& form, int center) {
  const int element = form.topology().element(center);
  const std::vector<int> ligands = form.ligands(center);
  if (outer_electrons(element) > 0) return vsepr_shape(form, center, ligands.size());
  if (element == 0 || in_s_block(element)) return std::nullopt;
  if (ligands.size() == 6) return Shape::octahedron;
  if (ligands.size() != 4) return std::nullopt;
  // A ring on its face makes a piano stool or a bent sandwich.
  if (std::ranges::any_of(ligands, [&](int ligand) { return form.atoms_of(ligand).size() >= 5; }))
    return Shape::tetrahedron;
  // Palladium(0) and the like are tetrahedral, and exchange their ligands.
  const bool zerovalent =
      form.topology().degree(center) == 4 && form.topology().valence(center) == 0 &&
      form.scene().atom(center).charge == 0 && std::ranges::none_of(ligands, [&](int atom) {
        return form.scene().atom(atom).charge < 0 && form.topology().element(atom) != kCarbon;
      });
  return is_square_metal(element) && !zerovalent ? std::optional(Shape::square) : std::nullopt;
}

bool chelates_allow(const Form& form, const StereoElement& element) {
  return Chelates{chelates_of(form, element.ends[0]).cis, {}}.allow(element.shape, element.ligands);
}

bool has_three_arms(const Form& form, int center, int donor) {
  std::map<int, int> ligand_of;
  for (const int ligand : form.ligands(center)) {
    for (const int atom : form.atoms_of(ligand)) ligand_of[atom] = ligand;
  }
  std::set<int> arms;
  for (const auto& [partner, first] : chelated_with(form, center, donor, ligand_of))
    arms.insert(first);
  return arms.size() == 3;
}

std::vector<Ligands> possible_arrangements(const Form& form, const StereoElement& element) {
  const Chelates chelates = chelates_of(form, element.ends[0]);
  std::vector<Ligands> found = arrangements(element.shape, element.ligands);
  std::erase_if(found, [&](const Ligands& each) { return !chelates.allow(element.shape, each); });
  if (found.empty() || outer_electrons(form.topology().element(element.ends[0])) == 0) return found;
  const Solid& shape = solid(element.shape);
  const auto score = [&](const Ligands& ligands) {
    int sum = 0;
    for (int a = 0; a < shape.size(); ++a) {
      for (int b = 0; b < shape.size(); ++b)
        sum += shape.opposite(a, b) ? apicophilicity(form, ligands[a]) : 0;
    }
    return sum;
  };
  const int best = score(*std::ranges::max_element(found, {}, score));
  std::erase_if(found, [&](const Ligands& each) { return score(each) < best; });
  return found;
}

bool changes_places(const Form& form, int center, Shape shape) {
  const auto others = form.scene().count_neighbors(
      center, [&](int atom) { return form.topology().element(atom) != kCarbon; });
  return (shape == Shape::t_shape || shape == Shape::seesaw) && others < 2;
}

bool is_usual(const Form& form, const StereoElement& element) {
  return usual_shape(form, element.ends[0]) == element.shape &&
         !changes_places(form, element.ends[0], element.shape) &&
         std::ranges::count(possible_arrangements(form, element),
                            least_rotation(element.shape, element.ligands)) > 0;
}

std::optional<BestFit> read_directions(const Ligands& ligands, std::span<const Vector> directions) {
  std::vector<Fit> fits;
  for (const Shape shape : {Shape::tetrahedron, Shape::t_shape, Shape::square, Shape::seesaw,
                            Shape::bipyramid, Shape::pyramid, Shape::octahedron}) {
    if (solid(shape).size() == std::ssize(directions))
      fits.push_back(fit_shape(shape, ligands, directions));
  }
  if (fits.empty()) return std::nullopt;
  std::ranges::sort(fits, {}, &Fit::misfit);
  return BestFit{fits[0], fits.size() > 1 ? fits[1].misfit - fits[0].misfit : 180};
}

std::optional<Fit> read_mark(const Coordination& mark) {
  Ligands ligands{};
  ligands.fill(kLonePair);
  std::vector<Vector> directions;
  for (std::size_t place = 0; place < mark.ligands.size(); ++place) {
    if (mark.ligands[place] < 0) continue;
    ligands[directions.size()] = mark.ligands[place];
    directions.push_back(solid(shape_of(mark.shape)).points[place]);
  }
  const std::optional<BestFit> reading = read_directions(ligands, directions);
  constexpr double kLoosest = 25;  // degrees; past it, the places that are left make no shape
  return reading && reading->fit.misfit < kLoosest ? std::optional(reading->fit) : std::nullopt;
}

Coordination mark_of(const StereoElement& element) {
  const Polyhedron shape = element.shape <= Shape::square      ? Polyhedron::square
                           : element.shape <= Shape::bipyramid ? Polyhedron::trigonal_bipyramid
                                                               : Polyhedron::octahedron;
  std::vector<int> ligands(element.ligands.begin(),
                           element.ligands.begin() + solid(element.shape).size());
  if (ligands.size() < places_in(shape))
    ligands.insert(ligands.end() - (element.shape == Shape::seesaw ? 1 : 0), ~element.ends[0]);
  return {element.ends[0], shape, std::move(ligands)};
}

}  // namespace wlsym::perceive
