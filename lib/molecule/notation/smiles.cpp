#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <utility>

#include "molecule/elements.hpp"
#include "molecule/notation/ordinary.hpp"
#include "molecule/topology.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

template <typename Item, std::size_t Usual>
using Small = boost::container::small_vector<Item, Usual>;

/// The elements that need no brackets, by their letter in either case.
constexpr std::array<unsigned char, 256> kBare = [] {
  std::array<unsigned char, 256> elements{};
  for (const auto& [letter, element] :
       {std::pair{'B', 5}, {'C', 6}, {'N', 7}, {'O', 8}, {'P', 15}, {'S', 16}})
    elements[letter] = elements[letter - 'A' + 'a'] = static_cast<unsigned char>(element);
  elements['F'] = 9;
  elements['I'] = 53;
  return elements;
}();

struct Symbol {
  BondOrder order = BondOrder::one;
  BondMark mark = BondMark::none;
  unsigned char yields = 0;  // 1 if it is aromatic between aromatic atoms
};

/// Of bonds, with 0 for none.
constexpr std::array<Symbol, 128> kSymbols = [] {
  std::array<Symbol, 128> symbols{};
  symbols[0].yields = 1;
  symbols['='].order = BondOrder::two;
  symbols['#'].order = BondOrder::three;
  symbols['/'] = {BondOrder::one, BondMark::up, 1};
  symbols['\\'] = {BondOrder::one, BondMark::down, 1};
  return symbols;
}();

/// implicit_hydrogens() of a neutral atom, by element and valence. None has a valence past 8.
constexpr int kTabledValences = 16;
constexpr auto kImplicitHydrogens = [] {
  std::array<std::array<signed char, kTabledValences>, kElementCount> table{};
  for (int element = 0; element < kElementCount; ++element) {
    for (int valence = 0; valence < kTabledValences; ++valence)
      table[element][valence] = static_cast<signed char>(implicit_hydrogens(element, 0, valence));
  }
  return table;
}();

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

/// Each step returns false to give up.
class Reader {
 public:
  /// Each atom and each bond takes a character at least, so nothing grows on the way.
  Reader(std::string_view text, Molecule& molecule)
      : text_(text), molecule_(molecule), written_(text.size(), boost::container::default_init) {
    molecule.atoms.resize(text.size());
    molecule.bonds.resize(text.size());
  }

  bool run() {
    while (at_ < text_.size()) {
      if (!step()) return false;
    }
    if (previous_ < 0 || symbol_ != 0 || !forks_.empty() || !open_.empty()) return false;
    // RDKit puts the ring bonds last, by their numbers.
    const auto key = [](const Ring& ring) { return std::pair(ring.label, ring.columns[0]); };
    std::sort(closed_.begin(), closed_.end(),
              [&](const Ring& a, const Ring& b) { return key(a) < key(b); });
    for (const Ring& ring : closed_) add_bond(ring.atoms[0], ring.atoms[1], ring.symbol);
    molecule_.atoms.resize(atoms_);
    molecule_.bonds.resize(bonds_);
    if (!molecule_.atom_maps.empty()) molecule_.atom_maps.resize(atoms_);
    return count_hydrogens() && (!chiral_ || read_hands());
  }

 private:
  struct Written {
    int halves;  // of its valence, with three for an aromatic bond
    int degree;
    bool aromatic;
    bool bracketed;
    bool follows;  // its first neighbor stands before it
    char turn;     // 1 for @, and 2 for @@
  };
  struct Ring {
    int label;
    std::array<int, 2> atoms;
    std::array<std::size_t, 2> columns;
    char symbol;
  };

  [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }

  bool take(char c) {
    const bool there = peek() == c;
    at_ += there ? 1 : 0;
    return there;
  }

  /// Of up to `digits` digits and without a leading zero, or else `otherwise`.
  int number(int digits, int otherwise) {
    if (!is_digit(peek()) || peek() == '0') return otherwise;
    int value = 0;
    for (; digits > 0 && is_digit(peek()); --digits) value = 10 * value + text_[at_++] - '0';
    return value;
  }

