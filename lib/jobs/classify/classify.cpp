#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/write/text.hpp"
#include "jobs/classify/classify.hpp"
#include "perceive/classifier.hpp"
#include "perceive/listed.hpp"
#include "perceive/structure.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

using wl::Tuple;

/// The paths of `length` listed atoms, each from its lower-numbered end, sorted.
std::vector<Tuple> paths(const Topology& topology, const std::vector<int>& atoms, int length) {
  std::vector<bool> listed(topology.size());
  for (const int atom : atoms) listed[atom] = true;
  std::vector<Tuple> found;
  found.reserve(topology.molecule().bonds.size());
  Tuple path{-1, -1, -1, -1};
  const auto extend = [&](const auto& self, int size) -> void {
    for (const Link link : topology.links(path[size - 1])) {
      const auto end = path.cbegin() + size;
      if (!listed[link.atom] || std::find(path.cbegin(), end, link.atom) != end) continue;
      path[size] = link.atom;
      if (size + 1 < length) {
        self(self, size + 1);
      } else if (path[0] < link.atom) {
        found.push_back(path);
      }
    }
    if (found.size() > limits::kPaths) {
      throw LimitError(fmt::format("more than {} angles or torsions", limits::kPaths));
    }
  };
  for (const int atom : atoms) {
    const auto first = std::ssize(found);
    path[0] = atom;
    extend(extend, 1);
    if (std::ssize(found) > first + 1) std::sort(found.begin() + first, found.end());
  }
  return found;
}

template <std::size_t N>
Classes<std::array<int, N>> path_classes(const Perception& perception, const Classifier& classifier,
                                         const std::vector<int>& atoms) {
  const std::vector<Tuple> tuples = paths(perception.topology(), atoms, N);
  std::vector<std::array<int, N>> items(tuples.size());
  for (std::size_t i = 0; i < items.size(); ++i)
    std::copy_n(tuples[i].begin(), N, items[i].begin());
  return wl::grouped(items, classifier.tuples(tuples, Direction::either));
}

/// Classes in the order of their first vertices in the canonical labeling.
std::vector<int> canonical_ranks(const Perception& perception, const std::vector<int>& atoms,
                                 const std::vector<int>& labels) {
  const std::vector<int> ranks = wl::orbit_ranks(perception.isomers().list[0].group);
  using Key = std::array<int, 4>;
  std::vector<Key> least(wl::class_count(labels), Key{std::numeric_limits<int>::max()});
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const int vertex = perception.map().vertex[atoms[i]];
    // Hydrogens go last, so that drawing them changes no other rank.
    const Key key{perception.topology().is_ordinary_hydrogen(atoms[i]) ? 1 : 0,
                  perception.stereo() != nullptr ? perception.stereo()->constitution()[vertex] : 0,
                  ranks[vertex], labels[i]};
    least[labels[i]] = std::min(least[labels[i]], key);
  }
  const std::vector<int> class_ranks = wl::sorted_labels(least);
  std::vector<int> result = labels;
  for (int& label : result) label = class_ranks[label];
  return result;
}

/// The isomer with the least symmetry, if that has the classes that all share.
const Isomer* typical_isomer(const Perception& perception, const std::vector<int>& atoms) {
  const std::vector<Isomer>& list = perception.isomers().list;
  const std::vector<int> shared = Classifier(perception).atoms(atoms);
  const auto size = [](const Isomer& isomer) -> const Natural& { return isomer.group.size; };
  const Natural& least = size(*std::ranges::min_element(list, {}, size));
  for (const Isomer& isomer : list) {
    std::vector<int> own = atoms;
    for (int& atom : own)
      atom = 2 * isomer.orbits[perception.map().vertex[atom]] +
             (perception.map().folded(atom) ? 1 : 0);
    if (size(isomer) == least && wl::in_order(own) == shared) return &isomer;
  }
  return nullptr;
}

std::vector<std::vector<int>> generators_on(const Perception& perception, const Isomer& isomer,
                                            const std::vector<int>& atoms) {
  const AtomMap& map = perception.map();
  const int n = static_cast<int>(map.atom.size());
  const auto counts = [&](wl::Move move) {
    return move.from < n && !perception.only_follows(map.atom[move.from]);
  };
  std::vector<std::vector<int>> found;
  for (const wl::Permutation& generator : isomer.group.generators) {
    if (std::ranges::none_of(generator, counts)) continue;
    if ((found.size() + 1) * atoms.size() > limits::kPaths) {
      throw LimitError(fmt::format("the generators have more than {} images", limits::kPaths));
    }
    const std::vector<int> image = map_atoms(map, map, wl::images(generator, isomer.graph.size()));
    for (int& atom : found.emplace_back(atoms)) {
      atom = std::ranges::binary_search(atoms, image[atom]) ? image[atom] : -1;
    }
  }
  return found;
}

