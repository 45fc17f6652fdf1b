#include "system/open.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include "base/text.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::system {
namespace {

void* symbol(const char* name) {
  static void* const library = dlopen("libarchive.so.13", RTLD_NOW);
  void* const address = library == nullptr ? nullptr : dlsym(library, name);
  if (address == nullptr)
    throw Error("this needs libarchive; install it with: apt install libarchive13");
  return address;
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): a function's name
#define LIBARCHIVE(function) reinterpret_cast<decltype(&function)>(symbol(#function))

/// A stream of members, and of the bytes of each.
class Archive {
 public:
  /// With `raw`, the one member is the stream itself, decompressed.
  Archive(std::unique_ptr<Source> source, bool raw)
      : source_(std::move(source)),
        handle_(LIBARCHIVE(archive_read_new)(), LIBARCHIVE(archive_read_free)) {
    if (!handle_) throw std::bad_alloc();
    if (raw) {
      LIBARCHIVE(archive_read_support_filter_bzip2)(handle_.get());
      LIBARCHIVE(archive_read_support_filter_xz)(handle_.get());
      LIBARCHIVE(archive_read_support_filter_zstd)(handle_.get());
      LIBARCHIVE(archive_read_support_format_raw)(handle_.get());
    } else {
      LIBARCHIVE(archive_read_support_format_zip_streamable)(handle_.get());
      LIBARCHIVE(archive_read_support_format_tar)(handle_.get());
    }
    if (LIBARCHIVE(archive_read_open)(handle_.get(), this, nullptr, refill, nullptr) < ARCHIVE_WARN)
      fail();
  }
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  /// The name of the next file, or nothing at the end.
  std::optional<std::string> next() {
    for (archive_entry* entry = nullptr;;) {
      const int status = LIBARCHIVE(archive_read_next_header)(handle_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (status < ARCHIVE_WARN) fail();
      if (LIBARCHIVE(archive_entry_filetype)(entry) != AE_IFREG) continue;
      const char* name = LIBARCHIVE(archive_entry_pathname)(entry);
      if (name == nullptr) name = LIBARCHIVE(archive_entry_pathname_utf8)(entry);
      return name == nullptr ? "?" : printable(name);
    }
  }

  std::size_t read(std::span<char> buffer) {
    const la_ssize_t count = read_data_(handle_.get(), buffer.data(), buffer.size());
    if (count < 0) fail();
    return count;
  }

  double progress() { return source_->progress(); }

 private:
  /// No exception may cross libarchive's C frames.
  static la_ssize_t refill(archive* /*handle*/, void* owner, const void** bytes) {
    auto& self = *static_cast<Archive*>(owner);
    try {
      *bytes = self.buffer_.data();
      return static_cast<la_ssize_t>(self.source_->read(self.buffer_));
    } catch (...) {
      self.failure_ = std::current_exception();
      return -1;
    }
  }

  [[noreturn]] void fail() const {
    if (failure_) std::rethrow_exception(failure_);
    const char* cause = LIBARCHIVE(archive_error_string)(handle_.get());
    throw InputError(fmt::format("the compressed file is truncated or damaged{}{}",
                                 cause == nullptr ? "" : ": ",
                                 printable(cause == nullptr ? "" : cause)));
  }

  std::unique_ptr<Source> source_;
  std::string buffer_ = std::string(1 << 16, 0);
  std::exception_ptr failure_;
  decltype(&archive_read_data) read_data_ = LIBARCHIVE(archive_read_data);
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

/// The bytes of the member at hand.
class Member : public Source {
 public:
  explicit Member(std::shared_ptr<Archive> archive) : archive_(std::move(archive)) {}

  std::size_t read(std::span<char> buffer) override { return archive_->read(buffer); }
  double progress() override { return archive_->progress(); }

 private:
  std::shared_ptr<Archive> archive_;
};

/// What comes with the data, and is none.
bool is_paperwork(const std::string& path) {
  const std::string name = lowercase(path.substr(path.rfind('/') + 1));
  return name.starts_with('.') || name.starts_with("readme") || name.starts_with("licen") ||
         is_one_of(extension(name), "pdf md html png jpg");
}

class ArchiveReader : public Reader {
 public:
  ArchiveReader(std::unique_ptr<Source> source, InputOptions options)
      : archive_(std::make_shared<Archive>(std::move(source), false)),
        options_(std::move(options)) {
    if (++options_.nesting > limits::kArchiveNesting) {
      throw LimitError(fmt::format("archives nest deeper than {}", limits::kArchiveNesting));
    }
    if (!open_next()) throw InputError("the archive holds no data");
    if (reader_) columns_ = reader_->columns();
  }

  /// A member that cannot be read is one failed record.
  bool next(Record& record) override {
    do {
      try {
        if (reader_ && reader_->next(record)) {
          if (!record.cells.empty() && reader_->columns() != columns_) record.cells.clear();
          record.member = record.member.empty() ? name_ : name_ + '/' + record.member;
          return true;
        }
      } catch (const Error&) {
        failure_ = std::current_exception();
      }
      reader_.reset();
      record = {};
      if (failure_) {
        record.member = name_;
        record.failure = std::exchange(failure_, nullptr);
        return true;
      }
    } while (open_next());
    return false;
  }

  [[nodiscard]] std::vector<std::string> columns() const override { return columns_; }
  double progress() override { return archive_->progress(); }

 private:
  bool open_next() {
    std::optional<std::string> name;
    do {
      name = archive_->next();
      if (!name) return false;
      if (is_one_of(*name, "[Content_Types].xml mimetype") || name->starts_with("xl/") ||
          name->starts_with("docProps/") || name->starts_with("_rels/")) {
        throw InputError("this is an Excel or Word file; save the sheet as CSV");
      }
    } while (is_paperwork(*name));
    name_ = *name;
    try {
      reader_ = open_reader(std::make_unique<Member>(archive_), name_, options_);
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    return true;
  }

  std::shared_ptr<Archive> archive_;
  InputOptions options_;
  std::string name_;
  std::unique_ptr<Reader> reader_;
  std::exception_ptr failure_;
  std::vector<std::string> columns_;
};

}  // namespace

bool is_compressed(std::string_view head) {
  const bool bzip2 =
      head.starts_with("BZh") && head.size() > 4 && (head[4] == '1' || head[4] == '\x17');
  return bzip2 ||
         head.starts_with(
             "\xfd"
             "7zXZ") ||
         head.starts_with("\x28\xb5\x2f\xfd") || head.starts_with("\x50\x2a\x4d\x18");
}

std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source) {
  auto archive = std::make_shared<Archive>(std::move(source), true);
  if (!archive->next()) return open_bytes({});
  return std::make_unique<Member>(std::move(archive));
}

bool is_archive(std::string_view head) {
  return head.starts_with("PK\3\4") || (head.size() > 262 && head.substr(257, 5) == "ustar" &&
                                        head.find('\0') != std::string_view::npos);
}

std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, const InputOptions& options) {
  return std::make_unique<ArchiveReader>(std::move(source), options);
}

}  // namespace wlsym::system
