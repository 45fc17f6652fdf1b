#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace wlsym::formats {

/// A stream of bytes.
class Source {
 public:
  virtual ~Source() = default;
  /// Returns what is at hand, at least a byte, or 0 at the end. Throws InputError.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// Whether read() would return within the time.
  virtual bool ready(double /*seconds*/) { return true; }
  /// The share of the file that was read, or -1 if its size is unknown.
  virtual double progress() { return -1; }
};

/// Room outside memory, for what must wait until more of its file is read.
class Spool {
 public:
  virtual ~Spool() = default;
  virtual void append(std::string_view bytes) = 0;
  virtual std::string read_at(std::size_t offset, std::size_t size) = 0;
};

/// Delivers some bytes, and then whatever refill() makes of another source.
class Filter : public Source {
 public:
  Filter(std::string bytes, std::unique_ptr<Source> inner)
      : bytes_(std::move(bytes)), inner_(std::move(inner)) {}

  std::size_t read(std::span<char> buffer) override {
    while (used_ == bytes_.size()) {
      bytes_.clear();
      used_ = 0;
      if (!inner_ || !refill(bytes_)) return 0;
    }
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), used_);
    used_ += count;
    return count;
  }
  bool ready(double seconds) override {
    return used_ < bytes_.size() || !inner_ || inner_->ready(seconds);
  }
  double progress() override { return inner_ ? inner_->progress() : -1; }

 protected:
  static constexpr std::size_t kChunk = 1 << 16;

  /// False at the end.
  virtual bool refill(std::string& bytes) {
    bytes.resize(kChunk);
    bytes.resize(inner_->read(bytes));
    return !bytes.empty();
  }

 private:
  std::string bytes_;
  std::size_t used_ = 0;
  std::unique_ptr<Source> inner_;
};

std::unique_ptr<Source> open_bytes(std::string bytes);

/// A source's first bytes, which it will still deliver.
std::string peek(std::unique_ptr<Source>& source);

/// In UTF-8 if it was in UTF-16, and otherwise as it is.
std::unique_ptr<Source> without_utf16(std::unique_ptr<Source> source);

}  // namespace wlsym::formats
