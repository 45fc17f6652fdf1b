#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

/// Standard error: messages, the progress bar, and what signals leave behind.
namespace wlsym::app {

enum class Level { debug, info, warning, error };

void set_verbosity(Level least);
void report(Level level, const std::string& text);
bool reports_to_terminal();
/// Of standard output: the terminal's, or $COLUMNS, or 80.
std::size_t terminal_width();

/// Keeps the number of a standard stream that is closed from going to a file, where messages or
/// results would then land.
void hold_closed_streams();

/// Makes Ctrl-C and a closed pipe end the program quietly.
void handle_signals();
/// Names the one file that a signal must remove, or none.
void remove_on_signal(const std::string& path);

/// A bar that appears if the work takes a while.
class ProgressBar {
 public:
  /// `share` runs from 0 to 1, or is negative if unknown. Both are read from another thread.
  ProgressBar(std::function<double()> share, const std::atomic<std::int64_t>& records);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

 private:
  std::mutex mutex_;
  std::condition_variable stopping_;
  bool stop_ = false;
  std::thread thread_;
};

/// Runs `write` with the bar out of the way.
void without_bar(const std::function<void()>& write);

}  // namespace wlsym::app
