#include "picture/layout/layout.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "picture/layout/branches.hpp"
#include "picture/layout/ring_systems.hpp"
#include "picture/layout/symmetric.hpp"

namespace wlsym::picture {
namespace {

constexpr double kClean = 0.2;
constexpr int kCoordGenAtoms = 150;
constexpr int kRefinedAtoms = 300;
constexpr int kSmallCage = 10;  // atoms, as in adamantane

/// The atoms of the ring system with several rings that is drawn worst. None if all are clean, and
/// none is a small cage.
std::vector<int> worst_system(const Skeleton& skeleton, const Points& points) {
  constexpr std::size_t kLargestCage = 400;
  struct System {
    std::vector<int> atoms;
    Points points;
    Edges edges;
  };
  std::map<int, System> systems;
  std::vector<int> place;
  for (int atom = 0; atom < skeleton.size(); ++atom) {
    System& system = systems[skeleton.system[atom]];
    place.push_back(static_cast<int>(system.atoms.size()));
    system.atoms.push_back(atom);
    system.points.push_back(points[atom]);
  }
  for (const auto& [a, b] : skeleton.edges) {
    if (skeleton.system[a] == skeleton.system[b])
      systems[skeleton.system[a]].edges.push_back({place[a], place[b]});
  }
  std::set<int> bridged;
  for (const std::vector<int>& ring : overlapping_rings(skeleton))
    bridged.insert(skeleton.system[ring[0]]);
  std::vector<int> worst;
  double most = kClean / 4;
  for (auto& [root, system] : systems) {
    if (system.edges.size() <= system.atoms.size() || system.atoms.size() > kLargestCage) continue;
    if (const double score =
            clutter(system.points, system.edges) +
            ((bridged.contains(root) && system.atoms.size() <= kSmallCage) ? kClean : 0);
        score > most)
      std::tie(worst, most) = std::pair(std::move(system.atoms), score);
  }
  return worst;
}

/// A toolkit's drawing of some atoms, which rise, with their stated double bonds.
Points toolkit_layout(perceive::Toolkit toolkit, const perceive::Structure& whole,
                      const std::vector<int>& atoms, perceive::Chemistry::Layout engine,
                      const Deadline& deadline) {
  perceive::Structure part{
      whole.molecule, {}, std::vector<bool>(whole.molecule.atoms.size(), true)};
  for (const int atom : atoms) part.hidden[atom] = false;
  std::ranges::copy_if(whole.stereo, std::back_inserter(part.stereo),
                       [&](const perceive::StereoElement& element) {
                         return element.shape == perceive::Shape::double_bond &&
                                part.shows(element.ends[0]) && part.shows(element.ends[1]);
                       });
  return toolkit->lay_out(part, engine, deadline);
}

std::vector<int> in_structure(const Skeleton& skeleton, std::vector<int> atoms) {
  for (int& atom : atoms) atom = skeleton.atoms[atom];
  return atoms;
}

/// Keeps the best drawing that it is shown.
class Contest {
 public:
  Contest(const perceive::Structure& structure, const Skeleton& skeleton,
          std::span<const perceive::StereoElement> elements, const perceive::Model& model)
      : structure_(structure),
        skeleton_(skeleton),
        elements_(elements),
        toolkit_(model.toolkit),
        deadline_(model.deadline) {}

  Layout run() && {
    enter_with_variants(perceive::Chemistry::Layout::rdkit);
    const bool polyhedron = is_polyhedron(skeleton_.size(), skeleton_.edges);
    if (flaws_ > kClean && skeleton_.size() <= kCoordGenAtoms && !polyhedron)
      enter_with_variants(perceive::Chemistry::Layout::coordgen);
    bool flat = true;
    if (const std::vector<int> worst = worst_system(skeleton_, best_.points); !worst.empty()) {
      const Skeleton system(structure_, in_structure(skeleton_, worst));
      if (skeleton_.size() <= kCoordGenAtoms) enter_bridged(worst, system);
      flat = !enter_cage(worst, system);
    }
    // The search is left to chance, so what it leaves tangled gets a second one.
    if (flat && enter_relieved()) enter_relieved();
    stand_upright(skeleton_, best_.points, best_.on_top, deadline_);
    return std::move(best_);
  }

 private:
  /// Symmetry is worth a few flaws, and so is a bridge whose wedges can show it in front.
  void enter(Points points, const Depths& depths = {}) {
    const auto order =
        static_cast<double>(operations_of(points, skeleton_.colors, 0.05, deadline_).size());
    const double flaws = ugliness(skeleton_, points);
    const double score =
        flaws - (order > 1 ? 0.6 + 0.3 * std::log2(order) : 0) - (depths.empty() ? 0 : 0.4);
    if (!best_.points.empty() && !(score < least_ - 1e-6)) return;
    std::tie(best_, least_, flaws_) = std::tuple(Layout{std::move(points), depths}, score, flaws);
  }

