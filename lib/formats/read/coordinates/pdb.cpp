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

/// AutoDock 4's carbons at the ends of a ring bond that docking opened, and Meeko's CG0, CG1 and so
/// on. Both ends have the same tag, which this returns. Empty for any other atom.
std::string_view glue_tag(std::string_view type, std::string_view name) {
  if (type.starts_with("CG")) return type;
  // An atom that is named as its type is gallium, or a pseudo-atom.
  const bool glue =
      is_one_of(type, "G GA J Q") && lowercase(leading_letters(name)) != lowercase(type);
  return glue ? type.substr(0, 1) : "";
}

/// Any other AutoDock type. Meeko's G0 pulls a ring shut and its W is a water that may come, so
/// those are no atoms.
molecule::Reading docking_element(std::string_view type) {
  const std::string_view letters = leading_letters(type);
  if (letters == "G" || letters == "W" || letters == "TZ") return kNoAtom;
  if (letters == "A") return molecule::Reading{molecule::kCarbon};
  if (is_one_of(type, "HD HS NA NS OA OS SA")) return molecule::read_symbol(type.substr(0, 1));
  return molecule::read_symbol(letters);
}

/// "2+" or "1-".
int charge_of(std::string_view text) {
  if (text.size() != 2 || text[0] < '1' || text[0] > '9') return 0;
  return (text[1] == '+' ? 1 : text[1] == '-' ? -1 : 0) * (text[0] - '0');
}

/// What an atom's line says, whichever way it is laid out.
struct AtomLine {
  std::string_view serial{};
  std::string_view name{};
  std::string_view location{};
  std::string_view residue{};
  std::string_view chain{};
  std::string_view number{};  ///< of the residue
  std::array<std::string_view, 3> position{};
  double occupancy = 1;
  std::string_view symbol{};
  std::string_view docking_type{};
  std::string_view partial_charge{};
  int charge = 0;
  bool two_letters = false;  ///< the name starts where a symbol of two letters would
};

bool is_decimal(std::string_view word) { return contains(word, ".") && to_number<double>(word); }

AtomLine by_columns(std::string_view line) {
  AtomLine atom{.serial = columns(line, 6, 5),
                .name = columns(line, 12, 4),
                .location = columns(line, 16, 1),
                .residue = columns(line, 17, 4),
                .chain = columns(line, 21, 1),
                .number = columns(line, 22, 5),
                .position = {columns(line, 30, 8), columns(line, 38, 8), columns(line, 46, 8)},
                .two_letters = !columns(line, 12, 1).empty() && columns(line, 15, 1).empty()};
  // PQR has a charge of many decimals, a radius and perhaps a symbol, in no fixed columns.
  const auto rest = words(columns(line, 54, line.size()));
  if ((rest.size() == 2 || (rest.size() == 3 && !to_number<double>(rest[2]))) &&
      is_decimal(rest[0]) && is_decimal(rest[1]) && rest[0].size() - rest[0].find('.') > 3) {
    if (rest.size() == 3) atom.symbol = rest[2];
    atom.partial_charge = rest[0];
    return atom;
  }
  atom.occupancy = to_number<double>(columns(line, 54, 6)).value_or(1);
  const std::string_view type = columns(line, 77, 3);
  // A type follows a charge, or stands one column to the right of an element. AutoDock's scripts
  // drop the charge when they score the waters.
  if ((!type.empty() && is_decimal(columns(line, 68, 8))) ||
      ((atom.name == "WAT" || atom.residue == "WAT") && type == "W") ||
      (columns(line, 76, 1).empty() && leading_letters(type).size() == 2)) {
    atom.docking_type = type;
    atom.partial_charge = columns(line, 68, 8);
  } else {
    atom.symbol = columns(line, 76, 2);
    atom.charge = charge_of(columns(line, 78, 2));
  }
  return atom;
}

