// Whether hydrogens are missing is judged atom by atom. What follows from that is judged molecule
// by molecule, because a few open valences may be a radical or an ion, and many cannot.
#include "molecule/infer/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/warnings.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"

namespace wlsym::molecule {
namespace {

/// What one connected part shows of its hydrogens.
struct Part {
  int carbons_with = 0;
  int carbons_without = 0;
  bool polar = false;  ///< has some on other atoms

  [[nodiscard]] bool bare() const { return carbons_with == 0 && !polar; }
  [[nodiscard]] bool stripped() const { return bare() || carbons_without > carbons_with; }
};

class Completion {
 public:
  explicit Completion(Draft& draft)
      : draft_(draft),
        molecule_(draft.molecule),
        topology_(molecule_),
        part_of_(topology_.components()) {}

  void run() {
    const bool by_orders = choose_evidence();
    count_parts();
    excuse_ions(by_orders);
    const std::vector<int> lacking = atoms_that_lack();
    if (!by_orders) {
      for (Bond& bond : molecule_.bonds) bond = {bond.from, bond.to};
      if (!lacking.empty() && std::ranges::count(molecule_.atoms, kHydrogen, &Atom::element) == 0) {
        molecule_.evidence = Evidence::skeleton;
        molecule_.provenance.emplace_back("hydrogens: the file has none, and none are added");
        return;
      }
    }
    add_hydrogens(lacking, by_orders);
    const std::vector<Atom> as_read = molecule_.atoms;
    const bool settled = guess_bond_orders(molecule_);
    if (by_orders && draft_.charge) protonate_acids(as_read);
    if (draft_.calculation) settle_charge(lacking.empty());
    const auto bonded_metal = [&](const Bond& bond) {
      return is_metal(topology_.element(bond.from)) || is_metal(topology_.element(bond.to));
    };
    const bool stated = by_orders && settled && std::ranges::none_of(molecule_.bonds, bonded_metal);
    molecule_.evidence = stated ? Evidence::stated : Evidence::connectivity;
  }

 private:
  [[nodiscard]] bool is_carbon(int atom) const { return topology_.element(atom) == kCarbon; }
  [[nodiscard]] const Part& part(int atom) const { return parts_[part_of_[atom]]; }

  [[nodiscard]] int on_carbon(const Missing& missing) const {
    int sum = 0;
    for (int atom = 0; atom < topology_.size(); ++atom)
      sum += is_carbon(atom) ? missing.counts[atom] : 0;
    return sum;
  }

  /// Returns whether the bond orders decide. Many programs write every bond as single.
  bool choose_evidence() {
    if (draft_.has_orders) missing_ = missing_by_valence(topology_);
    if (molecule_.positions.empty()) return true;
    Missing by_shape = missing_by_shape(topology_, draft_.aromatic);
    if (draft_.has_orders) {
      const auto multiple = [](const Bond& bond) {
        return bond.aromatic || bond.order != BondOrder::one;
      };
      const int stated = on_carbon(missing_);
      const int seen = on_carbon(by_shape);
      if (stated <= seen ||
          (seen > 0 && (is_flat(molecule_) || std::ranges::any_of(molecule_.bonds, multiple))))
        return true;
    }
    missing_ = std::move(by_shape);
    return false;
  }

  void count_parts() {
    parts_.resize(topology_.size());
    for (int atom = 0; atom < topology_.size(); ++atom) {
      Part& own = parts_[part_of_[atom]];
      const bool has = std::ranges::any_of(topology_.links(atom), [&](Link link) {
        return topology_.element(link.atom) == kHydrogen;
      });
      if (!is_carbon(atom)) {
        own.polar |= has;
      } else if (has || missing_.counts[atom] > 0) {
        ++(has ? own.carbons_with : own.carbons_without);
      }
    }
  }

