#include <set>

#include "jobs/nmr/reach.hpp"
#include "jobs/nmr/substance.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"

namespace wlsym::jobs {

std::vector<int> signal_numbers(const Molecule& molecule, const Spectrum& spectrum,
                                Nucleus nucleus) {
  std::vector<int> numbers;
  for (int count = 0; const std::vector<int>& atoms : spectrum.atom_classes)
    numbers.push_back(nucleus.matches(molecule.atoms[atoms[0]]) ? count++ : -1);
  return numbers;
}

Correlations find_correlations(const Topology& topology, const Spectrum& spectrum) {
  const std::vector<int> protons = signal_numbers(topology.molecule(), spectrum, {1, kHydrogen});
  const std::vector<int> carbons = signal_numbers(topology.molecule(), spectrum, {13, kCarbon});
  using Peaks = std::set<std::array<int, 2>>;
  Peaks hsqc;
  Peaks cosy;
  Peaks hmbc;
  Reach reach(topology, kVicinal);
  for (std::size_t own = 0; own < protons.size(); ++own) {
    const int atom = spectrum.atom_classes[own][0];
    if (protons[own] < 0 || leaves_before_coupling(topology, atom)) continue;
    for (const auto [other, bonds] : reach.partners(atom)) {
      const int theirs = spectrum.atom_labels[other];
      if (carbons[theirs] >= 0) (bonds == 1 ? hsqc : hmbc).insert({protons[own], carbons[theirs]});
      if (protons[theirs] > protons[own] && !leaves_before_coupling(topology, other))
        cosy.insert({protons[own], protons[theirs]});
    }
  }
  const auto lettered = [](const Peaks& peaks) {
    Correlations::Peaks named;
    for (const auto [a, b] : peaks) named.push_back({class_name(a), class_name(b)});
    return named;
  };
  return {lettered(hsqc), lettered(cosy), lettered(hmbc)};
}

}  // namespace wlsym::jobs
