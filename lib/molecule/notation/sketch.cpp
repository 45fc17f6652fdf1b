#include "molecule/notation/sketch.hpp"

#include <algorithm>

#include "base/warnings.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/draft.hpp"
#include "molecule/validate.hpp"
#include "wl/labels.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

/// In, Sn, Tl and Pb are as often two short of their full valence, as in TlCl and SnCl2.
bool has_inert_pair(int element) {
  return element == 49 || element == 50 || element == 81 || element == 82;
}

void count_sketched_hydrogens(const std::vector<Sketch::Node>& nodes, Molecule& molecule) {
  const Topology topology(molecule);
  for (int atom = 0; const Sketch::Node& node : nodes) {
    molecule.atoms[atom].hydrogens = node.hydrogens ? *node.hydrogens
                                     : node.valence
                                         ? std::max(0, *node.valence - topology.valence(atom))
                                         : undrawn_hydrogens(topology, atom, node.unpaired);
    ++atom;
  }
}

void add_labels(const std::vector<Sketch::Node>& nodes, Molecule& molecule) {
  Labels label_for;
  std::vector<int> texts;
  std::vector<int> queries;
  for (int atom = 0; atom < std::ssize(nodes); ++atom) {
    if (nodes[atom].label.empty()) continue;
    molecule.atoms[atom].label = label_for(nodes[atom].label);
    if (nodes[atom].text == Sketch::Node::Text::abbreviation) texts.push_back(atom);
    if (nodes[atom].text == Sketch::Node::Text::query) queries.push_back(atom);
  }
  for (const Bond& bond : molecule.bonds) {
    if (bond.order == BondOrder::unknown) queries.insert(queries.end(), {bond.from, bond.to});
  }
  warn_of_labels(molecule, std::move(texts), std::move(queries));
}

void add_stereo_groups(const std::vector<Sketch::Node>& nodes, Molecule& molecule) {
  std::map<std::pair<bool, int>, std::vector<int>> groups;
  for (int atom = 0; const Sketch::Node& node : nodes) {
    if (node.and_group != 0) groups[{false, node.and_group}].push_back(atom);
    if (node.or_group != 0) groups[{true, node.or_group}].push_back(atom);
    ++atom;
  }
  for (auto& [key, atoms] : groups) {
    if (key.first) molecule.or_groups.push_back(static_cast<int>(molecule.stereo_groups.size()));
    molecule.stereo_groups.push_back(std::move(atoms));
  }
}

void warn_of_variable_bond(Molecule& molecule, int center, int other) {
  warn_at(molecule, kind::kVariableBond,
          "the variable bond at {} is read as a bond to a * atom, not to the ring; give each "
          "isomer that is meant",
          {center, other});
}

void add_faces(const std::vector<Sketch::Node>& nodes, Molecule& molecule) {
  const std::vector<Bond> drawn = molecule.bonds;
  std::vector<bool> done(nodes.size());
  for (const Bond& bond : drawn) {
    for (const auto& [center, other] : {std::pair(bond.from, bond.to), {bond.to, bond.from}}) {
      if (nodes[center].face.empty() || done[center]) continue;
      done[center] = true;
      nodes[center].variable ? warn_of_variable_bond(molecule, center, other)
                             : bind_face(molecule, center, other, nodes[center].face);
    }
  }
}

/// The copies of a unit lie on top of it, so no stereo may rest on the bonds that lead out of it.
bool can_be_cut(const Sketch& sketch, const std::vector<std::size_t>& bonds) {
  Molecule molecule = sketch.molecule;
  molecule.atoms.resize(sketch.nodes.size());
  const Topology topology(molecule);
  const auto shows_stereo = [&](int atom) {
    return std::ranges::any_of(topology.links(atom), [&](Link link) {
      const Bond& bond = topology.bond(link);
      constexpr int kAlwaysCis = 7;  // atoms in a ring
      return (bond.mark != BondMark::none && bond.from == atom) ||
             (bond.order == BondOrder::two && topology.degree(link.atom) > 1 &&
              topology.smallest_ring(link.bond, kAlwaysCis) == 0);
    });
  };
  return molecule.handedness.empty() && molecule.cis_trans.empty() &&
         std::ranges::all_of(bonds, [&](std::size_t index) {
           const Bond& bond = molecule.bonds[index];
           return bond.order == BondOrder::one && !shows_stereo(bond.from) &&
                  !shows_stereo(bond.to);
         });
}

