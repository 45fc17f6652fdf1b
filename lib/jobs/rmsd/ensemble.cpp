#include "jobs/rmsd/ensemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "jobs/rmsd/fit/overlap.hpp"
#include "jobs/rmsd/superpose.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {

Ensemble::Ensemble(const RmsdOptions& options, Toolkit toolkit)
    : options_(options), toolkit_(toolkit) {
  if (options.partial)
    throw InputError("the conformers of an ensemble are whole, so it has no `partial`");
}

void Ensemble::list_mappings(const Deadline& deadline) {
  constexpr std::size_t kMost = 64;
  const auto n = static_cast<std::size_t>(first_->graph().size());
  std::vector<std::vector<int>> generators;
  for (const wl::Permutation& generator : wl::automorphisms(first_->graph(), deadline).generators) {
    if (generators.size() == kMost) return;
    generators.push_back(wl::images(generator, n));
  }
  const std::vector<std::vector<int>> elements = wl::elements_of(generators, n, kMost);
  for (const std::vector<int>& image :
       std::span(elements).first(elements.size() > kMost ? 0 : elements.size())) {
    wl::Permutation& moves = mappings_.emplace_back();
    for (int v = 0; v < std::ssize(image); ++v) {
      if (image[v] != v) moves.push_back({v, image[v]});
    }
  }
}

Warnings Ensemble::add(const Molecule& conformer, const Deadline& deadline) {
  if (!first_) {
    first_.emplace(conformer, options_, deadline, toolkit_);
    evidence_ = conformer.evidence;
    list_mappings(deadline.within(options_.timeout));
  }
  if (conformer.evidence > evidence_ && options_.bonds != Bonds::none)
    throw InputError("this conformer states less of its bonds than the first; use `bonds=none`");
  std::optional<Reference::Matched> matched = first_->match_whole(conformer, deadline);
  if (!matched) {
    throw InputError(fmt::format("this ({}) is not the same molecule as the first conformer",
                                 formula(conformer)));
  }
  Conformer own{std::move(matched->points)};
  const Vector center = centroid(own.points);
  for (Point& point : own.points) {
    if (options_.fit) point = point + -center;
    own.squares += Vector::to(point).square();
  }
  conformers_.push_back(std::move(own));
  return std::move(matched->warnings);
}

double Ensemble::rmsd(std::size_t a, std::size_t b, const Deadline& deadline) const {
  const std::vector<Point>& fixed = conformers_[a].points;
  const std::vector<Point>& moving = conformers_[b].points;
  if (mappings_.empty()) {
    const Deadline limit = deadline.within(options_.timeout);
    const Alignment found = superpose(first_->tree(limit), fixed, moving, options_, limit);
    if (!found.exact) throw LimitError("the fit of two conformers could not be proven least");
    return found.rmsd;
  }
  Matrix unmoved;
  for (std::size_t v = 0; v < fixed.size(); ++v)
    unmoved += Matrix::outer(Vector::to(fixed[v]), Vector::to(moving[v]));
  double best = -std::numeric_limits<double>::infinity();
  Matrix winner = unmoved;
  for (const wl::Permutation& moves : mappings_) {
    Matrix covariance = unmoved;
    for (const auto [from, to] : moves)
      covariance +=
          Matrix::outer(Vector::to(fixed[from]), Vector::between(moving[from], moving[to]));
    for (int side = options_.mirror ? 2 : 1; side > 0; --side, covariance = -covariance) {
      const double value =
          options_.fit ? fit::overlap_bound(covariance, best, 1e-13) : covariance.trace();
      if (value > best) std::tie(best, winner) = std::pair(value, covariance);
    }
  }
  const double squares = conformers_[a].squares + conformers_[b].squares;
  // Newton's method stops short where the points lie near a line, or the two nearly coincide.
  if (options_.fit &&
      (squares - 2 * best < 1e-3 * squares || best * best < 1.01 * winner.dot(winner)))
    best = fit::best_rotation(winner).dot(winner);
  return std::sqrt(std::max(0.0, squares - 2 * best) / static_cast<double>(fixed.size()));
}

std::vector<double> Ensemble::matrix(const Deadline& deadline) const {
  const std::size_t n = conformers_.size();
  if (n > limits::kMatrixConformers)
    throw LimitError(fmt::format("{} conformers are too many for a matrix; the limit is {}", n,
                                 limits::kMatrixConformers));
  std::vector<double> values(n * n);
  in_runs(n, 1, [&](std::size_t first, std::size_t end) {
    for (std::size_t a = first; a < end; ++a) {
      deadline.check();
      for (std::size_t b = 0; b < a; ++b)
        values[a * n + b] = values[b * n + a] = rmsd(a, b, deadline);
    }
  });
  return values;
}

std::vector<int> Ensemble::duplicates(double threshold, const Deadline& deadline) const {
  constexpr std::size_t kBlock = 64;
  std::vector<int> found(conformers_.size(), -1);
  std::vector<int> kept;
  const auto look = [&](std::size_t a, std::size_t first_kept) {
    deadline.check();
    const auto twin = std::find_if(kept.begin() + first_kept, kept.end(),
                                   [&](int b) { return rmsd(a, b, deadline) < threshold; });
    if (twin != kept.end()) found[a] = *twin;
  };
  // A block meets those kept before it on all cores, and then its own in turn.
  for (std::size_t start = 0; start < found.size(); start += kBlock) {
    const std::size_t count = std::min(kBlock, found.size() - start);
    const std::size_t before = kept.size();
    in_runs(count, 1, [&](std::size_t first, std::size_t end) {
      for (std::size_t a = start + first; a < start + end; ++a) look(a, 0);
    });
    for (std::size_t a = start; a < start + count; ++a) {
      if (found[a] < 0) look(a, before);
      if (found[a] < 0) kept.push_back(static_cast<int>(a));
    }
  }
  return found;
}

}  // namespace wlsym::jobs
