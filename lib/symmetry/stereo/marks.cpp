#include "symmetry/stereo/marks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "molecule/elements.hpp"
#include "molecule/space.hpp"

namespace wlsym::chem {
namespace {

/// 0 for geometry too close to flat to mean anything.
int sign_of(double value, double least = 0.05) {
  return std::abs(value) < least ? 0 : value > 0 ? 1 : -1;
}

int orientation(const std::array<Vector, 4>& p, double least = 0.05) {
  return -sign_of((p[1] - p[0]).cross(p[2] - p[0]).dot(p[3] - p[0]), least);
}

int lift(BondMark mark) { return mark == BondMark::wedge ? 1 : mark == BondMark::hash ? -1 : 0; }

/// Several readings of one sign.
struct Votes {
  bool plus = false;
  bool minus = false;

  void add(int sign) {
    plus |= sign > 0;
    minus |= sign < 0;
  }
  [[nodiscard]] int sign() const { return (plus ? 1 : 0) - (minus ? 1 : 0); }
};

class Reader {
 public:
  explicit Reader(const Topology& topology)
      : topology_(topology), molecule_(topology.molecule()), spatial_(is_3d(molecule_)) {
    for (const Handedness& mark : molecule_.handedness) unused_[mark.center] = mark.ligands;
    for (CisTrans mark : molecule_.cis_trans) {
      if (mark.ends[0] > mark.ends[1]) {
        std::swap(mark.ends[0], mark.ends[1]);
        std::swap(mark.neighbors[0], mark.neighbors[1]);
      }
      cis_trans_[mark.ends] = mark;
    }
  }

  Votes read(const StereoElement& element) {
    Votes votes;
    if (element.chiral()) read_handedness(element, votes);
    if (spatial_) {
      const bool corner_like = element.kind == StereoElement::tetrahedron;
      const int sign = corner_like ? corner(element, kLonePair, 0) : twist(element, {0, 0});
      votes = {};
      // No real center is flat, so there the wedges are meant.
      if (sign == 0 && element.chiral()) read_wedges(element, votes);
      votes.add(sign);
    } else if (element.kind == StereoElement::amide || left_open(element)) {
      return {};
    } else if (element.kind == StereoElement::double_bond) {
      read_sides(element, votes);
      if (!votes.plus && !votes.minus) votes.add(twist(element, {0, 0}));
    } else {
      read_wedges(element, votes);
    }
    return votes;
  }

  /// From a stated cis or trans, or else from slashes.
  void read_sides(const StereoElement& element, Votes& votes) const {
    if (const auto found = cis_trans_.find(element.ends); found != cis_trans_.end()) {
      const auto side = [&](int end) {
        const int neighbor = found->second.neighbors[end];
        return neighbor == element.ligands[2 * end]       ? 1
               : neighbor == element.ligands[2 * end + 1] ? -1
                                                          : 0;
      };
      return votes.add(side(0) * side(1) * (found->second.cis ? 1 : -1));
    }
    std::array<Votes, 2> above;  // whether the first ligand of each end is
    for (int i = 0; i < 4; ++i) {
      const Bond* bond = ligand_bond(element, i);
      if (bond == nullptr || (bond->mark != BondMark::up && bond->mark != BondMark::down)) continue;
      above[i / 2].add((bond->mark == BondMark::up ? 1 : -1) *
                       (bond->from == element.ends[i / 2] ? 1 : -1) * (i % 2 == 0 ? 1 : -1));
    }
    votes.plus |= (above[0].plus && above[1].plus) || (above[0].minus && above[1].minus);
    votes.minus |= (above[0].plus && above[1].minus) || (above[0].minus && above[1].plus);
  }

  [[nodiscard]] const std::map<int, Ligands>& unused() const { return unused_; }

 private:
  [[nodiscard]] const Bond* ligand_bond(const StereoElement& element, int i) const {
    for (const Link link : topology_.links(element.ends[i / 2])) {
      if (link.atom == element.ligands[i]) return &topology_.bond(link);
    }
    return nullptr;
  }

  [[nodiscard]] bool placed(int atom) const {
    return atom >= 0 && atom < std::ssize(molecule_.positions);
  }

  [[nodiscard]] Vector direction(int from, int to) const {
    Vector way = Vector::between(molecule_.positions[from], molecule_.positions[to]);
    if (!spatial_) way.z = 0;
    return way.unit();
  }

