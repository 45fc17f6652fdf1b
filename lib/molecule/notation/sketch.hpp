#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "molecule/topology.hpp"

/// What the formats of drawing programs share: MOL, CDXML, CML and Marvin.
namespace wlsym::molecule {

/// The hydrogens that a drawing leaves implicit on an atom with bonds of this `valence`. Toolkits
/// differ here, also from version to version, so the rule is wlsym's own.
int undrawn_hydrogens(int element, int charge, int valence);

/// The same for an atom of a molecule, on top of the hydrogens that it has. Aromatic bonds may
/// still be single.
int undrawn_hydrogens(const Topology& topology, int atom, int unpaired);

/// The values of Atom::label for one molecule's texts. They mean the same in every molecule.
class Labels {
 public:
  /// Labels from here on stand for text, and those below for R groups.
  static constexpr int kFirstText = 1 << 30;

  /// The number of "R7" or "_R7", and for any other text one that no R group has.
  int operator()(const std::string& text);

 private:
  std::map<int, std::string> texts_;
};

/// A bond from `other` ends at a `*` that stands for the atoms of `face`. A metal binds them all,
/// and the `*` gets a dative bond from each. Anything else binds one of them, which is warned of.
void bind_face(Molecule& molecule, int center, int other, const std::vector<int>& face);

void warn_of_polymer(Molecule& molecule);
void warn_of_link_nodes(Molecule& molecule);
void warn_of_labels(Molecule& molecule, std::vector<int> texts, std::vector<int> queries);

/// What a drawing says, before its hydrogens are counted.
struct Sketch {
  struct Node {
    Atom atom{};
    std::optional<Point> position{};
    std::optional<int> hydrogens{};  ///< the implicit ones, if they are stated
    std::optional<int> valence{};
    int unpaired = 0;
    std::string label{};  ///< text that stands for no atoms
    enum class Text { abbreviation, generic, query } text = Text::abbreviation;
    int and_group = 0;  ///< the number of its stereo group, if it is in one
    int or_group = 0;
    int map = 0;
    std::vector<int> face{};  ///< the nodes that it stands for
    bool variable = false;    ///< for any one of those, even on a metal
  };

  /// So many of these nodes, head to tail if two bonds lead out of them.
  struct Repeat {
    std::vector<int> nodes;
    int count = 0;  ///< 0 if it is no whole number
  };

  std::vector<Node> nodes;
  std::vector<Repeat> repeats;  ///< one that cannot be spelled out faithfully is warned of
  Molecule molecule;            ///< with bonds, marks and warnings, but no atoms yet

  /// Returns the node's number. Throws LimitError.
  int add(Node node);
};

/// Throws InputError and LimitError.
Molecule finish(Sketch sketch);

}  // namespace wlsym::molecule
