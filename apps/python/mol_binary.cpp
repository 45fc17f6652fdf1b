// Reads what RDKit's Mol.ToBinary() writes, so that an ordinary Mol crosses in one call. After a
// header come the atoms, the bonds and any rings. Each atom and bond has bits that say which of its
// fields follow. Whatever is not plain here is left to toolkit::from_foreign(), and a test holds
// the two against each other.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "bridge.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::python {
namespace {

/// The numbers of RDKit's format and enums.
namespace rd {

constexpr std::uint32_t kMagic = 0xdeadbeef;
// Releases 2024.09 to 2026.09. A minor version may move a field, so a later one is not guessed at.
constexpr int kMajor = 16;
constexpr int kFirstMinor = 2;
constexpr int kLastMinor = 4;

enum Section { kAtoms = 1, kBonds = 11, kRings = 20, kEnd = 22 };
enum OtherRings { kSymmetricRings = 66, kFastRings = 67, kUnknownRings = 68 };
enum AtomFlag { kMapped = 8, kNoImplicit = 32, kAromaticAtom = 64 };
enum AtomField {
  kCharge = 2,
  kChiralTag = 4,
  kHybridization = 8,
  kExplicitHydrogens = 16,
  kValence = 32,
  kImplicitHydrogens = 64,
  kRadicals = 128,
  kIsotope = 256,
};
enum BondFlag { kStereo = 2, kDirection = 4, kType = 8, kConjugated = 32, kAromaticBond = 64 };

enum ChiralTag { kClockwise = 1, kCounterclockwise = 2 };
enum BondType { kSingle = 1, kQuadruple = 4, kAromatic = 12, kDative = 17 };
enum Direction { kDown = 3, kUp = 4 };
enum BondStereo { kAny = 1, kZ = 2, kCis = 4, kTrans = 5 };

}  // namespace rd

/// Each step is false where the Mol is not plain.
class BinaryReader {
 public:
  /// Once RDKit has turned the slashes into cis and trans, they may be stale.
  BinaryReader(std::string_view bytes, bool stereo_done, Molecule& molecule)
      : rest_(bytes), stereo_done_(stereo_done), molecule_(molecule) {}

  bool run() {
    if (!read_header() || byte() != rd::kAtoms) return false;
    for (Atom& atom : molecule_.atoms) {
      if (!read_atom(atom)) return false;
    }
    if (byte() != rd::kBonds) return false;
    for (Bond& bond : molecule_.bonds) {
      if (!read_bond(bond)) return false;
    }
    // Groups of stereocenters and of substance would stand before the end.
    return section_after_rings() == rd::kEnd && !cut_short_ && read_handedness();
  }

 private:
  template <typename Number>
  Number take() {
    Number number = 0;
    cut_short_ |= rest_.size() < sizeof number;
    if (cut_short_) return 0;
    std::memcpy(&number, rest_.data(), sizeof number);
    rest_.remove_prefix(sizeof number);
    return number;
  }
  int byte() { return take<std::uint8_t>(); }
  int byte_if(int present) { return present != 0 ? byte() : 0; }
  /// An atom's index, or a count of atoms.
  int index() { return molecule_.atoms.size() > 255 ? take<std::int32_t>() : byte(); }

  bool read_header() {
    if (take<std::uint32_t>() != rd::kMagic) return false;  // as on a big-endian machine
    std::array<std::uint32_t, 6> words{};
    for (std::uint32_t& word : words) word = take<std::uint32_t>();
    const auto [tag, major, minor, patch, atoms, bonds] = words;
    byte();  // unused
    if (major != rd::kMajor || minor < rd::kFirstMinor || minor > rd::kLastMinor ||
        atoms > limits::kAtoms || bonds > rest_.size())
      return false;
    molecule_.atoms.resize(atoms);
    molecule_.bonds.resize(bonds);
    return true;
  }

  bool read_atom(Atom& atom) {
    atom.element = byte();
    const int flags = byte();
    const auto fields = take<std::int32_t>();
    // The other flags are for a query, a label and a residue.
    if (atom.element == 0 || atom.element >= molecule::kElementCount ||
        (flags & ~(rd::kMapped | rd::kNoImplicit | rd::kAromaticAtom)) != 0 ||
        (fields & ~(2 * rd::kIsotope - rd::kCharge)) != 0)
      return false;
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): the byte is a signed number
    atom.charge = static_cast<std::int8_t>(byte_if(fields & rd::kCharge));
    if (const int tag = byte_if(fields & rd::kChiralTag); tag != 0) {
      if (tag > rd::kCounterclockwise) return false;
      centers_.emplace_back(&atom - molecule_.atoms.data(), tag == rd::kClockwise);
    }
    byte_if(fields & rd::kHybridization);
    atom.hydrogens = byte_if(fields & rd::kExplicitHydrogens);
    byte_if(fields & rd::kValence);
    const int implicit = byte_if(fields & rd::kImplicitHydrogens);
    if ((flags & rd::kNoImplicit) == 0) atom.hydrogens += implicit;
    byte_if(fields & rd::kRadicals);
    if ((fields & rd::kIsotope) != 0) atom.isotope = take<std::int32_t>();
    if ((flags & rd::kMapped) != 0) {
      constexpr int kLongNumber = 255;
      byte();  // its tag
      const int number = byte();
      molecule_.atom_maps.resize(molecule_.atoms.size());
      molecule_.atom_maps[&atom - molecule_.atoms.data()] =
          number == kLongNumber ? take<std::int32_t>() : number;
    }
    return true;
  }

