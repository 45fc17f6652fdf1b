#pragma once

#include "jobs/common/averages.hpp"
#include "jobs/common/job.hpp"
#include "jobs/namespace.hpp"
#include "molecule/names.hpp"
#include "perceive/classifier.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// The first half of classify(): the molecule's symmetry, unless its pairs would be too many. Only
/// one that is `explained` will do for explain().
Perception perceive_classes(const Molecule& molecule, const Options& options, Toolkit toolkit,
                            bool explained = false, const Mapping* mapping = nullptr);

/// The second half: from the orbits of a graph to the classes of a molecule.
Equivalence map_back(const Perception& perception, const Options& options);
/// The same without a list for each class of atoms and bonds, which most writers do not need, and
/// with the bonds apart.
Equivalence map_back(const Perception& perception, const Options& options, SortedBonds& bonds);
/// Makes the first of the second.
void add_lists(Equivalence& result, const SortedBonds& bonds, const Molecule& listed);

/// The whole group, from `result.generators`. Throws InputError if a hydrogen's image is not
/// listed.
std::vector<std::vector<int>> all_permutations(const Perception& perception,
                                               const Equivalence& result);

inline Equivalence classify(const Molecule& molecule, const Options& options, Toolkit toolkit) {
  return map_back(perceive_classes(molecule, options, toolkit), options);
}

std::vector<int> tuple_labels(const Molecule& molecule, std::vector<std::vector<int>> tuples,
                              Model model, int first_number);

/// The stereo of the isomer that is taken, if the model takes one, in the user's numbers.
std::vector<StereoElement> chosen_stereo(const Perception& perception);

/// What a table has a row for.
enum class Rows { records, atoms, bonds, pairs };

struct Classified : Answer {
  using Answer::Answer;

  Options options;
  Equivalence result;  ///< with its lists only if the output needs them
  SortedBonds bonds;
  std::optional<Molecule> complete;   ///< with all hydrogens, if they are listed
  std::optional<Molecule> condensed;  ///< of a reaction: listed(), with the bonds that form
  std::optional<Explanation> why;
  std::optional<Averaged> averaged;
  std::vector<int> tuple_labels;

  Rows rows = Rows::records;
  /// The one that is being written.
  struct Row {
    int index;  ///< among the listed atoms, or the molecule's bonds
    std::array<int, 2> atoms;
    int label;
    std::int64_t class_size;
    int bonds_apart = 0;
  };
  mutable Row row{};
  void for_each_row(const std::function<void()>& write) const override;

  /// With every atom that `result` names.
  [[nodiscard]] const Molecule& listed() const { return complete ? *complete : molecule; }
  /// With every bond that it names.
  [[nodiscard]] const Molecule& bonded() const { return condensed ? *condensed : listed(); }
};

/// The columns of a table with such rows.
Fields<Classified> row_fields(Rows rows, bool ranks, bool averaged);

/// A pair's class without regard to its direction, as one of the matrix's colors.
inline wl::Color unordered_color(const Equivalence& result, std::size_t a, std::size_t b) {
  const std::size_t n = result.atoms.size();
  return std::min(result.pair_matrix[a * n + b], result.pair_matrix[b * n + a]);
}

/// With `full` it lists every class, and else the sets of equivalent atoms.
void write_classes_text(const Classified& answer, bool full);
/// The part of that about pairs. `names` has each class of atoms.
void append_pair_sets(const Classified& answer, const Topology& topology,
                      const std::vector<ClassName>& names);
void append_all_pairs(const Classified& answer, const Topology& topology,
                      const std::vector<ClassName>& names);

}  // namespace wlsym::jobs
