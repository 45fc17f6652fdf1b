#pragma once

#include <algorithm>
#include <chrono>

/// The shortest time of as many runs as fit in half a second, and at least of one.
template <typename Work>
double seconds_for(const Work& work) {
  using Clock = std::chrono::steady_clock;
  const auto end = Clock::now() + std::chrono::milliseconds(500);
  double best = 1e300;
  do {
    const auto start = Clock::now();
    work();
    best = std::min(best, std::chrono::duration<double>(Clock::now() - start).count());
  } while (Clock::now() < end);
  return best;
}
