#include "perceive/form.hpp"

#include <algorithm>
#include <map>

#include "molecule/elements.hpp"
#include "perceive/exchange.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

/// Neighbors of a metal that are bonded to each other, two of them carbons.
void add_drawn_faces(const Topology& topology, int metal, std::vector<Hub>& faces) {
  std::map<int, int> place;
  for (const Link link : topology.links(metal)) {
    const int element = topology.element(link.atom);
    const auto others = std::ranges::count_if(
        topology.links(link.atom), [&](Link l) { return !is_metal(topology.element(l.atom)); });
    if (element > kHydrogen && !is_metal(element) && others <= 3)
      place.emplace(link.atom, place.size());
  }
  wl::UnionFind sets(place.size());
  for (const auto& [atom, index] : place) {
    for (const Link link : topology.links(atom)) {
      if (place.contains(link.atom)) sets.unite(index, place.at(link.atom));
    }
  }
  std::map<int, std::vector<int>> found;
  for (const auto& [atom, index] : place) found[sets.find(index)].push_back(atom);
  for (auto& [root, members] : found) {
    if (std::ranges::count(members, kCarbon, [&](int a) { return topology.element(a); }) >= 2)
      faces.push_back({Hub::face, std::move(members), {metal}});
  }
}

/// A `*` on a metal, with a dative bond from each member.
void add_haptic_faces(const Topology& topology, int metal, std::vector<Hub>& faces) {
  for (const Link star : topology.links(metal)) {
    if (topology.element(star.atom) != 0) continue;
    std::vector<int> members;
    for (const Link link : topology.links(star.atom)) {
      if (link.atom != metal && topology.is_haptic(link.atom)) members.push_back(link.atom);
    }
    if (!members.empty()) faces.push_back({Hub::face, std::move(members), {metal, star.atom}});
  }
}

/// Without these bonds, and the marks at `dropped` atoms.
Molecule without(const Molecule& source, const std::vector<bool>& cut,
                 const std::vector<bool>& dropped) {
  Molecule molecule = source;
  molecule.bonds.clear();
  for (std::size_t i = 0; i < cut.size(); ++i) {
    if (!cut[i]) molecule.bonds.push_back(source.bonds[i]);
  }
  std::erase_if(molecule.handedness, [&](const Handedness& mark) { return dropped[mark.center]; });
  return molecule;
}

}  // namespace

Form::Form(const Topology& drawn, const Model& model)
    : deadline_(model.deadline), scene_(std::in_place, drawn, deadline_) {
  detach_faces();
  const auto settle = [&] {
    if (model.bonds == Bonds::drawn || model.bonds == Bonds::aromatic) return;
    if (std::optional<Molecule> best = scene().resonance.best_structure()) become(std::move(*best));
  };
  settle();
  if (model.exchange == Exchange::fast) detach_protons(model.bond_settings);
  if (!pool_.empty()) settle();
}

void Form::become(Molecule molecule) {
  molecule_ = std::make_unique<Molecule>(std::move(molecule));
  topology_ = std::make_unique<Topology>(*molecule_);
  // The charges that a metal makes up for go nowhere, nor do those of a proton that hops within one
  // group. A lone site is a true ion for a part of the time.
  std::vector<bool> held(hubs_.empty() ? 0 : topology_->size());
  for (const Hub& hub : hubs_) {
    for (const int atom : hub.members) held[atom] = hub.kind == Hub::face || span_[atom] >= 0;
  }
  scene_.emplace(*topology_, deadline_, std::move(held));
}

void Form::detach_faces() {
  const Topology& before = topology();
  for (int atom = 0; atom < before.size(); ++atom) {
    if (before.element(atom) == kCarbon || !is_metal(before.element(atom))) continue;
    add_drawn_faces(before, atom, hubs_);
    add_haptic_faces(before, atom, hubs_);
  }
  if (hubs_.empty()) return;
  face_.assign(before.size(), -1);
  std::vector<bool> cut(molecule().bonds.size());
  const auto sever = [&](int a, int b) {
    if (const int bond = before.bond_between(a, b); bond >= 0) cut[bond] = true;
  };
  for (int index = 0; const Hub& hub : hubs_) {
    bound_.emplace_back(hub.guests[0], before.size() + index);
    for (const int atom : hub.members) {
      // An atom between two metals has no one side.
      face_[atom] = face_[atom] == -1 ? index : -2;
      sever(atom, hub.guests.back());
    }
    sever(hub.guests.back(), hub.guests[0]);
    ++index;
  }
  become(without(molecule(), cut, std::vector<bool>(before.size())));
}

void Form::detach_protons(std::span<const BondSetting> settings) {
  const std::vector<Pool> pools = find_pools(scene(), settings, deadline_);
  if (pools.empty()) return;
  const Topology& before = topology();
  pool_.assign(before.size(), -1);
  span_.assign(before.size(), -1);
  std::vector<bool> cut(molecule().bonds.size());
  std::vector<bool> sites(before.size());
  std::vector<int> parents;
  for (const Pool& pool : pools) {
    for (const std::vector<int>& atoms : pool.spans) {
      for (const int atom : atoms) span_[atom] = atoms[0];
    }
    for (const int site : pool.sites) {
      pool_[site] = static_cast<int>(hubs_.size());
      sites[site] = true;
    }
    for (const int proton : pool.protons) {
      pool_[proton] = static_cast<int>(hubs_.size());
      cut[before.links(proton)[0].bond] = true;
      parents.push_back(before.links(proton)[0].atom);
    }
    hubs_.push_back({Hub::pool, pool.sites, pool.protons});
  }
  Molecule anion = without(molecule(), cut, sites);
  for (const int parent : parents) --anion.atoms[parent].charge;
  // A protonated P=O or S=O has its charge on the center, and gets its double bond back.
  for (Bond& bond : anion.bonds) {
    for (const auto& [site, center] : {std::pair(bond.from, bond.to), {bond.to, bond.from}}) {
      if (!sites[site] || anion.atoms[site].charge >= 0 || anion.atoms[center].charge <= 0 ||
          span_[center] < 0 || anion.atoms[center].element <= kFluorine)
        continue;
      bond.order = BondOrder::two;
      ++anion.atoms[site].charge;
      --anion.atoms[center].charge;
    }
  }
  become(std::move(anion));
}

std::vector<int> Form::ligands(int atom) const {
  std::vector<int> found;
  for (const Link link : topology().links(atom)) found.push_back(link.atom);
  for (auto at = std::ranges::lower_bound(bound_, std::pair(atom, 0));
       at != bound_.end() && at->first == atom; ++at)
    found.push_back(at->second);
  return found;
}

std::vector<int> Form::atoms_of(int vertex) const {
  return vertex < topology().size() ? std::vector{vertex}
                                    : hubs_[vertex - topology().size()].members;
}

}  // namespace wlsym::perceive
