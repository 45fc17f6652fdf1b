#include "wl/group/tuple_orbits.hpp"

#include <algorithm>

namespace wlsym::wl {

TupleOrbits::TupleOrbits(int n, const std::vector<Permutation>& generators) : offsets_(n + 2) {
  for (const Permutation& generator : generators) {
    for (const Move move : generator) ++offsets_[move.from + 2];
  }
  for (int v = 0; v < n; ++v) offsets_[v + 2] += offsets_[v + 1];
  images_.resize(offsets_.back());
  for (int g = 0; g < std::ssize(generators); ++g) {
    for (const Move move : generators[g]) images_[offsets_[move.from + 1]++] = {g, move.to};
  }
}

int TupleOrbits::image(int point, int generator) const {
  if (point < 0) return point;
  const auto end = images_.begin() + offsets_[point + 1];
  const auto found = std::ranges::lower_bound(images_.begin() + offsets_[point], end, generator, {},
                                              &Image::generator);
  return found != end && found->generator == generator ? found->point : point;
}

Tuple TupleOrbits::representative(const Tuple& tuple) {
  const auto moved = [&](int point) { return point >= 0 && offsets_[point] < offsets_[point + 1]; };
  if (std::ranges::none_of(tuple, moved)) return tuple;
  if (const Color number = known_(tuple); number < orbit_of_.size())
    return representatives_[orbit_of_[number]];
  const int orbit = static_cast<int>(representatives_.size());
  representatives_.push_back(tuple);
  orbit_of_.push_back(orbit);
  queue_.assign(1, tuple);
  while (!queue_.empty()) {
    const Tuple member = queue_.back();
    queue_.pop_back();
    for (const int point : member) {
      if (point < 0) break;
      for (int i = offsets_[point]; i < offsets_[point + 1]; ++i) {
        Tuple next = member;
        for (int& entry : next) entry = image(entry, images_[i].generator);
        if (known_(next) < orbit_of_.size()) continue;
        orbit_of_.push_back(orbit);
        queue_.push_back(next);
      }
    }
  }
  return tuple;
}

}  // namespace wlsym::wl
