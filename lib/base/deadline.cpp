#include "wlsym/deadline.hpp"

#include <fmt/core.h>

#include "wlsym/error.hpp"

namespace wlsym {

using Clock = std::chrono::steady_clock;

Deadline::Deadline(double seconds, const std::atomic<bool>* cancel)
    : seconds_(seconds), start_(Clock::now()), cancel_(cancel) {}

void Deadline::check() const {
  if (cancel_ != nullptr && cancel_->load(std::memory_order_relaxed)) {
    throw TimeoutError("interrupted");
  }
  if (seconds_ > 0 && std::chrono::duration<double>(Clock::now() - start_).count() > seconds_) {
    throw TimeoutError(fmt::format("timed out after {:g} s; allow more with --timeout", seconds_));
  }
}

}  // namespace wlsym
