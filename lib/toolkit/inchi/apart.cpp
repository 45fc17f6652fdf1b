#include "toolkit/inchi/apart.hpp"

#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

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
/// core file. It ends when the socket does.
[[noreturn]] void serve(int socket, void (*work)(void*), void* memory) {
  constexpr long kMostFiles = 4096;  // the system's own limit may be in the millions
  for (int file = 0; file < std::min(sysconf(_SC_OPEN_MAX), kMostFiles); ++file) {
    if (file != socket) close(file);
  }
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGINT, SIGTERM, SIGHUP})
    std::signal(signal, SIG_DFL);
  for (char byte = 0; uninterrupted([&] { return recv(socket, &byte, 1, 0); }) == 1;) {
    work(memory);
    send(socket, &byte, 1, MSG_NOSIGNAL);
  }
  _exit(0);
}

}  // namespace

Apart::Apart(std::size_t bytes, void (*work)(void*)) : bytes_(bytes), work_(work) {}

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
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    throw Error("the system has no room for another socket");
  socket_ = ends[0];
  child_ = fork();
  if (child_ == 0) serve(ends[1], work_, memory_);
  close(ends[1]);
  if (child_ > 0) return;
  stop();
  throw Error("the system has no room for another process");
}

Apart::Outcome Apart::run(double seconds) {
  char byte = 0;
  // A child that has ended while it was idle, as by Ctrl-C, is no fault of this work.
  if (child_ <= 0 || send(socket_, &byte, 1, MSG_NOSIGNAL) != 1) {
    stop();
    start();
    send(socket_, &byte, 1, MSG_NOSIGNAL);
  }
  pollfd answer{socket_, POLLIN, 0};
  const int milliseconds = seconds > 0 ? static_cast<int>(std::min(seconds * 1000 + 1, 2e9)) : -1;
  const bool ready = uninterrupted([&] { return poll(&answer, 1, milliseconds); }) != 0;
  if (ready && uninterrupted([&] { return recv(socket_, &byte, 1, 0); }) == 1) return Outcome::done;
  stop();
  return ready ? Outcome::crashed : Outcome::timed_out;
}

void Apart::stop() {
  if (socket_ >= 0) close(std::exchange(socket_, -1));
  const pid_t child = std::exchange(child_, 0);
  if (child <= 0 || owner_ != getpid()) return;
  kill(child, SIGKILL);
  uninterrupted([&] { return waitpid(child, nullptr, 0); });
}

}  // namespace wlsym::toolkit
