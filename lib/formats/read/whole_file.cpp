#include "formats/read/whole_file.hpp"

#include <fmt/format.h>

#include <array>

#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

class FileKeeper : public Reader {
 public:
  FileKeeper(std::unique_ptr<Reader> inner, std::shared_ptr<const WholeFile> file)
      : inner_(std::move(inner)), file_(std::move(file)) {}

  bool next(Record& record) override {
    const bool found = inner_->next(record);
    record.file = file_;
    return found;
  }

 private:
  std::unique_ptr<Reader> inner_;
  std::shared_ptr<const WholeFile> file_;
};

}  // namespace

WholeFile::WholeFile(Source& source) {
  std::string chunk(std::size_t{1} << 16, 0);
  while (const std::size_t count = source.read(chunk)) {
    if (bytes_.size() + count > limits::kFileBytes) {
      throw LimitError(fmt::format("a file to rewrite is held whole, and the limit is {} GiB",
                                   limits::kFileBytes >> 30));
    }
    bytes_.append(chunk, 0, count);
  }
  starts_.push_back(0);
  for (std::size_t at = 0; at < bytes_.size(); ++at) {
    if (bytes_[at] == '\n' || (bytes_[at] == '\r' && bytes_[at + 1] != '\n'))
      starts_.push_back(at + 1);
  }
}

std::string_view WholeFile::line(std::int64_t number) const {
  if (number < 1 || number > std::ssize(starts_)) return {};
  const std::string_view rest = std::string_view(bytes_).substr(starts_[number - 1]);
  return rest.substr(0, rest.find_first_of("\r\n"));
}

std::unique_ptr<Reader> with_file(std::unique_ptr<Reader> reader,
                                  std::shared_ptr<const WholeFile> file) {
  return std::make_unique<FileKeeper>(std::move(reader), std::move(file));
}

}  // namespace wlsym::formats
