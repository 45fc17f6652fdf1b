#include "jobs/reaction/reaction.hpp"

#include <set>

#include "molecule/elements.hpp"
#include "molecule/parts.hpp"
#include "perceive/stereo/framing.hpp"
#include "perceive/structure.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

/// Whether the reaction changes each molecule of either side, by its label among the components.
/// One with stereo may be inverted, and so counts if it has a partner at all.
std::vector<bool> changed_components(const BothSides& both, const std::vector<int>& components) {
  const Topology topology(both.molecule);
  std::vector<int> partner(topology.size(), -1);
  for (const auto [before, after] : both.mapping.partners) {
    partner[before] = after;
    partner[after] = before;
  }
  const auto stays = [&](int atom) {
    const int other = partner[atom];
    const auto is_kept = [&](Link link) {
      if (topology.bond(link).mark != BondMark::none) return false;
      if (partner[link.atom] < 0) return topology.is_ordinary_hydrogen(link.atom);
      return topology.bond_between(other, partner[link.atom]) >= 0;
    };
    return other < 0 ? topology.is_ordinary_hydrogen(atom)
                     : topology.hydrogens(atom) == topology.hydrogens(other) &&
                           topology.valence(atom) == topology.valence(other) &&
                           both.molecule.atoms[atom].charge == both.molecule.atoms[other].charge &&
                           std::ranges::all_of(topology.links(atom), is_kept);
  };
  std::vector<bool> differs(wl::class_count(components), !both.molecule.positions.empty());
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!stays(atom)) differs[components[atom]] = true;
  }
  for (const Handedness& mark : both.molecule.handedness) differs[components[mark.center]] = true;
  for (const Coordination& mark : both.molecule.coordinations)
    differs[components[mark.center]] = true;
  std::vector<bool> changed(differs.size());
  for (const auto [before, after] : both.mapping.partners) {
    if (differs[components[before]] || differs[components[after]])
      changed[components[before]] = changed[components[after]] = true;
  }
  return changed;
}

/// Without the molecules that only look on, unless all do.
BothSides without_reagents(const Reaction& reaction) {
  BothSides both = mapped_sides(reaction);
  std::vector<int> labels = Topology(both.molecule).components();
  const std::vector<bool> changed = changed_components(both, labels);
  if (std::ranges::count(changed, true) == 0) return both;
  for (int atom = 0; int& label : labels) {
    label = !changed[label] ? 2 : atom < both.mapping.reactant_atoms ? 0 : 1;
    ++atom;
  }
  const std::vector<Part> parts = split(both.molecule, labels);
  BothSides kept(parts[0].molecule, parts[1].molecule);
  report(kept.molecule, warnings_of(both.molecule, true));
  return kept;
}

/// All the molecules and no mapping, with the agents among the reactants or left out.
BothSides unmapped(Reaction reaction, bool with_agents) {
  if (with_agents) append(reaction.reactants, reaction.agents);
  reaction.reactants.atom_maps = reaction.products.atom_maps = {};
  return {reaction.reactants, reaction.products};
}

/// What a reaction states, as graphs in canonical order.
class Stated {
 public:
  Stated(BothSides both, const Model& model)
      : both_(std::move(both)), perception_(plain(both_.molecule), model) {
    const StereoGraph& stereo = *perception_.stereo();
    std::vector<StereoElement> doubtful;
    for (const StereoUnit& unit : stereo.units()) {
      if (unit.status == StereoUnit::known && !stereo.has_unlike_ligands(unit.elements[0]))
        doubtful.push_back(unit.elements[0]);
    }
    if (doubtful.empty()) return;
    for (const StereoElement& element : doubtful) needless_.insert(element.ends);
    for (const StereoElement& element : open_elements(both_.molecule, doubtful, model))
      needless_.erase(element.ends);
  }

