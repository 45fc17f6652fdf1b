#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/document.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

enum class Positions { hydrogens, atoms, matches };

struct SiteOptions {
  int k = 1;
  Positions on = Positions::hydrogens;
  /// A SMARTS whose first atom is a position, or bears one. Equivalent positions count as well.
  /// With Positions::matches, each match in with_hydrogens() of the molecule is a choice.
  std::string match{};
  std::optional<Bonds> bonds{};
  Stereo stereo = Stereo::ignore;
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
  /// In place of `k`, the SMILES of a substituent for each position. Like ones may change places.
  std::vector<std::string> substituents{};
};

/// One way to choose k positions, which stands for all that are equivalent to it.
/// Its lists are in the order of the substituents or of the SMARTS, and otherwise sorted.
struct Pattern {
  std::vector<int> atoms;      ///< a hydrogen goes by its parent, except in a match
  std::vector<int> positions;  ///< the chosen atoms themselves, in with_hydrogens() of the molecule
  std::string count;           ///< how many choices it stands for, in decimal
};

/// Visits each distinct pattern once, and returns warnings. If there would be more than about
/// limits::kPatterns, throws LimitError before the first.
std::vector<std::string> sites(const Molecule& molecule, const SiteOptions& options,
                               const std::function<void(const Pattern&)>& visit);

struct SiteCount {
  std::string patterns;  ///< in decimal
  std::vector<std::string> warnings;
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};

/// How many patterns sites() would visit, by the cycle index. Only a group that is too large to
/// take apart makes it visit them, under the same limit.
SiteCount count_sites(const Molecule& molecule, const SiteOptions& options);

/// The class of each ordered tuple of atoms, numbered by first appearance. Atoms are numbered as in
/// with_hydrogens(). Throws as classify() does, and InputError if there is no such atom.
std::vector<int> tuple_labels(const Molecule& molecule, const std::vector<std::vector<int>>& tuples,
                              const Options& options = {});

/// Makes the products of one molecule's patterns.
class Substitution {
 public:
  /// `fragment` is a SMILES. Its first atom takes each position, or the atom next to its `*`.
  /// It is not used if the options have substituents.
  Substitution(const Molecule& molecule, const SiteOptions& options, const std::string& fragment);

  /// In canonical form.
  [[nodiscard]] std::string smiles(const Pattern& pattern) const;
  /// With fresh 2D coordinates.
  [[nodiscard]] std::string molblock(const Pattern& pattern) const;
  /// The same two, each with a warning for any stereo that it cannot hold.
  [[nodiscard]] Document write_smiles(const Pattern& pattern) const;
  [[nodiscard]] Document write_molblock(const Pattern& pattern) const;
  /// About the molecule or the fragment.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace wlsym