  [[nodiscard]] bool left_open(const StereoElement& element) const {
    for (int i = 0; i < 4; ++i) {
      const Bond* bond = ligand_bond(element, i);
      if (bond != nullptr && bond->mark == BondMark::wavy && bond->from == element.ends[i / 2]) {
        return true;
      }
    }
    return std::ranges::any_of(
        element.chain, [&](int bond) { return molecule_.bonds[bond].mark == BondMark::crossed; });
  }

  void read_handedness(const StereoElement& element, Votes& votes) {
    int center = element.ends[0];
    if (element.kind == StereoElement::allene) {
      const Bond& a = molecule_.bonds[element.chain[element.chain.size() / 2 - 1]];
      const Bond& b = molecule_.bonds[element.chain[element.chain.size() / 2]];
      center = a.from == b.from || a.from == b.to ? a.from : a.to;
    }
    const auto mark = unused_.find(center);
    if (mark == unused_.end()) return;
    for (int& ligand : mark->second) ligand = std::max(ligand, kLonePair);
    const int sign = parity(mark->second, element.ligands);
    votes.add(sign);
    if (sign != 0) unused_.erase(mark);
  }

  void read_wedges(const StereoElement& element, Votes& votes) const {
    for (int i = 0; i < 4; ++i) {
      const Bond* bond = ligand_bond(element, i);
      if (bond == nullptr || bond->from != element.ends[i / 2] || lift(bond->mark) == 0) continue;
      if (element.kind == StereoElement::tetrahedron) {
        votes.add(corner(element, element.ligands[i], lift(bond->mark)));
      } else {
        std::array<int, 2> lifts{0, 0};
        lifts[i / 2] = lift(bond->mark) * (i % 2 == 0 ? 1 : -1);
        votes.add(twist(element, lifts));
      }
    }
  }

  /// The sign of a tetrahedron with one ligand lifted off the page. One ligand may have no
  /// position: it lies beyond the center from the other three.
  [[nodiscard]] int corner(const StereoElement& element, int lifted, int height) const {
    std::array<Vector, 4> points{};
    int missing = 0;
    for (int i = 0; i < 4; ++i) {
      const int ligand = element.ligands[i];
      if (!placed(ligand)) {
        ++missing;
        continue;
      }
      points[i] = direction(element.ends[0], ligand);
      if (ligand == lifted) points[i].z = height;
    }
    // A regular tetrahedron has 3.1 here, or 0.77 with a ligand missing, and a three-ring half
    // that.
    const double flat = missing == 0 ? 0.6 : 0.2;
    return missing > 1 ? 0 : height == 0 ? orientation(points, flat) : orientation(points);
  }

  /// The sign of a double bond or an allene, with an end's first ligand lifted off the page.
  [[nodiscard]] int twist(const StereoElement& element, std::array<int, 2> lifts) const {
    if (!placed(element.ends[0]) || !placed(element.ends[1])) return 0;
    const Vector axis = direction(element.ends[0], element.ends[1]);
    std::array<Vector, 2> out{};  // from the axis to each end's first ligand
    for (int i = 0; i < 4; ++i) {
      if (!placed(element.ligands[i])) continue;
      const Vector bond = direction(element.ends[i / 2], element.ligands[i]);
      out[i / 2] = out[i / 2] + (bond - axis * bond.dot(axis)) * (i % 2 == 0 ? 1 : -1);
    }
    for (const int end : {0, 1}) {
      if (lifts[end] != 0) out[end] = {0, 0, static_cast<double>(lifts[end])};
    }
    if (!element.chiral()) return sign_of(out[0].dot(out[1]));
    return orientation({out[0], out[0] * -1, axis + out[1], axis - out[1]});
  }

