#include "wl/group/stabilizer.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "wl/labels.hpp"

namespace wlsym::wl {
namespace {

using Images = std::vector<int>;

// About a millisecond. Past that, a search on a graph that holds the coloring is quicker.
constexpr std::size_t kMostImages = 1 << 20;

Images inverse_of(const Images& images) {
  Images inverse(images.size());
  for (int point = 0; const int image : images) inverse[image] = point++;
  return inverse;
}

/// Generators, of which no two take the first point that they move to one image.
class SimsFilter {
 public:
  void add(Images& images) {
    for (int point = 0; point < std::ssize(images); ++point) {
      if (images[point] == point) continue;
      const std::pair first_move{point, images[point]};
      const auto like = std::ranges::find(first_moves_, first_move);
      if (like == first_moves_.end()) {
        first_moves_.push_back(first_move);
        inverses.push_back(inverse_of(images));
        return;
      }
      const Images& undo = inverses[like - first_moves_.begin()];
      for (int& image : images) image = undo[image];
    }
  }

  std::vector<Images> inverses;  ///< which generate the same group

 private:
  std::vector<std::pair<int, int>> first_moves_;
};

class Narrower {
 public:
  Narrower(SmallGroup& group, int first, const Normalizer& normalize)
      : group_(group), first_(first), normalize_(normalize) {}

  bool run(std::vector<int> colors) {
    if (normalize_) normalize_(colors);
    while (!group_.generators.empty()) {
      std::size_t unbroken = colors.size();
      for (const Images& generator : group_.generators) {
        const std::size_t alike =
            std::ranges::mismatch(colors, moved(colors, generator)).in1 - colors.begin();
        unbroken = std::min(unbroken, alike);
      }
      if (unbroken == colors.size()) break;
      // Up to the end of an orbit, so that the generators keep to those points.
      int end = static_cast<int>(unbroken) + 1;
      for (int point = 0; point < end; ++point) {
        for (const Images& generator : group_.generators)
          end = std::max(end, generator[first_ + point] - first_ + 1);
      }
      if (!stabilize({colors.begin(), colors.begin() + end})) return false;
    }
    return true;
  }

 private:
  /// Valid until the next call.
  const std::vector<int>& moved(const std::vector<int>& colors, const Images& generator) {
    moved_.resize(colors.size());
    for (int point = first_; const int color : colors) moved_[generator[point++] - first_] = color;
    if (normalize_) normalize_(moved_);
    return moved_;
  }

  /// Takes out the generators that share no point with any that moves one of the first `count`
  /// colored points. They commute with those, and so stay as they are.
  std::vector<Images> take_bystanders(std::size_t count) {
    std::vector<Images>& all = group_.generators;
    const auto is_active = [&](const Images& generator) {
      for (int point = first_; point < first_ + static_cast<int>(count); ++point) {
        if (generator[point] != point) return true;
      }
      return false;
    };
    const auto inactive = std::partition(all.begin(), all.end(), is_active);
    if (inactive == all.end()) return {};
    std::vector<int> stirred(all[0].size());
    for (const Images& generator : std::span(all.begin(), inactive)) {
      for (int point = 0; point < std::ssize(stirred); ++point)
        stirred[point] |= generator[point] ^ point;
    }
    const auto bystanders = std::partition(inactive, all.end(), [&](const Images& generator) {
      int shared = 0;
      for (int point = 0; point < std::ssize(stirred); ++point)
        shared |= generator[point] != point ? stirred[point] : 0;
      return shared != 0;
    });
    std::vector<Images> taken(std::make_move_iterator(bystanders),
                              std::make_move_iterator(all.end()));
    all.erase(bystanders, all.end());
    return taken;
  }

  bool stabilize(std::vector<int> start) {
    const std::size_t points = group_.generators[0].size();
    std::vector<Images> bystanders = take_bystanders(start.size());
    std::vector<std::vector<int>> orbit;
    orbit.push_back(std::move(start));
    std::vector<Images> ways{identity(points)};  // from the start to each member
    std::vector<Images> ways_back = ways;
    SimsFilter kept;
    Images product(points);
    for (std::size_t from = 0; from < orbit.size(); ++from) {
      if (orbit.size() * group_.generators.size() * points > kMostImages) return false;
      for (const Images& generator : group_.generators) {
        const std::vector<int>& reached = moved(orbit[from], generator);
        const std::size_t to = std::ranges::find(orbit, reached) - orbit.begin();
        std::ranges::transform(ways[from], product.begin(), [&](int at) { return generator[at]; });
        if (to == orbit.size()) {
          orbit.push_back(reached);
          ways.push_back(product);
          ways_back.push_back(inverse_of(product));
        } else {
          for (int& image : product) image = ways_back[to][image];
          kept.add(product);
        }
      }
    }
    group_.generators = std::move(bystanders);
    std::ranges::move(kept.inverses, std::back_inserter(group_.generators));
    group_.index *= static_cast<unsigned long>(orbit.size());
    return true;
  }

  SmallGroup& group_;
  int first_;
  const Normalizer& normalize_;
  std::vector<int> moved_;
};

}  // namespace

bool narrow(SmallGroup& group, int first, std::vector<int> colors, const Normalizer& normalize) {
  return Narrower(group, first, normalize).run(std::move(colors));
}

}  // namespace wlsym::wl
