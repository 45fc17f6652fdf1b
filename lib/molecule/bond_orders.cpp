#include "molecule/bond_orders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <numeric>
#include <utility>

#include "base/warnings.hpp"
#include "molecule/elements.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

void raise(Bond& bond) { bond.order = static_cast<BondOrder>(static_cast<int>(bond.order) + 1); }

/// Raises as many of the `candidates` as it can, using up what each atom `lacks`.
void pair_up(Molecule& molecule, const std::vector<int>& candidates, std::vector<int>& lacks) {
  std::vector<std::pair<int, int>> ends;
  ends.reserve(candidates.size());
  for (const int index : candidates)
    ends.emplace_back(molecule.bonds[index].from, molecule.bonds[index].to);
  for (std::size_t i = 0; int count : pair_valences(ends, lacks)) {
    for (Bond& bond = molecule.bonds[candidates[i++]]; count > 0; --count) {
      if (bond.order < BondOrder::three) {
        raise(bond);
      } else {
        ++lacks[bond.from];
        ++lacks[bond.to];
      }
    }
  }
}

/// Most Kekulé forms come from raising each single bond in turn whose atoms still lack one. False,
/// and without effect, if that leaves an atom over.
bool pairs_up_in_order(std::span<Bond> bonds, std::span<const int> candidates,
                       std::span<int> lacks) {
  const auto single = [&](int index) { return bonds[index].order == BondOrder::one; };
  if (!std::ranges::all_of(candidates, single)) return false;
  for (const int index : candidates) {
    const auto [from, to] = std::array{bonds[index].from, bonds[index].to};
    const int both = lacks[from] & lacks[to];
    lacks[from] -= both;
    lacks[to] -= both;
    bonds[index].order = static_cast<BondOrder>(1 + both);
  }
  if (std::reduce(lacks.begin(), lacks.end()) == 0) return true;
  for (const int index : candidates) {
    const int raised = pi_bonds(std::exchange(bonds[index].order, BondOrder::one));
    lacks[bonds[index].from] += raised;
    lacks[bonds[index].to] += raised;
  }
  return false;
}

/// An aromatic ring through a `*` may have its double bond there, and one that is bound to a `*` by
/// its face may be an anion.
bool next_to_wildcard(const Molecule& molecule) {
  const Topology topology(molecule);
  const std::vector<bool> in_ring = topology.ring_bonds();
  for (std::size_t i = 0; i < in_ring.size(); ++i) {
    const Bond& bond = molecule.bonds[i];
    if (in_ring[i] && topology.element(bond.from) * topology.element(bond.to) == 0) return true;
  }
  return false;
}

/// The charge of an atom with `excess` bonds over its lowest valence, before it shares any out.
int charge_for(int element, int degree, int valence, int excess) {
  if (outer_electrons(element) < 5) return outer_electrons(element) == 3 && valence == 4 ? -1 : 0;
  if (degree > 4) return -(excess % 2);
  return valence <= 4 ? excess : excess % 2;
}

/// Changes the electrons of a Lewis structure without metals, at the likeliest atoms first. The
/// paired charges of a nitro group or an ylide are left alone.
class Ionizer {
 public:
  Ionizer(Molecule& molecule, int change)
      : molecule_(molecule), topology_(molecule), change_(change) {}

  void run() {
    if (change_ < 0) {
      at_each_atom(&Ionizer::pair_electron);
      at_each_atom(&Ionizer::reduce_cation);
      return;
    }
    at_each_atom(&Ionizer::ionize_radical);
    at_each_atom(&Ionizer::share_lone_pair);
    at_each_atom(&Ionizer::oxidize_anion);
    at_each_atom(&Ionizer::ionize_radical);
    std::vector<int> donors = wl::identity(molecule_.atoms.size());
    std::erase_if(donors, [&](int atom) { return unshared(atom) < 2; });
    if (change_ == 1 && donors.size() == 1) shift(donors[0], 1);  // an amine's radical cation
  }

 private:
  void at_each_atom(void (Ionizer::*step)(int)) {
    for (int atom = 0; atom < topology_.size() && change_ != 0; ++atom) (this->*step)(atom);
  }

  [[nodiscard]] int charge(int atom) const { return molecule_.atoms[atom].charge; }
  [[nodiscard]] int unshared(int atom) const {
    return outer_electrons(topology_.element(atom)) - charge(atom) - topology_.valence(atom);
  }
  [[nodiscard]] bool is_radical(int atom) const { return unshared(atom) % 2 == 1; }
  [[nodiscard]] bool has_counterion(int atom) const {
    return std::ranges::any_of(topology_.links(atom),
                               [&](Link link) { return charge(atom) * charge(link.atom) < 0; });
  }
  void shift(int atom, int by) {
    molecule_.atoms[atom].charge += by;
    change_ -= by;
  }

  /// Methyl becomes its anion.
  void pair_electron(int atom) {
    if (change_ < 0 && is_radical(atom)) shift(atom, -1);
  }

