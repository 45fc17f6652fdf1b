// One rule of covalent radii. It knows no valences, which would drop one of several like bonds.
#include "molecule/infer/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/standard_residues.hpp"
#include "molecule/topology.hpp"

namespace wlsym::molecule {
namespace {

constexpr double kNear = 0.04;      // to the cutoff, where a bond is in doubt
constexpr double kAlike = 0.07;     // lengths that noise could have parted
constexpr double kFurthest = 0.15;  // past the cutoff that a like bond may lie

double cutoff_for(double radii) { return radii + std::clamp(0.2 * radii, 0.3, 0.45); }

bool is_s_block(int element) {
  return std::ranges::count(std::array{3, 11, 12, 19, 20, 37, 38, 55, 56}, element) > 0;
}

/// Metals and boron bond to more atoms than any valence allows.
bool forms_clusters(int element) { return element == kBoron || is_metal(element); }

struct Candidate : Contact {
  double radii = 0;
  double cutoff = 0;
  bool named = false;  ///< the atoms' names call for this bond, whatever its length

  [[nodiscard]] double stretch() const { return length / radii; }
  [[nodiscard]] double excess() const { return length - cutoff; }
  [[nodiscard]] int other(int atom) const { return a + b - atom; }
};

class Rule {
 public:
  Rule(const Molecule& molecule, const std::optional<Cell>& cell, bool free_ions)
      : molecule_(molecule), around_(molecule.atoms.size()) {
    double largest = 0;
    for (const Atom& atom : molecule.atoms)
      largest = std::max(largest, covalent_radius(atom.element));
    for (const Contact& contact :
         contacts(molecule.positions, cutoff_for(2 * largest) + kFurthest, cell)) {
      const int a = element(contact.a);
      const int b = element(contact.b);
      const double radii = covalent_radius(a) + covalent_radius(b);
      if (a == 0 || b == 0 || contact.length > cutoff_for(radii) + kFurthest ||
          (free_ions && (is_s_block(a) || is_s_block(b)))) {
        continue;
      }
      around_[contact.a].push_back(all_.size());
      around_[contact.b].push_back(all_.size());
      all_.push_back({contact, radii, cutoff_for(radii)});
    }
    for (Candidate& candidate : all_) {
      shield_hydrogen(candidate, candidate.a);
      shield_hydrogen(candidate, candidate.b);
      shield_diagonal(candidate);
      if (is_held(candidate.a) && is_held(candidate.b)) candidate.cutoff = 0;
    }
  }

  /// A bond just past its cutoff counts if a like one, of about its length, does.
  std::vector<Candidate> bonds(std::vector<Candidate>& unclear) && {
    std::ranges::stable_sort(all_, {}, &Candidate::excess);
    std::map<std::pair<int, int>, double> longest;
    std::vector<Candidate> found;
    for (const Candidate& each : all_) {
      if (each.excess() > kFurthest) break;
      bool bonded = each.excess() <= 0;
      if (each.excess() > -kAlike) {
        double& last =
            longest.try_emplace(std::minmax({element(each.a), element(each.b)}), -1).first->second;
        bonded |= each.excess() - last < kAlike;
        if (bonded) last = each.excess();
      }
      if (bonded) found.push_back(each);
      if (each.excess() > -kNear && (bonded || each.excess() < kNear)) unclear.push_back(each);
    }
    return found;
  }

 private:
  [[nodiscard]] int element(int atom) const { return molecule_.atoms[atom].element; }

  /// Whether this is a hydrogen with a bond of its own. Two of them may clash, but never bond.
  [[nodiscard]] bool is_held(int atom) const {
    return element(atom) == kHydrogen && std::ranges::any_of(around_[atom], [&](std::size_t index) {
             const int holder = element(all_[index].other(atom));
             return holder != kHydrogen && !is_metal(holder) && all_[index].stretch() < 1.15;
           });
  }

