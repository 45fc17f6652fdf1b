// A sample may hold several substances. Each is solved alone, and once for all its copies.
#include <algorithm>
#include <map>

#include "jobs/jobs.hpp"
#include "jobs/nmr/notes.hpp"
#include "jobs/nmr/spins.hpp"
#include "jobs/nmr/substance.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "molecule/parts.hpp"
#include "molecule/validate.hpp"
#include "perceive/structure.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::jobs {
namespace {

/// Each atom's component, with those that share protons as one.
std::vector<int> substances_of(const Topology& topology, const Form& form) {
  wl::UnionFind sets(topology.size());
  for (const Bond& bond : topology.molecule().bonds) sets.unite(bond.from, bond.to);
  for (const Hub& hub : form.hubs()) {
    for (const int atom : hub.members) sets.unite(atom, hub.members[0]);
  }
  return std::move(sets).label();
}

/// A substance, and the sample's atom for each of its own in each copy.
struct Substance {
  const Part* part;
  std::vector<std::vector<int>> copies;
  std::optional<Isomer> statement{};
};

std::vector<Substance> find_copies(const std::vector<Part>& parts, Model model,
                                   Spectrum& spectrum) {
  std::map<std::pair<std::size_t, std::uint64_t>, std::vector<const Part*>> by_formula;
  for (const Part& part : parts) {
    std::uint64_t hash = 0;
    for (const Atom& atom : part.molecule.atoms) hash += wl::mix(0, atom.element);
    by_formula[{part.atoms.size(), hash}].push_back(&part);
  }
  model.goal = Goal::graph;
  std::vector<Substance> substances;
  for (const auto& [formula, isomers] : by_formula) {
    const std::size_t first = substances.size();
    for (const Part* part : isomers) {
      Substance own{part, {part->atoms}};
      if (isomers.size() > 1) {
        model.numbers = part->atoms;
        const Perception perception(part->molecule, model);
        report(spectrum, perception.warnings());
        own.statement = statement(*perception.stereo());
      }
      const bool copy =
          std::any_of(substances.begin() + first, substances.end(), [&](Substance& known) {
            const Isomer& a = *known.statement;
            const Isomer& b = *own.statement;
            auto image = wl::isomorphism(a.graph, a.group.order, b.graph, b.group.order);
            if (!image) return false;
            image->resize(part->atoms.size());
            for (int& atom : *image) atom = part->atoms[atom];
            known.copies.push_back(std::move(*image));
            return true;
          });
      if (!copy) substances.push_back(std::move(own));
    }
  }
  std::ranges::sort(substances, {}, &Substance::part);
  return substances;
}

std::vector<int> mapped(std::vector<int> atoms, const std::vector<int>& image) {
  for (int& atom : atoms) atom = image[atom];
  std::ranges::sort(atoms);
  return atoms;
}

void add_substance(const Spectrum& own, const std::vector<std::vector<int>>& copies,
                   Spectrum& sample) {
  const auto append = [](auto& list, const auto& more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  for (const std::vector<int>& atoms : own.atom_classes) {
    std::vector<int>& all = sample.atom_classes.emplace_back();
    for (const std::vector<int>& image : copies) append(all, mapped(atoms, image));
    std::ranges::sort(all);
  }
  for (const std::vector<int>& image : copies) {
    for (const auto& [parent, atoms, relation] : own.geminal) {
      const auto [a, b] = std::minmax(image[atoms[0]], image[atoms[1]]);
      sample.geminal.push_back({image[parent], {a, b}, relation});
    }
    for (const std::vector<int>& set : own.magnetic_sets)
      sample.magnetic_sets.push_back(mapped(set, image));
    for (const auto& [notation, atoms] : own.spin_systems)
      sample.spin_systems.push_back({notation, mapped(atoms, image)});
    append(sample.stereo_unspecified, mapped(own.stereo_unspecified, image));
  }
  sample.signal_ranges.resize(own.signal_ranges.size());
  for (std::size_t i = 0; i < own.signal_ranges.size(); ++i) {
    sample.signal_ranges[i].least += own.signal_ranges[i].least;
    sample.signal_ranges[i].most += own.signal_ranges[i].most;
  }
  append(sample.isomers_taken, own.isomers_taken);
  report(sample, own.findings);
  sample.proof = std::max(sample.proof, own.proof);
}

/// The stereo of the simplest isomer, in the sample's numbers.
void add_choices(const Perception& perception, std::vector<StereoElement>* chosen) {
  if (chosen == nullptr || !perception.choice()) return;
  const std::span<const int> numbers = perception.model().numbers;
  const auto rename = [&](int& atom) { atom = atom < 0 || numbers.empty() ? atom : numbers[atom]; };
  for (StereoElement& element :
       spell_out(perception.topology(), *perception.stereo(), *perception.choice()).stereo) {
    std::ranges::for_each(element.ends, rename);
    std::ranges::for_each(element.ligands, rename);
    chosen->push_back(std::move(element));
  }
}

Spectrum solve_sample(const Perception& whole, Model model, std::span<const Nucleus> nuclei,
                      std::optional<int> max_bonds, std::vector<StereoElement>* chosen) {
  Spectrum sample;
  report(sample, whole.warnings());
  sample.proof = wl::Proof::depth2;
  const std::vector<Part> parts = split(
      whole.topology().molecule(), substances_of(whole.topology(), Form(whole.topology(), model)));
  for (const Substance& substance : find_copies(parts, model, sample)) {
    model.numbers = substance.part->atoms;
    const Perception perception(substance.part->molecule, model);
    add_substance(solve_substance(perception, nuclei, max_bonds), substance.copies, sample);
    add_choices(perception, chosen);
  }
  std::ranges::sort(sample.atom_classes);
  std::ranges::sort(sample.geminal, {},
                    [](const GeminalPair& pair) { return std::pair(pair.parent, pair.atoms); });
  std::ranges::sort(sample.magnetic_sets);
  std::ranges::sort(sample.spin_systems, {}, &SpinSystem::atoms);
  std::ranges::sort(sample.stereo_unspecified);
  return sample;
}

/// The signals of the nuclei that are present, and no range for the others.
void add_signals(const Topology& topology, const std::vector<std::string>& names,
                 Spectrum& spectrum) {
  for (std::size_t i = 0; i < spectrum.signal_ranges.size(); ++i) {
    const Nucleus nucleus = Nucleus::parse(names[i]);
    int count = 0;
    for (const std::vector<int>& atoms : spectrum.atom_classes) {
      if (!nucleus.matches(topology.molecule().atoms[atoms[0]])) continue;
      Signal signal{names[i], atoms, {}, is_exchangeable(topology, atoms[0]), class_name(count++)};
      if (nucleus.element == kHydrogen && topology.degree(atoms[0]) > 0) {
        for (const int atom : atoms) signal.parents.push_back(topology.links(atom)[0].atom);
      }
      signal.group = group_name(topology, signal.parents.empty() ? atoms[0] : signal.parents[0]);
      spectrum.signals.push_back(std::move(signal));
    }
    if (count > 0) spectrum.signal_counts.emplace_back(names[i], count);
    spectrum.signal_ranges[i].nucleus = names[i];
  }
  std::erase_if(spectrum.signal_ranges, [](const SignalRange& range) { return range.most == 0; });
}

}  // namespace

Spectrum nmr(const Molecule& molecule, const NmrOptions& options, Toolkit toolkit,
             std::vector<StereoElement>* chosen) {
  std::vector<std::string> names;
  std::vector<Nucleus> nuclei;
  for (const std::string& name : options.nuclei) {
    if (std::ranges::count(names, name) == 0)
      nuclei.push_back(Nucleus::parse(names.emplace_back(name)));
  }
  Model model(toolkit, options_like(options));
  model.vertices = Vertices::all;
  model.surveys = model.loose_rotors = true;
  const bool several = wl::class_count(Topology(validate_fields(molecule)).components()) > 1;
  Model constitution(toolkit, {.hydrogens = Hydrogens::all});
  constitution.goal = Goal::graph;
  const Perception perception(molecule, several ? constitution : model);
  Spectrum spectrum = several ? solve_sample(perception, model, nuclei, options.max_bonds, chosen)
                              : solve_substance(perception, nuclei, options.max_bonds);
  spectrum.exact = is_exact(spectrum.proof, spectrum.findings);
  add_choices(perception, chosen);
  add_signals(perception.topology(), names, spectrum);
  const Form* form = perception.form();
  spectrum.notes = form != nullptr && &form->topology() == &perception.topology()
                       ? find_notes(form->scene(), model.deadline)
                       : find_notes(Scene(perception.topology()), model.deadline);
  return spectrum;
}

}  // namespace wlsym::jobs
