// The atom lines of PDB, which PDBQT and PQR share up to the coordinates. gemmi's reader does not
// serve here: it drops CONECT, regroups the atoms by residue, and guesses elements without saying
// so.
#include "formats/read/coordinates/pdb.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "formats/read/coordinates/cursor.hpp"
#include "formats/read/smiles.hpp"
#include "molecule/infer/sites.hpp"
#include "molecule/topology.hpp"

namespace wlsym::formats {
namespace {

constexpr molecule::Reading kNoAtom{-2};

/// An AutoDock type. Meeko's G0 closes a macrocycle and its W is a water that may come, so those
/// are no atoms.
molecule::Reading docking_element(std::string_view type) {
  const std::string_view letters = leading_letters(type);
  if (letters == "G" || letters == "W" || letters == "TZ") return kNoAtom;
  if (letters == "A" || letters == "CG") return molecule::Reading{molecule::kCarbon};
  if (is_one_of(type, "HD HS NA NS OA OS SA")) return molecule::read_symbol(type.substr(0, 1));
  return molecule::read_symbol(letters);
}

/// "2+" or "1-".
int charge_of(std::string_view text) {
  if (text.size() != 2 || text[0] < '1' || text[0] > '9') return 0;
  return (text[1] == '+' ? 1 : text[1] == '-' ? -1 : 0) * (text[0] - '0');
}

/// A ligand or a flexible residue, whose serial numbers may start anew.
struct Segment {
  std::string_view smiles{};
  std::vector<std::string_view> index{};  ///< by turns an atom of the SMILES and its serial number
  std::unordered_map<std::string_view, int> sites{};  ///< by serial number; -1 if it is not unique
};

class PdbParser {
 public:
  PdbParser(const Record& record, Toolkit toolkit)
      : toolkit_(toolkit), cursor_(record.text), conect_(record.context) {}

  molecule::Draft run() && {
    while (cursor_.next()) {
      const std::string_view line = cursor_.line();
      const bool remark = line.starts_with("REMARK SMILES");
      if (is_pdb_atom(line)) {
        add_site(line);
      } else if (line.starts_with("REMARK SMILES IDX")) {
        std::ranges::copy(words(line.substr(17)), std::back_inserter(segments_.back().index));
      } else if (remark || line.starts_with("BEGIN_RES") || line.starts_with("TORSDOF")) {
        if (!segments_.back().sites.empty()) segments_.emplace_back();
        if (remark) segments_.back().smiles = trim(line.substr(13));
      }
    }
    atoms_ = molecule::add_sites(draft_, sites_);
    for (const int site : aromatic_) {
      if (atoms_[site] >= 0) draft_.aromatic.push_back(atoms_[site]);
    }
    add_conect();
    add_smiles();
    // The two ends of the bond that docking opened may have come to lie far apart.
    for (const auto& [type, ends] : closures_) {
      if (ends.size() == 2) add_bond(atoms_[ends[0]], atoms_[ends[1]], 1);
    }
    return std::move(draft_);
  }

 private:
  void add_site(std::string_view line) {
    const std::string_view name = columns(line, 12, 4);
    const std::string_view residue = columns(line, 17, 4);
    if (line.size() < 47) cursor_.fail("no coordinates in columns 31 to 54");
    const Point position =
        cursor_.point(columns(line, 30, 8), columns(line, 38, 8), columns(line, 46, 8));
    const std::string_view type = columns(line, 77, 3);
    // A type follows a charge, or stands one column to the right of an element.
    const bool docking = (!type.empty() && contains(columns(line, 68, 8), ".") &&
                          to_number<double>(columns(line, 68, 8))) ||
                         (columns(line, 76, 1).empty() && leading_letters(type).size() == 2);
    molecule::Reading element =
        docking ? docking_element(type) : molecule::read_symbol(columns(line, 76, 2));
    // Some programs fill the element column from a name such as HS or NH1.
    if (element.likely == -1 || element.likely > molecule::kLastPlausible) {
      draft_.named_elements = true;
      element = molecule::read_name(name, residue, line[12] != ' ' && line[15] == ' ');
      if (molecule::is_virtual_site(name) || name == "M") element = kNoAtom;
      if (columns(line, 76, 2) == "X") element = molecule::Reading{0};
    }
    // AutoDock's scripts drop the charge column when they score the waters.
    if (element.likely == kNoAtom.likely || (name == "WAT" && type == "W")) {
      ++draft_.dropped;
      return;
    }
    draft_.named_elements |= docking;
    const int site = static_cast<int>(sites_.size());
    if (docking && type == "A") aromatic_.push_back(site);
    if (docking && type.starts_with("CG")) closures_[{segments_.size(), type}].push_back(site);
    if (auto [entry, fresh] = segments_.back().sites.try_emplace(columns(line, 6, 5), site); !fresh)
      entry->second = -1;
    sites_.push_back(
        {cursor_.known(element, name), position, docking ? 0 : charge_of(columns(line, 78, 2)),
         molecule::full_name(columns(line, 21, 1), residue, columns(line, 22, 5), name),
         std::string(line.substr(21, 6)), std::string(columns(line, 16, 1)),
         to_number<double>(columns(line, 54, 6)).value_or(1)});
  }

