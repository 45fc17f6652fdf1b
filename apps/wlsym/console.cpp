#include "console.hpp"

#include <fcntl.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>
#include <cstdlib>

#include "base/text.hpp"

namespace wlsym::app {
namespace {

constexpr std::string_view kClearLine = "\r\033[K";

std::mutex screen;
std::atomic<bool> bar_shown = false;
std::array<char, PATH_MAX> doomed{};

spdlog::logger& logger() {
  static spdlog::logger instance = [] {
    spdlog::logger made("wlsym", std::make_shared<spdlog::sinks::stderr_sink_st>());
    made.set_pattern("%v");
    return made;
  }();
  return instance;
}

spdlog::level::level_enum to_spdlog(Level level) {
  namespace levels = spdlog::level;
  return std::array{levels::debug, levels::info, levels::warn,
                    levels::err}[static_cast<int>(level)];
}

void put(std::string_view text) {
  [[maybe_unused]] const auto ignored = write(STDERR_FILENO, text.data(), text.size());
}

void clear_bar() {
  if (bar_shown.exchange(false)) put(kClearLine);
}

void on_signal(int number) {
  clear_bar();
  const bool unfinished = doomed[0] != 0 && unlink(doomed.data()) == 0;
  // Whoever closed the pipe has all that they wanted.
  if (number == SIGPIPE) _exit(unfinished ? 1 : 0);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

std::string bar_text(double share, std::int64_t records, double seconds) {
  constexpr int kWidth = 30;
  std::string text = fmt::format("{} records, {:.0f} s", records, seconds);
  if (share < 0 || records == 0) return text;
  const int filled = static_cast<int>(std::min(share, 1.0) * kWidth);
  return fmt::format("[{}{}] {:3.0f}%  {}", std::string(filled, '#'),
                     std::string(kWidth - filled, '.'), 100 * std::min(share, 1.0), text);
}

}  // namespace

void set_verbosity(Level least) { logger().set_level(to_spdlog(least)); }

void report(Level level, const std::string& text) {
  if (logger().should_log(to_spdlog(level))) {
    without_bar([&] { logger().log(to_spdlog(level), spdlog::string_view_t(text)); });
  }
}

bool reports_to_terminal() { return isatty(STDERR_FILENO) != 0; }

std::size_t terminal_width() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) return size.ws_col;
  const char* columns = std::getenv("COLUMNS");
  return to_number<std::size_t>(columns == nullptr ? "" : columns).value_or(80);
}

void hold_closed_streams() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Each is opened the wrong way round, so that using it still fails.
    if (fcntl(number, F_GETFD) < 0) open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    // Under nohup, or in the background, a signal stays ignored.
    if (std::signal(number, on_signal) == SIG_IGN && number != SIGPIPE)
      std::signal(number, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // the write then fails with a message
}

void remove_on_signal(const std::string& path) {
  doomed.fill(0);
  if (path.size() < doomed.size())
    std::copy_backward(path.begin(), path.end(), doomed.begin() + path.size());
}

void without_bar(const std::function<void()>& write) {
  const std::scoped_lock lock(screen);
  clear_bar();
  write();
}

ProgressBar::ProgressBar(std::function<double()> share, const std::atomic<std::int64_t>& records) {
  if (!reports_to_terminal() || !logger().should_log(spdlog::level::info)) return;
  thread_ = std::thread([this, share = std::move(share), &records] {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    for (auto wait = 500ms; !stopping_.wait_for(lock, wait, [&] { return stop_; }); wait = 100ms) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
      const std::scoped_lock drawing(screen);
      bar_shown = true;
      put(std::string(kClearLine) + bar_text(share(), records, elapsed.count()));
    }
  });
}

ProgressBar::~ProgressBar() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    stop_ = true;
  }
  stopping_.notify_one();
  thread_.join();
  without_bar([] {});
}

}  // namespace wlsym::app
