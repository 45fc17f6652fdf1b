#include "toolkit/inchi/apart.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <new>

#include "wlsym/error.hpp"

namespace wlsym::toolkit {
namespace {

/// A child says nothing, leaves no core file, and runs none of its parent's signal handlers.
void become_quiet() {
  close(STDOUT_FILENO);
  close(STDERR_FILENO);
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  for (const int signal : {SIGALRM, SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGINT, SIGTERM, SIGHUP})
    std::signal(signal, SIG_DFL);
  sigset_t nothing;
  sigemptyset(&nothing);
  sigprocmask(SIG_SETMASK, &nothing, nullptr);
}

void end_after(double seconds) {
  constexpr double kLongest = 1e8;  // that every system takes
  const auto microseconds = static_cast<long long>(std::min(seconds, kLongest) * 1e6) + 1;
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(microseconds / 1'000'000);
  timer.it_value.tv_usec = static_cast<suseconds_t>(microseconds % 1'000'000);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

SharedMemory::SharedMemory(std::size_t size)
    : data_(mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)),
      size_(size) {
  if (data_ == MAP_FAILED) throw std::bad_alloc();
}

SharedMemory::~SharedMemory() { munmap(data_, size_); }

bool times_out_apart(const std::function<void()>& work, double seconds) {
  const pid_t child = fork();
  if (child < 0) throw Error("the system has no room for another process");
  if (child == 0) {
    become_quiet();
    if (seconds > 0) end_after(seconds);
    work();
    _exit(0);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
}

}  // namespace wlsym::toolkit
