#include "jobs/compare/compare.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "molecule/bond_orders.hpp"
#include "perceive/perception.hpp"
#include "perceive/stereo/framing.hpp"
#include "perceive/structure.hpp"

namespace wlsym {

std::string_view relation_name(Relation relation) {
  return std::array{"identical",
                    "enantiomers",
                    "diastereomers",
                    "stereo unspecified",
                    "constitutional isomers",
                    "different",
                    "same mapping",
                    "different mapping"}
      .at(static_cast<int>(relation));
}

namespace jobs {
namespace {

constexpr std::size_t kMostVersions = 64;

/// The ranks of an element's ends, which mean the same in both molecules.
using Place = std::pair<int, int>;

/// One of the two molecules.
class Side {
 public:
  Side(const Molecule& molecule, const Model& model)
      : molecule_(molecule),
        perception_(Perception(molecule, model)),
        stereo_(*perception_.stereo()) {}

  [[nodiscard]] const Perception& perception() const { return perception_; }

  /// Where it has an element that lasts.
  [[nodiscard]] std::set<Place> places() const {
    std::set<Place> found;
    for (std::size_t unit = 0; unit < stereo_.units().size(); ++unit) {
      if (is_labile(unit)) continue;
      for (const StereoElement& element : stereo_.units()[unit].elements)
        found.insert(place_of(element));
    }
    return found;
  }

  /// Leaves out the units that the other has no element for, as where only coordinates give a
  /// shape.
  void keep_only(const std::set<Place>& places) {
    const auto shared = [&](const StereoElement& element) {
      return places.contains(place_of(element));
    };
    for (std::size_t unit = 0; unit < stereo_.units().size(); ++unit) {
      const std::vector<StereoElement>& elements = stereo_.units()[unit].elements;
      if (is_labile(unit)) continue;
      if (!std::ranges::all_of(elements, shared)) {
        left_out_.insert(left_out_.end(), elements.begin(), elements.end());
      } else {
        (stereo_.is_open(unit) ? open_ : fixed_).push_back(unit);
      }
    }
  }

  /// Whether it has stereo that the comparison does not see.
  [[nodiscard]] bool has_more() const {
    if (has(perception_.warnings(), kind::kGuessedShape)) return true;
    if (left_out_.empty()) return false;
    return std::ranges::any_of(
        open_elements(molecule_, left_out_, perception_.model()), [&](const StereoElement& open) {
          return std::ranges::count(left_out_, open.ends, &StereoElement::ends) > 0;
        });
  }

  /// Whether it is a stated mixture of all its versions.
  [[nodiscard]] bool is_mixture() const {
    return molecule_.or_groups.empty() && std::ranges::all_of(open_, [&](std::size_t unit) {
             return stereo_.units()[unit].status == StereoUnit::relative;
           });
  }

  /// Every stereoisomer that it could be, or none if they are too many.
  [[nodiscard]] std::vector<Isomer> versions(bool mirrored) const {
    const Choices choices = stereo_.choices_of(open_);
    std::vector<Isomer> found;
    for (std::size_t i = 0;
         choices.listed() && choices.size() <= kMostVersions && i < choices.size(); ++i) {
      Framing framing(stereo_, Stereo::chiral, mirrored);
      for (const std::size_t unit : fixed_) framing.add(unit, 0);
      for (std::size_t k = 0; const int state : choices[i]) framing.add(open_[k++], state);
      found.push_back(std::move(framing).solve(wl::Labeling::canonical));
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_labile(std::size_t unit) const {
    return stereo_.units()[unit].status == StereoUnit::labile && stereo_.is_open(unit);
  }
  [[nodiscard]] Place place_of(const StereoElement& element) const {
    return std::minmax(stereo_.constitution()[element.ends[0]],
                       stereo_.constitution()[element.ends[1]]);
  }

  const Molecule& molecule_;
  const Perception perception_;
  const StereoGraph& stereo_;
  std::vector<std::size_t> fixed_;
  std::vector<std::size_t> open_;
  std::vector<StereoElement> left_out_;
};

/// How the versions of one molecule match those of another.
struct Overlap {
  bool none = true;
  bool all = true;     // every pair
  bool covers = true;  // each has a match

  Overlap(const std::vector<Isomer>& ours, const std::vector<Isomer>& theirs) {
    for (const Isomer& a : ours) {
      const auto matches = std::ranges::count_if(theirs, [&](const Isomer& b) {
        return wl::isomorphism(a.graph, a.group.order, b.graph, b.group.order).has_value();
      });
      none &= matches == 0;
      all &= matches == std::ssize(theirs);
      covers &= matches > 0;
    }
  }
};

Relation relate(const Side& first, const Side& second) {
  const std::vector<Isomer> ours = first.versions(false);
  const std::vector<Isomer> theirs = second.versions(false);
  if (ours.empty() || theirs.empty()) return Relation::stereo_unspecified;
  const Overlap direct(ours, theirs);
  if (direct.all ||
      (first.is_mixture() && second.is_mixture() && direct.covers && Overlap(theirs, ours).covers))
    return Relation::identical;
  if (!direct.none) return Relation::stereo_unspecified;
  const Overlap mirrored(ours, second.versions(true));
  return mirrored.all    ? Relation::enantiomers
         : mirrored.none ? Relation::diastereomers
                         : Relation::stereo_unspecified;
}

bool charges_differ(const Molecule& a, const Molecule& b) {
  const std::optional<int> first = known_charge(a);
  const std::optional<int> second = known_charge(b);
  return first && second && first != second;
}

}  // namespace

bool same_formula(const Molecule& a, const Molecule& b) {
  const bool hydrogens = a.evidence != Evidence::skeleton && b.evidence != Evidence::skeleton;
  const auto count = [&](const Molecule& molecule) {
    std::map<std::array<int, 3>, int> atoms;
    for (const Atom& atom : molecule.atoms) {
      ++atoms[{atom.element, atom.isotope, atom.label}];
      atoms[{1, 0, 0}] += atom.hydrogens;
    }
    if (!hydrogens) atoms.erase({1, 0, 0});
    return atoms;
  };
  return count(a) == count(b) && !charges_differ(a, b);
}

Relation stereo_relation(const Molecule& a, const Molecule& b, Model model, Warnings& of_a,
                         Warnings& of_b) {
  // A graph from coordinates has no charges.
  if (model.evidence != Evidence::stated && charges_differ(a, b)) return Relation::different;
  // Without its hydrogens, a molecule does not show its centers.
  if (model.evidence == Evidence::skeleton) return Relation::stereo_unspecified;
  model.bonds = Bonds::resonance;
  model.stereo = Stereo::chiral;
  model.amides = Amides::fast;
  Side first(a, model);
  Side second(b, model);
  add_warnings(of_a, first.perception().warnings());
  add_warnings(of_b, second.perception().warnings());
  // A model that ignores bonds may have matched two tautomers.
  if (!wl::isomorphism(first.perception().graph(), second.perception().graph(), model.deadline))
    return same_formula(a, b) ? Relation::constitutional_isomers : Relation::different;
  const std::set<Place> places = first.places();
  first.keep_only(second.places());
  second.keep_only(places);
  const Relation relation = relate(first, second);
  return relation < Relation::diastereomers && (first.has_more() || second.has_more())
             ? Relation::stereo_unspecified
             : relation;
}

}  // namespace jobs
}  // namespace wlsym
