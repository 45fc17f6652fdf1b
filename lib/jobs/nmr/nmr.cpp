#include "jobs/nmr/nmr.hpp"

#include <algorithm>
#include <map>

#include "jobs/nmr/check.hpp"
#include "jobs/nmr/notes.hpp"
#include "jobs/nmr/reach.hpp"
#include "jobs/nmr/sample.hpp"
#include "jobs/why/why.hpp"
#include "molecule/colors.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "molecule/validate.hpp"
#include "perceive/listed.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

/// The options under which classify() gives the signals of one component.
Options options_like(const NmrOptions& nmr) {
  return {.stereo = Stereo::achiral,
          .amides = nmr.amides,
          .deadline = nmr.deadline,
          .timeout = nmr.timeout,
          .exchange = nmr.exchange,
          .isomers = nmr.isomers,
          .bond_settings = nmr.bond_settings,
          .rings = nmr.rings};
}

/// Letters the signals and counts them. A nucleus that is absent has no count of any kind.
void name_signals(const Topology& topology, const std::vector<std::string>& nuclei,
                  Spectrum& spectrum) {
  for (Signal& signal : spectrum.signals) {
    if (spectrum.signal_counts.empty() || spectrum.signal_counts.back().first != signal.nucleus)
      spectrum.signal_counts.emplace_back(signal.nucleus, 0);
    signal.letter = class_name(spectrum.signal_counts.back().second++);
    const int first = signal.atoms[0];
    signal.exchangeable = is_exchangeable(topology, first);
    if (topology.element(first) == kHydrogen && topology.degree(first) > 0) {
      signal.parents = signal.atoms;
      for (int& atom : signal.parents) atom = topology.links(atom)[0].atom;
    }
    signal.group = group_name(topology, signal.parents.empty() ? first : signal.parents[0]);
  }
  for (std::size_t i = 0; i < spectrum.signal_ranges.size(); ++i)
    spectrum.signal_ranges[i].nucleus = nuclei[i];
  std::erase_if(spectrum.signal_ranges, [](const SignalRange& range) { return range.most == 0; });
  std::erase_if(spectrum.likely_counts, [](const auto& count) { return count.second == 0; });

  std::map<std::string, std::vector<int>> numbers;  // by nucleus, which may be none of the signals'
  for (Coupling& coupling : spectrum.couplings) {
    for (const int end : {0, 1}) {
      std::vector<int>& own = numbers[coupling.nuclei[end]];
      if (own.empty())
        own = signal_numbers(topology.molecule(), spectrum, Nucleus::parse(coupling.nuclei[end]));
      coupling.signals[end] = class_name(own[spectrum.atom_labels[coupling.atoms[end]]]);
    }
  }
}

/// All but the notes and the check. It fills `doubtful`, unless that is null.
Spectrum solve_spectrum(const Molecule& molecule, const NmrOptions& options, Toolkit toolkit,
                        NmrExtras& extras, std::vector<Doubtful>* doubtful) {
  std::vector<Nucleus> nuclei;
  nuclei.reserve(options.nuclei.size());
  for (const std::string& name : options.nuclei) nuclei.push_back(Nucleus::parse(name));
  if (options.pairs) require_few_enough_for_pairs(molecule, Hydrogens::all);
  Model model(toolkit, options_like(options));
  model.vertices = Vertices::all;
  model.surveys = true;
  // An explanation must name a true motion, and finds it in the graph.
  model.frames = extras.why_atoms.has_value();
  model.loose_rotors = !model.frames;
  const bool several = wl::class_count(Topology(validate_fields(molecule)).components()) > 1;
  if (extras.why_atoms) require_atoms(molecule, *extras.why_atoms, {extras.first_number});
  Model constitution(toolkit, {.hydrogens = Hydrogens::all,
                               .deadline = options.deadline,
                               .bond_settings = options.bond_settings});
  constitution.goal = Goal::graph;
  const Perception perception(molecule, several ? constitution : model);
  model.bond_settings = perception.model().bond_settings;
  Spectrum spectrum = several ? solve_sample(perception, model, nuclei, options, extras)
                              : solve_substance(perception, nuclei, options, extras.with_pairs);
  spectrum.exact = is_exact(spectrum.proof, spectrum.findings);
  add_chosen_stereo(perception, extras);
  if (extras.why_atoms && !several)
    extras.why = explain(perception, *extras.why_atoms, extras.first_number);
  name_signals(perception.topology(), options.nuclei, spectrum);
  if (options.correlations)
    spectrum.correlations = find_correlations(perception.topology(), spectrum);
  if (doubtful != nullptr) *doubtful = find_doubtful(perception, spectrum.atom_labels, options);
  return spectrum;
}

}  // namespace

Spectrum nmr(const Molecule& molecule, const NmrOptions& asked, Toolkit toolkit,
             NmrExtras& extras) {
  NmrOptions options = started(asked);
  for (auto name = options.nuclei.begin(); name != options.nuclei.end(); ++name)
    options.nuclei.erase(std::remove(name + 1, options.nuclei.end(), *name), options.nuclei.end());
  std::vector<Doubtful> doubtful;
  Spectrum spectrum = solve_spectrum(molecule, options, toolkit, extras, &doubtful);

  options.pairs = options.couplings = options.correlations = false;
  const auto solve_again = [&](const NmrOptions& other) {
    NmrExtras none{.with_pairs = false};
    return solve_spectrum(molecule, other, toolkit, none, nullptr);
  };
  for (const Doubtful& place : doubtful) {
    if (!place.bonds.empty() && std::ranges::count(spectrum.notes, place.flag(), &Note::flag) > 0)
      continue;
    if (std::optional<Note> note = make_note(place, options, spectrum.signal_counts, solve_again))
      spectrum.notes.push_back(std::move(*note));
  }
  if (options.listing) spectrum.check = check_listing(molecule, options, doubtful, solve_again);
  return spectrum;
}

picture::Sample sample_to_draw(const Molecule& molecule, const NmrOptions& options,
                               Toolkit toolkit) {
  picture::require_few_enough(listed_count(molecule, Hydrogens::none));
  NmrExtras extras{.wants_stereo = true};
  Spectrum spectrum = nmr(molecule, options, toolkit, extras);
  picture::require_few_enough(molecule, spectrum);
  return {std::move(spectrum), {molecule, {toolkit, options_like(options)}, extras.stereo}};
}

}  // namespace wlsym::jobs