  void enter_with_variants(perceive::Chemistry::Layout engine) {
    Points points = toolkit_layout(toolkit_, structure_, skeleton_.atoms, engine, deadline_);
    normalize(points, skeleton_.edges);
    const auto enter_refined = [&](Points base) {
      if (skeleton_.size() <= kMostUntangled) untangle(skeleton_, base, deadline_);
      for (Points& version : symmetric_versions(skeleton_, base, deadline_))
        enter(std::move(version));
      enter(std::move(base));
    };
    if (skeleton_.size() > kRefinedAtoms) return enter(std::move(points));
    if (std::optional<Points> redrawn = with_macrocycles(skeleton_, points, deadline_))
      enter_refined(std::move(*redrawn));
    enter_refined(std::move(points));
  }

  bool enter_relieved() {
    std::optional<Points> points = relieved(skeleton_, best_.points, {}, deadline_);
    if (!points) return false;
    const Depths depths = best_.depths;
    for (Points& version : symmetric_versions(skeleton_, *points, deadline_))
      enter(std::move(version), depths);
    enter(std::move(*points), depths);
    return true;
  }

  void enter_bridged(const std::vector<int>& atoms, const Skeleton& system) {
    const auto flat = [&](const std::vector<int>& some) {
      return toolkit_layout(toolkit_, structure_, in_structure(system, some),
                            perceive::Chemistry::Layout::rdkit, deadline_);
    };
    const Points before = best_.points;
    const auto enter_system = [&](const Points& drawn, const Depths& depths) {
      Points points = regrown(skeleton_, before, atoms, drawn, {}, deadline_);
      untangle(skeleton_, points, deadline_);
      enter(relieved(skeleton_, points, {}, deadline_).value_or(points), depths);
    };
    Points given;
    for (const int atom : atoms) given.push_back(before[atom]);
    enter_system(eased(system, std::move(given)), {});
    for (const auto& [drawn, bridge] : with_bridges_across(system, flat, deadline_)) {
      Depths depths(skeleton_.size());
      for (const int atom : bridge) depths[atoms[atom]] = {-1, Depth::Part::bridge};
      enter_system(drawn, depths);
    }
  }

  /// How much uglier than it is a view of this cage counts.
  [[nodiscard]] double handicap_of(const Skeleton& cage) const {
    constexpr double kAnyClutter = 20;  // but less than a double bond on its wrong side
    if (is_polyhedron(cage.size(), cage.edges) || cage.rings.empty())
      return cage.size() <= kSmallCage ? -kAnyClutter : -1;
    // Only perspective shows exo and endo, and that must not be where a fused ring leaves it open.
    int joints = 0;
    int open = 0;
    for (int atom = 0; atom < cage.size(); ++atom) {
      if (cage.neighbors[atom].size() < 3) continue;
      const auto is_here = [&](const perceive::StereoElement& e) {
        return e.ends[0] == cage.atoms[atom];
      };
      ++joints;
      open += std::ranges::none_of(elements_, is_here) ? 1 : 0;
    }
    if (cage.size() <= kSmallCage && !overlapping_rings(cage).empty() && (joints == 2 || open == 0))
      return -kAnyClutter;
    return 0.15 * (cage.size() - kSmallCage);  // a large system is seldom all cage
  }

  /// A view in perspective has no angles to keep, so it wins by being less cluttered.
  bool enter_cage(const std::vector<int>& atoms, const Skeleton& cage) {
    Skeleton free = skeleton_;
    std::erase_if(free.angles, [&](const Skeleton::Angle& angle) {
      return std::ranges::binary_search(atoms, angle.atoms[1]);
    });
    std::erase_if(free.rings, [&](const std::vector<int>& ring) {
      return std::ranges::binary_search(atoms, ring[0]);
    });
    std::optional<Layout> layout =
        in_perspective(structure_, free, cage, best_.points, elements_, deadline_);
    if (!layout ||
        ugliness(free, layout->points) + handicap_of(cage) >= ugliness(free, best_.points))
      return false;
    best_ = std::move(*layout);
    return true;
  }

  const perceive::Structure& structure_;
  const Skeleton& skeleton_;
  std::span<const perceive::StereoElement> elements_;
  perceive::Toolkit toolkit_;
  const Deadline& deadline_;
  Layout best_;
  double least_ = 0;
  double flaws_ = 0;
};

}  // namespace

Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         std::span<const perceive::StereoElement> elements,
                         const perceive::Model& model) {
  if (skeleton.size() == 1) return {Points(1)};
  return Contest(structure, skeleton, elements, model).run();
}

}  // namespace wlsym::picture
