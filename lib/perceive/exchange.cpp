#include "perceive/exchange.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "molecule/elements.hpp"
#include "perceive/atom_color.hpp"
#include "perceive/rules/rules.hpp"
#include "perceive/settings.hpp"
#include "perceive/stereo/finders.hpp"
#include "perceive/stereo/marks.hpp"
#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

/// The sites of matches that overlap. They may have no proton, or no room for one.
struct Group {
  const Rule* rule = nullptr;
  std::set<int> sites{};
  std::set<int> span{};
};

int charge_of(const Scene& scene, const Group& group) {
  int sum = 0;
  for (const int atom : group.span) sum += scene.resonance.charge(atom);
  return sum;
}

int protons_of(const Scene& scene, const Group& group) {
  int sum = 0;
  for (const int site : group.sites) sum += scene.protons(site);
  return sum;
}

/// Whether the two ends of the path X–C–C–C–X can meet. They cannot if the carbons share a small
/// ring, as in dimedone, or if the input puts them trans.
bool can_chelate(const Scene& scene, std::span<const int> path) {
  const Topology& topology = scene.topology;
  const auto in_small_ring = [&](int i) {
    return scene.ring_size(topology.bond_between(path[2], path[i])) > 0;
  };
  if (path.size() != 5) return true;
  const auto third = std::ranges::find_if(topology.links(path[2]), [&](Link link) {
    return link.atom != path[1] && link.atom != path[3];
  });
  if (in_small_ring(1) && in_small_ring(3) && scene.ring_size(third->bond) == 0) return false;
  const Coordinates coordinates(topology.molecule());
  Marks marks(topology, coordinates);
  return std::ranges::none_of(std::array{1, 3}, [&](int i) {
    const int bond = topology.bond_between(path[2], path[i]);
    if (topology.molecule().bonds[bond].order != BondOrder::two) return false;
    const StereoElement element = across(topology, Shape::double_bond, path[2], path[i]);
    const int sides = (element.ligands[0] == path[4 - i] ? 1 : -1) *
                      (element.ligands[2] == path[2 * i - 2] ? 1 : -1);
    return marks.read(element).sign() * sides < 0;
  });
}

/// Rules of one name make their groups together. A site stays with the first group that has it.
void add_groups(const Scene& scene, std::span<const Rule> kind,
                std::span<const BondSetting> settings, std::vector<bool>& taken,
                std::vector<Group>& groups) {
  std::vector<Group> matches;
  for (const Rule& rule : kind) {
    rule.motif.for_each_match(scene, [&](const Motif::Match& match) {
      if (std::ranges::any_of(match.marked, [&](int site) { return taken[site]; })) return;
      if (rule.effect == Effect::hops_if_freed) {
        const BondSetting* setting = setting_of(settings, match.atoms[0], match.atoms[1]);
        if (setting == nullptr || setting->kind != BondSetting::free) return;
      }
      Group group{kind.data(), {match.marked.begin(), match.marked.end()}};
      if (rule.effect == Effect::chelate &&
          (protons_of(scene, group) != 1 || !can_chelate(scene, match.atoms)))
        return;
      std::ranges::copy_if(match.atoms, std::inserter(group.span, group.span.end()),
                           [&](int atom) { return scene.topology.element(atom) != kHydrogen; });
      matches.push_back(std::move(group));
    });
  }
  wl::UnionFind overlapping(matches.size());
  std::map<int, int> first_with;
  for (int i = 0; i < std::ssize(matches); ++i) {
    for (const int site : matches[i].sites)
      overlapping.unite(i, first_with.try_emplace(site, i).first->second);
  }
  for (int i = 0; i < std::ssize(matches); ++i) {
    Group& first = matches[overlapping.find(i)];
    first.sites.insert(matches[i].sites.begin(), matches[i].sites.end());
    first.span.insert(matches[i].span.begin(), matches[i].span.end());
  }
  for (int i = 0; i < std::ssize(matches); ++i) {
    // With a third site, one pair is chelated at a time, and the proton stays there.
    if (overlapping.find(i) != i ||
        (kind[0].effect == Effect::chelate && matches[i].sites.size() != 2))
      continue;
    for (const int site : matches[i].sites) taken[site] = true;
    groups.push_back(std::move(matches[i]));
  }
}

std::vector<Group> find_groups(const Scene& scene, bool ions, std::span<const BondSetting> settings,
                               const Deadline& deadline) {
  std::vector<Group> groups;
  std::vector<bool> taken(scene.topology.size());
  const std::span<const Rule> all = rules();
  for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
    while (end < all.size() && all[end].name == all[first].name) ++end;
    // A lone site has nowhere to send its proton but to an ion.
    const Effect last = settings.empty() ? Effect::chelate : Effect::hops_if_freed;
    if (all[first].effect > last || (!ions && all[first].motif.marked_count() == 1)) continue;
    deadline.check();
    add_groups(scene, all.subspan(first, end - first), settings, taken, groups);
  }
  return groups;
}