  [[nodiscard]] int atom_with(const Segment& segment, std::string_view serial) const {
    const auto found = segment.sites.find(serial);
    return found == segment.sites.end() || found->second < 0 ? -1 : atoms_[found->second];
  }

  void add_bond(int a, int b, int order) {
    if (a >= 0 && b >= 0) draft_.molecule.bonds.push_back({a, b, static_cast<BondOrder>(order)});
  }

  /// A partner that is named twice or three times has a bond of that order.
  void add_conect() {
    std::map<std::pair<int, int>, int> counts;
    while (!conect_.empty()) {
      const std::string_view line = take_line(conect_);
      const int atom = atom_with(segments_[0], columns(line, 6, 5));
      // Old files list hydrogen bonds in later columns.
      for (std::size_t at = 11; at < 31; at += 5) {
        ++counts[{atom, atom_with(segments_[0], columns(line, at, 5))}];
      }
    }
    for (const auto& [ends, count] : counts) {
      const auto back = counts.find({ends.second, ends.first});
      const int order = std::min(3, std::max(count, back == counts.end() ? 0 : back->second));
      add_bond(ends.first, ends.second, order);
      draft_.has_orders |= order > 1 && ends.first >= 0 && ends.second >= 0;
    }
  }

  /// The file's atom for each of the SMILES, or nothing unless they fit.
  [[nodiscard]] std::vector<int> place(const Segment& segment, const Molecule& stated) const {
    std::vector<int> image(stated.atoms.size(), -1);
    std::vector<bool> taken(draft_.molecule.atoms.size());
    for (std::size_t i = 0; i + 1 < segment.index.size(); i += 2) {
      const std::size_t own = to_number<std::size_t>(segment.index[i]).value_or(0) - 1;
      const int atom = atom_with(segment, segment.index[i + 1]);
      if (own >= image.size() || atom < 0 || taken[atom] ||
          draft_.molecule.atoms[atom].element != stated.atoms[own].element)
        return {};
      taken[image[own] = atom] = true;
    }
    const molecule::Topology topology(stated);
    for (int own = 0; own < topology.size(); ++own) {
      if (image[own] < 0 && topology.element(own) != molecule::kHydrogen) return {};
    }
    return image;
  }

  /// Returns how many heavy atoms the SMILES settles.
  std::size_t add_smiles(const Segment& segment) {
    Molecule stated;
    try {
      if (!segment.smiles.empty()) stated = parse_smiles(segment.smiles, toolkit_);
    } catch (const InputError&) {
      return 0;  // the geometry must do, and will say so
    }
    const std::vector<int> image = place(segment, stated);
    if (image.empty()) return 0;
    const molecule::Topology topology(stated);
    for (int own = 0; own < topology.size(); ++own) {
      if (image[own] < 0 || topology.element(own) == molecule::kHydrogen) continue;
      draft_.molecule.atoms[image[own]].charge = stated.atoms[own].charge;
      draft_.molecule.atoms[image[own]].isotope = stated.atoms[own].isotope;
      draft_.hydrogens[image[own]] = stated.atoms[own].hydrogens;
    }
    for (const Bond& bond : stated.bonds) {
      const int from = image[bond.from];
      const int to = image[bond.to];
      if (from >= 0 && to >= 0)
        draft_.molecule.bonds.push_back({from, to, bond.order, bond.aromatic});
      if (topology.element(bond.from) == molecule::kHydrogen && to >= 0) ++draft_.hydrogens[to];
      if (topology.element(bond.to) == molecule::kHydrogen && from >= 0) ++draft_.hydrogens[from];
    }
    return stated.atoms.size() -
           std::ranges::count(stated.atoms, molecule::kHydrogen, &Atom::element);
  }

  void add_smiles() {
    const std::vector<Atom>& atoms = draft_.molecule.atoms;
    draft_.hydrogens.resize(atoms.size());
    std::size_t settled = std::ranges::count(atoms, molecule::kHydrogen, &Atom::element);
    const std::size_t hydrogens = settled;
    for (const Segment& segment : segments_) settled += add_smiles(segment);
    if (settled != atoms.size() || settled == hydrogens) draft_.hydrogens.clear();
  }

  Toolkit toolkit_;
  Cursor cursor_;
  std::string_view conect_;
  molecule::Draft draft_;
  std::vector<molecule::Site> sites_;
  std::vector<int> atoms_;     // of each site
  std::vector<int> aromatic_;  // sites
  std::vector<Segment> segments_{1};
  std::map<std::pair<std::size_t, std::string_view>, std::vector<int>> closures_;
};

}  // namespace

Molecule parse_pdb(const Record& record, Toolkit toolkit) {
  return molecule::finish(PdbParser(record, toolkit).run());
}

}  // namespace wlsym::formats
