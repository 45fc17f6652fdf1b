#include "perceive/stereo/finders.hpp"

#include <algorithm>
#include <optional>

#include "molecule/elements.hpp"
#include "molecule/rings.hpp"
#include "perceive/rules/rules.hpp"
#include "perceive/stereo/coordinates.hpp"
#include "wlsym/error.hpp"

namespace wlsym::perceive {
namespace {

/// Whether the atom is trigonal, a lone pair included.
bool has_sides(const Topology& topology, int atom) {
  const int degree = topology.degree(atom);
  if (degree != 2 && degree != 3) return false;
  const int electrons = outer_electrons(topology.element(atom));
  return degree == 3 ? electrons >= 3 && electrons <= 5 : electrons == 5;
}

StereoElement along(const Topology& topology, Shape shape, std::array<int, 2> ends,
                    std::vector<int> chain) {
  StereoElement element{shape, ends, {}, false, std::move(chain)};
  element.ligands.fill(kLonePair);
  for (const int end : {0, 1}) {
    const int inward = end == 0 ? element.chain.front() : element.chain.back();
    for (int place = 2 * end; const Link link : topology.links(ends[end])) {
      if (link.bond != inward) element.ligands.at(place++) = link.atom;
    }
  }
  return element;
}

class BondFinder {
 public:
  BondFinder(const Form& form, const Model& model)
      : form_(form),
        scene_(form.scene()),
        topology_(form.topology()),
        deadline_(model.deadline),
        rigid_(model.rigid_shapes),
        resonance_(scene_.resonance),
        localized_(localized_bonds(topology_)),
        held_(form.molecule().bonds.size()) {}

  /// A freed bond counts as held, so that no rule takes it.
  void apply(const BondSetting& setting) {
    const auto [a, b] = setting.atoms;
    const int bond = topology_.bond_between(a, b);
    if (setting.kind == BondSetting::free) {
      if (bond >= 0) held_[bond] = true;
      return;
    }
    if (bond < 0 || topology_.degree(a) < 2 || topology_.degree(b) < 2)
      throw InputError("a bond to a site whose proton hops cannot be held; try `exchange=slow`");
    if (setting.kind == BondSetting::crosswise) return add(across(topology_, Shape::axis, a, b));
    // A double bond keeps its cis or trans.
    if (resonance_.doubled(std::array{bond}) != Resonance::always)
      add_fleeting(across(topology_, Shape::amide, a, b));
  }

  void find_double_bonds() {
    const Molecule& molecule = form_.molecule();
    const bool states_sides =
        !molecule.cis_trans.empty() || std::ranges::any_of(molecule.bonds, [](const Bond& bond) {
          return bond.mark == BondMark::up || bond.mark == BondMark::down;
        });
    for (const int atom : scene_.heavy_atoms) {
      if (!(has_sides(topology_, atom) || is_bent(atom)) || is_linear(atom)) continue;
      for (const Link link : topology_.links(atom)) {
        const BondOrder order = topology_.bond(link).order;
        if (order != BondOrder::two && (!resonance_.mobile() || order == BondOrder::dative))
          continue;
        // Most lie in a small ring, and are of interest only to a mark that calls them trans.
        if (!states_sides && form_.face_of(atom) == nullptr && !is_linear(link.atom) &&
            scene_.ring_size(link.bond) > 0)
          continue;
        if (std::optional<StereoElement> element = follow(atom, link)) judge(std::move(*element));
      }
    }
  }

  void find_axes(const std::vector<bool>& is_center) {
    for_each_match(scene_, Effect::held_crosswise,
                   [&](const Motif::Match& match) { add_axis(match.marked[0], match.marked[1]); });
    for (const Twist& mark : form_.molecule().twists) add_axis(mark.ends[0], mark.ends[1]);
    std::vector<bool> explained = is_center;
    for (const StereoElement& element : found.elements) {
      if (element.chiral()) explained[element.ends[0]] = explained[element.ends[1]] = true;
    }
    for (const Bond& wedge : form_.molecule().bonds) {
      // A wedge that ends at a stereocenter was drawn the wrong way round.
      if (lift(wedge.mark) == 0 || explained[wedge.from] || form_.face_of(wedge.from) != nullptr ||
          (is_center[wedge.to] && scene_.protons(wedge.to) < 2))
        continue;
      for (const Link link : topology_.links(wedge.from)) {
        if (link.atom != wedge.to && !is_center[link.atom] &&
            scene_.ring_degree(wedge.from) + scene_.ring_degree(link.atom) > 0)
          add_axis(wedge.from, link.atom);
      }
    }
  }