  /// A hydrogen bond or a clash is much longer than the hydrogen's own bond, and a bridge is not.
  void shield_hydrogen(Candidate& candidate, int atom) const {
    if (element(atom) != kHydrogen) return;
    for (const std::size_t index : around_[atom]) {
      const Candidate& rival = all_[index];
      const int holder = element(rival.other(atom));
      if (holder == kHydrogen || forms_clusters(holder) || rival.length >= candidate.length)
        continue;
      const bool agostic = is_metal(element(candidate.other(atom))) && rival.stretch() < 1.15;
      candidate.cutoff = std::min(
          candidate.cutoff, agostic ? 0 : std::max(rival.stretch() + 0.15, 1.1) * candidate.radii);
    }
  }

  /// Two corners of a four-ring lie close without a bond, as in bicyclo[1.1.1]pentane or a chelate.
  void shield_diagonal(Candidate& candidate) const {
    constexpr double kLeast = 1.1;
    if (candidate.length + kNear < kLeast * candidate.radii) return;
    std::vector<double> paths;  // the looser bond of each way round
    for (const std::size_t first : around_[candidate.a]) {
      const int corner = all_[first].other(candidate.a);
      for (const std::size_t second : around_[candidate.b]) {
        if (all_[second].other(candidate.b) != corner) continue;
        paths.push_back(std::max(all_[first].stretch(), all_[second].stretch()));
      }
    }
    if (paths.size() < 2) return;
    std::ranges::nth_element(paths, paths.begin() + 1);
    candidate.cutoff =
        std::min(candidate.cutoff, std::max(paths[1] + 0.1, kLeast) * candidate.radii);
  }