  bool read_bond(Bond& bond) {
    bond.from = index();
    bond.to = index();
    const int flags = byte();
    // The other flags are for a query, and for a bond to a face.
    constexpr int kPlain =
        rd::kStereo | rd::kDirection | rd::kType | rd::kConjugated | rd::kAromaticBond;
    if ((flags & ~kPlain) != 0 || !is_atom(bond.from) || !is_atom(bond.to)) return false;

    const int type = (flags & rd::kType) != 0 ? byte() : rd::kSingle;
    if (type == rd::kAromatic) {
      bond.aromatic = true;
    } else if (type == rd::kDative) {
      bond.order = BondOrder::dative;
    } else if (type >= rd::kSingle && type <= rd::kQuadruple) {
      bond.order = static_cast<BondOrder>(type);
    } else {
      return false;
    }
    if (const int direction = byte_if(flags & rd::kDirection); !stereo_done_) {
      if (direction == rd::kUp) bond.mark = BondMark::up;
      if (direction == rd::kDown) bond.mark = BondMark::down;
    }
    return (flags & rd::kStereo) == 0 || read_sides(bond);
  }

  bool read_sides(Bond& bond) {
    const int stereo = byte();
    std::vector<int> neighbors(byte());
    for (int& atom : neighbors) atom = index();
    if (stereo == rd::kAny) {
      bond.mark = BondMark::crossed;
      return true;
    }
    if (stereo > rd::kTrans || neighbors.size() != 2) return false;
    molecule_.cis_trans.push_back({{bond.from, bond.to},
                                   {neighbors[0], neighbors[1]},
                                   stereo == rd::kZ || stereo == rd::kCis});
    return true;
  }

  int section_after_rings() {
    const int section = byte();
    if (section != rd::kRings && (section < rd::kSymmetricRings || section > rd::kUnknownRings))
      return section;
    for (auto rings = take<std::uint32_t>(); rings > 0 && !cut_short_; --rings) {
      for (int atoms = index(); atoms > 0 && !cut_short_; --atoms) index();
    }
    return byte();
  }

  /// A tag goes by the order of the bonds. On an atom with two, it may be an allene's.
  bool read_handedness() {
    if (centers_.empty()) return true;
    const molecule::Topology topology(molecule_);
    for (const auto& [center, clockwise] : centers_) {
      const auto links = topology.links(center);
      if (links.size() < 3 || links.size() > 4) return false;
      std::array ligands{links[0].atom, links[1].atom, links[2].atom,
                         links.size() == 4 ? links[3].atom : ~center};
      if (clockwise) std::swap(ligands[0], ligands[1]);
      molecule_.handedness.push_back({center, ligands});
    }
    return true;
  }

  [[nodiscard]] bool is_atom(int atom) const {
    return atom >= 0 && atom < std::ssize(molecule_.atoms);
  }

  std::string_view rest_;
  bool stereo_done_;
  Molecule& molecule_;
  bool cut_short_ = false;
  std::vector<std::pair<int, bool>> centers_;  // and whether each is clockwise
};

}  // namespace

std::optional<Molecule> from_binary(std::string_view bytes, std::string name, bool stereo_done,
                                    std::vector<Point> positions) {
  const auto at_origin = [](const Point& point) { return point == Point{}; };
  const auto finite = [](const Point& p) {
    return std::isfinite(molecule::Vector::to(p).square());
  };
  const bool placed = !positions.empty();
  if (placed &&
      (std::ranges::all_of(positions, at_origin) || !std::ranges::all_of(positions, finite)))
    return std::nullopt;
  Molecule molecule{
      .name = std::move(name), .positions = std::move(positions), .called_3d = placed};
  if (!BinaryReader(bytes, stereo_done, molecule).run()) return std::nullopt;
  try {
    molecule::settle_valences(molecule);
  } catch (const Error&) {
    return std::nullopt;  // the job reports it, in the record's turn
  }
  return molecule;
}

}  // namespace wlsym::python
