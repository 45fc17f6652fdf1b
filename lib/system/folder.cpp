// A folder as an input. It is listed before any of it is read, so a run never meets its own output.
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/text.hpp"
#include "system/members.hpp"
#include "system/open.hpp"
#include "system/output.hpp"

namespace wlsym::system {
namespace {

namespace fs = std::filesystem;

/// The files in the order of their names' bytes, with each subfolder in its place.
class Folder : public Members {
 public:
  Folder(const std::string& path, const std::vector<std::string>& outputs) : root_(path) {
    struct stat status {};
    for (const std::string& output : outputs) {
      if (stat(output.c_str(), &status) == 0) barred_.emplace(status.st_dev, status.st_ino);
    }
    if (stat(path.c_str(), &status) == 0) barred_.emplace(status.st_dev, status.st_ino);
    list({});
    // Links come last, so that a folder goes by its own name if it has one here.
    while (!linked_folders_.empty()) {
      for (const fs::path& link : std::exchange(linked_folders_, {})) add(link, true);
    }
    std::ranges::sort(entries_, {}, &Entry::path);
  }

  std::optional<Member> next() override {
    if (taken_ == entries_.size()) return std::nullopt;
    const Entry& entry = entries_[taken_++];
    return Member{printable(entry.path.string()), entry.readable, entry.failure};
  }
  std::unique_ptr<Source> open() override { return open_file(root_ / entries_[taken_ - 1].path); }
  double progress() override {
    return static_cast<double>(taken_ - 1) / static_cast<double>(entries_.size());
  }
  [[nodiscard]] bool passes_columns_on() const override { return entries_.size() == 1; }

 private:
  struct Entry {
    fs::path path;  // below the root
    bool readable = true;
    std::exception_ptr failure{};
  };

  void list(const fs::path& folder) {
    std::error_code error;
    std::set<fs::path> names;
    for (fs::directory_iterator each(root_ / folder, error), end; !error && each != end;
         each.increment(error)) {
      names.insert(each->path().filename());
    }
    if (error) {
      const InputError failure("cannot list the folder: " + lowercase(error.message()));
      entries_.push_back({folder, false, std::make_exception_ptr(failure)});
    }
    for (const fs::path& name : names) {
      if (!name.string().starts_with(kScratchPrefix)) add(folder / name, false);
    }
  }

  void add(const fs::path& path, bool follow_link) {
    struct stat status {};
    std::error_code ignored;
    if (stat((root_ / path).c_str(), &status) != 0) {
      entries_.push_back({path});  // opening it will say what is wrong
    } else if (!S_ISDIR(status.st_mode)) {
      // A named pipe might never end.
      entries_.push_back(
          {path, S_ISREG(status.st_mode) && !barred_.contains({status.st_dev, status.st_ino})});
    } else if (!follow_link && fs::is_symlink(root_ / path, ignored)) {
      linked_folders_.push_back(path);
    } else if (path.filename().string().starts_with('.') ||
               !barred_.emplace(status.st_dev, status.st_ino).second) {
      entries_.push_back({path, false});
    } else {
      list(path);
    }
  }

  fs::path root_;
  std::set<std::pair<dev_t, ino_t>> barred_;  // the outputs, and the folders that are listed
  std::vector<fs::path> linked_folders_;
  std::vector<Entry> entries_;
  std::size_t taken_ = 0;
};

}  // namespace

std::unique_ptr<Reader> open_path(const std::string& path, const InputOptions& options) {
  std::error_code ignored;
  if (path != "-" && fs::is_directory(path, ignored))
    return read_members(std::make_unique<Folder>(path, options.outputs), options);
  std::unique_ptr<Source> source = open_file(path);
  // An archive whose first header is damaged shows only by its name.
  if (const std::string kind = extension(path); kind == "zip" || kind == "tar") {
    source = decompressed(std::move(source));
    const std::string head = peek(source);
    if (!is_archive(head) && !is_compressed(head) && head.find('\0') != std::string::npos)
      return read_archive(std::move(source), kind == "zip", options);
  }
  return open_reader(std::move(source), path, options);
}

}  // namespace wlsym::system
