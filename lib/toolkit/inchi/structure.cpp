// The InChI library gives a structure with its stereo as parities. It is not thread-safe, and a
// damaged InChI can crash it or keep it busy for good, so each thread has a child process for it.
#include <GraphMol/PeriodicTable.h>
#include <fmt/format.h>
#include <inchi_api.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <span>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "toolkit/apart.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::toolkit {
namespace {

/// The library takes 1,023 atoms, and adds the hydrogens that stereo rests on.
constexpr int kMostInchiAtoms = 4096;

/// Ample for so many atoms.
constexpr std::size_t kLongestInchi = 1 << 17;

/// What the child process gets, and hands back.
struct Rebuilt {
  std::array<char, kLongestInchi + 1> inchi;
  bool differs;  ///< its own InChI is not the one that was given
  int atom_count;
  int stereo_count;
  std::array<inchi_Atom, kMostInchiAtoms> atoms;
  std::array<inchi_Stereo0D, kMostInchiAtoms> stereo;
};

void rebuild(void* memory) {
  Rebuilt& result = *static_cast<Rebuilt*>(memory);
  result.differs = false;
  result.atom_count = 0;
  char no_options[] = "";
  inchi_InputINCHI input{result.inchi.data(), no_options};
  inchi_OutputStruct output{};
  const int status = GetStructFromINCHI(&input, &output);
  if ((status == inchi_Ret_OKAY || status == inchi_Ret_WARNING) &&
      output.num_atoms <= kMostInchiAtoms && output.num_stereo0D <= kMostInchiAtoms) {
    result.atom_count = output.num_atoms;
    result.stereo_count = output.num_stereo0D;
    std::copy_n(output.atom, output.num_atoms, result.atoms.begin());
    std::copy_n(output.stereo0D, output.num_stereo0D, result.stereo.begin());
    for (const auto& layers : output.WarningFlags) result.differs |= (layers[0] | layers[1]) != 0;
  }
  FreeStructFromINCHI(&output);
}

/// The library counts an isotope's mass from the element's rounded average.
int mass_of(const inchi_Atom& atom, int element) {
  if (atom.isotopic_mass < ISOTOPIC_SHIFT_FLAG - ISOTOPIC_SHIFT_MAX) return atom.isotopic_mass;
  const double average = RDKit::PeriodicTable::getTable()->getAtomicWeight(element);
  return atom.isotopic_mass - ISOTOPIC_SHIFT_FLAG + static_cast<int>(std::lround(average));
}

/// Keeps the InChI's order of atoms. Of the hydrogens that the library adds, isotopes come last,
/// and the rest are counts.
class InchiImporter {
 public:
  explicit InchiImporter(const Rebuilt& rebuilt)
      : atoms_(std::span(rebuilt.atoms).first(rebuilt.atom_count)),
        stereo_(std::span(rebuilt.stereo).first(rebuilt.stereo_count)),
        neighbors_(atoms_.size()),
        place_(atoms_.size(), -1) {}

  Molecule run() {
    std::map<std::pair<int, int>, int> orders;
    for (int atom = 0; atom < std::ssize(atoms_); ++atom) {
      for (int i = 0; i < std::min<int>(atoms_[atom].num_bonds, MAXVAL); ++i)
        orders[std::minmax(atom, checked(atoms_[atom].neighbor[i]))] =
            static_cast<unsigned char>(atoms_[atom].bond_type[i]);
    }
    for (const auto& [ends, order] : orders) {
      neighbors_[ends.first].push_back(ends.second);
      neighbors_[ends.second].push_back(ends.first);
    }
    for (const bool hydrogens : {false, true}) {
      for (int atom = 0; atom < std::ssize(atoms_); ++atom) {
        if (is_terminal_hydrogen(atom) == hydrogens) add_atom(atom);
      }
    }
    for (const auto& [ends, order] : orders) {
      if (order < 1 || order > 3)
        throw InputError("the InChI library finds no bond orders for this");
      if (place_[ends.first] >= 0 && place_[ends.second] >= 0)
        molecule_.bonds.push_back(
            {place_[ends.first], place_[ends.second], static_cast<BondOrder>(order)});
    }
    add_isotopic_hydrogens();
    for (const inchi_Stereo0D& mark : stereo_) add_mark(mark);
    return std::move(molecule_);
  }

 private:
  [[nodiscard]] int checked(int atom) const {
    if (atom < 0 || atom >= std::ssize(atoms_))
      throw InputError("this InChI names an atom that it lacks");
    return atom;
  }

  [[nodiscard]] int element(int atom) const {
    const std::string_view symbol(atoms_[atom].elname, strnlen(atoms_[atom].elname, ATOM_EL_LEN));
    return symbol == "D" || symbol == "T" ? molecule::kHydrogen : molecule::element_number(symbol);
  }

  [[nodiscard]] bool is_terminal_hydrogen(int atom) const {
    return element(atom) == molecule::kHydrogen && neighbors_[atom].size() == 1 &&
           element(neighbors_[atom][0]) != molecule::kHydrogen;
  }