Equivalence classes_of(const Perception& perception, const Classifier& classifier,
                       const Options& options, SortedBonds& bonds) {
  Equivalence result;
  result.atoms = perception.listed_atoms(options.hydrogens);
  result.atom_labels = classifier.atoms(result.atoms);
  bonds = classifier.bonds(result.atoms);
  if (options.torsions) {
    result.angle_classes = path_classes<3>(perception, classifier, result.atoms);
    result.torsion_classes = path_classes<4>(perception, classifier, result.atoms);
  }
  if (options.ranks)
    result.atom_ranks = canonical_ranks(perception, result.atoms, result.atom_labels);
  if (options.pairs) {
    wl::Coloring pairs = classifier.pairs(result.atoms);
    result.pair_matrix = std::move(pairs.matrix);
    result.pair_class_count = pairs.rank;
  }
  return result;
}

bool is_weak(wl::Method method) {
  return method != wl::Method::exact && method != wl::Method::orbits;
}

/// No method is finer than the orbits, so equal counts mean equal classes.
auto class_counts(const Equivalence& e, const SortedBonds& bonds) {
  return std::tuple(wl::class_count(e.atom_labels), wl::class_count(bonds.labels),
                    e.angle_classes.size(), e.torsion_classes.size(), e.pair_class_count);
}

void require_few_permutations(const Perception& perception, const Equivalence& result,
                              const Options& options) {
  const std::size_t by_images =
      limits::kPermutationImages / std::max<std::size_t>(result.atoms.size(), 1);
  const std::size_t limit = std::min(options.permutation_limit, by_images);
  if (perception.group_order() <= Natural(std::to_string(limit))) return;
  throw LimitError(fmt::format(
      "{} permutations are too many to list; the limit is {}{}, and `generators` has none",
      formats::readable_order(result.group_order), limit,
      limit == by_images ? " for so many atoms" : " unless `limit` raises it"));
}

}  // namespace

Equivalence map_back(const Perception& perception, const Options& options, SortedBonds& bonds) {
  Equivalence result = classes_of(perception, Classifier(perception), options, bonds);
  result.proof = perception.proof();
  if (is_weak(options.method)) {
    const auto of_orbits = class_counts(result, bonds);
    result = classes_of(perception, {perception, options.method, options.depth}, options, bonds);
    if (class_counts(result, bonds) == of_orbits) result.proof = perception.proof();
  }

  result.group_order = decimal(perception.group_order());
  if (perception.stereo() != nullptr)
    result.stereo_unspecified = perception.stereo()->unspecified();
  report(result, perception.warnings());
  result.exact = is_exact(result.proof, result.findings);
  if (options.permutations) require_few_permutations(perception, result, options);
  if (options.generators || options.permutations) {
    const Isomer* typical = typical_isomer(perception, result.atoms);
    result.generators = generators_on(
        perception, typical != nullptr ? *typical : perception.common(), result.atoms);
    if (typical == nullptr) {
      report(result, kind::kOpenStereo,
             "no one stereoisomer has these classes, so this is only the group that all share");
    }
    if (options.permutations) result.permutations = all_permutations(perception, result);
    if (!options.generators) result.generators.clear();
  }
  return result;
}

void add_lists(Equivalence& result, const SortedBonds& bonds, const Molecule& listed) {
  result.atom_classes = wl::grouped(result.atoms, result.atom_labels);
  result.bond_classes = wl::grouped(bonds.ends, bonds.labels);
  bonds.in_order_of(listed, [&](int /*index*/, std::array<int, 2> ends, int label) {
    result.bonds.push_back(ends);
    result.bond_labels.push_back(label);
  });
}

Equivalence map_back(const Perception& perception, const Options& options) {
  SortedBonds bonds;
  Equivalence result = map_back(perception, options, bonds);
  add_lists(result, bonds, perception.topology().molecule());
  return result;
}

Perception perceive_classes(const Molecule& molecule, const Options& options, Toolkit toolkit,
                            bool explained, const Mapping* mapping) {
  if (options.pairs) require_few_enough_for_pairs(molecule, options.hydrogens);
  Model model(toolkit, options);
  model.mapping = mapping;
  model.frames = explained || options.ranks || is_weak(options.method);
  return {molecule, model};
}

std::vector<StereoElement> chosen_stereo(const Perception& perception) {
  if (!perception.choice()) return {};
  const std::span<const int> numbers = perception.model().numbers;
  const auto rename = [&](int& atom) { atom = atom < 0 || numbers.empty() ? atom : numbers[atom]; };
  std::vector<StereoElement> chosen =
      spell_out(perception.topology(), *perception.stereo(), *perception.choice()).stereo;
  for (StereoElement& element : chosen) {
    std::ranges::for_each(element.ends, rename);
    std::ranges::for_each(element.ligands, rename);
  }
  return chosen;
}

}  // namespace wlsym::jobs