/// A number for each component, the same for those that differ only in the protons on their sites.
/// Two components are isomorphic exactly if an automorphism of the whole takes one to the other.
std::vector<int> compounds(const Scene& scene, const std::vector<Group>& groups,
                           const std::vector<int>& components, const Deadline& deadline) {
  const Topology& topology = scene.topology;
  std::vector<bool> is_site(topology.size());
  for (const Group& group : groups) {
    for (const int site : group.sites) is_site[site] = true;
  }
  Palette palette;
  std::vector<wl::VertexColor> colors;
  for (int atom = 0; atom < topology.size(); ++atom) {
    AtomColor own;
    own[Trait::element] = topology.element(atom);
    own[Trait::label] = scene.atom(atom).label;
    own[Trait::hydrogens] = is_site[atom] ? 0 : scene.protons(atom);
    colors.push_back(palette(own));
  }
  std::vector<wl::Edge> edges;
  for (const Bond& bond : topology.molecule().bonds) {
    if (topology.element(bond.from) != kHydrogen && topology.element(bond.to) != kHydrogen)
      edges.push_back({bond.from, bond.to, 1, 1});
  }
  const wl::ColoredGraph skeleton(std::move(colors), edges);
  const std::vector<int> orbits =
      wl::orbits(skeleton.size(), wl::search(skeleton, wl::Labeling::any, deadline).generators);
  std::vector<int> least(wl::class_count(components), topology.size());
  for (const int atom : scene.heavy_atoms)
    least[components[atom]] = std::min(least[components[atom]], orbits[atom]);
  return least;
}

using Kind = std::vector<const Group*>;  // of one rule

/// The groups of each rule in each component, or in all copies of one if those differ in charge.
std::vector<Kind> sort_into_kinds(const Scene& scene, const std::vector<Group>& groups,
                                  const Deadline& deadline) {
  const std::vector<int> components = scene.topology.components();
  std::map<std::pair<const Rule*, int>, Kind> own;
  for (const Group& group : groups)
    own[{group.rule, components[*group.sites.begin()]}].push_back(&group);
  // Copies can differ in charge only if two components have groups, and there is an ion.
  const bool may_pool = own.size() > 1 && wl::class_count(components) > 1 &&
                        std::ranges::any_of(scene.topology.molecule().atoms, &Atom::charge);
  const std::vector<int> compound = may_pool ? compounds(scene, groups, components, deadline)
                                             : wl::identity(wl::class_count(components));
  struct Copies {
    std::vector<Kind> kinds;
    std::set<int> charges;
  };
  std::map<std::pair<const Rule*, int>, Copies> by_compound;
  for (auto& [key, kind] : own) {
    Copies& copies = by_compound[{key.first, compound[key.second]}];
    int charge = 0;
    for (const Group* group : kind) charge += charge_of(scene, *group);
    copies.charges.insert(charge);
    copies.kinds.push_back(std::move(kind));
  }
  std::vector<Kind> kinds;
  for (const auto& [key, copies] : by_compound) {
    for (const Kind& kind : copies.kinds) {
      if (copies.charges.size() == 1 || &kind == copies.kinds.data()) kinds.emplace_back();
      kinds.back().insert(kinds.back().end(), kind.begin(), kind.end());
    }
  }
  return kinds;
}

/// Whether some are ions, and some can take one more proton.
bool partly_ionized(const Scene& scene, const Kind& kind) {
  const Effect effect = kind[0]->rule->effect;
  const int full = effect == Effect::base ? 1 : 0;
  return kind.size() > 1 && effect < Effect::chelate &&
         std::ranges::any_of(kind, [&](const Group* g) { return charge_of(scene, *g) != 0; }) &&
         std::ranges::any_of(kind, [&](const Group* g) { return charge_of(scene, *g) < full; });
}

void add_pool(const Scene& scene, const Kind& groups, std::vector<Pool>& pools) {
  Pool pool;
  for (const Group* group : groups) {
    pool.sites.insert(pool.sites.end(), group->sites.begin(), group->sites.end());
    if (group->sites.size() > 1) pool.spans.emplace_back(group->span.begin(), group->span.end());
  }
  for (const int site : pool.sites) {
    for (const Link link : scene.topology.links(site)) {
      if (scene.topology.element(link.atom) == kHydrogen && scene.topology.degree(link.atom) == 1)
        pool.protons.push_back(link.atom);
    }
  }
  if (!pool.protons.empty()) pools.push_back(std::move(pool));
}

}  // namespace

std::vector<Pool> find_pools(const Scene& scene, std::span<const BondSetting> settings,
                             const Deadline& deadline) {
  const std::vector<Atom>& atoms = scene.topology.molecule().atoms;
  const auto bears_proton = [&](int atom) {
    return atoms[atom].element > kCarbon && scene.protons(atom) > 0;
  };
  if (std::ranges::none_of(wl::identity(atoms.size()), bears_proton)) return {};
  const std::vector<Group> groups =
      find_groups(scene, std::ranges::any_of(atoms, &Atom::charge), settings, deadline);
  std::vector<Pool> pools;
  if (groups.empty()) return pools;
  for (const Kind& kind : sort_into_kinds(scene, groups, deadline)) {
    if (partly_ionized(scene, kind)) {
      add_pool(scene, kind, pools);
      continue;
    }
    for (const Group* group : kind) {
      // An amidine's N has room for two protons.
      if (group->rule->effect == Effect::hops_if_freed ||
          protons_of(scene, *group) < std::ssize(group->sites))
        add_pool(scene, {group}, pools);
    }
  }
  return pools;
}

}  // namespace wlsym::perceive
