#pragma once

#include <vector>

#include "wlsym/group.hpp"

namespace wlsym::wl {

/// All automorphisms of a graph as a tree of independent choices, so that the best one under a
/// score that adds up over vertices is found without listing them.
class GroupTree {
 public:
  struct Step {
    enum Kind {
      all,     ///< its moves and every child
      one,     ///< any one child
      assign,  ///< one child from each row and each column of a square of them
    };
    Kind kind = all;
    std::vector<Move> moves{};  ///< fixed points included
    std::vector<int> children{};
    int side = 0;
    int first_choice = 0;
  };

  /// Room to work in. After maximize(), it stands for the best automorphism.
  struct Choice {
    std::vector<double> scores;  ///< in: of each step's own moves
    std::vector<int> picks{};
    std::vector<double> square{};
    std::vector<int> steps{};  ///< out: those whose moves make up the automorphism
  };

  /// Throws LimitError past limits::kMatchSteps.
  GroupTree(const ColoredGraph& graph, const Deadline& deadline);

  /// Children come before their parents.
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

  double maximize(Choice& choice, const Deadline& deadline) const;

 private:
  struct Shape;
  int expand(const Shape& shape, const std::vector<int>& from, const std::vector<int>& to);
  int add(Step step);

  std::vector<Step> steps_;
  std::size_t weight_ = 0;
  int choice_count_ = 0;
};

}  // namespace wlsym::wl