  bool step() {
    const char c = text_[at_++];
    if (int element = kBare[static_cast<unsigned char>(c)]; element != 0) {
      if (peek() == 'l' || peek() == 'r')
        element = c == 'C' && take('l') ? 17 : c == 'B' && take('r') ? 35 : element;
      add_atom({element}, {0, 0, is_lower(c), false, false, 0});
      return true;
    }
    if (is_digit(c)) return ring_bond(c - '0');
    const bool rests = previous_ >= 0 && symbol_ == 0;
    switch (c) {
      case '(':
        forks_.push_back(previous_);
        fresh_ = false;
        return rests && peek() != '(' && peek() != ')';
      case ')':
        if (!rests || forks_.empty()) return false;
        previous_ = forks_.back();
        forks_.pop_back();
        fresh_ = false;
        return true;
      case '=':
      case '-':
      case '#':
      case '/':
      case '\\':
        symbol_ = c;
        return rests;
      case '.':
        previous_ = -1;
        fresh_ = false;
        return rests && forks_.empty();
      case '[':
        return bracket_atom();
      case '%': {
        const int label = number(2, 0);
        return label >= 10 && ring_bond(label);
      }
      default:
        return false;
    }
  }

  [[gnu::always_inline]] void add_atom(const Atom& atom, Written written) {
    const int index = atoms_++;
    written.follows = previous_ >= 0;
    molecule_.atoms[index] = atom;
    written_[index] = written;
    if (previous_ >= 0) add_bond(previous_, index, symbol_);
    parent_ = previous_;
    previous_ = index;
    symbol_ = 0;
    fresh_ = true;
  }

  [[gnu::always_inline]] void add_bond(int from, int to, char symbol) {
    const Symbol& meaning = kSymbols[static_cast<unsigned char>(symbol)];
    const int aromatic = meaning.yields & static_cast<int>(written_[from].aromatic) &
                         static_cast<int>(written_[to].aromatic);
    molecule_.bonds[bonds_++] = {from, to, meaning.order, aromatic != 0, meaning.mark};
    const int halves = 2 * static_cast<int>(meaning.order) + aromatic;
    written_[from].halves += halves;
    written_[to].halves += halves;
    ++written_[from].degree;
    ++written_[to].degree;
  }

  bool bracket_atom() {
    Atom atom{.isotope = number(3, 0)};
    Written written{0, 0, is_lower(peek()), true, false, 0};
    if (peek() == 0) return false;
    const std::size_t start = at_++;
    if (is_lower(peek())) ++at_;
    const std::string_view symbol = text_.substr(start, at_ - start);
    if (symbol.size() == 1 && kBare[static_cast<unsigned char>(symbol[0])] != 0) {
      atom.element = kBare[static_cast<unsigned char>(symbol[0])];
    } else {
      atom.element = symbol == "se" ? kSelenium : element_number(symbol);
    }
    while (atom.element != kHydrogen && written.turn < 2 && take('@')) ++written.turn;
    chiral_ |= written.turn > 0;
    if (atom.element != kHydrogen && take('H')) atom.hydrogens = number(1, 1);
    if (const char sign = peek(); take('+') || take('-'))
      atom.charge = (sign == '+' ? 1 : -1) * (take(sign) ? 2 : number(1, 1));
    if (take(':')) {
      molecule_.atom_maps.resize(atoms_);
      if (molecule_.atom_maps.emplace_back(number(4, 0)) == 0) return false;
    }
    if (atom.element <= 0 || atom.element > kLastCommonElement || !take(']')) return false;
    add_atom(atom, written);
    return true;
  }