  /// Clears the counts of atoms that are better read as they stand.
  void excuse_ions(bool by_orders) {
    if (atoms_that_lack().empty()) return;
    Molecule as_is = molecule_;
    const bool radical = !guess_bond_orders(as_is) && !has_metal();
    int charge = 0;
    for (const Atom& atom : as_is.atoms)
      charge += is_metal(atom.element) && atom.charge == 0 ? 3 : atom.charge;
    const bool anions_balance = charge >= draft_.charge.value_or(0);
    const bool rare_cation = std::ranges::any_of(as_is.atoms, [](const Atom& atom) {
      return atom.charge > 0 && (atom.element == kCarbon || atom.element == kOxygen);
    });
    for (int atom = 0; atom < topology_.size(); ++atom) {
      int& count = missing_.counts[atom];
      if (count == 0 || is_carbon(atom) || topology_.degree(atom) == 0) continue;
      const bool anion = as_is.atoms[atom].charge < 0 && count == 1;
      const bool stripped = part(atom).carbons_without > 0;
      // Long C-O bonds tell a hydroquinone from a quinone. Other lengths are too varied to overrule
      // a molecule that is whole without the hydrogen.
      const int other = topology_.links(atom)[0].atom;
      const bool whole = !by_orders && !radical && !rare_cation && as_is.atoms[atom].charge >= 0 &&
                         !part(atom).bare() && count == 1 &&
                         !(topology_.element(atom) == kOxygen && is_carbon(other) &&
                           stretch(molecule_, atom, other) > 0.945);
      if (stripped ? part(atom).polar : anions_balance && (whole || anion)) count = 0;
    }
    if (draft_.computed || (draft_.calculation && state_accounts_for_all()))
      std::ranges::fill(missing_.counts, 0);
  }

  [[nodiscard]] bool has_metal() const {
    return std::ranges::any_of(molecule_.atoms, is_metal, &Atom::element);
  }

  /// Whether the stated charge and spin account for the open valences. One lost hydrogen does not
  /// pass for an ion, because it leaves an odd electron.
  [[nodiscard]] bool state_accounts_for_all() const {
    const int multiplicity = draft_.multiplicity.value_or(1);
    if (draft_.charge && (draft_.multiplicity || !has_metal()) &&
        !draft_.allows(*draft_.charge, multiplicity))
      return false;
    if (draft_.multiplicity && topology_.size() == 1) return true;  // a free atom
    const std::vector<int> open = atoms_that_lack();
    const int total = std::accumulate(missing_.counts.begin(), missing_.counts.end(), 0);
    const bool singlet_carbene =
        draft_.multiplicity == 1 && open.size() == 1 && total == 2 && !part(open[0]).stripped();
    return singlet_carbene || total <= std::abs(draft_.charge.value_or(0)) + multiplicity - 1;
  }

  /// Of what was guessed to be a double ion. Ozone and sulfur trioxide are neutral. A sulfate would
  /// be a diradical, and a sulfite keeps the lone pair that makes it a pyramid.
  [[nodiscard]] bool is_likelier_neutral() const {
    if (formal_charge(molecule_) > 0)
      return std::ranges::count(molecule_.atoms, kHydrogen, &Atom::element) == 0;
    Molecule neutral = molecule_;
    meet_charge(neutral, 0);
    const Topology after(neutral);
    for (int atom = 0; atom < after.size(); ++atom) {
      const int unshared =
          outer_electrons(after.element(atom)) - neutral.atoms[atom].charge - after.valence(atom);
      if (unshared % 2 != 0 ||
          (unshared == 0 && after.valence(atom) > topology_.valence(atom) && is_pyramid(atom)))
        return false;
    }
    return true;
  }

  [[nodiscard]] bool is_pyramid(int atom) const {
    constexpr double kFlat = 350;  // degrees around it; a sulfite has 320
    const auto links = topology_.links(atom);
    if (links.size() != 3 || molecule_.positions.empty()) return false;
    const auto at = [&](int place) { return molecule_.positions[links[place].atom]; };
    const Point& center = molecule_.positions[atom];
    return angle(at(0), center, at(1)) + angle(at(1), center, at(2)) + angle(at(2), center, at(0)) <
           kFlat;
  }

  /// Makes the guessed charges suit the stated one. Without one, a neutral molecule with paired
  /// electrons goes before a radical ion.
  void settle_charge(bool has_all_atoms) {
    if (!draft_.charge) {
      if (formal_charge(molecule_) != 0 && !has_metal() && draft_.allows(0, 1) &&
          draft_.multiplicity.value_or(1) == 1 &&
          (formal_charge(molecule_) % 2 != 0 || is_likelier_neutral()))
        meet_charge(molecule_, 0);
    } else if (draft_.computed || !draft_.multiplicity ||
               draft_.allows(*draft_.charge, *draft_.multiplicity)) {
      meet_charge(molecule_, *draft_.charge);
    } else if (has_all_atoms) {
      warn(molecule_, kind::kGuessedCharge,
           fmt::format("these atoms cannot have charge {} with multiplicity {}; correct one of the "
                       "two, or add the atom that is missing",
                       *draft_.charge, *draft_.multiplicity));
    }
  }

