#include "molecule/topology.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "molecule/elements.hpp"
#include "wl/union_find.hpp"
#include "wlsym/error.hpp"

namespace wlsym::molecule {

Topology::Topology(const Molecule& molecule)
    : molecule_(molecule), offsets_(molecule.atoms.size() + 2), links_(2 * molecule.bonds.size()) {
  const int n = size();
  int* const offsets = offsets_.data();
  int dative = 0;
  for (const Bond& bond : molecule.bonds) {
    const auto [from, to] = std::array{bond.from, bond.to};
    if (std::max<unsigned>(from, to) >= static_cast<unsigned>(n))
      throw InputError(fmt::format("the bond {}-{} names no atom", from + 1, to + 1));
    dative |= bond.order == BondOrder::dative ? 1 : 0;
    ++offsets[from + 2];
    ++offsets[to + 2];
  }
  has_dative_ = dative != 0;
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  Link* const all_links = links_.data();
  for (int index = 0; const Bond& bond : molecule.bonds) {
    const auto [from, to] = std::array{bond.from, bond.to};
    all_links[offsets[from + 1]++] = {to, index};
    all_links[offsets[to + 1]++] = {from, index++};
  }
  const auto first = std::ranges::find(molecule.atoms, kHydrogen, &Atom::element);
  for (int atom = static_cast<int>(first - molecule.atoms.begin()); atom < n; ++atom) {
    if (!is_ordinary_hydrogen(atom)) continue;
    if (drawn_hydrogens_.empty()) drawn_hydrogens_.resize(n);
    ++drawn_hydrogens_[links(atom)[0].atom];
  }
}

int Topology::bond_between(int a, int b) const {
  const auto around = links(a);
  const auto found = std::ranges::find(around, b, &Link::atom);
  return found == around.end() ? -1 : found->bond;
}

bool Topology::is_haptic(int atom) const {
  return has_dative_ && std::ranges::any_of(links(atom), [&](Link link) {
           return bond(link).order == BondOrder::dative && bond(link).to == link.atom &&
                  element(link.atom) == 0;
         });
}

bool Topology::saturated(int atom) const {
  const Atom& self = molecule_.atoms[atom];
  return self.element == kHydrogen || (self.element >= kBoron && self.element <= kNitrogen &&
                                       degree(atom) + self.hydrogens >= 4 && !is_haptic(atom));
}

int Topology::valence(int atom) const {
  int sum = molecule_.atoms[atom].hydrogens;
  for (const Link link : links(atom)) {
    if (bond(link).order != BondOrder::dative) sum += static_cast<int>(bond(link).order);
  }
  return sum;
}

int Topology::count(int atom, BondOrder order) const {
  return static_cast<int>(
      std::ranges::count_if(links(atom), [&](Link link) { return bond(link).order == order; }));
}

std::vector<bool> Topology::ring_bonds(const std::vector<bool>& allowed) const {
  // In a spanning forest, each bond left over closes a ring with the tree paths of its ends.
  struct Node {
    int depth = -1;
    Link up{-1, -1};
    int top = 0;  // a shortcut past ancestors whose bonds are already marked
  };
  const auto usable = [&](int atom) {
    return degree(atom) > 1 && (allowed.empty() || allowed[atom]);
  };
  std::vector<Node> nodes(size());
  std::vector<bool> in_ring(molecule_.bonds.size());
  const auto top = [&](int atom) {
    while (nodes[atom].top != atom) atom = nodes[atom].top = nodes[nodes[atom].top].top;
    return atom;
  };
  std::vector<int> queue;
  queue.reserve(size());
  for (int root = 0; root < size(); ++root) {
    if (nodes[root].depth >= 0 || !usable(root)) continue;
    nodes[root] = {0, {-1, -1}, root};
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const int atom = queue[next];
      for (const Link link : links(atom)) {
        if (link.bond == nodes[atom].up.bond || !usable(link.atom)) continue;
        if (nodes[link.atom].depth < 0) {
          nodes[link.atom] = {nodes[atom].depth + 1, {atom, link.bond}, link.atom};
          queue.push_back(link.atom);
          continue;
        }
        in_ring[link.bond] = true;
        for (int a = top(atom), b = top(link.atom); a != b; a = top(a)) {
          if (nodes[a].depth < nodes[b].depth) std::swap(a, b);
          in_ring[nodes[a].up.bond] = true;
          nodes[a].top = nodes[a].up.atom;
        }
      }
    }
  }
  return in_ring;
}

int Topology::smallest_ring(int bond, int limit, const std::vector<bool>& in_ring) const {
  const Bond& ends = molecule_.bonds[bond];
  std::vector<int> seen;
  seen.reserve(64);
  seen.push_back(ends.from);
  for (std::size_t start = 0, size = 2; size <= static_cast<std::size_t>(limit); ++size) {
    for (const std::size_t end = seen.size(); start < end; ++start) {
      for (const Link link : links(seen[start])) {
        if (link.bond == bond || (in_ring.empty() ? degree(link.atom) == 1 : !in_ring[link.bond]) ||
            std::ranges::find(seen, link.atom) != seen.end())
          continue;
        if (link.atom == ends.to) return static_cast<int>(size);
        seen.push_back(link.atom);
      }
    }
  }
  return 0;
}

std::vector<int> Topology::components() const {
  wl::UnionFind parts(size());
  for (const Bond& bond : molecule_.bonds) parts.unite(bond.from, bond.to);
  return std::move(parts).label();
}

std::vector<int> Topology::distances(int atom) const {
  std::vector<int> steps(size(), -1);
  steps[atom] = 0;
  std::vector<int> queue{atom};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Link link : links(queue[next])) {
      if (steps[link.atom] >= 0) continue;
      steps[link.atom] = steps[queue[next]] + 1;
      queue.push_back(link.atom);
    }
  }
  return steps;
}

}  // namespace wlsym::molecule
