#pragma once

#include <optional>

#include "base/natural.hpp"
#include "jobs/namespace.hpp"
#include "perceive/stereo/choices.hpp"

namespace wlsym::jobs {

/// The symmetry of a constitution, on the states of its stereo elements.
struct StateGroup {
  /// Parts the generators of an action that may mirror.
  explicit StateGroup(const Choices::Action& action);

  std::vector<Choices::Action::Point> points;
  std::vector<std::vector<int>> rotations;  ///< they generate all that is no reflection
  /// One reflection, unless what the input states is chiral whichever way the rest lies.
  std::optional<std::vector<int>> reflection;
};

struct OrbitCounts {
  Natural isomers = 1;
  Natural achiral = 1;
  Natural up_to_mirror = 1;
};

/// Nothing if the group of some part is too large to list.
std::optional<OrbitCounts> count_by_burnside(const StateGroup& group, const Deadline& deadline);

}  // namespace wlsym::jobs