  void add_atom(int atom) {
    const inchi_Atom& source = atoms_[atom];
    if (element(atom) < 0) throw InputError("this InChI has an unknown element");
    const int isotope = std::strcmp(source.elname, "D") == 0   ? 2
                        : std::strcmp(source.elname, "T") == 0 ? 3
                                                               : mass_of(source, element(atom));
    if (is_terminal_hydrogen(atom) && isotope == 0) {
      ++molecule_.atoms[place_[neighbors_[atom][0]]].hydrogens;
      return;
    }
    place_[atom] = static_cast<int>(molecule_.atoms.size());
    molecule_.atoms.push_back(
        {element(atom), std::max<int>(0, source.num_iso_H[0]), source.charge, isotope});
  }

  void add_isotopic_hydrogens() {
    for (int atom = 0; atom < std::ssize(atoms_); ++atom) {
      for (int mass = 1; mass <= NUM_H_ISOTOPES && place_[atom] >= 0; ++mass) {
        for (auto left = atoms_[atom].num_iso_H[mass]; left > 0; --left) {
          molecule_.bonds.push_back({place_[atom], static_cast<int>(molecule_.atoms.size())});
          molecule_.atoms.push_back({molecule::kHydrogen, 0, 0, mass});
        }
      }
    }
  }

  static bool is_stated(const inchi_Stereo0D& mark) {
    return parity_of(mark) == INCHI_PARITY_ODD || parity_of(mark) == INCHI_PARITY_EVEN;
  }
  /// The higher bits are for the structure without its metals.
  static int parity_of(const inchi_Stereo0D& mark) { return mark.parity % 8; }

  /// The atom at the end of an allene that is beside `ligand`, or -1 for a hydrogen.
  [[nodiscard]] int partner(int end, int ligand) const {
    for (const int other : neighbors_[end]) {
      if (other == ligand || place_[other] < 0) continue;
      const auto doubled = [&](const Bond& bond) {
        return bond.order == BondOrder::two &&
               std::minmax(bond.from, bond.to) == std::minmax(place_[end], place_[other]);
      };
      if (std::ranges::none_of(molecule_.bonds, doubled)) return place_[other];
    }
    return -1;
  }

  /// Even is clockwise from the first of four atoms. At a double bond X-A=B-Y it is trans.
  void add_mark(const inchi_Stereo0D& mark) {
    if (!is_stated(mark)) return;
    std::array<int, 4> four{};
    std::ranges::transform(mark.neighbor, four.begin(), [&](int atom) { return checked(atom); });
    const auto [x, a, b, y] = four;
    const bool even = parity_of(mark) == INCHI_PARITY_EVEN;
    const auto or_implicit = [](int atom, int parent) { return atom < 0 ? ~parent : atom; };
    if (mark.type == INCHI_StereoType_DoubleBond) {
      molecule_.cis_trans.push_back(
          {{place_[a], place_[b]},
           {or_implicit(place_[x], place_[a]), or_implicit(place_[y], place_[b])},
           !even});
      return;
    }
    const int center = place_[checked(mark.central_atom)];
    Handedness hand{center, {}};
    if (mark.type == INCHI_StereoType_Allene) {
      // Each end stands for its second ligand, which lies beyond it from the first.
      hand.ligands = {or_implicit(place_[x], place_[a]), or_implicit(partner(a, x), place_[a]),
                      or_implicit(partner(b, y), place_[b]), or_implicit(place_[y], place_[b])};
    } else {
      std::ranges::transform(four, hand.ligands.begin(), [&](int atom) {
        return atom == mark.central_atom ? ~center : or_implicit(place_[atom], center);
      });
    }
    if (even) std::swap(hand.ligands[0], hand.ligands[1]);
    molecule_.handedness.push_back(hand);
  }

  std::span<const inchi_Atom> atoms_;
  std::span<const inchi_Stereo0D> stereo_;
  std::vector<std::vector<int>> neighbors_;
  std::vector<int> place_;  // in the molecule; -1 for a hydrogen that is a count
  Molecule molecule_;
};

}  // namespace

Molecule Rdkit::parse_inchi(std::string_view inchi, double timeout) const {
  if (inchi.size() > kLongestInchi)
    throw LimitError(fmt::format("an InChI may have at most {} characters", kLongestInchi));
  thread_local Apart library(sizeof(Rebuilt), rebuild);
  Rebuilt& rebuilt = *static_cast<Rebuilt*>(library.memory());
  rebuilt.inchi[inchi.copy(rebuilt.inchi.data(), kLongestInchi)] = 0;
  try {
    if (!library.run(Deadline(timeout)))
      throw InputError("not a valid InChI: the InChI library crashes on it");
  } catch (const TimeoutError&) {
    throw InputError(fmt::format(
        "the InChI library timed out after {:g} s; allow more with `timeout`", timeout));
  }
  // What it could not read may have spoiled its memory for the next.
  if (rebuilt.atom_count <= 0 || rebuilt.differs) library.stop();
  if (rebuilt.atom_count <= 0)
    throw InputError("not a valid InChI: the InChI library finds no structure for it");
  Molecule molecule = InchiImporter(rebuilt).run();
  if (rebuilt.differs) {
    warn(molecule, kind::kGuessedBonds,
         "the InChI library finds no structure that has just this InChI, and the nearest is "
         "taken; give a SMILES or a MOL file");
  }
  return molecule;
}

}  // namespace wlsym::toolkit
