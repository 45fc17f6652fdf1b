#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>

#include "wlsym/deadline.hpp"

namespace wlsym::toolkit {

/// A child process that does one kind of work on memory that it shares with this one. It starts
/// when it is first needed, and again after it has been stopped. One thread may use it.
class Apart {
 public:
  using Work = std::function<void(void* memory)>;

  Apart(std::size_t bytes, Work work);
  Apart(const Apart&) = delete;
  Apart& operator=(const Apart&) = delete;
  ~Apart();

  [[nodiscard]] void* memory();
  /// False if the work crashes or throws. Stops the child before it throws TimeoutError.
  bool run(const Deadline& deadline);
  void stop();

 private:
  void start();

  std::size_t bytes_;
  Work work_;
  void* memory_ = nullptr;
  pid_t owner_ = 0;  // a fork of this process must have a child and memory of its own
  pid_t child_ = 0;
  int socket_ = -1;
};

}  // namespace wlsym::toolkit
