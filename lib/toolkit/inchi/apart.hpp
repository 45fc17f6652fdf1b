#pragma once

#include <functional>
#include <string>

namespace wlsym::toolkit {

/// Memory that a child process can fill. It starts as zeros.
class SharedMemory {
 public:
  explicit SharedMemory(std::size_t size);
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;
  ~SharedMemory();

  [[nodiscard]] void* data() const { return data_; }

 private:
  void* data_;
  std::size_t size_;
};

/// Runs `work` in a child process, for at most so many seconds unless they are 0. Returns whether
/// the time ran out. Of anything else that went wrong, only its unfinished work tells.
bool times_out_apart(const std::function<void()>& work, double seconds);

}  // namespace wlsym::toolkit
