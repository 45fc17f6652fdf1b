#include "formats/read/readers.hpp"

namespace wlsym::formats {
namespace {

class CdxmlReader : public LineReader {
 public:
  CdxmlReader(Lines lines, Toolkit toolkit) : LineReader(std::move(lines)) {
    Record whole;
    for (Line line; !whole.failure && next_line(line);) whole.append(line.text);
    if (whole.failure) std::rethrow_exception(whole.failure);
    structures_ = toolkit->cut_cdxml(whole.text);
    if (structures_.empty()) throw InputError("there is no structure in this CDXML file");
  }

  bool next(Record& record) override {
    if (taken_ == structures_.size()) return false;
    record.set_parser([](const Record& own, Toolkit with) { return with->parse_cdxml(own.text); });
    record.text = std::move(structures_[taken_++]);
    return true;
  }

 private:
  std::vector<std::string> structures_;
  std::size_t taken_ = 0;
};

}  // namespace

std::unique_ptr<Reader> read_cdxml(Lines lines, const InputOptions& options) {
  return std::make_unique<CdxmlReader>(std::move(lines), options.toolkit);
}

}  // namespace wlsym::formats