/// Returns the new nodes.
std::vector<int> spell_out(const Sketch::Repeat& repeat, Sketch& sketch) {
  const auto& [unit, count] = repeat;
  Molecule& molecule = sketch.molecule;
  std::vector<Sketch::Node>& nodes = sketch.nodes;
  std::vector<int> added;
  if (count == 1) return added;
  std::map<int, int> place;  // of each node in the newest copy
  for (const int node : unit) place[node] = node;
  std::vector<Bond> inner;
  std::vector<std::size_t> crossing;
  for (std::size_t index = 0; index < molecule.bonds.size(); ++index) {
    const Bond& bond = molecule.bonds[index];
    const std::size_t inside = place.count(bond.from) + place.count(bond.to);
    if (inside == 2) inner.push_back(bond);
    if (inside == 1) crossing.push_back(index);
  }
  if (count < 1 || (!crossing.empty() && crossing.size() != 2) || !can_be_cut(sketch, crossing)) {
    warn_of_polymer(molecule);
    return added;
  }
  const auto inner_end = [&](std::size_t index) -> int& {
    Bond& bond = molecule.bonds[index];
    return place.contains(bond.from) ? bond.from : bond.to;
  };
  const int head = crossing.empty() ? -1 : inner_end(crossing[0]);
  const int tail = crossing.empty() ? -1 : inner_end(crossing[1]);
  for (int copy = 1; copy < count && !place.empty(); ++copy) {
    const int last = tail < 0 ? -1 : place[tail];
    for (auto& [node, newest] : place) newest = added.emplace_back(sketch.add(nodes[node]));
    for (const auto& [node, newest] : place) {
      for (int& member : nodes[newest].face)
        member = place.contains(member) ? place[member] : member;
    }
    for (Bond bond : inner) {
      bond.from = place[bond.from];
      bond.to = place[bond.to];
      molecule.bonds.push_back(bond);
    }
    if (last >= 0) molecule.bonds.push_back({last, place[head]});
  }
  if (tail >= 0) inner_end(crossing[1]) = place[tail];
  return added;
}

/// The inner ones first, whose copies then belong to those around them.
void spell_out_repeats(Sketch& sketch) {
  std::vector<Sketch::Repeat> repeats = std::move(sketch.repeats);
  std::ranges::stable_sort(repeats, {},
                           [](const Sketch::Repeat& each) { return each.nodes.size(); });
  for (auto inner = repeats.begin(); inner != repeats.end(); ++inner) {
    const std::vector<int> added = spell_out(*inner, sketch);
    for (auto outer = inner + 1; !added.empty() && outer != repeats.end(); ++outer) {
      if (std::ranges::count(outer->nodes, inner->nodes[0]) > 0)
        outer->nodes.insert(outer->nodes.end(), added.begin(), added.end());
    }
  }
}

}  // namespace

int undrawn_hydrogens(int element, int charge, int valence) {
  if (element == kHydrogen) return charge == 0 && valence == 0 ? 1 : 0;
  const int electrons = outer_electrons(element) - charge;
  // Fewer than three are a bare pair, as in Tl+ and Sb3+, or are those of no element of the p
  // block.
  if (outer_electrons(element) == 0 || electrons < 3) return 0;
  if (element > kFluorine && is_metal(element)) {
    if (charge > 0 || (charge == 0 && valence == 0)) return 0;
    if (has_inert_pair(element) && charge == 0 && valence <= electrons - 2)
      return electrons - 2 - valence;
  }
  const int lowest = std::min(electrons, 8 - electrons);
  if (valence <= lowest) return lowest - valence;
  // Phosphorus, sulfur and their heavier kin have a next valence, as in H-phosphonates.
  const bool expands = element > kFluorine && outer_electrons(element) < 7 && valence < electrons;
  return expands ? (valence - lowest) % 2 : 0;
}