  void find_slow_bonds(const std::vector<int>& constitution) {
    const auto add_if_open = [&](StereoElement element) {
      if (!held_[element.chain[0]] && scene_.ring_size(element.chain[0]) == 0)
        add_fleeting(std::move(element));
    };
    for_each_match(scene_, Effect::slow_flat, [&](const Motif::Match& match) {
      StereoElement element = across(topology_, Shape::amide, match.marked[1], match.marked[0]);
      if (constitution[element.ligands[2]] == constitution[element.ligands[3]])
        add_if_open(std::move(element));
    });
    for_each_match(scene_, Effect::slow_crosswise, [&](const Motif::Match& match) {
      add_if_open(across(topology_, Shape::axis, match.marked[0], match.marked[1]));
    });
  }

  HeldBonds found;

 private:
  /// A vinyl radical, where shapes are rigid.
  [[nodiscard]] bool is_bent(int atom) const {
    return rigid_ && topology_.element(atom) == kCarbon && topology_.degree(atom) == 2 &&
           topology_.valence(atom) == 3 && scene_.atom(atom).charge <= 0;
  }

  [[nodiscard]] bool is_linear(int atom) const {
    return topology_.degree(atom) == 2 && !is_bent(atom) &&
           (topology_.valence(atom) == 4 ||
            (resonance_.mobile() && topology_.element(atom) == kCarbon));
  }

  /// The run of bonds that starts at `atom` with `link`, if its other end has sides too.
  [[nodiscard]] std::optional<StereoElement> follow(int atom, Link link) const {
    if (link.atom < atom && !is_linear(link.atom)) return std::nullopt;
    std::vector<int> chain{link.bond};
    while (is_linear(link.atom)) {
      const auto links = topology_.links(link.atom);
      link = links[links[0].bond == link.bond ? 1 : 0];
      chain.push_back(link.bond);
    }
    if (link.atom <= atom || !(has_sides(topology_, link.atom) || is_bent(link.atom)))
      return std::nullopt;
    const bool twisted = chain.size() % 2 == 0;
    // The nitrogen of a ketenimine or a carbodiimide inverts.
    if (twisted && topology_.degree(atom) + topology_.degree(link.atom) < 6) return std::nullopt;
    return along(topology_, twisted ? Shape::allene : Shape::double_bond, {atom, link.atom},
                 std::move(chain));
  }

  /// Aromatic in some structure, though it may be drawn as a quinoid.
  [[nodiscard]] bool in_flat_ring(int atom) const {
    bool flat = false;
    for_each_ring(
        topology_, scene_.in_ring, atom, kSmallRing,
        [&](int other) { return topology_.degree(other) <= 3; },
        [&](const std::vector<int>&) { flat = true; });
    return flat;
  }

  [[nodiscard]] int oxygens_on(int atom) const {
    return scene_.count_neighbors(atom, [&](int tip) { return topology_.element(tip) == kOxygen; });
  }

  /// A bond of carbon that resonance moves. One to an aromatic ring turns unless it is the only way
  /// for the charge to spread, as in benzyl.
  [[nodiscard]] bool is_allylic(int a, int b) const {
    const auto holds = [&](int end, int other) {
      const auto unsaturated = [&](int atom) { return !topology_.saturated(atom); };
      return topology_.element(end) == kCarbon &&
             (!in_flat_ring(end) || scene_.count_neighbors(other, unsaturated) == 1);
    };
    return holds(a, b) && holds(b, a);
  }

  /// A bond that resonance moves, to a nitrogen with a lone pair in the plane: that of an azo
  /// group, an oxime, a hydrazone or an imine, but not of an amide's anion.
  [[nodiscard]] bool is_imine_like(int nitrogen, int other) const {
    const auto bare = [&](int atom) {
      return topology_.element(atom) == kNitrogen && topology_.degree(atom) == 2;
    };
    if (!bare(nitrogen)) return false;
    if (bare(other)) return true;
    if (topology_.element(other) != kCarbon || in_flat_ring(other)) return false;
    const auto hetero = [&](int atom) {
      return outer_electrons(topology_.element(atom)) == 5 ||
             outer_electrons(topology_.element(atom)) == 6;
    };
    return scene_.count_neighbors(other, hetero) == 1 || oxygens_on(nitrogen) == 1;
  }

