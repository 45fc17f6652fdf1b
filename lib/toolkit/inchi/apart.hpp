#pragma once

#include <sys/types.h>

#include <cstddef>

namespace wlsym::toolkit {

/// A child process that does one kind of work on memory that it shares with this one. It starts
/// when it is first needed, and again after it has been stopped. One thread may use it.
class Apart {
 public:
  enum class Outcome { done, crashed, timed_out };

  Apart(std::size_t bytes, void (*work)(void* memory));
  Apart(const Apart&) = delete;
  Apart& operator=(const Apart&) = delete;
  ~Apart();

  [[nodiscard]] void* memory();
  /// Waits for so many seconds, or for 0 without end.
  Outcome run(double seconds);
  void stop();

 private:
  void start();

  std::size_t bytes_;
  void (*work_)(void* memory);
  void* memory_ = nullptr;
  pid_t owner_ = 0;  // a fork of this process must have a child and memory of its own
  pid_t child_ = 0;
  int socket_ = -1;
};

}  // namespace wlsym::toolkit
