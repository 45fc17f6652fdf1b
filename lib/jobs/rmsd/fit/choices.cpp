// An undecided step counts with its covariance averaged over all its choices, plus a slack: the
// most that any choice can add to that under any rotation.
#include <algorithm>
#include <array>
#include <tuple>

#include "jobs/rmsd/fit/overlap.hpp"

namespace wlsym::jobs::fit {
namespace {

using Step = wl::GroupTree::Step;

class ChoiceSearch {
 public:
  static constexpr int kWidest = 4;
  using Option = std::array<int, kWidest>;  // steps, followed by -1

  ChoiceSearch(const Overlaps& overlaps, double tolerance)
      : steps_(overlaps.tree().steps()),
        tolerance_(tolerance),
        means_(overlaps.covariances()),
        slacks_(steps_.size()) {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      const Step& step = steps_[index];
      const double share =
          step.kind == Step::all ? 1 : step.side / static_cast<double>(step.children.size());
      for (const int child : step.children) {
        means_[index] += means_[child] * share;
        if (step.kind == Step::all) slacks_[index] += slacks_[child];
      }
      if (step.kind == Step::all) continue;
      for_each_option(step, [&](const Option& option) {
        const Node node = chosen({-means_[index], 0}, option);
        slacks_[index] = std::max(slacks_[index], overlap_bound(node.covariance, 0) + node.slack);
      });
    }
  }

  std::optional<Matrix> run() {
    postpone(static_cast<int>(steps_.size()) - 1);
    descend({means_.back(), slacks_.back()}, 0);
    return budget_ >= 0 ? std::optional(rotation_) : std::nullopt;
  }

 private:
  struct Node {
    Matrix covariance;
    double slack;
    double bound = 0;
    Option option{};
  };

  template <typename Visit>
  static void for_each_option(const Step& step, const Visit& visit) {
    if (step.kind == Step::one) {
      for (const int child : step.children) visit({child, -1, -1, -1});
      return;
    }
    Option columns{0, 1, 2, 3};
    do {
      Option option{-1, -1, -1, -1};
      for (int row = 0; row < step.side; ++row)
        option[row] = step.children[row * step.side + columns[row]];
      visit(option);
    } while (
        std::next_permutation(columns.begin(), columns.begin() + std::min(step.side, kWidest)));
  }

  [[nodiscard]] Node chosen(Node node, const Option& option) const {
    node.option = option;
    for (const int step : option) {
      if (step < 0) break;
      node.covariance += means_[step];
      node.slack += slacks_[step];
    }
    return node;
  }

  /// Queues the topmost choices under a step.
  void postpone(int index) {
    if (steps_[index].kind != Step::all) return queue_.push_back(index);
    for (const int child : steps_[index].children) postpone(child);
  }

  void descend(const Node& node, std::size_t next) {
    if (next == queue_.size()) {
      const Matrix rotation = best_rotation(node.covariance);
      const double value = rotation.dot(node.covariance);
      if (value > best_) std::tie(best_, rotation_) = std::pair(value, rotation);
      return;
    }
    const int index = queue_[next];
    const Node rest{node.covariance - means_[index], node.slack - slacks_[index]};
    const std::size_t first = open_.size();
    for_each_option(steps_[index], [&](const Option& option) {
      Node child = chosen(rest, option);
      child.bound = overlap_bound(child.covariance, best_ - child.slack) + child.slack;
      if (child.bound > best_ + tolerance_) open_.push_back(child);
      --budget_;
    });
    std::ranges::sort(open_.begin() + static_cast<std::ptrdiff_t>(first), open_.end(), {},
                      &Node::bound);
    for (const std::size_t queued = queue_.size(); open_.size() > first; queue_.resize(queued)) {
      const Node child = open_.back();
      open_.pop_back();
      if (budget_ < 0 || child.bound <= best_ + tolerance_) continue;
      for (const int step : child.option) {
        if (step >= 0) postpone(step);
      }
      descend(child, next + 1);
    }
  }

  const std::vector<Step>& steps_;
  double tolerance_;
  std::vector<Matrix> means_;
  std::vector<double> slacks_;
  std::vector<int> queue_;
  std::vector<Node> open_;
  int budget_ = 20'000;  // about what a search of the rotations costs
  double best_ = -1;
  Matrix rotation_ = Matrix::identity();
};

}  // namespace

std::optional<Matrix> search_choices(const Overlaps& overlaps, double tolerance) {
  constexpr std::size_t kMostSteps = 2'000;
  const auto too_wide = [](const Step& step) { return step.side > ChoiceSearch::kWidest; };
  if (overlaps.size() > kMostSteps || std::ranges::any_of(overlaps.tree().steps(), too_wide))
    return std::nullopt;
  return ChoiceSearch(overlaps, tolerance).run();
}

}  // namespace wlsym::jobs::fit
