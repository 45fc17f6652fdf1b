#include "jobs/nmr/spins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "jobs/nmr/substance.hpp"
#include "molecule/elements.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

constexpr std::array<Nucleus, 3> kSpinHalf{{{1, kHydrogen}, {19, kFluorine}, {31, kPhosphorus}}};

/// Finds the atoms near one atom after another, at a cost that does not grow with the molecule.
class Neighborhood {
 public:
  Neighborhood(const Topology& topology, const Form& form)
      : topology_(topology), form_(form), seen_(topology.size()) {}

  /// Appends the atoms within `bonds` of `start`, if `conjugated` by way of unsaturated atoms only.
  void collect(int start, int bonds, bool conjugated, std::vector<int>& atoms) {
    seen_[start] = ++visit_;
    std::size_t next = atoms.size();
    atoms.push_back(start);
    for (int step = 0; step < bonds && next < atoms.size(); ++step) {
      for (const std::size_t end = atoms.size(); next < end; ++next) {
        if (conjugated && step > 0 && form_.topology().saturated(atoms[next])) continue;
        for (const Link link : topology_.links(atoms[next])) {
          if (std::exchange(seen_[link.atom], visit_) != visit_) atoms.push_back(link.atom);
        }
      }
    }
  }

 private:
  const Topology& topology_;
  const Form& form_;
  std::vector<int> seen_;
  int visit_ = 0;
};

/// The letters for nuclei of kind number `kind`, in a system of `kinds` kinds.
std::string_view alphabet(std::size_t kind, std::size_t kinds) {
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  if (kinds == 1) return kLetters;
  if (kind + 1 == kinds) return kLetters.substr(23);
  if (kinds == 2) return kLetters.substr(0, 23);
  return kind == 0 ? kLetters.substr(0, 12) : kLetters.substr(12, 11);
}

}  // namespace

bool is_exchangeable(const Topology& topology, int atom) {
  if (topology.element(atom) != kHydrogen || topology.degree(atom) != 1) return false;
  const int parent = topology.element(topology.links(atom)[0].atom);
  return parent == kNitrogen || parent == kOxygen || parent == kSulfur;
}

Spins::Spins(const Perception& perception, const Classifier& classifier,
             const std::vector<int>& classes, std::optional<int> max_bonds)
    : topology_(perception.topology()), classes_(classes), index_(topology_.size(), -1) {
  const Topology& topology = topology_;
  for (int atom = 0; atom < topology.size(); ++atom) {
    const auto active = [&](Nucleus n) { return n.matches(topology.molecule().atoms[atom]); };
    if (std::ranges::none_of(kSpinHalf, active)) continue;
    index_[atom] = static_cast<int>(nuclei_.size());
    nuclei_.push_back(atom);
    sets_.push_back(classes[atom]);
  }
  const Form& form = *perception.form();
  Neighborhood neighborhood(topology, form);
  // A proton that hops leaves before it couples.
  const auto coupled = [&](int atom) { return index_[atom] >= 0 && form.pool_of(atom) == nullptr; };
  std::vector<int> near;
  for (const int atom : nuclei_) {
    if (!coupled(atom)) continue;
    near.clear();
    if (max_bonds == NmrOptions::kAllBonds) {
      near = nuclei_;
    } else {
      neighborhood.collect(atom, max_bonds.value_or(3), false, near);
      if (!max_bonds) neighborhood.collect(atom, 5, true, near);
    }
    std::erase_if(near, [&](int other) { return other == atom || !coupled(other); });
    std::ranges::sort(near);
    near.erase(std::unique(near.begin(), near.end()), near.end());
    for (const int other : near) couplings_.push_back({atom, other, -1, -1});
    if (couplings_.size() > limits::kPaths) {
      throw LimitError(fmt::format("more than {} couplings; lower `max_bonds`", limits::kPaths));
    }
  }

  sets_ = wl::in_order(sets_);
  split_sets(classifier, perception.deadline());
}

/// Nuclei stay in one set while they couple alike to each nucleus outside it.
void Spins::split_sets(const Classifier& classifier, const Deadline& deadline) {
  std::vector<int> sizes(nuclei_.size());
  for (const int set : sets_) ++sizes[set];
  std::vector<wl::Tuple> telling = couplings_;
  std::erase_if(telling, [&](const wl::Tuple& pair) { return sizes[sets_[index_[pair[0]]]] == 1; });
  const std::vector<int> kinds = classifier.tuples(telling, Direction::forward);
  for (int before = 0; before < wl::class_count(sets_);) {
    deadline.check();
    before = wl::class_count(sets_);
    // Each nucleus's couplings come in a run, by rising partner, so a chain of numbers names them.
    wl::ColorTable chains;
    std::vector<int> names = sets_;
    for (std::size_t i = 0; i < telling.size(); ++i) {
      const int a = index_[telling[i][0]];
      const int b = index_[telling[i][1]];
      if (sets_[a] != sets_[b])
        names[a] = before + static_cast<int>(chains(names[a], std::uint64_t(b) << 32 | kinds[i]));
    }
    sets_ = wl::in_order(std::move(names));
  }
}

Classes<int> Spins::magnetic_sets() const { return wl::grouped(nuclei_, sets_); }

std::vector<SpinSystem> Spins::systems() const {
  wl::UnionFind networks(nuclei_.size());
  for (const wl::Tuple& pair : couplings_) {
    if (is_exchangeable(topology_, pair[0]) || is_exchangeable(topology_, pair[1])) continue;
    networks.unite(index_[pair[0]], index_[pair[1]]);
  }
  std::vector<SpinSystem> found;
  for (std::vector<int>& atoms : wl::grouped(nuclei_, std::move(networks).label())) {
    if (!is_exchangeable(topology_, atoms[0])) found.push_back({notation(atoms), std::move(atoms)});
  }
  return found;
}

std::string Spins::notation(const std::vector<int>& atoms) const {
  // Element, then chemical class, then magnetic set, to the number of nuclei.
  using Sets = std::map<int, int>;
  std::map<int, std::map<int, Sets>> tree;
  for (const int atom : atoms) ++tree[topology_.element(atom)][classes_[atom]][sets_[index_[atom]]];
  std::string text;
  for (std::size_t kind = 0; const auto& [element, by_class] : tree) {
    std::vector<std::pair<int, int>> shapes;  // nuclei in a set, and sets; largest first
    for (const auto& [label, sets] : by_class)
      shapes.emplace_back(sets.begin()->second, sets.size());
    std::ranges::sort(shapes, std::greater());
    const std::string_view letters = alphabet(kind++, tree.size());
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      std::string letter(1, letters[i % letters.size()]);
      if (i >= letters.size()) letter += class_name(i / letters.size() - 1);
      const auto [size, count] = shapes[i];
      const std::string subscript = size > 1 ? std::to_string(size) : "";
      constexpr int kMostPrimed = 6;
      if (count > kMostPrimed) {
        text += fmt::format("[{}{}]{}", letter, subscript, count);
        continue;
      }
      for (int primes = 0; primes < count; ++primes)
        text.append(letter).append(primes, '\'').append(subscript);
    }
  }
  return text;
}

}  // namespace wlsym::jobs
