#include "molecule/infer/standard_residues.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/space.hpp"

namespace wlsym::molecule {
namespace {

// In Å.
constexpr double kSureBond = 1.6;      // no two atoms lie so close without a bond
constexpr double kDoubtfulBond = 2.3;  // atoms with one between them lie 2.4 Å apart
constexpr double kLongestNamed = 3.5;  // the side chains of hemoglobin's 4HHB have bonds of 3 Å

/// What the residues of one family share. Bonds are written as paths, by the wwPDB's atom names
/// and those of Amber, CHARMM and GROMACS.
struct Backbone {
  std::string_view paths;
  std::string_view anchor;  ///< tells the residue from a ligand of the same name
  std::string_view head{};  ///< binds the tail of the residue before
  std::string_view tail{};
};

constexpr Backbone kPeptide{"N-CA-C-O C-OXT OT1-C-OT2 OC1-C-OC2 O1-C-O2", "CA", "N", "C"};
constexpr Backbone kNucleic{
    "OP1-P-OP2 O1P-P-O2P OP3-P-O3P P-O5'-C5'-C4'-O4'-C1'-C2'-C3'-C4' C3'-O3' C2'-O2'", "C1'", "P",
    "O3'"};
constexpr Backbone kPorphyrin{
    "CHA-C1A-C2A-C3A-C4A-CHB-C1B-C2B-C3B-C4B-CHC-C1C-C2C-C3C-C4C-CHD-C1D-C2D-C3D-C4D-CHA "
    "C1A-NA-C4A C1B-NB-C4B C1C-NC-C4C C1D-ND-C4D",
    "CHA"};
constexpr Backbone kWater{"O OW OH2", ""};

struct ResidueRow {
  std::string_view names;
  const Backbone* backbone;
  std::string_view paths;
};

constexpr auto kResidueRows = std::to_array<ResidueRow>({
    {"GLY", &kPeptide, ""},
    {"ALA", &kPeptide, "CA-CB"},
    {"ARG", &kPeptide, "CA-CB-CG-CD-NE-CZ-NH1 CZ-NH2"},
    {"ASN", &kPeptide, "CA-CB-CG-OD1 CG-ND2"},
    {"ASP ASH", &kPeptide, "CA-CB-CG-OD1 CG-OD2"},
    {"CYS CYX CYM", &kPeptide, "CA-CB-SG"},
    {"GLN", &kPeptide, "CA-CB-CG-CD-OE1 CD-NE2"},
    {"GLU GLH", &kPeptide, "CA-CB-CG-CD-OE1 CD-OE2"},
    {"HIS HID HIE HIP HSD HSE HSP", &kPeptide, "CA-CB-CG-ND1-CE1-NE2-CD2-CG"},
    {"ILE", &kPeptide, "CA-CB-CG1-CD1 CB-CG2 CG1-CD"},
    {"LEU", &kPeptide, "CA-CB-CG-CD1 CG-CD2"},
    {"LYS LYN", &kPeptide, "CA-CB-CG-CD-CE-NZ"},
    {"MET", &kPeptide, "CA-CB-CG-SD-CE"},
    {"PHE", &kPeptide, "CA-CB-CG-CD1-CE1-CZ-CE2-CD2-CG"},
    {"PRO", &kPeptide, "CA-CB-CG-CD-N"},
    {"SER", &kPeptide, "CA-CB-OG"},
    {"THR", &kPeptide, "CA-CB-OG1 CB-CG2"},
    {"TRP", &kPeptide, "CA-CB-CG-CD1-NE1-CE2-CZ2-CH2-CZ3-CE3-CD2-CG CD2-CE2"},
    {"TYR", &kPeptide, "CA-CB-CG-CD1-CE1-CZ-CE2-CD2-CG CZ-OH"},
    {"VAL", &kPeptide, "CA-CB-CG1 CB-CG2"},
    {"A DA RA ADE", &kNucleic, "C1'-N9-C8-N7-C5-C6-N1-C2-N3-C4-N9 C4-C5 C6-N6"},
    {"G DG RG GUA", &kNucleic, "C1'-N9-C8-N7-C5-C6-N1-C2-N3-C4-N9 C4-C5 C6-O6 C2-N2"},
    {"C DC RC CYT", &kNucleic, "C1'-N1-C2-N3-C4-C5-C6-N1 C2-O2 C4-N4"},
    {"U DU RU URA", &kNucleic, "C1'-N1-C2-N3-C4-C5-C6-N1 C2-O2 C4-O4"},
    {"T DT THY", &kNucleic, "C1'-N1-C2-N3-C4-C5-C6-N1 C2-O2 C4-O4 C7-C5-C5M"},
    {"HEM HEC", &kPorphyrin,
     "C3A-CMA C2A-CAA-CBA-CGA-O1A CGA-O2A C2B-CMB C3B-CAB-CBB C2C-CMC C3C-CAC-CBC C2D-CMD "
     "C3D-CAD-CBD-CGD-O1D CGD-O2D"},
    {"HOH DOD WAT SOL TIP", &kWater, ""},
});

struct ResidueKind {
  const Backbone* backbone = nullptr;
  std::set<std::string_view> atoms{};
  std::vector<std::pair<std::string_view, std::string_view>> bonds{};