  /// Nitronium becomes nitrogen dioxide, and then nitrite. I3+ becomes triiodide.
  void reduce_cation(int atom) {
    if (charge(atom) <= 0 || has_counterion(atom)) return;
    for (const Link link : topology_.links(atom)) {
      Bond& bond = molecule_.bonds[link.bond];
      if (pi_bonds(bond.order) == 0) continue;
      bond.order = static_cast<BondOrder>(static_cast<int>(bond.order) - 1);
      shift(atom, -1);
      return pair_electron(link.atom);
    }
    if (change_ <= -2 && topology_.element(atom) > kFluorine) shift(atom, -2);
  }

  /// Methyl becomes its cation.
  void ionize_radical(int atom) {
    if (is_radical(atom)) shift(atom, 1);
  }

  /// Sulfite becomes sulfur trioxide.
  void share_lone_pair(int atom) {
    for (const Link link : topology_.links(atom)) {
      Bond& bond = molecule_.bonds[link.bond];
      if (change_ < 2 || charge(atom) >= 0 || unshared(atom) < 2 || unshared(link.atom) < 2 ||
          bond.order != BondOrder::one)
        continue;
      raise(bond);
      shift(atom, 1);
      shift(link.atom, 1);
    }
  }

  /// Methoxide becomes methoxy.
  void oxidize_anion(int atom) {
    if (charge(atom) < 0 && unshared(atom) > 0 && !has_counterion(atom)) shift(atom, 1);
  }

  Molecule& molecule_;
  const Topology topology_;
  int change_;  // that the net charge still needs
};

/// A phosphine, an amine or a sulfide that has a plain bond to a metal is past its lowest valence,
/// and so gets a hydrogen to reach the next.
void warn_of_donors(Molecule& molecule, std::vector<int> atoms) {
  const Topology topology(molecule);
  std::erase_if(atoms, [&](int atom) {
    const int electrons = outer_electrons(topology.element(atom));
    const auto binds_metal = [&](Link link) {
      return is_metal(topology.element(link.atom)) && topology.bond(link).order == BondOrder::one;
    };
    return (electrons != 5 && electrons != 6) || molecule.atoms[atom].charge != 0 ||
           topology.valence(atom) != 10 - electrons ||
           std::ranges::none_of(topology.links(atom), binds_metal);
  });
  warn_at(molecule, kind::kDonorHydrogen,
          "a plain bond to a metal gives {} a hydrogen; if none is meant, write it as in "
          "C[P](C)(C)[Pd] or CP(C)(C)->[Pd]",
          std::move(atoms));
}

}  // namespace

void settle_valences(Molecule& molecule) {
  const int n = static_cast<int>(molecule.atoms.size());
  boost::container::small_vector<int, 128> valences(n);  // on the stack for most molecules
  std::vector<int> lacks(n);  // 1 for an aromatic atom that still needs its double bond
  std::vector<int> aromatic(molecule.bonds.size() + 1);
  std::size_t count = 0;
  for (int index = 0; const Bond& bond : molecule.bonds) {
    const int order = bond.order == BondOrder::dative ? 0 : static_cast<int>(bond.order);
    const int is_aromatic = bond.aromatic ? 1 : 0;  // a branch on it would be hard to predict
    valences[bond.from] += order;
    valences[bond.to] += order;
    lacks[bond.from] |= is_aromatic;
    lacks[bond.to] |= is_aromatic;
    aromatic[count] = index++;
    count += is_aromatic;
  }
  aromatic.resize(count);
  std::vector<int> unusual;
  std::vector<int> filled_up;
  for (int i = 0; i < n; ++i) {
    const Atom& atom = molecule.atoms[i];
    const int bonds = valences[i] + atom.hydrogens;
    const int usual = usual_valence(atom.element, atom.charge, bonds);
    if (usual < 0) unusual.push_back(i);
    if (usual <= bonds) lacks[i] = 0;
    if (atom.element != kCarbon && atom.hydrogens == 1 && valences[i] > 2) filled_up.push_back(i);
  }
  if (molecule.evidence == Evidence::stated) {
    warn_at(molecule, kind::kUnusualValence, "unusual valence at {}", std::move(unusual));
    if (!filled_up.empty()) warn_of_donors(molecule, std::move(filled_up));
  }
  if (aromatic.empty() || pairs_up_in_order(molecule.bonds, aromatic, lacks)) return;

  pair_up(molecule, aromatic, lacks);
  const auto left = std::ranges::find(lacks, 1);
  if (left == lacks.end() || next_to_wildcard(molecule)) return;
  throw InputError(
      fmt::format("the aromatic ring at atom {} has no Kekulé form; it may lack a hydrogen, as in "
                  "[nH], or a charge",
                  left - lacks.begin() + 1));
}

