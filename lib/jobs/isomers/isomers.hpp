#pragma once

#include <map>

#include "jobs/isomers/burnside.hpp"
#include "perceive/perception.hpp"
#include "perceive/structure.hpp"
#include "wlsym/isomers.hpp"

namespace wlsym::jobs {

struct ListedIsomer {
  std::size_t number;  ///< from 1
  const Choice& choice;
  Stereoisomer result;
  std::size_t partner = 0;  ///< the number of its enantiomer, if that is listed
};

/// The orbits of a molecule's symmetry on the ways that its open units can lie. A Choice here has a
/// state for each of those.
class Stereoisomers {
 public:
  /// `molecule` must outlive this.
  Stereoisomers(const Molecule& molecule, const IsomerOptions& options, Toolkit toolkit);

  [[nodiscard]] IsomerCount count() const;
  /// These throw LimitError.
  void require_at_most(std::size_t limit, std::string_view remedy) const;
  void require_few_enough_to_list() const;
  void for_each(Warnings& warnings, const std::function<void(const ListedIsomer&)>& visit) const;

  [[nodiscard]] Structure structure(const Choice& choice) const;
  /// Its stated elements, and then those that are filled in.
  [[nodiscard]] std::vector<StereoElement> elements(const Choice& choice) const;
  [[nodiscard]] const Perception& perception() const { return perception_; }
  /// By trying every choice, where Burnside's lemma would take too long.
  [[nodiscard]] OrbitCounts count_by_walking() const;

 private:
  /// An isomer, with what its mirror image is.
  struct Orbit {
    Choice choice;
    bool chiral;
    std::optional<Choice> enantiomer;  ///< if that is another of them
  };
  void walk(const std::function<void(const Orbit&)>& visit) const;
  [[nodiscard]] std::size_t choice_count() const;
  [[nodiscard]] Choice choice_at(std::size_t index) const;
  [[nodiscard]] std::optional<std::size_t> index_of(const std::vector<int>& points) const;
  [[nodiscard]] std::vector<int> points_of(const Choice& choice) const;

  IsomerOptions options_;
  Perception perception_;
  std::vector<std::size_t> ignored_;
  std::vector<std::size_t> varied_;
  StateGroup group_;
  Structure bare_;  // without stereo
  OrbitCounts counts_;
};

/// Writes the SMILES of many stereoisomers. Most differ only in their `@` and slashes, which are
/// set in a text that RDKit has written once.
class SmilesWriter {
 public:
  explicit SmilesWriter(const Perception& perception) : perception_(perception) {}
  /// `bare` has the molecule, whose stereo is `elements`.
  std::string write(const Structure& bare, std::span<const StereoElement> elements,
                    Warnings& warnings);

 private:
  /// A SMILES, cut where its tetrahedral centers have their marks.
  struct Template {
    struct Gap {
      std::size_t element;
      Ligands written;  ///< in the order that `@` goes by
      std::string text_after;
    };
    std::string text_before{};
    std::vector<Gap> gaps{};
    std::vector<int> atoms;  ///< as they are written
  };
  [[nodiscard]] Template make_template(Structure structure, std::span<const StereoElement> elements,
                                       Warnings& warnings) const;

  const Perception& perception_;
  std::map<std::vector<Ligands>, Template> templates_;  // by how the other elements lie
};

}  // namespace wlsym::jobs
