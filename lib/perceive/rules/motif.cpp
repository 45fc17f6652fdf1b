#include "perceive/rules/motif.hpp"

#include <utility>

#include "molecule/elements.hpp"
#include "molecule/rings.hpp"

namespace wlsym::perceive {

Scene::Scene(const Topology& source, const Deadline& deadline, std::vector<bool> held)
    : topology(source),
      in_ring(source.ring_bonds()),
      resonance(source, in_ring, std::move(held), deadline),
      facts_(source.size()),
      ring_sizes_(in_ring.size()) {
  for (int index = 0; const Bond& bond : topology.molecule().bonds) {
    const int ringed = in_ring[index++] ? 1 : 0;
    facts_[bond.from].ring_degree += ringed;
    facts_[bond.to].ring_degree += ringed;
  }
  heavy_atoms.reserve(topology.size());
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (topology.element(atom) != kHydrogen) {
      heavy_atoms.push_back(atom);
    } else if (topology.degree(atom) == 1) {
      ++facts_[topology.links(atom)[0].atom].protons;
    }
    const auto leads_out = [&](Link link) {
      return topology.bond(link).order == BondOrder::two && !in_ring[link.bond] &&
             resonance.doubled(std::array{link.bond}) == Resonance::always;
    };
    facts_[atom].conjugated = ring_degree(atom) > 0 && topology.degree(atom) <= 3 &&
                              !is_metal(topology.element(atom)) &&
                              std::ranges::none_of(topology.links(atom), leads_out);
  }
}

int Scene::ring_size(int bond, int limit) const {
  if (!in_ring[bond]) return 0;
  if (const int known = ring_sizes_[bond]; known <= 0 && -known < limit) {
    const int size = topology.smallest_ring(bond, limit, in_ring);
    ring_sizes_[bond] = size > 0 ? size : -limit;
    // Up to the next fork, all bonds lie in the same rings.
    const Bond& ends = topology.molecule().bonds[bond];
    for (Link at : {Link{ends.from, bond}, Link{ends.to, bond}}) {
      while (ring_degree(at.atom) == 2) {
        at = *std::ranges::find_if(topology.links(at.atom), [&](Link link) {
          return link.bond != at.bond && in_ring[link.bond];
        });
        if (std::exchange(ring_sizes_[at.bond], ring_sizes_[bond]) == ring_sizes_[bond]) break;
      }
    }
  }
  const int size = ring_sizes_[bond];
  return size > 0 && size <= limit ? size : 0;
}

int Scene::aromatic(int index) const {
  const Facts& facts = facts_[index];
  if (!facts.conjugated) return 0;
  if (facts.aromatic >= 0) return facts.aromatic;
  std::size_t smallest = 0;
  for_each_ring(
      topology, in_ring, index, kSmallRing, [&](int other) { return conjugated(other); },
      [&](const std::vector<int>& ring) {
        if (ring.size() < 5 || (smallest > 0 && smallest <= ring.size())) return;
        smallest = ring.size();
        // A ring that meets no other gives the answer for all its atoms.
        if (std::ranges::any_of(ring, [&](int atom) { return ring_degree(atom) > 2; })) return;
        for (const int atom : ring) facts_[atom].aromatic = static_cast<std::int8_t>(smallest);
      });
  facts.aromatic = static_cast<std::int8_t>(smallest);
  return facts.aromatic;
}

const std::vector<int>& Scene::passing(AtomTest test) const {
  for (const auto& [known, atoms] : passing_) {
    if (known == test) return atoms;
  }
  std::vector<int> atoms;
  std::ranges::copy_if(heavy_atoms, std::back_inserter(atoms), [&](int atom) {
    return test(*this, {atom, -1});
  });
  return passing_.emplace_back(test, std::move(atoms)).second;
}

Motif Motif::operator*() const {
  Motif marked = *this;
  marked.steps_[0].marked = true;
  return marked;
}

Motif Motif::ring(std::initializer_list<Motif> members, int times) {
  Motif whole;
  int last = -1;
  for (int round = 0; round < times; ++round) {
    for (const Motif& member : members) last = whole.attach(member, last);
  }
  whole.steps_[last].closes = true;
  return whole;
}

int Motif::attach(const Motif& branch, int parent) {
  const int first = static_cast<int>(steps_.size());
  for (Step step : branch.steps_) {
    step.parent = step.parent < 0 ? parent : first + step.parent;
    steps_.push_back(step);
  }
  return first;
}

int Motif::marked_count() const {
  return static_cast<int>(std::ranges::count(steps_, true, &Step::marked));
}

void Motif::for_each_match(const Scene& scene,
                           const std::function<void(const Match&)>& visit) const {
  std::vector<int> atoms;
  for (const int atom : scene.passing(steps_[0].test)) {
    atoms.reserve(steps_.size());
    atoms.assign(1, atom);
    extend(scene, atoms, visit);
  }
}

bool Motif::passes_costly_tests(const Scene& scene, const std::vector<int>& atoms) const {
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Step& step = steps_[i];
    if (step.costly == nullptr) continue;
    const int bond = i == 0 ? -1 : scene.topology.bond_between(atoms[step.parent], atoms[i]);
    if (!step.costly(scene, {atoms[i], bond})) return false;
  }
  return true;
}

void Motif::extend(const Scene& scene, std::vector<int>& atoms,
                   const std::function<void(const Match&)>& visit) const {
  if (atoms.size() == steps_.size()) {
    if (!passes_costly_tests(scene, atoms)) return;
    std::vector<int> marked;
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      if (steps_[i].marked) marked.push_back(atoms[i]);
    }
    return visit({atoms, marked});
  }
  const Step& step = steps_[atoms.size()];
  for (const Link link : scene.topology.links(atoms[step.parent])) {
    if (!step.test(scene, link) || std::ranges::count(atoms, link.atom) > 0 ||
        (step.closes && scene.topology.bond_between(link.atom, atoms[0]) < 0))
      continue;
    atoms.push_back(link.atom);
    extend(scene, atoms, visit);
    atoms.pop_back();
  }
}

}  // namespace wlsym::perceive