  /// A bond to the middle atom of a 1,3-dipole, as in an azomethine ylide. Unlike the nitrogen of
  /// an amidinium, that never has its lone pair.
  [[nodiscard]] bool is_dipolar(int nitrogen, int other) const {
    return topology_.element(nitrogen) == kNitrogen && scene_.atom(nitrogen).charge > 0 &&
           topology_.element(other) == kCarbon && oxygens_on(nitrogen) < 2 &&
           !in_flat_ring(nitrogen) && !in_flat_ring(other) && resonance_.always_positive(nitrogen);
  }

  void judge(StereoElement element) {
    const auto [a, b] = element.ends;
    const int bond = element.chain[0];
    const bool drawn = form_.molecule().bonds[bond].order == BondOrder::two;
    const bool cumulene = element.chain.size() > 1;
    if (std::ranges::any_of(element.chain, [&](int each) { return held_[each]; }) ||
        topology_.count(a, BondOrder::two) > 1 || topology_.count(b, BondOrder::two) > 1 ||
        form_.averaged(a, b))
      return;
    if (form_.face_of(a) != nullptr && form_.face_of(a) == form_.face_of(b)) {
      if (drawn && !cumulene) found.in_faces.push_back(std::move(element));
      return;
    }

    if (cumulene && scene_.ring_size(bond, 5) > 0) return;  // too bent to have sides
    const bool fixed = std::ranges::count(localized_, bond) > 0;
    // Cyclooctatetraene has no room for a trans bond either.
    if (element.shape == Shape::double_bond &&
        scene_.ring_size(bond, kSmallRing + (fixed ? 1 : 0)) > 0) {
      if (drawn) found.small_ring.push_back(std::move(element));
      return;
    }
    const bool may_move = cumulene
                              ? scene_.ring_size(bond, kSmallRing) == 0
                              : !scene_.in_ring[bond] &&
                                    (is_allylic(a, b) || is_imine_like(a, b) ||
                                     is_imine_like(b, a) || is_dipolar(a, b) || is_dipolar(b, a));
    if (!drawn && !may_move) return;
    deadline_.check();
    const Resonance::Doubled doubled =
        fixed ? Resonance::always : resonance_.doubled(element.chain);
    if (doubled == Resonance::always || (doubled == Resonance::sometimes && may_move)) {
      add(std::move(element));
    } else if (drawn && !scene_.in_ring[bond]) {
      found.turning.push_back(std::move(element));
    }
  }

  void add_axis(int a, int b) {
    const int bond = topology_.bond_between(a, b);
    if (bond < 0 || held_[bond] || topology_.degree(a) != 3 || topology_.degree(b) != 3 ||
        !has_sides(topology_, a) || !has_sides(topology_, b) ||
        scene_.ring_size(bond, kSmallRing - 1) > 0)
      return;
    const Resonance::Doubled doubled = resonance_.doubled(std::array{bond});
    if (doubled == Resonance::never || (doubled == Resonance::sometimes && !scene_.in_ring[bond]))
      add(across(topology_, Shape::axis, std::min(a, b), std::max(a, b)));
  }

  void add(StereoElement element) {
    for (const int bond : element.chain) held_[bond] = true;
    found.elements.push_back(std::move(element));
  }

  void add_fleeting(StereoElement element) {
    element.fleeting = true;
    add(std::move(element));
  }

  const Form& form_;
  const Scene& scene_;
  const Topology& topology_;
  const Deadline& deadline_;
  bool rigid_;
  const Resonance& resonance_;
  std::vector<int> localized_;
  std::vector<bool> held_;  // of each bond
};

}  // namespace

StereoElement across(const Topology& topology, Shape shape, int a, int b) {
  return along(topology, shape, {a, b}, {topology.bond_between(a, b)});
}

HeldBonds find_held_bonds(const Form& form, const std::vector<int>& constitution,
                          const std::vector<bool>& is_center, const Model& model) {
  BondFinder finder(form, model);
  for (const BondSetting& setting : model.bond_settings) finder.apply(setting);
  finder.find_double_bonds();
  finder.find_axes(is_center);
  if (model.amides == Amides::slow) finder.find_slow_bonds(constitution);
  return std::move(finder.found);
}

}  // namespace wlsym::perceive