  bool ring_bond(int label) {
    if (!fresh_) return false;
    char symbol = std::exchange(symbol_, 0);
    const auto opener = std::ranges::find(open_, label, &Ring::label);
    if (opener == open_.end()) {
      open_.push_back({label, {previous_, -1}, {at_, 0}, symbol});
      return true;
    }
    Ring ring = *opener;
    *opener = open_.back();
    open_.pop_back();
    if (ring.atoms[0] == previous_ || ring.atoms[0] == parent_) return false;
    for (auto other = closed_.rbegin(); other != closed_.rend(); ++other) {
      if (std::ranges::max(other->atoms) != previous_) break;
      if (std::ranges::min(other->atoms) == ring.atoms[0]) return false;
    }
    ring.atoms[1] = previous_;
    ring.columns[1] = at_;
    // The bond starts at the end that states its order, or else where it closes.
    const auto is_slash = [](char c) { return c == '/' || c == '\\'; };
    if (ring.symbol != 0 && symbol != 0 && (ring.symbol != symbol || is_slash(symbol)))
      return false;
    if (ring.symbol == 0 || is_slash(ring.symbol)) {
      if (ring.symbol != 0) symbol = ring.symbol == '/' ? '\\' : '/';
      ring = {label, {previous_, ring.atoms[0]}, {at_, ring.columns[0]}, symbol};
    }
    closed_.push_back(ring);
    return true;
  }

  bool count_hydrogens() {
    bool ordinary = true;  // and no branch on it, which would be hard to predict
    for (int index = 0; index < atoms_; ++index) {
      const Written& written = written_[index];
      Atom& atom = molecule_.atoms[index];
      ordinary &= written.degree >= 2 * static_cast<int>(written.aromatic);
      if (written.bracketed) continue;
      const int hydrogens =
          kImplicitHydrogens[atom.element][std::min((written.halves + 1) / 2, kTabledValences - 1)];
      ordinary &= hydrogens >= 0 || written.aromatic;
      atom.hydrogens = std::max(hydrogens, 0);
    }
    return ordinary;
  }

  /// A mark goes by the written order of the neighbors, and Handedness by that of the bonds.
  bool read_hands() {
    const Topology topology(molecule_);
    const int chain_bonds = static_cast<int>(molecule_.bonds.size() - closed_.size());
    for (int center = 0; center < topology.size(); ++center) {
      const Written& written = written_[center];
      if (written.turn == 0) continue;
      if (written.degree < 3 || written.degree + molecule_.atoms[center].hydrogens != 4)
        return false;
      std::array ligands{~center, ~center, ~center, ~center};
      std::array<std::size_t, 4> places{};
      places[3] = written.follows ? 1 : 0;  // of a hydrogen
      for (std::size_t i = 0; const Link link : topology.links(center)) {
        ligands[i] = link.atom;
        if (link.bond >= chain_bonds) {
          const Ring& ring = closed_[link.bond - chain_bonds];
          places[i++] = 1 + ring.columns[ring.atoms[0] == center ? 0 : 1];
        } else {
          places[i++] = link.atom < center ? 0 : 2 + text_.size() + link.atom;
        }
      }
      bool swaps = written.turn == 2;
      for (std::size_t i = 0; i < 4; ++i) {
        for (std::size_t j = 0; j < i; ++j) swaps ^= places[j] > places[i];
      }
      if (swaps) std::swap(ligands[0], ligands[1]);
      molecule_.handedness.push_back({center, ligands});
    }
    return true;
  }

  std::string_view text_;
  Molecule& molecule_;
  Small<Written, 128> written_;
  std::size_t at_ = 0;
  int atoms_ = 0;
  int bonds_ = 0;
  int previous_ = -1;   // the atom that the next one bonds to
  int parent_ = -1;     // that of the last atom
  char symbol_ = 0;     // of the bond to come
  bool fresh_ = false;  // only ring bonds have followed the last atom
  bool chiral_ = false;
  Small<int, 32> forks_;
  Small<Ring, 16> open_;
  Small<Ring, 32> closed_;
};

}  // namespace

std::optional<Molecule> read_ordinary_smiles(std::string_view smiles) {
  std::optional<Molecule> molecule(std::in_place);
  // A shorter text can pass no limit.
  if (std::ssize(smiles) > limits::kNesting || !Reader(smiles, *molecule).run()) molecule.reset();
  return molecule;
}

}  // namespace wlsym::molecule