  [[nodiscard]] std::vector<int> atoms_that_lack() const {
    std::vector<int> atoms;
    for (int atom = 0; atom < topology_.size(); ++atom) {
      if (missing_.counts[atom] > 0) atoms.push_back(atom);
    }
    return atoms;
  }

  void doubt(const char* text, const std::vector<int>& atoms) {
    warn_at(molecule_, kind::kGuessedHydrogens,
            std::string(text) + "; give a file with all hydrogens and charges, such as an SDF",
            atoms);
  }

  void add_hydrogens(const std::vector<int>& lacking, bool by_orders) {
    std::vector<int> guessed;
    std::vector<int> left;
    int added = 0;
    for (const int atom : lacking) {
      // Beside hydrogens that the file does have, bond orders cannot tell an O⁻ from an OH.
      const bool may_be_ion = !is_carbon(atom) && !part(atom).stripped();
      if (by_orders ? may_be_ion : draft_.calculation && !part(atom).stripped()) {
        left.push_back(atom);
        continue;
      }
      added += molecule_.atoms[atom].hydrogens = missing_.counts[atom];
      if (!by_orders) guessed.push_back(atom);
    }
    std::erase_if(missing_.movable,
                  [&](int atom) { return !by_orders || molecule_.atoms[atom].hydrogens == 0; });
    doubt("hydrogens are missing at {}, and were guessed from the geometry", guessed);
    doubt("hydrogens may be missing at {}, read as a radical or an ion", left);
    doubt("the hydrogen at {} could as well sit elsewhere", missing_.movable);
    molecule_.provenance.push_back(added == 0
                                       ? "hydrogens: those of the file"
                                       : fmt::format("hydrogens: {} added from the {}", added,
                                                     by_orders ? "bond orders" : "geometry"));
  }

  /// Open Babel types an acid that has no hydrogen atom as a carboxylate. The total charge tells.
  void protonate_acids(const std::vector<Atom>& as_read) {
    int protons = draft_.charge.value_or(0);
    std::vector<int> acids;
    for (int atom = 0; atom < topology_.size(); ++atom) {
      const Atom& self = molecule_.atoms[atom];
      if (is_metal(self.element)) return;
      protons -= self.charge;
      if (self.element == kOxygen && self.charge < 0 && as_read[atom].charge == 0 &&
          part(atom).bare() && topology_.degree(atom) == 1 &&
          is_carbon(topology_.links(atom)[0].atom)) {
        acids.push_back(atom);
      }
    }
    if (protons <= 0) return;
    if (protons != std::ssize(acids)) {
      doubt("hydrogens may be missing at {}, read as an ion", acids);
      return;
    }
    for (const int atom : acids) {
      molecule_.atoms[atom].charge = 0;
      molecule_.atoms[atom].hydrogens = 1;
    }
  }

  Draft& draft_;
  Molecule& molecule_;
  const Topology topology_;
  const std::vector<int> part_of_;
  std::vector<Part> parts_;
  Missing missing_;
};

/// False if the file has more hydrogens on some atom than it says that there are.
bool take_stated_hydrogens(Draft& draft) {
  const Topology topology(draft.molecule);
  std::vector<int> implicit = draft.hydrogens;
  for (int atom = 0; atom < topology.size(); ++atom) {
    implicit[atom] -= topology.hydrogens(atom);
    if (implicit[atom] < 0) return false;
  }
  for (int atom = 0; atom < topology.size(); ++atom)
    draft.molecule.atoms[atom].hydrogens = implicit[atom];
  draft.molecule.provenance.emplace_back("hydrogens: those of the file's SMILES");
  return true;
}

}  // namespace

void complete(Draft& draft) {
  if (draft.hydrogens.empty() || !take_stated_hydrogens(draft)) Completion(draft).run();
}

}  // namespace wlsym::molecule