  void add(std::string_view paths) {
    for (const std::string_view path : words(paths)) {
      const auto names = words(path, "-");
      atoms.insert(names.begin(), names.end());
      for (std::size_t i = 1; i < names.size(); ++i) bonds.emplace_back(names[i - 1], names[i]);
    }
  }
};

/// Of "A/THR1", or null.
const ResidueKind* kind_of(std::string_view residue) {
  static const auto kKinds = [] {
    std::map<std::string_view, ResidueKind> kinds;
    for (const ResidueRow& row : kResidueRows) {
      ResidueKind kind{row.backbone};
      kind.add(row.backbone->paths);
      kind.add(row.paths);
      for (const std::string_view name : words(row.names)) kinds[name] = kind;
    }
    return kinds;
  }();
  const auto found = kKinds.find(leading_letters(residue.substr(residue.rfind('/') + 1)));
  return found == kKinds.end() ? nullptr : &found->second;
}

class ResidueWalk {
 public:
  explicit ResidueWalk(const Molecule& molecule) : molecule_(molecule) {}

  /// A residue is a run of heavy atoms, because its number may come again in a large file.
  StandardResidues run() && {
    if (molecule_.atom_names.size() != molecule_.atoms.size()) return {};
    found_.residue_of.assign(molecule_.atoms.size(), -1);
    std::string_view residue;
    std::vector<int> atoms;
    for (int atom = 0; atom < std::ssize(molecule_.atoms); ++atom) {
      const std::string_view name = molecule_.atom_names[atom];
      const int element = molecule_.atoms[atom].element;
      if (element == kHydrogen || is_metal(element) || !contains(name, "/")) continue;
      const std::string_view own = name.substr(0, name.rfind('/'));
      if (own != residue) add(std::exchange(residue, own), std::exchange(atoms, {}));
      atoms.push_back(atom);
    }
    add(residue, atoms);
    std::ranges::sort(found_.bonds);
    return std::move(found_);
  }

 private:
  using Pair = std::pair<int, int>;
  using AtomsByName = std::map<std::string, int, std::less<>>;

  static int find(const AtomsByName& atoms, std::string_view name) {
    const auto found = atoms.find(name);
    return found == atoms.end() ? -1 : found->second;
  }

  [[nodiscard]] double length(int a, int b) const {
    return distance(molecule_.positions[a], molecule_.positions[b]);
  }

  /// A doubtful bond may just show a poor model. But if an end of it is clearly bound where the
  /// names have no bond, they were mixed up, as RDKit does in isoleucine.
  [[nodiscard]] bool mixed_up(const std::vector<Pair>& bonds, const std::vector<int>& atoms) const {
    const auto bound_elsewhere = [&](int end) {
      return std::ranges::any_of(atoms, [&](int other) {
        return other != end && length(end, other) < kSureBond &&
               std::ranges::count(bonds, Pair(std::minmax(end, other))) == 0;
      });
    };
    return std::ranges::any_of(bonds, [&](const Pair& bond) {
      return length(bond.first, bond.second) > kDoubtfulBond &&
             (bound_elsewhere(bond.first) || bound_elsewhere(bond.second));
    });
  }

  /// Empty unless each atom has a name of its own that this kind knows, and that name's element.
  [[nodiscard]] AtomsByName by_name(const ResidueKind& kind, const std::vector<int>& atoms) const {
    AtomsByName named;
    for (const int atom : atoms) {
      const std::string& full = molecule_.atom_names[atom];
      std::string name = full.substr(full.rfind('/') + 1);
      std::ranges::replace(name, '*', '\'');  // as primes were once written
      if (!kind.atoms.contains(name) ||
          element_number(name.substr(0, 1)) != molecule_.atoms[atom].element ||
          !named.try_emplace(name, atom).second) {
        return {};
      }
    }
    const std::string_view anchor = kind.backbone->anchor;
    return (anchor.empty() ? named.size() == 1 : named.contains(anchor)) ? named : AtomsByName();
  }

  void add(std::string_view residue, const std::vector<int>& atoms) {
    const int tail = std::exchange(tail_, -1);
    const ResidueKind* kind = kind_of(residue);
    const AtomsByName named = kind == nullptr ? AtomsByName() : by_name(*kind, atoms);
    if (named.empty()) return;
    std::vector<Pair> bonds;
    for (const auto& [from, to] : kind->bonds) {
      const int a = find(named, from);
      const int b = find(named, to);
      if (a >= 0 && b >= 0) bonds.emplace_back(std::minmax(a, b));
    }
    if (mixed_up(bonds, atoms)) return;
    for (const auto& [a, b] : bonds) {
      if (length(a, b) <= kLongestNamed) continue;
      found_.torn.insert(found_.torn.end(), {a, b});
      return;
    }
    const int head = find(named, kind->backbone->head);
    if (tail >= 0 && head >= 0 && backbone_ == kind->backbone &&
        length(tail, head) <= kDoubtfulBond)
      bonds.emplace_back(tail, head);
    found_.bonds.insert(found_.bonds.end(), bonds.begin(), bonds.end());
    for (const int atom : atoms) found_.residue_of[atom] = static_cast<int>(found_.water.size());
    found_.water.push_back(kind->backbone == &kWater);
    backbone_ = kind->backbone;
    tail_ = find(named, backbone_->tail);
  }

  const Molecule& molecule_;
  StandardResidues found_;
  const Backbone* backbone_ = nullptr;  // of the residue before
  int tail_ = -1;
};

}  // namespace

StandardResidues standard_residues(const Molecule& molecule) { return ResidueWalk(molecule).run(); }

}  // namespace wlsym::molecule