  [[nodiscard]] const Warnings& warnings() const { return perception_.warnings(); }
  /// At an atom that only the map numbers make a stereocenter.
  [[nodiscard]] bool has_needless_marks() const { return !needless_.empty(); }
  [[nodiscard]] bool maps_hydrogens() const {
    return std::ranges::any_of(both_.mapping.partners, [&](std::array<int, 2> atoms) {
      return perception_.topology().is_ordinary_hydrogen(atoms[0]);
    });
  }

  enum class Links { none, heavy, all };

  [[nodiscard]] Isomer graph(Links links, bool needless_marks) const {
    const StereoGraph& stereo = *perception_.stereo();
    Framing framing(stereo, Stereo::chiral);
    for (std::size_t unit = 0; unit < stereo.units().size(); ++unit) {
      const StereoUnit& own = stereo.units()[unit];
      if (own.status == StereoUnit::known &&
          (needless_marks || !needless_.contains(own.elements[0].ends)))
        framing.add(unit, 0);
      if (own.status == StereoUnit::relative && stereo.is_open(unit))
        framing.add_states(unit, Framing::Hold::nothing);
    }
    for (const auto [before, after] : both_.mapping.partners) {
      const bool is_hydrogen = perception_.topology().element(before) == kHydrogen &&
                               both_.molecule.atoms[before].isotope == 0;
      if (links >= (is_hydrogen ? Links::all : Links::heavy)) framing.join(before, after);
    }
    return std::move(framing).solve(wl::Labeling::canonical);
  }

 private:
  /// Which hydrogens have numbers is a matter of the mapping, and not of the molecules.
  static const Molecule& plain(Molecule& molecule) {
    for (std::int64_t& color : molecule.colors) color &= ~BothSides::kMappedHydrogen;
    return molecule;
  }

  BothSides both_;
  Perception perception_;
  std::set<std::array<int, 2>> needless_;
};

bool alike(const Stated& a, const Stated& b, Stated::Links links, bool needless_marks) {
  const Isomer ours = a.graph(links, needless_marks);
  const Isomer theirs = b.graph(links, needless_marks);
  return wl::isomorphism(ours.graph, ours.group.order, theirs.graph, theirs.group.order)
      .has_value();
}

/// Nothing if the molecules differ.
std::optional<Relation> relate_mappings(const Stated& a, const Stated& b) {
  using enum Stated::Links;
  const auto links = a.maps_hydrogens() && b.maps_hydrogens() ? all : heavy;
  // Marks that tell like ligands apart count only if both have them at the same atoms.
  for (const bool needless_marks : {true, false}) {
    if (alike(a, b, links, needless_marks)) return Relation::same_mapping;
    if (alike(a, b, none, needless_marks)) return Relation::different_mapping;
    if (!a.has_needless_marks() && !b.has_needless_marks()) break;
  }
  return std::nullopt;
}

}  // namespace

wl::Comparison compare_mappings(const Reaction& a, const Reaction& b, const Options& options,
                                Toolkit toolkit) {
  Model model(toolkit, {.bonds = options.bonds,
                        .stereo = Stereo::chiral,
                        .deadline = options.deadline,
                        .timeout = options.timeout});
  model.goal = Goal::graph;
  std::optional<BothSides> ours;
  try {
    ours = without_reagents(a);
  } catch (const InputError& error) {
    throw InputError(std::string("in the first reaction, ") + error.what());
  }
  const Stated first(std::move(*ours), model);
  const Stated second(without_reagents(b), model);
  wl::Comparison result{.relation = relate_mappings(first, second)};
  // Two mappings of one reaction may differ in which molecules take part.
  for (const bool with_agents : {false, true}) {
    if (!result.relation && alike({unmapped(a, with_agents), model},
                                  {unmapped(b, with_agents), model}, Stated::Links::none, false))
      result.relation = Relation::different_mapping;
  }
  result.relation = result.relation.value_or(Relation::different);
  result.isomorphic = result.relation == Relation::same_mapping;
  report(result, second.warnings());
  report(result, first.warnings(), "in the first reaction, ");
  return result;
}

}  // namespace wlsym::jobs
