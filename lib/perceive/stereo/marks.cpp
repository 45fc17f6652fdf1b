#include "perceive/stereo/marks.hpp"

#include <algorithm>

namespace wlsym::perceive {
namespace {

template <typename Mark>
std::multimap<std::array<int, 2>, Mark> by_rising_ends(const std::vector<Mark>& marks) {
  std::multimap<std::array<int, 2>, Mark> found;
  for (Mark mark : marks) {
    if (mark.ends[0] > mark.ends[1]) {
      std::swap(mark.ends[0], mark.ends[1]);
      std::swap(mark.neighbors[0], mark.neighbors[1]);
    }
    found.emplace(mark.ends, mark);
  }
  return found;
}

std::array<int, 2> rising_ends(const StereoElement& element) {
  return {std::ranges::min(element.ends), std::ranges::max(element.ends)};
}

/// +1 if the two neighbors are both first on their ends or both second, -1 if not, and 0 if one is
/// no ligand.
int sides(const StereoElement& element, const std::array<int, 2>& neighbors) {
  const auto side = [&](int end) {
    const int neighbor = neighbors[element.ends[0] < element.ends[1] ? end : 1 - end];
    return neighbor == element.ligands[2 * end]       ? 1
           : neighbor == element.ligands[2 * end + 1] ? -1
                                                      : 0;
  };
  return side(0) * side(1);
}

}  // namespace

int marked_atom(const Topology& topology, const StereoElement& element) {
  std::vector<int> run{element.ends[0]};
  while (run.back() != element.ends[1]) {
    run.push_back(std::ranges::find_if(topology.links(run.back()), [&](Link link) {
                    return run.size() > 1
                               ? link.atom != run[run.size() - 2]
                               : link.atom != element.ligands[0] && link.atom != element.ligands[1];
                  })->atom);
  }
  return run[run.size() / 2];
}

Marks::Marks(const Topology& topology, const Coordinates& coordinates)
    : topology_(topology),
      coordinates_(coordinates),
      cis_trans_(by_rising_ends(topology.molecule().cis_trans)),
      twists_(by_rising_ends(topology.molecule().twists)) {
  for (const Handedness& mark : topology.molecule().handedness)
    handedness_[mark.center] = mark.ligands;
}

Votes Marks::read(const StereoElement& element) {
  Votes votes;
  if (element.shape == Shape::axis) {
    read_twist(element, votes);
  } else if (element.chiral()) {
    read_handedness(element, votes);
  }
  const bool unmarked = element.chiral() && !votes.plus && !votes.minus;
  if (unmarked && !coordinates_.placed(element.ends[0])) return votes;
  if (coordinates_.spatial()) {
    const int sign = coordinates_.sign(element);
    votes = {};
    // No real center is flat, so there the wedges are meant.
    if (sign == 0 && element.chiral()) read_wedges(element, votes);
    votes.add(sign);
  } else if (element.shape == Shape::amide || left_open(element)) {
    return {};
  } else if (element.shape == Shape::double_bond) {
    read_sides(element, votes);
    // Nobody who draws a single bond means its sides, even if resonance holds it.
    const bool drawn = topology_.molecule().bonds[element.chain[0]].order != BondOrder::one ||
                       element.chain.size() > 1;
    if (drawn && !votes.plus && !votes.minus) votes.add(coordinates_.sign(element));
  } else if (element.shape != Shape::face) {  // whose wedges are for perspective
    read_wedges(element, votes);
  }
  return votes;
}

/// From a stated cis or trans, or else from slashes.
void Marks::read_sides(const StereoElement& element, Votes& votes) const {
  if (const auto found = cis_trans_.find(rising_ends(element)); found != cis_trans_.end())
    return votes.add(sides(element, found->second.neighbors) * (found->second.cis ? 1 : -1));
  if (topology_.molecule().bonds[element.chain[0]].order != BondOrder::two) return;
  std::array<Votes, 2> above;  // whether the first ligand of each end is
  for (int i = 0; i < 4; ++i) {
    const Bond* bond = ligand_bond(element, i);
    if (bond == nullptr || (bond->mark != BondMark::up && bond->mark != BondMark::down)) continue;
    above[i / 2].add((bond->mark == BondMark::up ? 1 : -1) *
                     (bond->from == element.end_of(i) ? 1 : -1) * (i % 2 == 0 ? 1 : -1));
  }
  votes.plus |= (above[0].plus && above[1].plus) || (above[0].minus && above[1].minus);
  votes.minus |= (above[0].plus && above[1].minus) || (above[0].minus && above[1].plus);
}

const Bond* Marks::ligand_bond(const StereoElement& element, int place) const {
  const int bond = topology_.bond_between(element.end_of(place), element.ligands[place]);
  return bond < 0 ? nullptr : &topology_.molecule().bonds[bond];
}

bool Marks::left_open(const StereoElement& element) const {
  for (int i = 0; i < 4; ++i) {
    const Bond* bond = ligand_bond(element, i);
    if (bond != nullptr && bond->mark == BondMark::wavy && bond->from == element.end_of(i) &&
        bond->order != BondOrder::dative)
      return true;
  }
  return std::ranges::any_of(element.chain, [&](int bond) {
    return topology_.molecule().bonds[bond].mark == BondMark::crossed;
  });
}

void Marks::read_handedness(const StereoElement& element, Votes& votes) {
  if (handedness_.empty()) return;
  const auto mark = handedness_.find(marked_atom(topology_, element));
  if (mark == handedness_.end()) return;
  Ligands stated{};
  std::ranges::transform(mark->second, stated.begin(),
                         [](int ligand) { return std::max(ligand, kLonePair); });
  const int sign = parity(stated, element.ligands);
  votes.add(sign);
  if (sign != 0) handedness_.erase(mark);
}

void Marks::read_twist(const StereoElement& element, Votes& votes) {
  const auto [first, last] = twists_.equal_range(rising_ends(element));
  for (auto mark = first; mark != last; ++mark)
    votes.add(sides(element, mark->second.neighbors) * (mark->second.clockwise ? 1 : -1));
  if (votes.plus || votes.minus) twists_.erase(first, last);
}

void Marks::read_wedges(const StereoElement& element, Votes& votes) const {
  for (int i = 0; i < 4; ++i) {
    const Bond* bond = ligand_bond(element, i);
    const int height = bond == nullptr ? 0 : height_from(*bond, element.end_of(i));
    if (height != 0) votes.add(coordinates_.sign(element, i, height));
  }
}

bool Marks::states_sides(const StereoElement& element) const {
  Votes votes;
  read_sides(element, votes);
  return votes.sign() != 0;
}

bool Marks::trans_in_ring(const StereoElement& element) const {
  Votes votes;
  read_sides(element, votes);
  if (votes.sign() == 0 || element.chain.size() > 1) return false;
  std::array<int, 2> ring_ligands{0, 0};
  int sign = votes.sign();
  for (int i = 0; i < 4; ++i) {
    const int bond = topology_.bond_between(element.end_of(i), element.ligands[i]);
    if (bond < 0 || topology_.smallest_ring(bond, 8) == 0) continue;
    ++ring_ligands[i / 2];
    if (i % 2 == 1) sign = -sign;
  }
  // Slashes on ring bonds may be there for a neighboring double bond outside the ring.
  const auto beside_another = [&](int ligand) {
    return ligand != kLonePair && topology_.count(ligand, BondOrder::two) > 0;
  };
  return sign < 0 && ring_ligands == std::array{1, 1} &&
         std::ranges::none_of(element.ligands, beside_another);
}

std::vector<int> Marks::unused() const {
  std::vector<int> atoms;
  atoms.reserve(handedness_.size());
  for (const auto& [center, ligands] : handedness_) atoms.push_back(center);
  for (const auto& [ends, twist] : twists_) atoms.insert(atoms.end(), ends.begin(), ends.end());
  return atoms;
}

}  // namespace wlsym::perceive
