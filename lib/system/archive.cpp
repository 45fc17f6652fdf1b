#include "system/open.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include "base/text.hpp"
#include "system/members.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::system {
namespace {

void* symbol(const char* name) {
#ifdef __APPLE__
  constexpr const char* kFile = "libarchive.13.dylib";
#else
  constexpr const char* kFile = "libarchive.so.13";
#endif
  static void* const library = dlopen(kFile, RTLD_NOW);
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
  Archive(std::shared_ptr<Source> source, bool raw)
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
      // Or else a header of zeros would pass for the end.
      LIBARCHIVE(archive_read_set_options)(handle_.get(), "tar:read_concatenated_archives");
    }
    if (LIBARCHIVE(archive_read_open)(handle_.get(), this, nullptr, refill, nullptr) < ARCHIVE_WARN)
      fail();
  }
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  /// Nothing at the end. Throws InputError for a damaged header.
  std::optional<Member> next() {
    archive_entry* entry = nullptr;
    const int status = LIBARCHIVE(archive_read_next_header)(handle_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    const char* name = LIBARCHIVE(archive_entry_pathname)(entry);
    if (name == nullptr) name = LIBARCHIVE(archive_entry_pathname_utf8)(entry);
    const auto type = LIBARCHIVE(archive_entry_filetype)(entry);
    at_folder_ = type == AE_IFDIR;
    return Member{name == nullptr ? "?" : printable(name),
                  type == AE_IFREG && LIBARCHIVE(archive_entry_hardlink)(entry) == nullptr};
  }
  [[nodiscard]] bool at_folder() const { return at_folder_; }
  /// How many bytes of the source it has used.
  [[nodiscard]] std::uint64_t position() const {
    return LIBARCHIVE(archive_filter_bytes)(handle_.get(), 0);
  }
  [[nodiscard]] bool damaged() const { return damaged_; }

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

  [[noreturn]] void fail() {
    damaged_ = true;
    if (failure_) std::rethrow_exception(failure_);
    const char* cause = LIBARCHIVE(archive_error_string)(handle_.get());
    throw InputError(fmt::format("the compressed file is truncated or damaged{}{}",
                                 cause == nullptr ? "" : ": ",
                                 printable(cause == nullptr ? "" : cause)));
  }

  std::shared_ptr<Source> source_;
  bool at_folder_ = false;
  bool damaged_ = false;
  std::string buffer_ = std::string(1 << 16, 0);
  std::exception_ptr failure_;
  decltype(&archive_read_data) read_data_ = LIBARCHIVE(archive_read_data);
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

/// The bytes of the member at hand.
class MemberBytes : public Source {
 public:
  explicit MemberBytes(std::shared_ptr<Archive> archive) : archive_(std::move(archive)) {}

  std::size_t read(std::span<char> buffer) override { return archive_->read(buffer); }
  double progress() override { return archive_->progress(); }

 private:
  std::shared_ptr<Archive> archive_;
};

/// A source that remembers its last bytes, so that it can go back and look for a header.
class Replay : public Source {
 public:
  explicit Replay(std::unique_ptr<Source> inner) : inner_(std::move(inner)) {}

  std::size_t read(std::span<char> buffer) override {
    if (at_ == kept_.size() && !fill()) return 0;
    const std::size_t count = kept_.copy(buffer.data(), buffer.size(), at_);
    at_ += count;
    return count;
  }
  double progress() override { return inner_->progress(); }

  /// Moves to the first header from the offset `from` on that has `magic` so far into it. Returns
  /// its offset, or nothing at the end.
  std::optional<std::uint64_t> seek(std::uint64_t from, std::string_view magic, std::size_t into) {
    do {
      const auto first = static_cast<std::size_t>(std::max(from, start_) - start_);
      if (const std::size_t found = kept_.find(magic, first + into); found != std::string::npos) {
        at_ = found - into;
        return start_ + at_;
      }
      at_ = kept_.size();
      from = std::max(from, start_ + at_ - std::min(at_, into + magic.size()));
    } while (fill());
    return std::nullopt;
  }

  /// Reads to the end, and returns the last bytes.
  std::string_view tail() {
    do {
      at_ = kept_.size();
    } while (fill());
    return kept_;
  }

 private:
  static constexpr std::size_t kChunk = 1 << 16;
  static constexpr std::size_t kKept = 1 << 20;  // far more than libarchive reads ahead

  bool fill() {
    if (kept_.size() > 2 * kKept) {
      kept_.erase(0, kKept);
      start_ += kKept;
      at_ -= kKept;
    }
    kept_.append(chunk_, 0, inner_->read(chunk_));
    return at_ < kept_.size();
  }

  std::unique_ptr<Source> inner_;
  std::string chunk_ = std::string(kChunk, 0);
  std::string kept_;
  std::uint64_t start_ = 0;  // the offset of `kept_`
  std::size_t at_ = 0;
};

/// The members of a zip or tar archive. libarchive gives up at most damage, so it is started again
/// at the next header.
class ArchiveMembers : public Members {
 public:
  ArchiveMembers(std::unique_ptr<Source> source, bool zip)
      : zip_(zip), bytes_(std::make_shared<Replay>(std::move(source))) {}

  std::optional<Member> next() override {
    while (!ended_) {
      if (archive_ && archive_->damaged()) {
        archive_.reset();
        in_damage_ = true;
      }
      if (!archive_ && !find_header()) break;
      std::optional<Member> member;
      try {
        member = next_header();
      } catch (const InputError& error) {
        archive_.reset();
        if (std::exchange(in_damage_, true)) continue;
        ++headers_;
        return lost(error.what());
      }
      if (!member) break;
      if (zip_ && headers_ == 1 && is_office_part(member->name))
        throw InputError("this is an Excel or Word file; save the sheet as CSV");
      if (!archive_->at_folder()) return member;
    }
    if (std::exchange(ended_, true) || !zip_ || listed_count() <= headers_) return std::nullopt;
    last_name_.clear();
    return lost(fmt::format("the zip file is damaged: it lists {} members, and {} were found",
                            listed_count(), headers_));
  }

  std::unique_ptr<Source> open() override { return std::make_unique<MemberBytes>(archive_); }
  double progress() override { return bytes_->progress(); }
  [[nodiscard]] bool passes_columns_on() const override { return true; }

 private:
  bool find_header() {
    if (search_from_ == 0) return true;
    const auto found = zip_ ? bytes_->seek(search_from_, kZipHeader, 0)
                            : bytes_->seek(search_from_, kTarMagic, kTarMagicOffset);
    start_ = found.value_or(0);
    return found.has_value();
  }

  std::optional<Member> next_header() {
    if (!archive_) {
      search_from_ = start_ + 1;
      archive_ = std::make_shared<Archive>(bytes_, false);
    }
    std::optional<Member> member = archive_->next();
    if (!member) return std::nullopt;
    search_from_ = std::max(search_from_, start_ + archive_->position());
    in_damage_ = false;
    last_name_ = member->name;
    ++headers_;
    return member;
  }

  static bool is_office_part(const std::string& name) {
    return is_one_of(name, "[Content_Types].xml mimetype") || name.starts_with("xl/") ||
           name.starts_with("docProps/") || name.starts_with("_rels/");
  }

  [[nodiscard]] Member lost(const std::string& cause) const {
    const std::string place = last_name_.empty() ? "" : "after " + last_name_ + ", ";
    return {{}, false, std::make_exception_ptr(InputError(place + cause))};
  }

  /// How many members the end of a zip file lists, or 0. libarchive passes over a damaged header
  /// without a word.
  std::size_t listed_count() {
    constexpr std::size_t kCountOffset = 10;
    const std::string_view tail = bytes_->tail();
    const std::size_t at = tail.rfind("PK\5\6");
    if (at == std::string_view::npos || at + kCountOffset + 2 > tail.size()) return 0;
    const auto byte = [&](std::size_t i) {
      return std::size_t{static_cast<unsigned char>(tail[at + kCountOffset + i])};
    };
    const std::size_t count = byte(0) + 256 * byte(1);
    return count == 0xffff ? 0 : count;  // zip64 has the count elsewhere
  }

  bool zip_;
  std::shared_ptr<Replay> bytes_;
  std::shared_ptr<Archive> archive_;
  std::uint64_t start_ = 0;        // the offset at which `archive_` began
  std::uint64_t search_from_ = 0;  // just past the last header that was tried
  std::size_t headers_ = 0;
  std::string last_name_;
  bool in_damage_ = false;  // it is reported, and no good header has come since
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Source> unpacked(std::unique_ptr<Source> source) {
  auto archive = std::make_shared<Archive>(std::move(source), true);
  if (!archive->next()) return open_bytes({});
  return std::make_unique<MemberBytes>(std::move(archive));
}

std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, const InputOptions& options) {
  const bool zip = peek(source).starts_with(kZipHeader);
  return read_archive(std::move(source), zip, options);
}

std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, bool zip,
                                     const InputOptions& options) {
  InputOptions inner = options;
  if (++inner.nesting > limits::kArchiveNesting)
    throw LimitError(fmt::format("archives nest deeper than {}", limits::kArchiveNesting));
  return read_members(std::make_unique<ArchiveMembers>(std::move(source), zip), inner);
}

}  // namespace wlsym::system
