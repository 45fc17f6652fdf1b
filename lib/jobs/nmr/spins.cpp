#include "jobs/nmr/spins.hpp"

#include <fmt/format.h>

#include <algorithm>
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

constexpr int kUsualBonds = 3;       // as far as a vicinal coupling
constexpr int kConjugatedBonds = 5;  // as far as a para one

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
  nuclei_.reserve(topology_.size());
  for (int atom = 0; atom < topology_.size(); ++atom) {
    const auto active = [&](Nucleus n) { return n.matches(topology_.molecule().atoms[atom]); };
    if (std::ranges::none_of(kSpinHalf, active)) continue;
    index_[atom] = static_cast<int>(nuclei_.size());
    nuclei_.push_back(atom);
  }
  sets_ = nuclei_;
  for (int& set : sets_) set = classes[set];
  sets_ = wl::in_order(std::move(sets_));
  find_couplings(perception, max_bonds);
  split_sets(perception, classifier);
}

void Spins::find_couplings(const Perception& perception, std::optional<int> max_bonds) {
  const Form& form = *perception.form();
  const std::vector<int> sizes = wl::class_sizes(classes_);
  // A proton that hops leaves before it couples.
  const auto is_silent = [&](int atom) {
    return index_[atom] < 0 || form.pool_of(atom) != nullptr;
  };
  // Those of one class couple alike to a nucleus that no symmetry moves.
  const auto is_fixed = [&](int atom) {
    return sizes[classes_[atom]] == 1 && perception.isomers().list.size() == 1;
  };
  const auto bearer = [&](int atom) {
    const bool is_tip = topology_.degree(atom) == 1 && max_bonds.value_or(kUsualBonds) > 1;
    return is_tip ? topology_.links(atom)[0].atom : ~atom;
  };
  Neighborhood neighborhood(topology_, form);
  wl::UnionFind networks(nuclei_.size());
  std::vector<int> near;  // the same for all tips on one atom
  near.reserve(topology_.size());
  int last = -1;
  for (const int atom : nuclei_) {
    if (is_silent(atom)) continue;
    const bool exchangeable = is_exchangeable(topology_, atom);
    if (last < 0 || bearer(last) != bearer(atom) ||
        topology_.element(last) != topology_.element(atom)) {
      near.clear();
      if (max_bonds == NmrOptions::kAllBonds) {
        near = nuclei_;
      } else {
        neighborhood.collect(atom, max_bonds.value_or(kUsualBonds), false, near);
        if (!max_bonds) neighborhood.collect(atom, kConjugatedBonds, true, near);
      }
      std::erase_if(near, is_silent);
      // A later tip on this atom is among them, and so joins the network too.
      for (const int other : near) {
        if (other > atom && !exchangeable && !is_exchangeable(topology_, other))
          networks.unite(index_[atom], index_[other]);
      }
      std::erase_if(near, is_fixed);
      std::ranges::sort(near);
      near.erase(std::unique(near.begin(), near.end()), near.end());
    }
    last = atom;
    if (sizes[classes_[atom]] == 1) continue;
    for (const int other : near) {
      if (other != atom) couplings_.push_back({atom, other, -1, -1});
    }
    if (couplings_.size() > limits::kPaths) {
      throw LimitError(fmt::format("more than {} couplings; lower `max_bonds`", limits::kPaths));
    }
  }
  networks_ = std::move(networks).label();
}

/// Nuclei stay in one set while they couple alike to each nucleus outside it.
void Spins::split_sets(const Perception& perception, const Classifier& classifier) {
  for (int before = 0; before < wl::class_count(sets_);) {
    perception.deadline().check();
    const std::vector<int> sizes = wl::class_sizes(sets_);
    before = static_cast<int>(sizes.size());
    std::vector<wl::Tuple> telling;
    std::ranges::copy_if(couplings_, std::back_inserter(telling), [&](const wl::Tuple& pair) {
      const int own = sets_[index_[pair[0]]];
      return sizes[own] > 1 && own != sets_[index_[pair[1]]];
    });
    if (telling.empty()) return;
    const std::vector<int> kinds = classifier.tuples(telling, Direction::forward);
    // Each nucleus's couplings come in a run, by rising partner, so a chain of numbers names them.
    wl::ColorTable chains;
    std::vector<int> names = sets_;
    for (std::size_t i = 0; i < telling.size(); ++i) {
      int& name = names[index_[telling[i][0]]];
      name = before + static_cast<int>(chains(name, std::uint64_t(telling[i][1]) << 32 | kinds[i]));
    }
    sets_ = wl::in_order(std::move(names));
  }
}

Classes<int> Spins::magnetic_sets() const { return wl::grouped(nuclei_, sets_); }

std::vector<SpinSystem> Spins::systems() const {
  std::vector<SpinSystem> found;
  Classes<int> networks = wl::grouped(nuclei_, networks_);
  found.reserve(networks.size());
  for (std::vector<int>& atoms : networks) {
    if (!is_exchangeable(topology_, atoms[0])) found.push_back({notation(atoms), std::move(atoms)});
  }
  return found;
}

std::string Spins::notation(const std::vector<int>& atoms) const {
  struct Spin {
    int element;
    int chemical_class;
    int magnetic_set;
    auto operator<=>(const Spin&) const = default;
  };
  std::vector<Spin> spins;
  spins.reserve(atoms.size());
  for (const int atom : atoms)
    spins.push_back({topology_.element(atom), classes_[atom], sets_[index_[atom]]});
  std::ranges::sort(spins);
  std::size_t kinds = 1;
  for (std::size_t i = 1; i < spins.size(); ++i)
    kinds += spins[i].element != spins[i - 1].element ? 1 : 0;
  std::string text;
  std::vector<std::pair<int, int>> shapes;  // nuclei in a class's first set, and its sets
  shapes.reserve(spins.size());
  for (std::size_t kind = 0, at = 0; at < spins.size();) {
    shapes.clear();
    for (const std::size_t first = at;
         at < spins.size() && spins[at].element == spins[first].element; ++at) {
      const bool opens = at == first || spins[at].chemical_class != spins[at - 1].chemical_class;
      if (opens) shapes.emplace_back(0, 1);
      if (!opens && spins[at] != spins[at - 1]) ++shapes.back().second;
      if (shapes.back().second == 1) ++shapes.back().first;
    }
    std::ranges::sort(shapes, std::greater());
    const std::string_view letters = alphabet(kind++, kinds);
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
