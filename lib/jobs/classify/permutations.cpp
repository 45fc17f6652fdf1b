// Dimino's method: each generator that is new adds whole cosets of the group so far, so every
// element is computed once.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "jobs/classify/classify.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

using Images = std::vector<int>;

/// Permutations of places, of which two are one if they agree on the `telling` places.
class Elements {
 public:
  Elements(std::size_t places, std::vector<int> telling) : telling_(std::move(telling)) {
    add(wl::identity(places));
  }
  Elements(const Elements&) = delete;
  Elements& operator=(const Elements&) = delete;

  /// False if it is known.
  bool add(Images element) {
    list.push_back(std::move(element));
    const bool fresh = known_.insert(list.size() - 1).second;
    if (!fresh) list.pop_back();
    return fresh;
  }

  std::vector<Images> list;

 private:
  /// The hash and the equality of entries of the list.
  struct Likeness {
    const Elements* all;
    std::size_t operator()(std::size_t entry) const {
      std::uint64_t hash = 0;
      for (const int place : all->telling_) hash = wl::mix(hash, all->list[entry][place]);
      return static_cast<std::size_t>(hash);
    }
    bool operator()(std::size_t a, std::size_t b) const {
      return std::ranges::all_of(
          all->telling_, [&](int place) { return all->list[a][place] == all->list[b][place]; });
    }
  };

  std::vector<int> telling_;
  std::unordered_set<std::size_t, Likeness, Likeness> known_{0, Likeness{this}, Likeness{this}};
};

Images followed_by(Images first, const Images& second) {
  for (int& place : first) place = second[place];
  return first;
}

/// The generators, on places among the listed atoms.
std::vector<Images> on_places(const Equivalence& result) {
  std::vector<Images> generators = result.generators;
  for (Images& generator : generators) {
    for (std::size_t i = 0; i < generator.size(); ++i) {
      if (generator[i] < 0)
        throw InputError(
            "a symmetry takes a drawn hydrogen to an implicit one, so it is no permutation of the "
            "listed atoms; use `hydrogens=none` or `hydrogens=all`");
      generator[i] = static_cast<int>(std::ranges::lower_bound(result.atoms, generator[i]) -
                                      result.atoms.begin());
    }
  }
  return generators;
}

}  // namespace

std::vector<std::vector<int>> all_permutations(const Perception& perception,
                                               const Equivalence& result) {
  std::vector<int> telling = wl::identity(result.atoms.size());
  std::erase_if(telling, [&](int place) { return perception.only_follows(result.atoms[place]); });
  Elements group(result.atoms.size(), std::move(telling));
  std::vector<Images> used;
  for (const Images& generator : on_places(result)) {
    const std::size_t subgroup = group.list.size();
    const auto add_coset = [&](const Images& representative) {
      perception.deadline().check();
      if (!group.add(representative)) return;
      for (std::size_t i = 1; i < subgroup; ++i)
        group.add(followed_by(group.list[i], representative));
    };
    add_coset(generator);
    if (group.list.size() > subgroup) used.push_back(generator);
    for (std::size_t coset = subgroup; coset < group.list.size(); coset += subgroup) {
      for (const Images& next : used) add_coset(followed_by(group.list[coset], next));
    }
  }
  std::vector<Images> sorted = std::move(group.list);
  std::ranges::sort(sorted);
  for (Images& element : sorted) element = followed_by(std::move(element), result.atoms);
  return sorted;
}

}  // namespace wlsym::jobs
