#include "read/source.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>

#include "base/text.hpp"
#include "wlsym/error.hpp"

namespace wlsym::io {
namespace {

constexpr std::size_t kChunk = 1 << 16;

class File : public Source {
 public:
  File(Descriptor file, off_t size) : file_(std::move(file)), size_(static_cast<double>(size)) {}

  std::size_t read(std::span<char> buffer) override {
    // A terminal would wait again after its end.
    const std::size_t count = ended_ ? 0 : file_.read(buffer);
    ended_ = count == 0;
    done_ += static_cast<double>(count);
    return count;
  }
  bool ready(double seconds) override { return size_ > 0 || ended_ || file_.ready(seconds); }
  double progress() override { return size_ > 0 ? done_ / size_ : -1; }

 private:
  Descriptor file_;
  double size_;
  double done_ = 0;
  bool ended_ = false;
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

class Gunzip : public Filter {
 public:
  explicit Gunzip(std::unique_ptr<Source> inner) : Filter({}, std::move(inner)) {
    if (inflateInit2(&stream_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  ~Gunzip() override { inflateEnd(&stream_); }

 private:
  bool refill(std::string& bytes) override {
    if (!fault_.empty()) throw InputError(fault_);
    if (stream_.avail_in == 0 && !more_output_) {
      if (!Filter::refill(input_)) {
        if (inside_member_) throw InputError("the gzip file is truncated");
        return false;
      }
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
      stream_.avail_in = static_cast<uInt>(input_.size());
    }
    bytes.resize(kChunk);
    stream_.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream_.avail_out = kChunk;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    bytes.resize(kChunk - stream_.avail_out);
    inside_member_ = status != Z_STREAM_END;
    more_output_ = inside_member_ && stream_.avail_out == 0;
    if (status == Z_STREAM_END) {
      inflateReset(&stream_);
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      fault_ = "the gzip file is damaged";
    }
    return true;
  }

  z_stream stream_{};
  std::string input_;
  std::string fault_;  // raised once the good bytes before it are delivered
  bool inside_member_ = true;
  bool more_output_ = false;
};

class Utf16 : public Filter {
 public:
  Utf16(std::unique_ptr<Source> inner, bool big_endian)
      : Filter({}, std::move(inner)), high_byte_(big_endian ? 0 : 1) {}

 private:
  bool refill(std::string& bytes) override {
    std::string fresh;
    if (!Filter::refill(fresh)) {
      if (!input_.empty()) throw InputError("the UTF-16 text is truncated");
      return false;
    }
    input_ += fresh;
    const auto unit = [&](std::size_t at) -> char32_t {
      return static_cast<unsigned char>(input_[at + high_byte_]) << 8 |
             static_cast<unsigned char>(input_[at + 1 - high_byte_]);
    };
    std::size_t at = 0;
    for (; at + 2 <= input_.size(); at += 2) {
      char32_t code = unit(at);
      if (code >> 10 == 0x36) {
        if (at + 4 > input_.size()) break;
        if (unit(at + 2) >> 10 == 0x37) {
          at += 2;
          code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
        }
      }
      append_utf8(bytes, code >> 11 == 0x1b ? 0xfffd : code);
    }
    input_.erase(0, at);
    return true;
  }

  std::size_t high_byte_;
  std::string input_;
};

}  // namespace

std::unique_ptr<Source> open_file(const std::string& path) {
  Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) throw InputError(system_message());
  if (S_ISDIR(status.st_mode)) throw InputError("this is a folder; name the files in it");
  return std::make_unique<File>(std::move(file), S_ISREG(status.st_mode) ? status.st_size : 0);
}

std::unique_ptr<Source> open_bytes(std::string bytes) {
  return std::make_unique<Filter>(std::move(bytes), nullptr);
}

std::string peek(std::unique_ptr<Source>& source) {
  constexpr std::size_t kEnough = 2;
  std::string head;
  std::string buffer(4096, 0);
  while (head.size() < kEnough) {
    const std::size_t count = source->read(buffer);
    if (count == 0) break;
    head.append(buffer, 0, count);
  }
  source = std::make_unique<Filter>(head, std::move(source));
  return head;
}

std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source) {
  if (!peek(source).starts_with("\x1f\x8b")) return source;
  return std::make_unique<Gunzip>(std::move(source));
}

std::unique_ptr<Source> without_utf16(std::unique_ptr<Source> source) {
  const std::string head = peek(source);
  // Without a byte-order mark, it shows as a zero in nearly every other byte.
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  const auto mostly = [&](int side) {
    return zeros[side] > head.size() / 3 && zeros[1 - side] <= head.size() / 50;
  };
  const bool big_endian = head.starts_with("\xfe\xff") || mostly(0);
  if (!big_endian && !head.starts_with("\xff\xfe") && !mostly(1)) return source;
  return std::make_unique<Utf16>(std::move(source), big_endian);
}

}  // namespace wlsym::io
