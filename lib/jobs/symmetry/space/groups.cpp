#include "jobs/symmetry/space/groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_map>

namespace wlsym::jobs::space {
namespace {

struct Generated {
  Subgroup group;
  std::vector<int> generators;
};

class Products {
 public:
  explicit Products(const Motions& motions) : list_(motions.list), anchors_(motions.anchors) {
    for (int index = 0; const Motion& motion : list_)
      places_[key(motion.image[anchors_[0]], motion.image[anchors_[1]], motion.proper)] = index++;
  }

  /// `first` and then `second`, or -1 if that is none of the motions.
  [[nodiscard]] int times(int first, int second) const {
    const auto through = [&](int point) { return list_[second].image[list_[first].image[point]]; };
    const auto found = places_.find(key(through(anchors_[0]), through(anchors_[1]),
                                        list_[first].proper == list_[second].proper));
    return found == places_.end() ? -1 : found->second;
  }

  [[nodiscard]] std::optional<Generated> extended(Generated base, int generator) const {
    base.generators.push_back(generator);
    std::vector<int>& members = base.group.members;
    std::vector<bool> inside(list_.size());
    for (const int member : members) inside[member] = true;
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const int each : base.generators) {
        const int product = times(members[next], each);
        if (product < 0) return std::nullopt;
        if (inside[product]) continue;
        inside[product] = true;
        members.push_back(product);
        base.group.misfit.widen(list_[product].misfit);
      }
    }
    std::ranges::sort(members);
    return base;
  }

  /// Whether the products hold for every atom, and not only for the anchors.
  [[nodiscard]] bool holds(const Generated& candidate) const {
    for (const int member : candidate.group.members) {
      for (const int generator : candidate.generators) {
        const auto then = [&](int point) { return list_[generator].image[point]; };
        if (!std::ranges::equal(list_[member].image, list_[times(member, generator)].image, {},
                                then))
          return false;
      }
    }
    return true;
  }

  /// From the number of rotations, their highest order, and the number of mirrors.
  [[nodiscard]] std::string name_of(const Subgroup& group) const {
    int rotations = 0;
    int n = 1;
    int mirrors = 0;
    for (const int member : group.members) {
      const Motion& motion = list_[member];
      if (!motion.proper) {
        mirrors += times(member, member) == 0 && motion.matrix.trace() > -1 ? 1 : 0;
        continue;
      }
      ++rotations;
      int order = 1;
      for (int power = member; power != 0; ++order) power = times(power, member);
      n = std::max(n, order);
    }
    const bool chiral = rotations == std::ssize(group.members);
    if (rotations > 2 * n) {
      const std::string family = n == 3 ? "T" : n == 4 ? "O" : "I";
      return family + (chiral ? "" : mirrors == 6 ? "d" : "h");
    }
    if (rotations == 2 * n) return fmt::format("D{}{}", n, chiral ? "" : mirrors > n ? "h" : "d");
    if (chiral) return fmt::format("C{}", n);
    if (n == 1) return mirrors == 1 ? "Cs" : "Ci";
    return mirrors == 0 ? fmt::format("S{}", 2 * n)
                        : fmt::format("C{}{}", n, mirrors == 1 ? "h" : "v");
  }

 private:
  static std::int64_t key(int a, int b, bool proper) {
    return (std::int64_t{a} << 31 | b) * 2 + (proper ? 1 : 0);
  }

  const std::vector<Motion>& list_;
  std::array<int, 2> anchors_;
  std::unordered_map<std::int64_t, int> places_;
};

/// All the motions, if they are a group.
std::optional<Generated> whole_group(const Products& products, int count) {
  std::optional<Generated> whole = Generated{{{0}}, {}};
  for (int motion = 1; motion < count && whole; ++motion) {
    if (!std::ranges::binary_search(whole->group.members, motion))
      whole = products.extended(*whole, motion);
  }
  return whole;
}

std::vector<Generated> all_groups(const Products& products, int count, const Deadline& deadline) {
  std::vector<Generated> found{{{{0}}, {}}};
  std::set<std::vector<int>> seen;
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Generated base = found[next];
    std::vector<bool> tried(count);
    for (int motion = 0; motion < count; ++motion) {
      if (tried[motion]) continue;
      deadline.check();
      // The rest of its coset would give the same.
      for (const int member : base.group.members)
        tried[std::max(0, products.times(member, motion))] = true;
      std::optional<Generated> larger =
          motion == 0 ? std::nullopt : products.extended(base, motion);
      if (larger && seen.insert(larger->group.members).second) found.push_back(std::move(*larger));
    }
  }
  return found;
}

}  // namespace

std::vector<Subgroup> rising_groups(const Motions& motions, double tolerance,
                                    const Deadline& deadline) {
  const Products products(motions);
  const int count = static_cast<int>(motions.list.size());
  std::vector<Generated> candidates;
  if (std::optional<Generated> whole = whole_group(products, count);
      whole && whole->group.misfit.tolerance() <= tolerance && products.holds(*whole)) {
    candidates.push_back(std::move(*whole));
  } else {
    candidates = all_groups(products, count, deadline);
  }
  std::ranges::sort(candidates, {}, [&](const Generated& each) {
    const Misfit& misfit = each.group.misfit;
    return std::tuple(std::max(tolerance, misfit.tolerance()), -std::ssize(each.group.members),
                      misfit.rms);
  });
  std::vector<Subgroup> rising;
  for (Generated& each : candidates) {
    deadline.check();
    if ((!rising.empty() && each.group.members.size() <= rising.back().members.size()) ||
        !products.holds(each))
      continue;
    each.group.name = products.name_of(each.group);
    rising.push_back(std::move(each.group));
  }
  return rising;
}

}  // namespace wlsym::jobs::space