int undrawn_hydrogens(const Topology& topology, int atom, int unpaired) {
  const Atom& self = topology.molecule().atoms[atom];
  int valence = self.hydrogens + unpaired;
  bool aromatic = false;
  bool on_metal = false;
  for (const Link link : topology.links(atom)) {
    const Bond& bond = topology.bond(link);
    valence += bond.order == BondOrder::dative ? 0 : static_cast<int>(bond.order);
    aromatic |= bond.aromatic && bond.order == BondOrder::one;
    on_metal |= is_metal(topology.element(link.atom));
  }
  // A phosphine or a thioether that is bound by a plain bond lends its lone pair.
  if ((aromatic || on_metal) && valence >= usual_valence(self.element, self.charge, 0)) return 0;
  return undrawn_hydrogens(self.element, self.charge, valence + (aromatic ? 1 : 0));
}

int Labels::operator()(const std::string& text) {
  const std::size_t digits = text.find_first_not_of("_R");
  if (digits == std::string::npos || text == "*" || text == "R#") return 0;
  if (digits > 0 && text.size() - digits < 7 &&
      text.find_first_not_of("0123456789", digits) == std::string::npos) {
    return std::stoi(text.substr(digits));
  }
  std::uint64_t hash = 0;
  for (const char c : text) hash = wl::mix(hash, static_cast<unsigned char>(c));
  for (;; ++hash) {
    const int label = kFirstText + static_cast<int>(hash % kFirstText);
    if (texts_.try_emplace(label, text).first->second == text) return label;
  }
}

void bind_face(Molecule& molecule, int center, int other, const std::vector<int>& face) {
  if (molecule.atoms[center].element != 0 || !is_metal(molecule.atoms[other].element))
    return warn_of_variable_bond(molecule, center, other);
  std::vector<int> saturated;
  const Topology topology(molecule);
  for (const int atom : face) {
    if (atom < 0 || atom >= topology.size()) throw InputError("a haptic bond ends at no atom");
    if (topology.element(atom) == kCarbon &&
        topology.degree(atom) + molecule.atoms[atom].hydrogens > 3)
      saturated.push_back(atom);
  }
  for (const int atom : face) molecule.bonds.push_back({atom, center, BondOrder::dative});
  molecule.atoms[center] = {};
  warn_at(molecule, kind::kGuessedHydrogens,
          "a haptic bond ends at the saturated {}, which may have a hydrogen too many; draw its "
          "charge or radical",
          saturated);
}

void warn_of_polymer(Molecule& molecule) {
  warn(molecule, kind::kPolymer,
       "polymer brackets are ignored: the classes are those of the atoms as drawn; draw the "
       "repeats that are meant");
}

void warn_of_link_nodes(Molecule& molecule) {
  warn(molecule, kind::kLinkNode,
       "link nodes are read as one repeat; draw the repeats that are meant");
}

void warn_of_labels(Molecule& molecule, std::vector<int> texts, std::vector<int> queries) {
  warn_at(molecule, kind::kQuery, "query atoms or query bonds at {} are compared as written",
          std::move(queries));
  warn_at(molecule, kind::kTextLabel,
          "text labels at {} are compared as written; expand them into atoms", std::move(texts));
}

int Sketch::add(Node node) {
  if (nodes.size() == limits::kAtoms) throw too_many_atoms(nodes.size() + 1);
  nodes.push_back(std::move(node));
  return static_cast<int>(nodes.size()) - 1;
}

Molecule finish(Sketch sketch) {
  Molecule& molecule = sketch.molecule;
  if (sketch.nodes.empty()) throw InputError("there are no atoms");
  spell_out_repeats(sketch);
  for (const Sketch::Node& node : sketch.nodes) {
    if (node.map != 0) {
      molecule.atom_maps.resize(sketch.nodes.size());
      molecule.atom_maps[molecule.atoms.size()] = node.map;
    }
    molecule.atoms.push_back(node.atom);
    if (node.position) molecule.positions.push_back(*node.position);
  }
  if (molecule.positions.size() < molecule.atoms.size() ||
      (molecule.atoms.size() > 1 &&
       std::ranges::count(molecule.positions, Point{}) == std::ssize(molecule.atoms))) {
    molecule.positions.clear();
    molecule.called_3d = false;
  }
  validate_fields(molecule);
  count_sketched_hydrogens(sketch.nodes, molecule);
  add_labels(sketch.nodes, molecule);
  add_stereo_groups(sketch.nodes, molecule);
  add_faces(sketch.nodes, molecule);
  validate(molecule);
  settle_valences(molecule);
  return std::move(molecule);
}

}  // namespace wlsym::molecule
