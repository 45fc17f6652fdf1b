#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace wlsym {

/// The base of everything that wlsym throws on purpose. Errors and warnings name an option in
/// backticks, as `timeout` or `bonds=none`.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Input that cannot be read or makes no sense.
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause, std::int64_t line = 0, std::string excerpt = {})
      : Error(cause), line_(line), excerpt_(std::move(excerpt)) {}

  /// The line of the file, from 1, or 0 when no single line is to blame.
  [[nodiscard]] std::int64_t line() const { return line_; }
  /// The offending text with a caret on a second line, or empty.
  [[nodiscard]] const std::string& excerpt() const { return excerpt_; }

 private:
  std::int64_t line_;
  std::string excerpt_;
};

/// Input past one of the bounds in limits.hpp.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Work that a Deadline stopped.
class TimeoutError : public Error {
 public:
  using Error::Error;
};

}  // namespace wlsym
