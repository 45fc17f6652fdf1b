#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "analysis/classifier.hpp"
#include "analysis/jobs.hpp"
#include "analysis/nucleus.hpp"
#include "analysis/spins.hpp"
#include "molecule/elements.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {

Nucleus Nucleus::parse(const std::string& name) {
  int mass = 0;
  const char* symbol = std::from_chars(name.data(), name.data() + name.size(), mass).ptr;
  const int number = element_number(symbol);
  if (number <= 0 || mass < number) {
    throw InputError(fmt::format("\"{}\" is no nucleus; write it like 1H, 13C or 29Si", name));
  }
  return {mass, number};
}

namespace {

void add_signals(const Topology& topology, const std::string& name, Spectrum& spectrum) {
  const Nucleus nucleus = Nucleus::parse(name);
  int count = 0;
  for (const std::vector<int>& atoms : spectrum.atom_classes) {
    if (!nucleus.matches(topology.molecule().atoms[atoms[0]])) continue;
    ++count;
    Signal signal{name, atoms, {}, is_exchangeable(topology, atoms[0])};
    if (nucleus.element == kHydrogen && topology.degree(atoms[0]) > 0) {
      for (const int atom : atoms) signal.parents.push_back(topology.links(atom)[0].atom);
    }
    spectrum.signals.push_back(std::move(signal));
  }
  if (count > 0) spectrum.signal_counts.emplace_back(name, count);
}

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

void add_geminal_pairs(const Symmetry& symmetry, const std::vector<int>& achiral,
                       Spectrum& spectrum) {
  spectrum.geminal = like_pairs(symmetry.topology(), *symmetry.stereo());
  std::vector<int> chiral;
  for (GeminalPair& pair : spectrum.geminal) {
    const auto [a, b] = pair.atoms;
    if (achiral[a] != achiral[b]) {
      pair.relation = Topicity::diastereotopic;
      continue;
    }
    if (chiral.empty()) {
      const Isomers isomers = symmetry.stereo()->isomers(Stereo::chiral, wl::Labeling::any);
      chiral = Classifier(symmetry, isomers).atoms(symmetry.listed_atoms(Hydrogens::all));
      if (!isomers.sound || !isomers.all_tried) {
        spectrum.exact = false;
        spectrum.warnings.emplace_back("pairs that are called enantiotopic may be homotopic");
      }
    }
    pair.relation = chiral[a] == chiral[b] ? Topicity::homotopic : Topicity::enantiotopic;
  }
}

}  // namespace

Spectrum nmr(const Molecule& molecule, const NmrOptions& options, const Toolkit& toolkit) {
  const Symmetry symmetry =
      perceive(molecule, {.toolkit = toolkit,
                          .vertices = Vertices::all,
                          .stereo = Stereo::achiral,
                          .amides = options.amides,
                          .deadline = options.deadline.within(options.timeout)});
  const Classifier classifier(symmetry);
  const std::vector<int> atoms = symmetry.listed_atoms(Hydrogens::all);
  const std::vector<int> labels = classifier.atoms(atoms);

  Spectrum spectrum;
  spectrum.atom_classes = wl::grouped(atoms, labels);
  for (auto name = options.nuclei.begin(); name != options.nuclei.end(); ++name) {
    if (std::find(options.nuclei.begin(), name, *name) != name) continue;
    add_signals(symmetry.topology(), *name, spectrum);
  }
  spectrum.exact = symmetry.exact();
  spectrum.warnings = symmetry.warnings();
  add_geminal_pairs(symmetry, labels, spectrum);
  const Spins spins(symmetry, classifier, labels, options.max_bonds);
  spectrum.magnetic_sets = spins.magnetic_sets();
  spectrum.spin_systems = spins.systems();
  spectrum.proof = symmetry.proof();
  spectrum.stereo_unspecified = symmetry.stereo()->unspecified();
  return spectrum;
}

}  // namespace wlsym::chem