  const Topology& topology_;
  const Molecule& molecule_;
  bool spatial_;
  std::map<int, Ligands> unused_;
  std::map<std::array<int, 2>, CisTrans> cis_trans_;  // by rising ends
};

/// Whether the marks put the ring on opposite sides of a double bond in a small ring.
bool trans_in_ring(const Topology& topology, const Reader& reader, const StereoElement& element) {
  Votes votes;
  reader.read_sides(element, votes);
  if (votes.sign() == 0 || element.chain.size() > 1) return false;
  std::array<int, 2> ring_ligands{0, 0};
  int sign = votes.sign();
  for (int i = 0; i < 4; ++i) {
    for (const Link link : topology.links(element.ends[i / 2])) {
      if (link.atom != element.ligands[i] || topology.smallest_ring(link.bond, 8) == 0) continue;
      ++ring_ligands[i / 2];
      if (i % 2 == 1) sign = -sign;
    }
  }
  // Slashes on ring bonds may be there for a neighboring double bond outside the ring.
  const auto beside_another = [&](int ligand) {
    return ligand != kLonePair && topology.count(ligand, BondOrder::two) > 0;
  };
  return sign < 0 && ring_ligands == std::array{1, 1} &&
         std::ranges::none_of(element.ligands, beside_another);
}

/// A single bond outside any ring between two trigonal ring atoms, as in a biaryl.
bool is_axis(const Topology& topology, const std::vector<bool>& in_ring, int atom, Link link) {
  const auto trigonal = [&](int end) {
    return topology.degree(end) == 3 && !is_tetrahedral(topology, end);
  };
  const auto cyclic = [&](int end) {
    return std::ranges::any_of(topology.links(end), [&](Link l) { return in_ring[l.bond]; });
  };
  return topology.bond(link).order == BondOrder::one && !in_ring[link.bond] && trigonal(atom) &&
         trigonal(link.atom) && (cyclic(atom) || cyclic(link.atom));
}

/// The ring neighbors of `atom` that bear a substituent or a fused ring.
int ortho_groups(const Topology& topology, const std::vector<bool>& in_ring, int atom) {
  if (topology.count(atom, BondOrder::two) == 0) return 0;
  return static_cast<int>(std::ranges::count_if(topology.links(atom), [&](Link link) {
    return in_ring[link.bond] && topology.degree(link.atom) == 3 &&
           topology.hydrogens(link.atom) == 0;
  }));
}

}  // namespace

void read_signs(const Topology& topology, std::vector<StereoElement>& elements,
                const std::vector<StereoElement>& small_ring, std::vector<std::string>& warnings) {
  Reader reader(topology);
  std::vector<int> contradictory;
  for (StereoElement& element : elements) {
    const Votes votes = reader.read(element);
    element.sign = votes.sign();
    if (votes.plus && votes.minus) {
      contradictory.insert(contradictory.end(), element.ends.begin(), element.ends.end());
    }
  }
  std::vector<int> impossible;
  for (const auto& [center, ligands] : reader.unused()) impossible.push_back(center);
  for (const StereoElement& element : small_ring) {
    if (!trans_in_ring(topology, reader, element)) continue;
    impossible.insert(impossible.end(), element.ends.begin(), element.ends.end());
  }
  if (!contradictory.empty()) {
    warnings.push_back("contradictory stereo marks at " + name_atoms(contradictory) +
                       ", left open");
  }
  if (!impossible.empty()) {
    warnings.push_back("impossible stereo marks at " + name_atoms(impossible) + ", ignored");
  }
}

int read_sign(const Topology& topology, const StereoElement& element) {
  return Reader(topology).read(element).sign();
}

bool has_unmodeled_stereo(const Topology& topology, const std::vector<StereoElement>& elements,
                          std::vector<std::string>& warnings) {
  const Molecule& molecule = topology.molecule();
  std::vector<int> centers = molecule.exotic_centers;
  std::vector<int> axes;
  if (!molecule.positions.empty()) {
    const bool spatial = is_3d(molecule);
    const std::vector<bool> in_ring = topology.ring_bonds();
    std::vector<bool> modeled(topology.size());
    for (const StereoElement& element : elements) {
      if (element.chiral()) modeled[element.ends[0]] = modeled[element.ends[1]] = true;
    }
    for (int atom = 0; atom < topology.size(); ++atom) {
      if (modeled[atom]) continue;
      const bool wedged = std::ranges::any_of(topology.links(atom), [&](Link link) {
        const Bond& bond = topology.bond(link);
        return bond.from == atom && lift(bond.mark) != 0 && !modeled[bond.to];
      });
      if (topology.degree(atom) >= 4 && (spatial || wedged)) centers.push_back(atom);
      for (const Link link : topology.links(atom)) {
        if (!is_axis(topology, in_ring, atom, link)) continue;
        const int ortho =
            ortho_groups(topology, in_ring, atom) + ortho_groups(topology, in_ring, link.atom);
        if (spatial ? ortho >= 3 : wedged) axes.insert(axes.end(), {atom, link.atom});
      }
    }
  }
  if (!centers.empty()) {
    warnings.push_back("stereo that is not tetrahedral is not modeled, at " + name_atoms(centers));
  }
  if (!axes.empty()) warnings.push_back("atropisomers are not modeled, at " + name_atoms(axes));
  return !centers.empty() || !axes.empty();
}

}  // namespace wlsym::chem
