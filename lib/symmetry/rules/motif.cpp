#include "symmetry/rules/motif.hpp"

#include "molecule/elements.hpp"
#include "molecule/rings.hpp"

namespace wlsym::chem {

int Scene::protons(int index) const {
  return count_neighbors(index, [&](int other) {
    return topology.element(other) == kHydrogen && topology.degree(other) == 1;
  });
}

int Scene::ring_degree(int index) const {
  return static_cast<int>(
      std::ranges::count_if(topology.links(index), [&](Link link) { return in_ring[link.bond]; }));
}

bool Scene::conjugated(int index) const {
  return topology.degree(index) <= 3 && !is_metal(topology.element(index)) &&
         std::ranges::none_of(topology.links(index), [&](Link link) {
           return !in_ring[link.bond] && topology.bond(link).order == BondOrder::two;
         });
}

int Scene::aromatic(int index) const {
  if (aromatic_[index] >= 0) return aromatic_[index];
  std::size_t smallest = 0;
  for_each_ring(
      topology, in_ring, index, kSmallRing, [&](int other) { return conjugated(other); },
      [&](const std::vector<int>& ring) {
        if (ring.size() >= 5 && (smallest == 0 || ring.size() < smallest)) smallest = ring.size();
      });
  aromatic_[index] = static_cast<std::int8_t>(smallest);
  return aromatic_[index];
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
  for (int atom = 0; atom < scene.topology.size(); ++atom) {
    if (scene.topology.element(atom) == kHydrogen || !steps_[0].test(scene, {atom, -1})) continue;
    atoms.assign(1, atom);
    extend(scene, atoms, visit);
  }
}

void Motif::extend(const Scene& scene, std::vector<int>& atoms,
                   const std::function<void(const Match&)>& visit) const {
  if (atoms.size() == steps_.size()) {
    std::vector<int> marked;
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      if (steps_[i].marked) marked.push_back(atoms[i]);
    }
    return visit({atoms, marked});
  }
  const Step& step = steps_[atoms.size()];
  for (const Link link : scene.topology.links(atoms[step.parent])) {
    if (std::ranges::count(atoms, link.atom) > 0 ||
        (step.closes && scene.topology.bond_between(link.atom, atoms[0]) < 0) ||
        !step.test(scene, link))
      continue;
    atoms.push_back(link.atom);
    extend(scene, atoms, visit);
    atoms.pop_back();
  }
}

}  // namespace wlsym::chem
