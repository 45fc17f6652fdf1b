#pragma once

#include <atomic>
#include <chrono>

namespace wlsym {

/// When long work must give up. The default never does. Its clock runs from its construction, so
/// options that serve many calls want their `timeout` instead.
class Deadline {
 public:
  Deadline() = default;
  /// Runs out `seconds` from now (never, if 0), or as soon as `*cancel` is set.
  explicit Deadline(double seconds, const std::atomic<bool>* cancel = nullptr);

  /// Runs out with this one, or `seconds` from now if that is sooner and not 0.
  [[nodiscard]] Deadline within(double seconds) const;

  /// Throws TimeoutError once it has run out.
  void check() const;

 private:
  double seconds_ = 0;
  std::chrono::steady_clock::time_point start_;
  const std::atomic<bool>* cancel_ = nullptr;
};

}  // namespace wlsym
