#include "wl/count/subsets.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::wl {
namespace {

/// The distinct ways to mark places of something, by how many of each mark there are. Those numbers
/// are the digits of the index, each up to the size of its subset.
using Series = std::vector<Natural>;

/// A group on points, each of which stands for a block of the first ones and has its series.
class Counter {
 public:
  Counter(std::size_t points, std::vector<int> sizes, std::size_t terms, const Deadline& deadline)
      : sizes_(std::move(sizes)),
        terms_(terms),
        deadline_(deadline),
        kind_of_(points),
        kinds_{one()} {
    for (std::size_t place_value = 1; const int size : sizes_) {
      if (size > 0) kinds_[0][place_value] = 1;
      place_value *= size + 1;
    }
  }

  /// Takes each generator through `place`, which is -1 for a point that is left out.
  void set_generators(const std::vector<Permutation>& generators, const std::vector<int>& place) {
    std::set<std::map<int, int>> distinct;
    for (const Permutation& generator : generators) {
      std::map<int, int> moves;
      for (const auto [from, to] : generator) {
        if (place[from] != place[to]) moves[place[from]] = place[to];
      }
      if (!moves.empty()) distinct.insert(std::move(moves));
    }
    generators_.clear();
    for (const std::map<int, int>& moves : distinct) {
      Permutation& generator = generators_.emplace_back();
      for (const auto& [from, to] : moves) generator.push_back({from, to});
    }
  }

  /// Points that swap alone are permuted freely, so they become one. False if there are none.
  bool merge_twins() {
    const std::vector<int> block = twin_blocks();
    if (class_count(block) == std::ssize(block)) return false;
    std::map<std::pair<int, std::size_t>, int> known;
    std::vector<int> kind_of;
    for (const std::vector<int>& members : grouped(kind_of_, block)) {
      const auto [at, fresh] = known.try_emplace({members[0], members.size()}, kinds_.size());
      if (fresh) kinds_.push_back(multisets(kinds_[members[0]], members.size()));
      kind_of.push_back(at->second);
    }
    kind_of_ = std::move(kind_of);
    set_generators(std::vector(generators_), block);
    return true;
  }

  /// The product over the parts that move independently.
  [[nodiscard]] std::optional<Natural> count() const {
    UnionFind sets(kind_of_.size());
    for (const Permutation& generator : generators_) {
      for (const Move move : generator) sets.unite(move.from, generator[0].from);
    }
    const std::vector<int> part_of = std::move(sets).label();
    const std::vector<std::vector<int>> parts = grouped(identity(part_of.size()), part_of);
    std::vector<std::vector<Permutation>> own(parts.size());
    for (const Permutation& generator : generators_)
      own[part_of[generator[0].from]].push_back(generator);
    Series total = one();
    for (std::size_t part = 0; part < parts.size(); ++part) {
      const std::optional<Series> series = averaged(parts[part], own[part]);
      if (!series) return std::nullopt;
      total = times(total, *series, 1);
    }
    return total.back();
  }

 private:
  [[nodiscard]] Series one() const {
    Series series(terms_);
    series[0] = 1;
    return series;
  }

  /// Whether no digit of i + j · power is past its size.
  [[nodiscard]] bool fits(std::size_t i, std::size_t j, std::size_t power) const {
    return std::ranges::all_of(sizes_, [&](std::size_t size) {
      const std::size_t digit = i % (size + 1) + j % (size + 1) * power;
      i /= size + 1;
      j /= size + 1;
      return digit <= size;
    });
  }

  /// a(x) · b(x^power)
  [[nodiscard]] Series times(const Series& a, const Series& b, std::size_t power) const {
    deadline_.check();
    Series product(terms_);
    for (std::size_t j = 0; j * power < terms_; ++j) {
      for (std::size_t i = 0; b[j] != 0 && i + j * power < terms_; ++i) {
        if (fits(i, j, power)) product[i + j * power] += a[i] * b[j];
      }
    }
    return product;
  }

  /// The cycle index of the symmetric group, by its recurrence. Copies past the marks stay blank.
  [[nodiscard]] Series multisets(const Series& each, std::size_t copies) const {
    const std::size_t marks = std::reduce(sizes_.begin(), sizes_.end());
    std::vector<Series> by_count{one()};
    for (std::size_t m = 1; m <= std::min(copies, marks); ++m) {
      Series sum(terms_);
      for (std::size_t length = 1; length <= m; ++length)
        add(sum, times(by_count[m - length], each, length), 1);
      for (Natural& term : sum) term /= m;
      by_count.push_back(std::move(sum));
    }
    return by_count.back();
  }

  static void add(Series& sum, const Series& more, std::size_t factor) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += more[i] * factor;
  }