/// PQR may part its fields by white space: ATOM, the serial number, the name, the residue, perhaps
/// a chain, the residue's number, x, y, z, the charge, the radius, and perhaps a symbol.
std::optional<AtomLine> by_words(std::string_view line) {
  auto fields = words(line.substr(line.starts_with("ATOM") ? 4 : 6));
  AtomLine atom;
  if (!fields.empty() && !is_decimal(fields.back())) {
    atom.symbol = fields.back();
    fields.pop_back();
  }
  if (fields.size() != 9 && fields.size() != 10) return std::nullopt;
  const auto x = fields.end() - 5;
  const auto numeric = [](std::string_view word) { return to_number<double>(word).has_value(); };
  if (!std::all_of(x, fields.end(), numeric) || is_decimal(x[-1])) return std::nullopt;
  atom.serial = fields[0];
  atom.name = fields[1];
  atom.residue = fields[2];
  if (fields.size() == 10) atom.chain = fields[3];
  atom.number = x[-1];
  atom.position = {x[0], x[1], x[2]};
  atom.partial_charge = x[3];
  return atom;
}

/// By columns, unless they cut through the coordinates.
AtomLine atom_line(const Cursor& cursor) {
  const std::string_view line = cursor.line();
  const AtomLine atom = by_columns(line);
  if (has_pdb_coordinates(line)) return atom;
  if (const auto parted = by_words(line); parted && parted->position != atom.position)
    return *parted;
  if (line.size() < 47) cursor.fail("no coordinates in columns 31 to 54");
  return atom;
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
        add_site(atom_line(cursor_));
      } else if (line.starts_with("REMARK SMILES IDX")) {
        std::ranges::copy(words(line.substr(17)), std::back_inserter(segments_.back().index));
      } else if (remark || line.starts_with("BEGIN_RES") || line.starts_with("TORSDOF")) {
        if (!segments_.back().sites.empty()) segments_.emplace_back();
        if (remark) segments_.back().smiles = trim(line.substr(13));
      }
    }
    atoms_ = molecule::add_sites(draft_, sites_);
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (atoms_[site] >= 0) draft_.molecule.atom_lines.push_back(lines_[site]);
    }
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
  molecule::Reading element_of(const AtomLine& atom) {
    const bool docking = !atom.docking_type.empty();
    draft_.named_elements |= docking;
    if (!glue_tag(atom.docking_type, atom.name).empty()) return {molecule::kCarbon};
    const molecule::Reading stated =
        docking ? docking_element(atom.docking_type) : molecule::read_symbol(atom.symbol);
    // Some programs fill the element column from a name such as HS or NH1.
    if (stated.likely != -1 && stated.likely <= molecule::kLastPlausible) return stated;
    draft_.named_elements = true;
    if (atom.symbol == "X") return {0};
    if (molecule::is_virtual_site(atom.name) || atom.name == "M") return kNoAtom;
    return molecule::read_name(atom.name, atom.residue, atom.two_letters);
  }

  void add_site(const AtomLine& atom) {
    const Point position = cursor_.point(atom.position[0], atom.position[1], atom.position[2]);
    const molecule::Reading element = element_of(atom);
    if (element.likely == kNoAtom.likely) {
      ++draft_.dropped;
      return;
    }
    const int site = static_cast<int>(sites_.size());
    const std::string_view glue = glue_tag(atom.docking_type, atom.name);
    if (!glue.empty()) closures_[{segments_.size(), glue}].push_back(site);
    if (atom.docking_type == "A" || (atom.docking_type == "GA" && !glue.empty()))
      aromatic_.push_back(site);
    if (auto [entry, fresh] = segments_.back().sites.try_emplace(atom.serial, site); !fresh)
      entry->second = -1;
    lines_.push_back(static_cast<int>(cursor_.number()));
    sites_.push_back({cursor_.known(element, atom.name), position, atom.charge,
                      molecule::full_name(atom.chain, atom.residue, atom.number, atom.name),
                      std::string(atom.chain).append("/").append(atom.number),
                      std::string(atom.location), atom.occupancy});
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
  std::vector<int> lines_;     // of each site
  std::vector<int> aromatic_;  // sites
  std::vector<Segment> segments_{1};
  std::map<std::pair<std::size_t, std::string_view>, std::vector<int>> closures_;
};

}  // namespace

PdbCharge pdb_charge(std::string_view line) {
  Cursor cursor(line);
  cursor.next();
  const AtomLine atom = atom_line(cursor);
  return {atom.partial_charge, !atom.docking_type.empty()};
}

Molecule parse_pdb(const Record& record, Toolkit toolkit) {
  return molecule::finish(PdbParser(record, toolkit).run());
}

}  // namespace wlsym::formats
