#include "base/parallel.hpp"

#ifdef WLSYM_WITH_TBB
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#endif

#include <algorithm>
#include <thread>
#include <utility>

namespace wlsym {
namespace {

thread_local int thread_limit = 0;

int core_count() {
#ifdef WLSYM_WITH_TBB
  return tbb::this_task_arena::max_concurrency();  // heeds the affinity, and a caller's own arena
#else
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
#endif
}

}  // namespace

int thread_count() { return thread_limit > 0 ? thread_limit : core_count(); }

ThreadLimit::ThreadLimit(int threads) : before_(std::exchange(thread_limit, threads)) {}
ThreadLimit::~ThreadLimit() { thread_limit = before_; }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
#ifdef WLSYM_WITH_TBB
  if (count > 1 && thread_limit != 1) {
    // Isolation keeps a thread that waits here from taking up its caller's other tasks.
    const auto loop = [&] {
      tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, work); });
    };
    return thread_count() < core_count() ? tbb::task_arena(thread_limit).execute(loop) : loop();
  }
#endif
  for (std::size_t i = 0; i < count; ++i) work(i);
}

void in_runs(std::size_t count, std::size_t run,
             const std::function<void(std::size_t, std::size_t)>& work) {
  if (count <= 4 * run) return work(0, count);
  parallel_for((count + run - 1) / run,
               [&](std::size_t i) { work(i * run, std::min(count, (i + 1) * run)); });
}

}  // namespace wlsym
