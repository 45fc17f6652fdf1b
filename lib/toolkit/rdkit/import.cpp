#include "toolkit/rdkit/import.hpp"

#include <GraphMol/Conformer.h>
#include <GraphMol/SubstanceGroup.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "molecule/elements.hpp"
#include "molecule/marks.hpp"
#include "molecule/notation/sketch.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"
#include "toolkit/rdkit/smiles_text.hpp"
#include "wlsym/error.hpp"

namespace wlsym::toolkit {
namespace {

namespace key = RDKit::common_properties;

BondOrder order_of(const RDKit::Bond& bond) {
  if (bond.hasQuery()) return BondOrder::unknown;
  switch (bond.getBondType()) {
    case RDKit::Bond::SINGLE:
    case RDKit::Bond::AROMATIC:
      return BondOrder::one;
    case RDKit::Bond::DOUBLE:
      return BondOrder::two;
    case RDKit::Bond::TRIPLE:
      return BondOrder::three;
    case RDKit::Bond::QUADRUPLE:
      return BondOrder::four;
    case RDKit::Bond::DATIVE:
      return BondOrder::dative;
    default:
      return BondOrder::unknown;
  }
}

BondMark mark_of(const RDKit::Bond& bond, Source kind) {
  if (kind == Source::object) {
    if (bond.getStereo() == RDKit::Bond::STEREOANY) return BondMark::crossed;
    // Once RDKit has turned the slashes into cis and trans, they may be stale.
    if (bond.getOwningMol().hasProp(key::_StereochemDone)) return BondMark::none;
  }
  if (kind != Source::molblock) {
    if (bond.getBondDir() == RDKit::Bond::ENDUPRIGHT) return BondMark::up;
    return bond.getBondDir() == RDKit::Bond::ENDDOWNRIGHT ? BondMark::down : BondMark::none;
  }
  const BondMark either =
      bond.getBondType() == RDKit::Bond::DOUBLE ? BondMark::crossed : BondMark::wavy;
  int code = 0;
  if (bond.getPropIfPresent(key::_MolFileBondStereo, code)) {
    return code == 1                ? BondMark::wedge
           : code == 6              ? BondMark::hash
           : code == 3 || code == 4 ? either
                                    : BondMark::none;
  }
  unsigned configuration = 0;
  bond.getPropIfPresent(key::_MolFileBondCfg, configuration);
  return std::array{BondMark::none, BondMark::wedge, either, BondMark::hash}[configuration % 4];
}

/// Adds the two ligands at the end of an allene, reached from its middle by `link`. Their order is
/// that of the SMILES, or without one that of the bonds.
bool add_allene_end(const molecule::Topology& topology, molecule::Link link,
                    const std::vector<molecule::WrittenAtom>& written, std::vector<int>& ligands) {
  for (int steps = 0;
       topology.degree(link.atom) == 2 && topology.count(link.atom, BondOrder::two) == 2;) {
    const auto links = topology.links(link.atom);
    link = links[links[0].bond == link.bond ? 1 : 0];
    if (++steps > topology.size()) return false;
  }
  const int end = link.atom;
  molecule::WrittenAtom atom;
  if (written.empty()) {
    for (const molecule::Link other : topology.links(end)) atom.neighbors.push_back(other.atom);
    atom.follows = atom.neighbors[0] < end;
  }
  std::vector<int> order =
      in_written_order(written.empty() ? atom : written.at(end),
                       std::vector(topology.molecule().atoms[end].hydrogens, ~end));
  std::erase(order, topology.bond(link).from + topology.bond(link).to - end);
  ligands.insert(ligands.end(), order.begin(), order.end());
  return order.size() == 2;
}

/// RDKit's number goes by the order of the bonds, with hydrogens and empty places last.
Coordination coordination_of(const RDKit::Atom& atom, const molecule::Topology& topology) {
  const int center = static_cast<int>(atom.getIdx());
  const auto shape = static_cast<Polyhedron>(atom.getChiralTag() - RDKit::Atom::CHI_SQUAREPLANAR);
  std::vector<int> ligands;
  for (const molecule::Link link : topology.links(center)) ligands.push_back(link.atom);
  ligands.resize(std::max(ligands.size(), molecule::places_in(shape)), ~center);
  unsigned number = 0;
  atom.getPropIfPresent(key::_chiralPermutation, number);
  return numbered_mark(center, shape, static_cast<int>(number), ligands);
}

void read_handedness(const RDKit::RWMol& source, std::string_view smiles, Molecule& molecule) {
  using Tag = RDKit::Atom::ChiralType;
  const molecule::Topology topology(molecule);
  const std::vector<molecule::WrittenAtom> written = molecule::atoms_as_written(smiles);
  const bool dot_in_branch = contains(smiles, "(.");
  for (const RDKit::Atom* atom : source.atoms()) {
    const Tag tag = atom->getChiralTag();
    const int center = static_cast<int>(atom->getIdx());
    if (tag == Tag::CHI_UNSPECIFIED) continue;
    const int hydrogens = molecule.atoms[center].hydrogens;
    if (const auto mark =
            written.empty() ? std::nullopt : written_shape(smiles, written, center, hydrogens)) {
      molecule.coordinations.push_back(*mark);
      continue;
    }
    if (tag == Tag::CHI_SQUAREPLANAR || tag == Tag::CHI_TRIGONALBIPYRAMIDAL ||
        tag == Tag::CHI_OCTAHEDRAL) {
      molecule.coordinations.push_back(coordination_of(*atom, topology));
      continue;
    }
    if (tag == Tag::CHI_TETRAHEDRAL) continue;  // the shape alone
    if (tag != Tag::CHI_TETRAHEDRAL_CW && tag != Tag::CHI_TETRAHEDRAL_CCW &&
        tag != Tag::CHI_ALLENE) {
      molecule.exotic_centers.push_back(center);
      continue;
    }
    bool clockwise = tag == Tag::CHI_TETRAHEDRAL_CW;
    std::vector<int> ligands;
    const auto links = topology.links(center);
    if (links.size() == 2 && topology.count(center, BondOrder::two) == 2) {
      if (!add_allene_end(topology, links[0], written, ligands) ||
          !add_allene_end(topology, links[1], written, ligands)) {
        ligands.clear();
      }
    } else if (dot_in_branch && links.size() > 2) {  // RDKit has counted the dot as a bond
      const molecule::WrittenAtom& own = written.at(center);
      ligands =
          in_written_order(own, std::vector(4 - std::min<std::size_t>(4, links.size()), ~center));
      clockwise = contains(smiles.substr(own.begin, own.end - own.begin), "@@");
    } else {
      for (const molecule::Link link : links) ligands.push_back(link.atom);
    }
    if (ligands.size() > 4) {
      molecule.exotic_centers.push_back(center);
      continue;
    }
    ligands.resize(4, ~center);
    unsigned permutation = 1;
    atom->getPropIfPresent(key::_chiralPermutation, permutation);
    if (clockwise || permutation == 2) std::swap(ligands[0], ligands[1]);
    molecule.handedness.push_back({center, {ligands[0], ligands[1], ligands[2], ligands[3]}});
  }
}

void read_positions(const RDKit::ROMol& source, Source kind, Molecule& molecule) {
  const RDKit::Conformer& conformer = source.getConformer();
  for (const RDGeom::Point3D& point : conformer.getPositions()) {
    if (!std::isfinite(point.lengthSq())) throw InputError("a coordinate is not a number");
    molecule.positions.push_back({point.x, point.y, point.z});
  }
  const auto at_origin = [](const Point& point) { return point == Point{}; };
  // The flat coordinates of a CXSMILES would give every unmarked double bond a configuration.
  if ((molecule.atoms.size() > 1 && std::ranges::all_of(molecule.positions, at_origin)) ||
      (kind == Source::extended_smiles && molecule::is_flat(molecule)) ||
      (kind == Source::object && !conformer.is3D())) {
    molecule.positions.clear();
  }
  // RDKit calls every block 3D that has a z other than 0, whatever its header says.
  std::string header;
  source.getPropIfPresent("_MolFileInfo", header);  // which key::MolFileInfo is not
  const bool called_2d =
      kind == Source::molblock && header.size() >= 22 && header.compare(20, 2, "2D") == 0;
  molecule.called_3d = conformer.is3D() && !called_2d && !molecule.positions.empty();
}

/// RDKit's stereo atoms are those that cis or trans refers to, and for E and Z the senior ones.
void read_bond_stereo(const RDKit::Bond& bond, Molecule& molecule) {
  const auto stereo = bond.getStereo();
  const std::array ends{static_cast<int>(bond.getBeginAtomIdx()),
                        static_cast<int>(bond.getEndAtomIdx())};
  if (stereo > RDKit::Bond::STEREOTRANS) {
    // An atropisomer in a later RDKit: clockwise comes first, and goes by the least neighbors.
    const auto least = [&](const RDKit::Atom* end, int partner) {
      int atom = std::numeric_limits<int>::max();
      for (const RDKit::Atom* other : bond.getOwningMol().atomNeighbors(end)) {
        if (const int index = static_cast<int>(other->getIdx()); index != partner)
          atom = std::min(atom, index);
      }
      return atom;
    };
    molecule.twists.push_back(
        {ends,
         {least(bond.getBeginAtom(), ends[1]), least(bond.getEndAtom(), ends[0])},
         stereo == RDKit::Bond::STEREOTRANS + 1});
  } else if (stereo > RDKit::Bond::STEREOANY && bond.getStereoAtoms().size() == 2) {
    molecule.cis_trans.push_back(
        {ends,
         {bond.getStereoAtoms()[0], bond.getStereoAtoms()[1]},
         stereo == RDKit::Bond::STEREOZ || stereo == RDKit::Bond::STEREOCIS});
  }
}

/// A bond to a `*` that stands for several atoms.
void read_end_points(const RDKit::Bond& bond, Molecule& molecule) {
  int center = static_cast<int>(bond.getBeginAtomIdx());
  int other = static_cast<int>(bond.getEndAtomIdx());
  if (molecule.atoms[center].element != 0) std::swap(center, other);
  const auto list = bond.getProp<std::string>(key::_MolFileBondEndPts);
  const auto numbers = words(list, "() ");
  std::vector<int> face;
  for (std::size_t i = 1; i < numbers.size(); ++i)
    face.push_back(to_number<int>(numbers[i]).value_or(0) - 1);
  molecule::bind_face(molecule, center, other, face);
}

/// Later releases of RDKit move an axis from the group's atoms to its bonds.
std::vector<int> members_of(const auto& group) {
  std::vector<int> atoms;
  for (const RDKit::Atom* atom : group.getAtoms())
    atoms.push_back(static_cast<int>(atom->getIdx()));
  if constexpr (requires { group.getBonds(); }) {
    for (const RDKit::Bond* bond : group.getBonds())
      atoms.push_back(static_cast<int>(bond->getBeginAtomIdx()));
  }
  return atoms;
}

/// In place of RDKit's counts, wherever the block states none and has no query.
void count_undrawn_hydrogens(const RDKit::RWMol& source, Molecule& molecule) {
  const molecule::Topology topology(molecule);
  for (const RDKit::Atom* atom : source.atoms()) {
    const int index = static_cast<int>(atom->getIdx());
    const auto queried = [&](molecule::Link link) {
      return source.getBondWithIdx(link.bond)->hasQuery();
    };
    if (atom->getNoImplicit() || atom->hasQuery() ||
        std::ranges::any_of(topology.links(index), queried))
      continue;
    int& count = molecule.atoms[index].hydrogens;
    count = static_cast<int>(atom->getNumExplicitHs());
    count += molecule::undrawn_hydrogens(topology, index,
                                         static_cast<int>(atom->getNumRadicalElectrons()));
  }
}

/// What MOL files and CXSMILES can say and plain SMILES cannot.
void read_extras(const RDKit::RWMol& source, Source kind, Molecule& molecule) {
  if (source.getNumConformers() > 0) read_positions(source, kind, molecule);
  for (const RDKit::StereoGroup& group : source.getStereoGroups()) {
    if (group.getGroupType() == RDKit::StereoGroupType::STEREO_ABSOLUTE) continue;
    if (group.getGroupType() == RDKit::StereoGroupType::STEREO_OR)
      molecule.or_groups.push_back(static_cast<int>(molecule.stereo_groups.size()));
    molecule.stereo_groups.push_back(members_of(group));
  }
  read_labels(source, molecule);
  for (const RDKit::Bond* bond : source.bonds()) {
    if (kind == Source::object) read_bond_stereo(*bond, molecule);
    if (bond->hasProp(key::_MolFileBondEndPts)) read_end_points(*bond, molecule);
  }
  if (std::ranges::any_of(RDKit::getSubstanceGroups(source),
                          [](const RDKit::SubstanceGroup& group) {
                            const auto type = group.getProp<std::string>("TYPE");
                            return type != "SUP" && type != "DAT" && type != "MUL";
                          })) {
    molecule::warn_of_polymer(molecule);
  }
  if (source.hasProp(key::molFileLinkNodes)) molecule::warn_of_link_nodes(molecule);
}

}  // namespace

Molecule import_molecule(RDKit::RWMol& source, Source kind, std::string_view smiles) {
  Molecule molecule;
  molecule.atoms.reserve(source.getNumAtoms());
  molecule.bonds.reserve(source.getNumBonds());
  bool chiral = false;
  for (RDKit::Atom* atom : source.atoms()) {
    if (atom->getAtomicNum() >= molecule::kElementCount) throw InputError("unknown element");
    try {
      atom->updatePropertyCache(false);
    } catch (const std::exception&) {
      throw InputError(fmt::format("atom {} has an impossible charge or bond", atom->getIdx() + 1));
    }
    if (atom->getIsAromatic() && atom->getDegree() < 2) {
      throw InputError(fmt::format("atom {} is aromatic but in no ring", atom->getIdx() + 1));
    }
    const int element = atom->getAtomicNum();
    molecule.atoms.push_back({element, static_cast<int>(atom->getTotalNumHs()),
                              atom->getFormalCharge(), static_cast<int>(atom->getIsotope()),
                              element == 0 ? atom->getAtomMapNum() : 0});
    if (const int number = atom->getAtomMapNum(); number != 0) {
      molecule.atom_maps.resize(source.getNumAtoms());
      molecule.atom_maps[atom->getIdx()] = number;
    }
    chiral |= atom->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED;
  }
  for (const RDKit::Bond* bond : source.bonds()) {
    const bool aromatic = bond->getBondType() == RDKit::Bond::AROMATIC && !bond->hasQuery();
    molecule.bonds.push_back({static_cast<int>(bond->getBeginAtomIdx()),
                              static_cast<int>(bond->getEndAtomIdx()), order_of(*bond), aromatic,
                              mark_of(*bond, kind)});
  }
  if (kind == Source::molblock) count_undrawn_hydrogens(source, molecule);
  if (chiral && kind != Source::molblock) read_handedness(source, smiles, molecule);
  if (kind != Source::smiles) read_extras(source, kind, molecule);
  return molecule;
}

}  // namespace wlsym::toolkit
