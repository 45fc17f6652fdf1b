#include "picture/layout/layout.hpp"

#include <algorithm>
#include <map>

#include "picture/layout/branches.hpp"
#include "picture/layout/ring_systems.hpp"
#include "picture/layout/symmetric.hpp"

namespace wlsym::picture {
namespace {

constexpr double kClean = 0.2;
constexpr int kCoordGenAtoms = 150;
constexpr int kRefinedAtoms = 300;

/// The atoms of the ring system with several rings that is drawn worst. None if all are clean.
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
  std::vector<int> worst;
  double most = kClean / 4;
  for (auto& [root, system] : systems) {
    if (system.edges.size() <= system.atoms.size() || system.atoms.size() > kLargestCage) continue;
    if (const double score = clutter(system.points, system.edges); score > most)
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
          const perceive::Model& model)
      : structure_(structure),
        skeleton_(skeleton),
        toolkit_(model.toolkit),
        deadline_(model.deadline) {}

  Layout run() && {
    enter_with_variants(perceive::Chemistry::Layout::rdkit);
    const bool polyhedron = is_polyhedron(skeleton_.size(), skeleton_.edges);
    if (flaws_ > kClean && skeleton_.size() <= kCoordGenAtoms && !polyhedron)
      enter_with_variants(perceive::Chemistry::Layout::coordgen);
    if (const std::vector<int> worst = worst_system(skeleton_, best_.points); !worst.empty()) {
      const Skeleton system(structure_, in_structure(skeleton_, worst));
      if (skeleton_.size() <= kCoordGenAtoms) enter_bridged(worst, system);
      enter_cage(worst, system);
    }
    if (best_.depths.empty()) enter_relieved();
    stand_upright(skeleton_, best_.points, deadline_);
    return std::move(best_);
  }

 private:
  /// Symmetry is worth a few flaws.
  void enter(Points points) {
    const auto order =
        static_cast<double>(operations_of(points, skeleton_.colors, 0.05, deadline_).size());
    const double flaws = ugliness(skeleton_, points);
    const double score = flaws - (order > 1 ? 0.6 + 0.3 * std::log2(order) : 0);
    if (!best_.points.empty() && !(score < least_ - 1e-6)) return;
    std::tie(best_.points, least_, flaws_) = std::tuple(std::move(points), score, flaws);
  }

  void enter_with_variants(perceive::Chemistry::Layout engine) {
    Points points = toolkit_layout(toolkit_, structure_, skeleton_.atoms, engine, deadline_);
    normalize(points, skeleton_.edges);
    const auto enter_refined = [&](Points base) {
      if (skeleton_.size() <= kCoordGenAtoms) untangle(skeleton_, base, deadline_);
      for (Points& version : symmetric_versions(skeleton_, base, deadline_))
        enter(std::move(version));
      enter(std::move(base));
    };
    if (skeleton_.size() > kRefinedAtoms) return enter(std::move(points));
    if (std::optional<Points> redrawn = with_macrocycles(skeleton_, points, deadline_))
      enter_refined(std::move(*redrawn));
    enter_refined(std::move(points));
  }

  void enter_relieved() {
    std::optional<Points> points = relieved(skeleton_, best_.points, {}, deadline_);
    if (!points) return;
    for (Points& version : symmetric_versions(skeleton_, *points, deadline_))
      enter(std::move(version));
    enter(std::move(*points));
  }

  void enter_bridged(const std::vector<int>& atoms, const Skeleton& system) {
    const auto flat = [&](const std::vector<int>& some) {
      return toolkit_layout(toolkit_, structure_, in_structure(system, some),
                            perceive::Chemistry::Layout::rdkit, deadline_);
    };
    for (const Points& drawn : with_bridges_across(system, flat, deadline_)) {
      Points points = regrown(skeleton_, best_.points, atoms, drawn, deadline_);
      untangle(skeleton_, points, deadline_);
      enter(relieved(skeleton_, points, {}, deadline_).value_or(points));
    }
  }

  /// A view in perspective has no angles to keep, so it wins by being less cluttered.
  void enter_cage(const std::vector<int>& atoms, const Skeleton& cage) {
    CageView view = view_cage(cage.size(), cage.edges, deadline_);
    average(view.points, operations_of(view.points, cage.colors, 0.1, deadline_));
    Skeleton free = skeleton_;
    std::erase_if(free.angles, [&](const Skeleton::Angle& angle) {
      return std::ranges::binary_search(atoms, angle.atoms[1]);
    });
    Layout layout{regrown(free, best_.points, atoms, view.points, deadline_),
                  std::vector<double>(skeleton_.size())};
    for (std::size_t i = 0; i < atoms.size(); ++i) layout.depths[atoms[i]] = view.depths[i];
    if (skeleton_.size() <= kCoordGenAtoms) untangle(free, layout.points, deadline_);
    layout.points = relieved(free, layout.points, {}, deadline_).value_or(layout.points);
    // Wedges read best on a flat drawing, and a large system is seldom all cage.
    const bool wedged =
        std::ranges::any_of(structure_.stereo, [&](const perceive::StereoElement& e) {
          return e.chiral() && std::ranges::binary_search(cage.atoms, e.ends[0]);
        });
    const double handicap = is_polyhedron(cage.size(), cage.edges) || cage.rings.empty()
                                ? -1
                                : (wedged ? 0 : -0.4) + 0.15 * std::max(0, cage.size() - 10);
    if (ugliness(free, layout.points) + handicap < ugliness(free, best_.points))
      best_ = std::move(layout);
  }

  const perceive::Structure& structure_;
  const Skeleton& skeleton_;
  perceive::Toolkit toolkit_;
  const Deadline& deadline_;
  Layout best_;
  double least_ = 0;
  double flaws_ = 0;
};

}  // namespace

Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         const perceive::Model& model) {
  return skeleton.size() == 1 ? Layout{Points(1)} : Contest(structure, skeleton, model).run();
}

}  // namespace wlsym::picture
