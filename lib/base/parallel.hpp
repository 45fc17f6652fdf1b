#pragma once

#include <cstddef>
#include <functional>

/// The parallel loop. oneTBB is confined to its source file, and without it the loop is serial.
namespace wlsym {

/// How many threads the work of the calling thread may use.
int thread_count();

/// Sets that number while it lives. 0 stands for all cores.
class ThreadLimit {
 public:
  explicit ThreadLimit(int threads);
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;
  ~ThreadLimit();

 private:
  int before_;
};

/// Calls `work(i)` for each i below `count`, and passes on the first exception.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Calls `work(first, end)` for runs that make up [0, count). A few runs are not worth a thread.
void in_runs(std::size_t count, std::size_t run,
             const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace wlsym
