#include "wlsym/deadline.hpp"

#include <fmt/format.h>

#include "wlsym/error.hpp"

namespace wlsym {

using Clock = std::chrono::steady_clock;

Deadline::Deadline(double seconds, const std::atomic<bool>* cancel)
    : seconds_(seconds), start_(Clock::now()), cancel_(cancel) {}

Deadline Deadline::within(double seconds) const {
  if (!(seconds > 0)) return *this;
  const Deadline fresh(seconds, cancel_);
  const double left = seconds_ - std::chrono::duration<double>(fresh.start_ - start_).count();
  return seconds_ > 0 && left < seconds ? *this : fresh;
}

void Deadline::check() const {
  if (cancel_ != nullptr && cancel_->load(std::memory_order_relaxed)) {
    throw TimeoutError("interrupted");
  }
  if (seconds_ > 0 && std::chrono::duration<double>(Clock::now() - start_).count() > seconds_) {
    throw TimeoutError(fmt::format("timed out after {:g} s; allow more with `timeout`", seconds_));
  }
}

}  // namespace wlsym
