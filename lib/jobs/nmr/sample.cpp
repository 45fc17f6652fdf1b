// A sample may hold several substances. Each is solved alone, and once for all its copies.
#include "jobs/nmr/sample.hpp"

#include <algorithm>
#include <map>

#include "jobs/classify/classify.hpp"
#include "jobs/nmr/substance.hpp"
#include "jobs/why/why.hpp"
#include "molecule/parts.hpp"
#include "perceive/settings.hpp"
#include "perceive/structure.hpp"
#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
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

Model model_of(const Part& part, Model whole) {
  whole.numbers = part.atoms;
  whole.bond_settings = settings_among(std::move(whole.bond_settings), part.atoms);
  return whole;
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
  model.frames = true;
  std::vector<Substance> substances;
  for (const auto& [formula, isomers] : by_formula) {
    const std::size_t first = substances.size();
    for (const Part* part : isomers) {
      Substance own{part, {part->atoms}};
      if (isomers.size() > 1) {
        const Perception perception(part->molecule, model_of(*part, model));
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

template <typename Atoms>
Atoms mapped(Atoms atoms, const std::vector<int>& image) {
  for (int& atom : atoms) atom = image[atom];
  std::ranges::sort(atoms);
  return atoms;
}

void add_substance(const Spectrum& own, const std::vector<std::vector<int>>& copies,
                   Spectrum& sample) {
  const auto append = [](auto& list, const auto& more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  const auto in_all_copies = [&](const std::vector<int>& atoms) {
    std::vector<int> all;
    for (const std::vector<int>& image : copies) append(all, mapped(atoms, image));
    std::ranges::sort(all);
    return all;
  };
  for (const std::vector<int>& atoms : own.atom_classes)
    sample.atom_classes.push_back(in_all_copies(atoms));
  for (const Signal& signal : own.signals)
    sample.signals.emplace_back(signal).atoms = in_all_copies(signal.atoms);
  for (const Coupling& coupling : own.couplings) {
    Coupling& all = sample.couplings.emplace_back(coupling);
    for (int& atom : all.atoms) atom = copies[0][atom];
    all.pairs.clear();
    for (const std::vector<int>& image : copies) {
      for (const std::array<int, 2> pair : coupling.pairs) all.pairs.push_back(mapped(pair, image));
    }
    std::ranges::sort(all.pairs);
  }
  for (const std::vector<int>& image : copies) {
    for (const auto list : {&Spectrum::geminal, &Spectrum::remote_pairs}) {
      for (const auto& [parent, atoms, relation] : own.*list)
        (sample.*list).push_back({image[parent], mapped(atoms, image), relation});
    }
    for (const std::vector<int>& set : own.magnetic_sets)
      sample.magnetic_sets.push_back(mapped(set, image));
    for (SpinSystem system : own.spin_systems) {
      system.atoms = mapped(std::move(system.atoms), image);
      for (auto& [letter, atoms] : system.letters) atoms = mapped(std::move(atoms), image);
      sample.spin_systems.push_back(std::move(system));
    }
    append(sample.stereo_unspecified, mapped(own.stereo_unspecified, image));
  }
  sample.signal_ranges.resize(own.signal_ranges.size());
  for (std::size_t i = 0; i < own.signal_ranges.size(); ++i) {
    sample.signal_ranges[i].least += own.signal_ranges[i].least;
    sample.signal_ranges[i].most += own.signal_ranges[i].most;
  }
  sample.likely_counts.resize(own.likely_counts.size());
  for (std::size_t i = 0; const auto& [nucleus, count] : own.likely_counts) {
    sample.likely_counts[i].first = nucleus;
    sample.likely_counts[i++].second += count;
  }
  append(sample.isomers_taken, own.isomers_taken);
  report(sample, own.findings);
  sample.proof = std::max(sample.proof, own.proof);
}

/// The pair classes of a sample, from those of its substances.
class SamplePairs {
 public:
  explicit SamplePairs(std::size_t atoms) : size_(atoms), matrix_(atoms * atoms, kApart) {}

  void add(const std::vector<wl::Color>& own, const std::vector<std::vector<int>>& copies) {
    for (const std::vector<int>& image : copies) {
      for (std::size_t i = 0; i < own.size(); ++i)
        matrix_[image[i / image.size()] * size_ + image[i % image.size()]] = count_ + own[i];
    }
    count_ += std::ranges::max(own) + 1;
  }

  std::vector<wl::Color> finish(const std::vector<int>& labels) && {
    const wl::Color classes = wl::class_count(labels);
    for (std::size_t i = 0; i < matrix_.size(); ++i) {
      if (matrix_[i] == kApart)
        matrix_[i] = count_ + labels[i / size_] * classes + labels[i % size_];
    }
    return wl::normalized(static_cast<int>(size_), std::move(matrix_), count_ + classes * classes)
        .matrix;
  }

 private:
  static constexpr wl::Color kApart = ~wl::Color{0};  // in two molecules

  std::size_t size_;
  std::vector<wl::Color> matrix_;
  wl::Color count_ = 0;
};

/// Where an atom of the sample lies in a substance: in which copy, and as which of its atoms.
struct Place {
  std::size_t copy;
  int atom;
};

std::optional<Place> place_in(const Substance& substance, int atom) {
  for (std::size_t copy = 0; copy < substance.copies.size(); ++copy) {
    const std::vector<int>& image = substance.copies[copy];
    if (const auto found = std::ranges::find(image, atom); found != image.end())
      return Place{copy, static_cast<int>(found - image.begin())};
  }
  return std::nullopt;
}

/// Nothing unless both atoms lie in copies of this substance.
std::optional<Explanation> explain_within(const Substance& substance, const Perception& perception,
                                          std::array<int, 2> atoms, int first_number) {
  const std::optional<Place> a = place_in(substance, atoms[0]);
  const std::optional<Place> b = place_in(substance, atoms[1]);
  if (!a || !b) return std::nullopt;
  Explanation found =
      explain(perception, {a->atom, b->atom}, first_number, substance.copies[a->copy]);
  if (a->copy == b->copy) return found;
  if (found.equivalent) {
    return Explanation{atoms,
                       true,
                       {},
                       "copy",
                       {},
                       fmt::format("Atoms {} and {} are equivalent: each component tumbles alone, "
                                   "and copies of one share their signals.",
                                   atoms[0] + first_number, atoms[1] + first_number)};
  }
  found.text.insert(0, fmt::format("Atom {} is the copy of atom {}. ", atoms[1] + first_number,
                                   found.atoms[1] + first_number));
  found.atoms = atoms;
  return found;
}

/// Atoms of two substances never share a signal. The constitution says why, unless it is the same.
Explanation explain_across(const Molecule& sample, Model model, std::array<int, 2> atoms,
                           int first_number) {
  model.stereo = Stereo::ignore;
  Explanation found = explain({sample, model}, atoms, first_number);
  if (!found.equivalent) return found;
  return {atoms,
          false,
          {},
          "stereo",
          {std::ranges::min(atoms), std::ranges::max(atoms)},
          fmt::format("Atoms {} and {} differ: they are connected alike, but the stereo of their "
                      "components differs, or is left open in one.",
                      atoms[0] + first_number, atoms[1] + first_number)};
}

}  // namespace

void add_chosen_stereo(const Perception& perception, NmrExtras& extras) {
  if (extras.wants_stereo)
    std::ranges::move(chosen_stereo(perception), std::back_inserter(extras.stereo));
}

Spectrum solve_sample(const Perception& whole, const Model& model, std::span<const Nucleus> nuclei,
                      const NmrOptions& options, NmrExtras& extras) {
  Spectrum sample;
  report(sample, whole.warnings());
  sample.proof = wl::Proof::depth2;
  const std::vector<Part> parts = split(
      whole.topology().molecule(), substances_of(whole.topology(), Form(whole.topology(), model)));
  SamplePairs pairs(options.pairs ? whole.topology().size() : 0);
  for (const Substance& substance : find_copies(parts, model, sample)) {
    const Perception perception(substance.part->molecule, model_of(*substance.part, model));
    const Spectrum own = solve_substance(perception, nuclei, options, extras.with_pairs);
    add_substance(own, substance.copies, sample);
    if (options.pairs) pairs.add(own.pair_matrix, substance.copies);
    add_chosen_stereo(perception, extras);
    if (extras.why_atoms && !extras.why)
      extras.why = explain_within(substance, perception, *extras.why_atoms, extras.first_number);
  }
  if (extras.why_atoms && !extras.why)
    extras.why =
        explain_across(whole.topology().molecule(), model, *extras.why_atoms, extras.first_number);
  std::ranges::sort(sample.atom_classes);
  sample.atom_labels.resize(whole.topology().size());
  for (int label = 0; label < std::ssize(sample.atom_classes); ++label) {
    for (const int atom : sample.atom_classes[label]) sample.atom_labels[atom] = label;
  }
  if (options.pairs) sample.pair_matrix = std::move(pairs).finish(sample.atom_labels);
  std::ranges::sort(sample.geminal, {},
                    [](const GeminalPair& pair) { return std::pair(pair.parent, pair.atoms); });
  std::ranges::sort(sample.remote_pairs, {}, &GeminalPair::parent);
  std::ranges::sort(sample.signals, {}, [&](const Signal& signal) {
    return std::pair(std::ranges::find(options.nuclei, signal.nucleus), signal.atoms[0]);
  });
  std::ranges::sort(sample.magnetic_sets);
  std::ranges::sort(sample.spin_systems, {}, &SpinSystem::atoms);
  std::ranges::sort(sample.stereo_unspecified);
  return sample;
}

}  // namespace wlsym::jobs
