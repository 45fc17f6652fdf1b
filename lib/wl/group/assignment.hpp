#pragma once

#include <span>

#include "wlsym/deadline.hpp"

namespace wlsym::wl {

/// Gives each row of a k × k matrix its own column so that the total, which it returns, is highest.
/// O(k³).
double best_assignment(std::span<const double> scores, std::span<int> columns,
                       const Deadline& deadline = {});

}  // namespace wlsym::wl
