#include "system/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <atomic>
#include <filesystem>

#include "base/text.hpp"
#include "wlsym/error.hpp"

namespace wlsym::system {
namespace {

std::string scratch_name(const std::string& target) {
  static std::atomic<int> count = 0;
  return std::filesystem::path(target).replace_filename(
      fmt::format("{}{}-{}", kScratchPrefix, getpid(), count++));
}

}  // namespace

struct Output::Gzip {
  Gzip() {
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Gzip() { deflateEnd(&stream); }

  std::string compress(std::string_view bytes, int flush) {
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string packed;
    do {
      constexpr uInt kChunk = 1 << 15;
      packed.resize(packed.size() + kChunk);
      stream.next_out = reinterpret_cast<Bytef*>(packed.data() + packed.size() - kChunk);
      stream.avail_out = kChunk;
      deflate(&stream, flush);
      packed.resize(packed.size() - stream.avail_out);
    } while (stream.avail_out == 0);
    return packed;
  }

  z_stream stream{};
};

Output::Output(const std::string& path) : label_(printable(path)) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    label_ = "standard output";
    file_ = Descriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  } else if (exists && !S_ISREG(status.st_mode)) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) fail("cannot write: " + system_message());
    std::error_code ignored;
    target_ = exists ? std::filesystem::canonical(path, ignored).string() : path;
    scratch_ = scratch_name(target_);
    file_ = Descriptor(open(scratch_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (exists && file_.number() >= 0) fchmod(file_.number(), status.st_mode & 0777);
  }
  if (file_.number() < 0) fail("cannot write: " + system_message());
  if (lowercase(path).ends_with(".gz")) gzip_ = std::make_unique<Gzip>();
}

Output::~Output() {
  if (!target_.empty()) unlink(scratch_.c_str());
}

void Output::fail(const std::string& cause) const { throw Error(label_ + ": " + cause); }

void Output::write_raw(std::string_view bytes) {
  try {
    file_.write(bytes);
  } catch (const Error& error) {
    fail(error.what());
  }
}

void Output::write(std::string_view bytes) {
  if (gzip_) return write_raw(gzip_->compress(bytes, Z_NO_FLUSH));
  write_raw(bytes);
}

void Output::commit() {
  if (gzip_) write_raw(gzip_->compress({}, Z_FINISH));
  if (target_.empty()) return;
  // Some file systems report a full disk only when a descriptor is closed.
  if (close(dup(file_.number())) != 0 || rename(scratch_.c_str(), target_.c_str()) != 0) {
    fail("cannot write: " + system_message());
  }
  target_.clear();
}

}  // namespace wlsym::system
