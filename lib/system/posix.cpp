#include "system/posix.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include "wlsym/error.hpp"

namespace wlsym::system {
namespace {

template <typename Call>
auto retrying(const Call& call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

char** environment() {
#ifdef __APPLE__
  return *_NSGetEnviron();  // a shared library there cannot see `environ`
#else
  return environ;
#endif
}

}  // namespace

std::string system_message() {
  std::string text = std::generic_category().message(errno);
  if (text[0] >= 'A' && text[0] <= 'Z') text[0] = static_cast<char>(text[0] - 'A' + 'a');
  return text;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::temporary() {
  const char* folder = std::getenv("TMPDIR");
  std::string path =
      std::string(folder != nullptr && *folder != 0 ? folder : "/tmp") + "/wlsym.XXXXXX";
  Descriptor file(mkostemp(path.data(), O_CLOEXEC));
  if (file.number() < 0) throw Error("cannot make a temporary file: " + system_message());
  unlink(path.c_str());
  return file;
}

std::size_t Descriptor::read(std::span<char> buffer) const {
  const ssize_t count = retrying([&] { return ::read(number_, buffer.data(), buffer.size()); });
  if (count < 0) throw InputError("cannot read: " + system_message());
  return count;
}

void Descriptor::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = retrying([&] { return ::write(number_, bytes.data(), bytes.size()); });
    if (count < 0) throw Error("cannot write: " + system_message());
    bytes.remove_prefix(count);
  }
}

std::string Descriptor::read_at(std::size_t offset, std::size_t size) const {
  std::string bytes(size, 0);
  const ssize_t count =
      retrying([&] { return pread(number_, bytes.data(), size, static_cast<off_t>(offset)); });
  if (count < 0) throw InputError("cannot read: " + system_message());
  bytes.resize(count);
  return bytes;
}

bool Descriptor::ready(double seconds) const {
  pollfd request{number_, POLLIN, 0};
  const int milliseconds = seconds < 0 ? -1 : static_cast<int>(std::min(seconds * 1000, 2e9));
  return retrying([&] { return poll(&request, 1, milliseconds); }) != 0;
}

Process::Process(const std::vector<std::string>& arguments, const Descriptor& input,
                 std::string_view package) {
  // Another thread's program must not inherit the pipe before it is marked, or it would never end.
  static std::mutex spawning;
  const std::scoped_lock lock(spawning);
  int ends[2];
  if (pipe(ends) != 0) throw Error("cannot make a pipe: " + system_message());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  output_ = Descriptor(ends[0]);
  const Descriptor write_end(ends[1]);
  lseek(input.number(), 0, SEEK_SET);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.number(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, write_end.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors_.number(), STDERR_FILENO);
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments)
    pointers.push_back(const_cast<char*>(argument.c_str()));
  pointers.push_back(nullptr);
  errno = posix_spawnp(&id_, pointers[0], &actions, nullptr, pointers.data(), environment());
  const bool failed = errno != 0;
  const std::string cause = system_message();
  posix_spawn_file_actions_destroy(&actions);
  if (failed) {
    id_ = 0;
    throw Error(fmt::format("this needs the program {} ({}); install it with: apt install {}",
                            arguments[0], cause, package));
  }
}

std::string Process::read_all() const {
  std::string all;
  std::string buffer(1 << 16, 0);
  while (const std::size_t count = output_.read(buffer)) all.append(buffer, 0, count);
  return all;
}

int Process::wait() {
  int status = 0;
  if (const pid_t id = std::exchange(id_, 0); id > 0) {
    retrying([&] { return waitpid(id, &status, 0); });
  }
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

void Process::stop() {
  if (id_ > 0) kill(id_, SIGKILL);
  wait();
}

}  // namespace wlsym::system