  const Molecule& molecule_;
  std::vector<Candidate> all_;
  std::vector<std::vector<std::size_t>> around_;
};

/// Moves each atom by whole cells to where its bonds are. False if some bond cannot be met.
bool make_whole(std::vector<Point>& positions, const std::vector<Candidate>& bonds,
                const Cell& cell) {
  using Shift = std::array<int, 3>;
  std::vector<std::vector<std::pair<int, Shift>>> links(positions.size());
  for (const Candidate& bond : bonds) {
    links[bond.a].emplace_back(bond.b, bond.shift);
    links[bond.b].emplace_back(bond.a, Shift{-bond.shift[0], -bond.shift[1], -bond.shift[2]});
  }
  std::vector<std::optional<Shift>> shifts(positions.size());
  std::vector<int> queue;
  for (int root = 0; root < std::ssize(positions); ++root) {
    if (shifts[root]) continue;
    shifts[root] = Shift{};
    for (queue.assign(1, root); !queue.empty();) {
      const int atom = queue.back();
      queue.pop_back();
      for (auto [other, shift] : links[atom]) {
        for (int axis = 0; axis < 3; ++axis) shift[axis] += (*shifts[atom])[axis];
        if (!shifts[other]) queue.push_back(other);
        if (std::exchange(shifts[other], shift).value_or(shift) != shift) return false;
      }
    }
  }
  for (std::size_t atom = 0; atom < positions.size(); ++atom) {
    const auto [x, y, z] = *shifts[atom];
    positions[atom] = positions[atom] + cell.step({1.0 * x, 1.0 * y, 1.0 * z});
  }
  return true;
}

/// Standard residues have the bonds that their names say. Distances still join them to other atoms,
/// and cross-link them, but a contact between two is a clash unless it has a bond's true length.
void follow_names(Molecule& molecule, std::vector<Candidate>& found,
                  std::vector<Candidate>& unclear) {
  constexpr double kLongestCrossLink = 1.12;  // over the radii: 1.65 Å for C-N
  const StandardResidues residues = standard_residues(molecule);
  warn_at(molecule, kind::kGuessedBonds,
          "the names of {} call for a bond that is far too long, so distances decide in that "
          "residue; check the names and the coordinates",
          residues.torn);
  if (residues.water.empty()) return;
  std::vector<std::vector<int>> partners(molecule.atoms.size());
  for (const auto& [a, b] : residues.bonds) {
    partners[a].push_back(b);
    partners[b].push_back(a);
  }
  const auto decided = [&](const Candidate& each) {
    const int a = residues.residue_of[each.a];
    const int b = residues.residue_of[each.b];
    if (a < 0 || b < 0) return false;
    const bool disulfide =
        molecule.atoms[each.a].element == kSulfur && molecule.atoms[each.b].element == kSulfur;
    const bool near_in_chain = std::ranges::any_of(partners[each.a], [&](int partner) {
      return partner == each.b || std::ranges::count(partners[each.b], partner) > 0;
    });
    return a == b || residues.water[a] || residues.water[b] || near_in_chain ||
           (!disulfide && each.stretch() > kLongestCrossLink);
  };
  std::erase_if(found, decided);
  std::erase_if(unclear, decided);
  for (const auto& [a, b] : residues.bonds) found.push_back({{a, b, 0}, 0, 0, true});
  molecule.provenance.push_back(fmt::format("bonds: those of {} follow the atom names",
                                            counted(residues.water.size(), "standard residue")));
}

void doubt_odd_atoms(Molecule& molecule, std::vector<int> crowded) {
  const Topology topology(molecule);
  std::vector<int> stray;
  for (int atom = 0; atom < topology.size(); ++atom) {
    const int element = topology.element(atom);
    const auto count = std::ranges::count_if(topology.links(atom), [&](Link link) {
      return !forms_clusters(topology.element(link.atom));
    });
    if (element <= kFluorine && count > (element == kHydrogen ? 2
                                         : element == kOxygen ? 3
                                         : element == kBoron  ? 6
                                                              : 4))
      crowded.push_back(atom);
    if (element == kHydrogen && count == 2 && topology.hydrogens(atom) == 1)
      crowded.push_back(atom);
    if (element == kHydrogen && topology.degree(atom) == 0 && topology.size() > 1)
      stray.push_back(atom);
  }
  warn_at(molecule, kind::kGuessedBonds,
          "too many or too short bonds at {}; remove overlapping atoms, or give a file with bonds",
          crowded);
  warn_at(molecule, kind::kGuessedBonds,
          "no bond holds the hydrogen at {}; check the coordinates, or give a file with bonds",
          stray);
}

}  // namespace

double stretch(const Molecule& molecule, int a, int b) {
  return distance(molecule.positions[a], molecule.positions[b]) /
         (covalent_radius(molecule.atoms[a].element) + covalent_radius(molecule.atoms[b].element));
}

bool connect(Molecule& molecule, const std::optional<Cell>& cell, bool free_ions) {
  std::vector<Candidate> unclear;
  std::vector<Candidate> found = Rule(molecule, cell, free_ions).bonds(unclear);
  if (cell && !make_whole(molecule.positions, found, *cell)) return false;
  follow_names(molecule, found, unclear);

  // Where stated bonds join two atoms by some path, the file has had its say about them.
  const std::vector<int> part = Topology(molecule).components();
  std::set<std::pair<int, int>> stated;
  for (const Bond& bond : molecule.bonds) stated.insert(std::minmax(bond.from, bond.to));
  const auto settled = [&](const Candidate& each) {
    const bool cluster = forms_clusters(molecule.atoms[each.a].element) ||
                         forms_clusters(molecule.atoms[each.b].element);
    if (cluster || each.named) return stated.contains({each.a, each.b});
    return part[each.a] == part[each.b];
  };
  std::erase_if(found, settled);
  std::erase_if(unclear, settled);

  std::ranges::sort(found, {}, [](const Candidate& bond) { return std::pair(bond.a, bond.b); });
  std::vector<int> crowded;
  for (const Candidate& bond : found) {
    molecule.bonds.push_back({bond.a, bond.b});
    const bool metal =
        is_metal(molecule.atoms[bond.a].element) || is_metal(molecule.atoms[bond.b].element);
    if (!bond.named && bond.stretch() < (metal ? 0.55 : 0.65))
      crowded.insert(crowded.end(), {bond.a, bond.b});
  }
  doubt_odd_atoms(molecule, std::move(crowded));
  std::vector<int> atoms;
  for (const Candidate& each : unclear) atoms.insert(atoms.end(), {each.a, each.b});
  warn_at(molecule, kind::kGuessedBonds,
          "a distance is near the cutoff for a bond at {}; give a file with bonds to settle it",
          atoms);
  return true;
}

}  // namespace wlsym::molecule
