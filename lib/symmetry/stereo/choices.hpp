#pragma once

#include <optional>
#include <vector>

#include "wlsym/deadline.hpp"

/// Ways to choose one state for each of several units.
namespace wlsym::chem {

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
  /// One choice for each symmetry that there is, or past the limit for each extreme one.
  /// `generators` are images of all the states, numbered unit by unit.
  [[nodiscard]] Selection by_symmetry(const std::vector<std::vector<int>>& generators,
                                      const Deadline& deadline) const;

 private:
  using Orbits = std::vector<int>;  // of the states, numbered by first appearance

  [[nodiscard]] std::optional<Choice> invariant_choice(const Orbits& orbits) const;
  [[nodiscard]] Selection most_symmetric(const std::vector<std::vector<int>>& elements,
                                         const Deadline& deadline) const;

  std::vector<int> counts_;
  std::vector<int> first_;    // the number of each unit's first state
  std::vector<int> unit_of_;  // each state
  std::size_t size_ = 1;
  bool listed_ = true;
};

}  // namespace wlsym::chem