  /// Closed under the group. With one mark, turning three bare points is as good as permuting them.
  [[nodiscard]] std::vector<int> twin_blocks() const {
    std::vector<std::vector<std::pair<std::size_t, int>>> images(kind_of_.size());
    std::vector<Move> queue;
    for (std::size_t g = 0; g < generators_.size(); ++g) {
      const Permutation& moves = generators_[g];
      for (const auto [from, to] : moves) images[from].emplace_back(g, to);
      if (moves.size() == 2 ||
          (moves.size() == 3 && sizes_.size() == 1 && kind_of_[moves[0].from] == 0))
        queue.insert(queue.end(), moves.begin(), moves.end());
    }
    const auto image = [&](int point, std::size_t g) {
      const auto found = std::ranges::lower_bound(images[point], std::pair(g, 0));
      return found != images[point].end() && found->first == g ? found->second : point;
    };
    UnionFind sets(kind_of_.size());
    while (!queue.empty()) {
      const Move pair = queue.back();
      queue.pop_back();
      if (!sets.unite(pair.from, pair.to)) continue;
      for (const int point : {pair.from, pair.to}) {
        for (const auto& [g, to] : images[point])
          queue.push_back({image(pair.from, g), image(pair.to, g)});
      }
    }
    return std::move(sets).label();
  }

  /// Over all elements of one part's group.
  [[nodiscard]] std::optional<Series> averaged(const std::vector<int>& points,
                                               const std::vector<Permutation>& generators) const {
    constexpr std::size_t kMostImages = 4'000'000;
    const std::size_t most = kMostImages / points.size() / (1 + generators.size() / 8);
    if (generators.size() > most) return std::nullopt;  // they are distinct elements
    const auto place = [&](int point) {
      return static_cast<int>(std::ranges::lower_bound(points, point) - points.begin());
    };
    std::vector<std::vector<int>> images;
    for (const Permutation& generator : generators) {
      std::vector<int>& image = images.emplace_back(identity(points.size()));
      for (const auto [from, to] : generator) image[place(from)] = place(to);
    }
    const std::vector<std::vector<int>> elements = elements_of(images, points.size(), most);
    if (elements.size() > std::max<std::size_t>(most, 1)) return std::nullopt;
    std::map<std::vector<std::pair<int, std::size_t>>, std::size_t> types;
    for (std::vector<int> element : elements) {
      std::vector<std::pair<int, std::size_t>>
          cycles;  // the kind of their points, and their length
      for (std::size_t start = 0; start < points.size(); ++start) {
        std::size_t length = 0;
        for (std::size_t at = start; element[at] >= 0; ++length)
          at = std::exchange(element[at], -1);
        if (length > 0) cycles.emplace_back(kind_of_[points[start]], length);
      }
      std::ranges::sort(cycles);
      ++types[cycles];
    }
    Series sum(terms_);
    for (const auto& [cycles, count] : types) {
      Series product = one();
      for (const auto& [kind, length] : cycles) product = times(product, kinds_[kind], length);
      add(sum, product, count);
    }
    for (Natural& term : sum) term /= elements.size();
    return sum;
  }

  std::vector<int> sizes_;
  std::size_t terms_;
  const Deadline& deadline_;
  std::vector<int> kind_of_;
  std::vector<Series> kinds_;  // the first is that of a bare point
  std::vector<Permutation> generators_;
};

}  // namespace

std::optional<Natural> count_subset_orbits(const std::vector<Permutation>& generators,
                                           const std::vector<int>& points, std::vector<int> sizes,
                                           const Deadline& deadline) {
  constexpr std::size_t kMostTerms = 1 << 17;  // one more subset would multiply them
  const auto blank =
      std::ssize(points) - std::reduce(sizes.begin(), sizes.end(), std::ptrdiff_t{0});
  if (blank < 0) return 0;
  // The largest share may as well be the one that has no mark.
  int& largest = *std::ranges::max_element(sizes);
  largest = std::min(largest, static_cast<int>(blank));
  std::size_t terms = 1;
  for (const int size : sizes) {
    terms *= size + 1;
    if (terms > kMostTerms && sizes.size() > 1) return std::nullopt;
  }
  int vertices = class_count(points);
  for (const Permutation& generator : generators) {
    for (const Move move : generator) vertices = std::max(vertices, move.from + 1);
  }
  std::vector<int> place(vertices, -1);
  for (int i = 0; i < std::ssize(points); ++i) place[points[i]] = i;
  Counter counter(points.size(), std::move(sizes), terms, deadline);
  counter.set_generators(generators, place);
  while (counter.merge_twins()) {
  }
  return counter.count();
}

}  // namespace wlsym::wl