bool guess_bond_orders(Molecule& molecule) {
  const Topology topology(molecule);
  std::vector<int> lacks(topology.size());
  for (int i = 0; i < topology.size(); ++i) {
    Atom& atom = molecule.atoms[i];
    const int degree = topology.degree(i) + atom.hydrogens;
    if (degree == 0 || atom.element == 0 || is_metal(atom.element)) continue;
    if (atom.element != kCarbon) atom.charge = 0;
    const int valence = topology.valence(i);
    const int lowest = usual_valence(atom.element, atom.charge, 0);
    lacks[i] = std::clamp(lowest - valence, 0, 2);
    if (valence > lowest && atom.element != kHydrogen) {
      atom.charge += charge_for(atom.element, degree, valence, valence - lowest);
    }
  }
  std::vector<int> by_length = wl::identity(molecule.bonds.size());
  if (!molecule.positions.empty()) {
    std::ranges::sort(by_length, {}, [&](int index) {
      const Bond& bond = molecule.bonds[index];
      return distance(molecule.positions[bond.from], molecule.positions[bond.to]);
    });
  }
  pair_up(molecule, by_length, lacks);

  bool settled = true;
  // What still lacks a bond takes a neighbor's lone pair or expands its octet, or else is an ion.
  for (int i = 0; i < topology.size(); ++i) {
    if (lacks[i] == 0) continue;
    const bool carbon = topology.element(i) == kCarbon;
    const auto links = topology.links(i);
    const auto donor = std::ranges::find_if(links, [&](Link link) {
      const Atom& other = molecule.atoms[link.atom];
      if (is_metal(other.element) || topology.bond(link).order >= BondOrder::three) return false;
      if (other.element > 10) return !carbon && other.charge > 0;
      return other.element == kNitrogen && other.charge == 0 && topology.valence(link.atom) == 3;
    });
    if (donor == links.end()) {
      if (!carbon) molecule.atoms[i].charge = -1;
      settled &= !carbon;
      continue;
    }
    raise(molecule.bonds[donor->bond]);
    molecule.atoms[donor->atom].charge += topology.element(donor->atom) == kNitrogen ? 1 : -1;
    settled &= !carbon || lacks[i] == 1;
  }
  // Two charges that nothing shared are a lone pair, as in SF4.
  for (int i = 0; i < topology.size(); ++i) {
    if (topology.degree(i) > 0 && !is_metal(topology.element(i))) molecule.atoms[i].charge %= 2;
  }
  return settled;
}

int formal_charge(const Molecule& molecule) {
  int sum = 0;
  for (const Atom& atom : molecule.atoms) sum += atom.charge;
  return sum;
}

std::optional<int> known_charge(const Molecule& molecule) {
  if (molecule.charge || molecule.evidence != Evidence::stated) return molecule.charge;
  return formal_charge(molecule);
}

void meet_charge(Molecule& molecule, int charge) {
  const int change = charge - formal_charge(molecule);
  std::vector<Atom*> metals;  // or the one atom that there is
  for (Atom& atom : molecule.atoms) {
    if (is_metal(atom.element) || molecule.atoms.size() == 1) metals.push_back(&atom);
  }
  if (metals.empty()) Ionizer(molecule, change).run();
  if (metals.size() == 1 && std::abs(metals[0]->charge + change) <= limits::kAtomCharge)
    metals[0]->charge += change;
}

void redraw(Molecule& molecule, int index, int pi_count) {
  Bond& bond = molecule.bonds[index];
  if (pi_bonds(bond.order) == pi_count) return;
  bond.order = static_cast<BondOrder>(1 + pi_count);
  // A drawing shows the geometry of a new double bond, and a geometry has it.
  const bool unknown = bond.order == BondOrder::two && molecule.positions.empty();
  if (bond.mark != BondMark::wedge && bond.mark != BondMark::hash)
    bond.mark = unknown ? BondMark::crossed : BondMark::none;
}

bool move_hydrogen(Molecule& molecule, int from, int to) {
  std::vector<int> lacks(molecule.atoms.size());
  std::vector<std::pair<int, int>> ends;
  std::vector<int> doubled;
  for (const Bond& bond : molecule.bonds) {
    const bool movable = bond.order == BondOrder::one || bond.order == BondOrder::two;
    ends.emplace_back(bond.from, movable ? bond.to : bond.from);
    doubled.push_back(bond.order == BondOrder::two ? 1 : 0);
    lacks[bond.from] += doubled.back();
    lacks[bond.to] += doubled.back();
  }
  ++lacks[from];
  if (molecule.atoms[from].hydrogens == 0 || --lacks[to] < 0) return false;
  doubled = pair_valences(ends, lacks, doubled);
  if (std::ranges::count(lacks, 0) < std::ssize(lacks)) return false;
  for (int index = 0; index < std::ssize(ends); ++index) {
    if (ends[index].first != ends[index].second) redraw(molecule, index, doubled[index]);
  }
  --molecule.atoms[from].hydrogens;
  ++molecule.atoms[to].hydrogens;
  return true;
}

}  // namespace wlsym::molecule
