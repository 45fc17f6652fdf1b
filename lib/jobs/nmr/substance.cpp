#include "jobs/nmr/substance.hpp"

#include <algorithm>

#include "jobs/nmr/spins.hpp"
#include "molecule/elements.hpp"
#include "perceive/classifier.hpp"
#include "perceive/structure.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

/// Each atom with exactly two like ligands that are in no ring with it, as a homotopic pair.
std::vector<GeminalPair> like_pairs(const Topology& topology, const StereoGraph& stereo) {
  std::vector<bool> has_sides(topology.size());
  for (const StereoUnit& unit : stereo.units()) {
    for (const StereoElement& e : unit.elements) has_sides[e.ends[0]] = has_sides[e.ends[1]] = true;
  }
  const std::vector<bool> in_ring = topology.ring_bonds();
  const std::vector<int>& rank = stereo.constitution();
  std::vector<GeminalPair> pairs;
  for (int parent = 0; parent < topology.size(); ++parent) {
    const auto links = topology.links(parent);
    // The CH2 of a ketene has no sides, but is a geminal pair all the same.
    if (!has_sides[parent] &&
        (topology.element(parent) != kCarbon || topology.hydrogens(parent) != 2)) {
      continue;
    }
    for (const Link a : links) {
      const auto like = [&](Link other) { return rank[other.atom] == rank[a.atom]; };
      const bool oxo = topology.degree(a.atom) == 1 && topology.element(a.atom) == kOxygen;
      if (oxo || in_ring[a.bond] || std::ranges::count_if(links, like) != 2) continue;
      for (const Link b : links) {
        if (like(b) && a.atom < b.atom) pairs.push_back({parent, {a.atom, b.atom}, {}});
      }
    }
  }
  return pairs;
}

void add_geminal_pairs(const Perception& perception, const std::vector<int>& achiral,
                       Spectrum& spectrum) {
  spectrum.geminal = like_pairs(perception.form()->topology(), *perception.stereo());
  std::vector<int> chiral;
  for (GeminalPair& pair : spectrum.geminal) {
    const auto [a, b] = pair.atoms;
    if (achiral[a] != achiral[b]) {
      pair.relation = Topicity::diastereotopic;
      continue;
    }
    if (chiral.empty()) {
      const IsomerSet isomers =
          isomers_of(*perception.stereo(), perception.choice(), Stereo::chiral, wl::Labeling::any);
      chiral = Classifier(perception, isomers).atoms(perception.listed_atoms(Hydrogens::all));
      if (!isomers.sound || !isomers.all_tried) {
        report(spectrum, isomers.sound ? kind::kTooManyIsomers : kind::kFalseSymmetry,
               "pairs that are called enantiotopic may be homotopic");
      }
    }
    pair.relation = chiral[a] == chiral[b] ? Topicity::homotopic : Topicity::enantiotopic;
  }
}

int count_signals(const Molecule& molecule, const std::vector<int>& classes, Nucleus nucleus) {
  // The classes are numbered by first appearance, and each is of one kind of atom.
  int count = 0;
  for (int atom = 0, next = 0; atom < std::ssize(classes); ++atom) {
    const int opens = classes[atom] == next ? 1 : 0;
    next += opens;
    count += nucleus.matches(molecule.atoms[atom]) ? opens : 0;
  }
  return count;
}

SignalRange range_of(const Perception& perception, const std::vector<int>& classes,
                     Nucleus nucleus) {
  const auto count = [&](const std::vector<int>& each) {
    return count_signals(perception.topology().molecule(), each, nucleus);
  };
  if (perception.survey().empty()) {
    const int only = count(classes);
    return {{}, only, only};
  }
  const auto [least, most] = std::ranges::minmax_element(perception.survey(), {}, count);
  return {{}, count(*least), count(*most)};
}

TakenIsomer describe_choice(const Perception& perception) {
  TakenIsomer taken{{}, perception.isomers().chiral};
  const Toolkit toolkit = perception.model().toolkit;
  if (!toolkit) return taken;
  try {
    taken.smiles = toolkit
                       ->write_smiles(spell_out(perception.topology(), *perception.stereo(),
                                                *perception.choice()),
                                      perception.deadline())
                       .text;
  } catch (const LimitError&) {
    taken.smiles.clear();
  }
  return taken;
}

}  // namespace

Spectrum solve_substance(const Perception& perception, std::span<const Nucleus> nuclei,
                         const NmrOptions& options, bool with_pairs) {
  const Classifier classifier(perception);
  const std::vector<int> atoms = perception.listed_atoms(Hydrogens::all);
  std::vector<int> labels = classifier.atoms(atoms);

  Spectrum spectrum;
  spectrum.atom_classes = wl::grouped(atoms, labels);
  spectrum.proof = perception.proof();
  report(spectrum, perception.warnings());
  spectrum.stereo_unspecified = perception.stereo()->unspecified();
  Spins spins(perception, classifier, labels, nuclei, options);
  spectrum.magnetic_sets = spins.magnetic_sets();
  spectrum.spin_systems = spins.systems();
  if (options.couplings) spectrum.couplings = spins.couplings(spectrum.spin_systems);
  const Molecule& molecule = perception.topology().molecule();
  spectrum.signals.reserve(spectrum.atom_classes.size());
  for (std::size_t i = 0; i < nuclei.size(); ++i) {
    spectrum.signal_ranges.push_back(range_of(perception, labels, nuclei[i]));
    for (const std::vector<int>& members : spectrum.atom_classes) {
      if (nuclei[i].matches(molecule.atoms[members[0]]))
        spins.describe(spectrum.signals.emplace_back(Signal{options.nuclei[i], members, {}}));
    }
  }
  if (with_pairs) {
    add_geminal_pairs(perception, labels, spectrum);
    const std::vector<int> likely = merge_remote_pairs(perception, labels, spectrum.remote_pairs);
    for (std::size_t i = 0; i < nuclei.size(); ++i)
      spectrum.likely_counts.emplace_back(options.nuclei[i],
                                          count_signals(molecule, likely, nuclei[i]));
  }
  const auto varies = [](const SignalRange& range) { return range.least != range.most; };
  if (perception.choice() && std::ranges::any_of(spectrum.signal_ranges, varies))
    spectrum.isomers_taken.push_back(describe_choice(perception));
  if (options.pairs) spectrum.pair_matrix = classifier.pairs(atoms).matrix;
  spectrum.atom_labels = std::move(labels);
  return spectrum;
}

}  // namespace wlsym::jobs
