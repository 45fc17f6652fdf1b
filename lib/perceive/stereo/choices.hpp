#pragma once

#include <vector>

#include "perceive/namespace.hpp"
#include "wlsym/deadline.hpp"

/// Ways to choose one state for each of several units.
namespace wlsym::perceive {

using Choice = std::vector<int>;

class Choices {
 public:
  explicit Choices(std::vector<int> state_counts);

  /// Whether there are at most limits::kStereoisomers. Then size() and [] give all, in an order
  /// that soon breaks whatever symmetry can break. Otherwise they give a fixed sample.
  [[nodiscard]] bool listed() const { return listed_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Choice operator[](std::size_t index) const;

  struct Selection {
    std::vector<Choice> choices;
    bool complete = true;  ///< the most and the least symmetric choices are among them
  };
  /// A group, by what it does to each state of each element.
  struct Action {
    struct Point {
      int unit;  ///< -1 for an element that stays in its state 0
      int state;
      int element;  ///< the points of one come in a row

      [[nodiscard]] bool settled() const { return unit < 0; }
    };
    std::vector<Point> points;
    std::vector<std::vector<int>> generators;
    std::vector<bool> mirrors;  ///< whether each of those is a reflection
  };
  /// One choice for each symmetry that there is, or past the limit for each extreme one.
  [[nodiscard]] Selection by_symmetry(const Action& action, const Deadline& deadline) const;

 private:
  std::vector<int> counts_;
  std::size_t size_ = 1;
  bool listed_ = true;
};

}  // namespace wlsym::perceive
