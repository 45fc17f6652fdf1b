// Cuts a CIF file into data blocks, so that a dictionary of thousands is never in memory at once.
#include "toolkit/gemmi/cif.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

using namespace formats;

class CifReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    while (taken_ == drafts_.size()) {
      const std::string text = next_block();
      if (text.empty()) {
        if (!any_) throw InputError("no data block of this CIF file lists atoms with coordinates");
        return false;
      }
      try {
        drafts_ = cif::read_block(text);
        taken_ = 0;
      } catch (const InputError& error) {
        record.fail(InputError(error.what(), line_ + std::max<std::int64_t>(0, error.line() - 1)));
        break;
      } catch (const LimitError& error) {
        record.fail(error);
        break;
      }
    }
    any_ = true;
    record.kind = Record::Kind::other;
    record.line = line_;
    record.name = name_;
    if (!record.failure)
      record.draft = std::make_shared<molecule::Draft>(std::move(drafts_[taken_++]));
    return true;
  }

  bool ready() override { return taken_ < drafts_.size() || lines_.ready(); }

 private:
  std::string next_block() {
    std::string text;
    bool in_text_field = false;
    for (Line line; next_line(line);) {
      const std::string_view start = trim(line.text);
      const bool opens = !in_text_field && lowercase(start.substr(0, 5)) == "data_";
      if (opens && !text.empty()) {
        lines_.put_back(line);
        break;
      }
      if (opens) {
        line_ = line.number;
        name_ = trim(start.substr(5));
        text = "data_x\n";  // real names may be empty, or have spaces
      } else if (!text.empty()) {
        in_text_field ^= line.text.starts_with(';');
        text.append(line.text) += '\n';
      }
      if (text.size() > limits::kFileBytes) {
        throw LimitError(
            fmt::format("a CIF data block may have at most {} MiB", limits::kFileBytes >> 20));
      }
    }
    return text;
  }

  std::vector<molecule::Draft> drafts_;
  std::size_t taken_ = 0;
  std::int64_t line_ = 0;
  std::string name_;
  bool any_ = false;
};

}  // namespace

std::unique_ptr<formats::Reader> read_cif(formats::Lines lines) {
  return std::make_unique<CifReader>(std::move(lines));
}

}  // namespace wlsym::toolkit
