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
  if (kind ==
      Source::drawing) {  // its wedges have become chiral tags, and its positions give the rest
    const auto direction = bond.getBondDir();
    const bool either = bond.getStereo() == RDKit::Bond::STEREOANY ||
                        direction == RDKit::Bond::EITHERDOUBLE || direction == RDKit::Bond::UNKNOWN;
    return !either                                     ? BondMark::none
           : bond.getBondType() == RDKit::Bond::DOUBLE ? BondMark::crossed
                                                       : BondMark::wavy;
  }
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

/// The two ligands at the end of an allene, reached from its middle by `link`, in SMILES order.
bool add_allene_end(const molecule::Topology& topology, molecule::Link link,
                    std::vector<int>& ligands) {
  for (int steps = 0;
       topology.degree(link.atom) == 2 && topology.count(link.atom, BondOrder::two) == 2;) {
    const auto links = topology.links(link.atom);
    link = links[links[0].bond == link.bond ? 1 : 0];
    if (++steps > topology.size()) return false;
  }
  const int end = link.atom;
  // The atom written before comes first, then the hydrogen, ring bonds, and branches. The parser
  // makes the bond to an atom's predecessor before any other bond of that atom.
  std::vector<std::pair<int, int>> places;
  if (topology.molecule().atoms[end].hydrogens == 1) places.emplace_back(1, ~end);
  for (const molecule::Link other : topology.links(end)) {
    if (other.bond == link.bond) continue;
    const bool in_chain = topology.links(std::max(end, other.atom))[0].bond == other.bond;
    places.emplace_back(!in_chain ? 2 : other.atom < end ? 0 : 3, other.atom);
  }
  std::ranges::stable_sort(places, {}, &std::pair<int, int>::first);
  for (const auto& place : places) ligands.push_back(place.second);
  return places.size() == 2;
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

void read_handedness(const RDKit::RWMol& source, Molecule& molecule) {
  using Tag = RDKit::Atom::ChiralType;
  const molecule::Topology topology(molecule);
  for (const RDKit::Atom* atom : source.atoms()) {
    const Tag tag = atom->getChiralTag();
    const int center = static_cast<int>(atom->getIdx());
    if (tag == Tag::CHI_UNSPECIFIED) continue;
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
    std::vector<int> ligands;
    const auto links = topology.links(center);
    if (links.size() == 2 && topology.count(center, BondOrder::two) == 2) {
      if (!add_allene_end(topology, links[0], ligands) ||
          !add_allene_end(topology, links[1], ligands)) {
        ligands.clear();
      }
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
    if (tag == Tag::CHI_TETRAHEDRAL_CW || permutation == 2) std::swap(ligands[0], ligands[1]);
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
      kind == Source::drawing ||
      (kind == Source::molblock && header.size() >= 22 && header.compare(20, 2, "2D") == 0);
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

/// A bond to a `*` that stands for several atoms. From a metal it binds them all by their face, and
/// the `*` gets a dative bond from each. From anything else it is a choice among them.
void read_end_points(const RDKit::Bond& bond, Molecule& molecule) {
  int center = static_cast<int>(bond.getBeginAtomIdx());
  int other = static_cast<int>(bond.getEndAtomIdx());
  if (molecule.atoms[center].element != 0) std::swap(center, other);
  if (molecule.atoms[center].element != 0 || !molecule::is_metal(molecule.atoms[other].element)) {
    warn_at(molecule, kind::kVariableBond,
            "the variable bond at {} is read as a bond to a * atom, not to the ring; give each "
            "isomer that is meant",
            {center, other});
    return;
  }
  const auto list = bond.getProp<std::string>(key::_MolFileBondEndPts);
  const auto numbers = words(list, "() ");
  std::vector<int> face;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const int atom = to_number<int>(numbers[i]).value_or(0) - 1;
    if (atom < 0 || atom >= std::ssize(molecule.atoms))
      throw InputError("a haptic bond ends at no atom");
    face.push_back(atom);
  }
  std::vector<int> saturated;
  for (const int atom : face) {
    const RDKit::Atom* end = bond.getOwningMol().getAtomWithIdx(atom);
    if (end->getAtomicNum() == molecule::kCarbon && end->getTotalDegree() > 3)
      saturated.push_back(atom);
    molecule.bonds.push_back({atom, center, BondOrder::dative});
  }
  molecule.atoms[center] = {};
  warn_at(molecule, kind::kGuessedHydrogens,
          "a haptic bond ends at the saturated {}, which may have a hydrogen too many; draw its "
          "charge or radical",
          saturated);
}

/// What MOL files and CXSMILES can say and plain SMILES cannot.
void read_extras(const RDKit::RWMol& source, Source kind, Molecule& molecule) {
  if (source.getNumConformers() > 0) read_positions(source, kind, molecule);
  for (const RDKit::StereoGroup& group : source.getStereoGroups()) {
    if (group.getGroupType() == RDKit::StereoGroupType::STEREO_ABSOLUTE) continue;
    if (group.getGroupType() == RDKit::StereoGroupType::STEREO_OR)
      molecule.or_groups.push_back(static_cast<int>(molecule.stereo_groups.size()));
    std::vector<int>& atoms = molecule.stereo_groups.emplace_back();
    for (const RDKit::Atom* atom : group.getAtoms())
      atoms.push_back(static_cast<int>(atom->getIdx()));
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
    warn(molecule, kind::kPolymer,
         "polymer brackets are ignored: the classes are those of the atoms as drawn; draw the "
         "repeats that are meant");
  }
  if (source.hasProp(key::molFileLinkNodes))
    warn(molecule, kind::kLinkNode,
         "link nodes are read as one repeat; draw the repeats that are meant");
}

}  // namespace

Molecule import_molecule(RDKit::RWMol& source, Source kind) {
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
    chiral |= atom->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED;
  }
  for (const RDKit::Bond* bond : source.bonds()) {
    const bool aromatic = bond->getBondType() == RDKit::Bond::AROMATIC && !bond->hasQuery();
    molecule.bonds.push_back({static_cast<int>(bond->getBeginAtomIdx()),
                              static_cast<int>(bond->getEndAtomIdx()), order_of(*bond), aromatic,
                              mark_of(*bond, kind)});
  }
  if (chiral && kind != Source::molblock) read_handedness(source, molecule);
  if (kind != Source::smiles) read_extras(source, kind, molecule);
  return molecule;
}

}  // namespace wlsym::toolkit
