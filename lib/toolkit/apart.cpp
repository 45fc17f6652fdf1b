#include "toolkit/apart.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <new>
#include <utility>

#include "wlsym/error.hpp"

namespace wlsym::toolkit {
namespace {

template <typename Call>
auto uninterrupted(const Call& call) {
  while (true) {
    const auto result = call();
    if (result >= 0 || errno != EINTR) return result;
  }
}

/// The child keeps none of its parent's files open, runs none of its signal handlers, and leaves no
/// core file. It ends when the socket does, and on Linux in the middle of its work too.
[[noreturn]] void serve(int socket, const Apart::Work& work, void* memory) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  constexpr long kMostFiles = 4096;  // the system's own limit may be in the millions
  for (int file = 0; file < std::min(sysconf(_SC_OPEN_MAX), kMostFiles); ++file) {
    if (file != socket) close(file);
  }
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGINT, SIGTERM, SIGHUP})
    std::signal(signal, SIG_DFL);
  for (char byte = 0; uninterrupted([&] { return recv(socket, &byte, 1, 0); }) == 1;) {
    try {
      work(memory);
    } catch (...) {
      _exit(1);
    }
    send(socket, &byte, 1, MSG_NOSIGNAL);
  }
  _exit(0);
}

}  // namespace

Apart::Apart(std::size_t bytes, Work work) : bytes_(bytes), work_(std::move(work)) {}

Apart::~Apart() {
  stop();
  if (memory_ != nullptr) munmap(memory_, bytes_);
}

void* Apart::memory() {
  if (owner_ == getpid()) return memory_;
  stop();
  void* const fresh =
      mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (fresh == MAP_FAILED) throw std::bad_alloc();
  if (memory_ != nullptr) munmap(memory_, bytes_);
  owner_ = getpid();
  return memory_ = fresh;
}

void Apart::start() {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
    throw Error("the system has no room for another socket");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  socket_ = ends[0];
  child_ = fork();
  if (child_ == 0) serve(ends[1], work_, memory_);
  close(ends[1]);
  if (child_ > 0) return;
  stop();
  throw Error("the system has no room for another process");
}

bool Apart::run(const Deadline& deadline) {
  constexpr int kMillisecondsBetweenChecks = 20;
  char byte = 0;
  // A child that has ended while it was idle, as by Ctrl-C, is no fault of this work.
  if (child_ <= 0 || send(socket_, &byte, 1, MSG_NOSIGNAL) != 1) {
    stop();
    start();
    send(socket_, &byte, 1, MSG_NOSIGNAL);
  }
  pollfd answer{socket_, POLLIN, 0};
  try {
    while (uninterrupted([&] { return poll(&answer, 1, kMillisecondsBetweenChecks); }) == 0)
      deadline.check();
  } catch (const TimeoutError&) {
    stop();
    throw;
  }
  if (uninterrupted([&] { return recv(socket_, &byte, 1, 0); }) == 1) return true;
  stop();
  return false;
}

void Apart::stop() {
  if (socket_ >= 0) close(std::exchange(socket_, -1));
  const pid_t child = std::exchange(child_, 0);
  if (child <= 0 || owner_ != getpid()) return;
  kill(child, SIGKILL);
  uninterrupted([&] { return waitpid(child, nullptr, 0); });
}

}  // namespace wlsym::toolkit
