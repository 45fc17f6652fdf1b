#include "system/open.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "system/posix.hpp"
#include "wlsym/error.hpp"

namespace wlsym::system {
namespace {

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
    // Tapes and some archivers pad a file with zeros.
    for (; !inside_member_ && *stream_.next_in == 0; ++stream_.next_in) {
      if (--stream_.avail_in == 0) return true;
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

class TemporaryFile : public formats::Spool {
 public:
  void append(std::string_view bytes) override { file_.write(bytes); }
  std::string read_at(std::size_t offset, std::size_t size) override {
    return file_.read_at(offset, size);
  }

 private:
  Descriptor file_ = Descriptor::temporary();
};

}  // namespace

std::unique_ptr<Source> open_file(const std::string& path) {
  Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) throw InputError(system_message());
  return std::make_unique<File>(std::move(file), S_ISREG(status.st_mode) ? status.st_size : 0);
}

std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source) {
  if (!peek(source).starts_with("\x1f\x8b")) return source;
  return std::make_unique<Gunzip>(std::move(source));
}

std::unique_ptr<formats::Spool> open_spool() { return std::make_unique<TemporaryFile>(); }

}  // namespace wlsym::system
