#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace wlsym::system {

/// The text of `errno`.
std::string system_message();

/// An open file, which it closes.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  /// A file without a name, which is gone however the program ends.
  static Descriptor temporary();

  [[nodiscard]] int number() const { return number_; }
  /// Returns 0 at the end. Throws InputError.
  [[nodiscard]] std::size_t read(std::span<char> buffer) const;
  /// Throws Error, as on a full disk.
  void write(std::string_view bytes) const;
  /// Up to `size` bytes from `offset`.
  [[nodiscard]] std::string read_at(std::size_t offset, std::size_t size) const;
  /// Whether read() would return within the time. A negative time has no end.
  [[nodiscard]] bool ready(double seconds) const;

 private:
  int number_;
};

/// Another program, found on the PATH and started without a shell. It is killed when this ends.
class Process {
 public:
  /// Throws Error, naming `package`, if the program is not installed.
  Process(const std::vector<std::string>& arguments, const Descriptor& input,
          std::string_view package);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { stop(); }

  [[nodiscard]] const Descriptor& output() const { return output_; }
  /// All of its output from here on.
  [[nodiscard]] std::string read_all() const;
  /// The start of what it wrote on standard error.
  [[nodiscard]] std::string errors() const { return errors_.read_at(0, 1 << 16); }

  /// Waits for its end. Returns its exit status, or minus the signal that ended it.
  int wait();
  void stop();

 private:
  pid_t id_ = 0;
  Descriptor output_;
  Descriptor errors_ = Descriptor::temporary();
};

}  // namespace wlsym::system
