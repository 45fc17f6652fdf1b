// Cuts a CIF file into data blocks, so that a dictionary of thousands is never in memory at once.
#include "toolkit/gemmi/cif.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

using namespace formats;

constexpr std::string_view kBlockStart = "data_x\n";  // real names may be empty, or have spaces

bool opens_block(std::string_view line) { return lowercase(trim(line).substr(0, 5)) == "data_"; }

/// Notices where a block runs on into another that has lost its data_ line. Many good files repeat
/// some tag, but none lists its atoms twice.
class SecondBlock {
 public:
  /// Takes the line that is to follow `text`. Returns where in `text` the other block starts, as
  /// soon as that is sure.
  std::optional<std::size_t> find(std::string_view line, std::string_view text) {
    if (!line.starts_with('_')) return std::nullopt;
    std::string tag = lowercase(line.substr(0, line.find_first_of(" \t")));
    const bool coordinate =
        is_one_of(tag, "_atom_site_fract_x _atom_site.cartn_x _chem_comp_atom.atom_id");
    const bool repeated = !tags_.insert(std::move(tag)).second;
    if (repeated && has_atoms_ && !start_) start_ = without_lead_in(text).size();
    has_atoms_ |= coordinate;
    return repeated && coordinate ? start_ : std::nullopt;
  }

 private:
  /// Without the last lines that are comments, loop_, or what is left of a data_ line.
  static std::string_view without_lead_in(std::string_view text) {
    while (text.size() > kBlockStart.size()) {
      const std::size_t start = text.substr(0, text.size() - 1).rfind('\n') + 1;
      const std::string_view line = trim(text.substr(start, text.size() - 1 - start));
      if (!line.starts_with('#') && (line.starts_with(';') || words(line).size() > 1)) break;
      text = text.substr(0, start);
    }
    return text;
  }

  std::set<std::string> tags_;
  bool has_atoms_ = false;
  std::optional<std::size_t> start_;
};

class CifReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    while (taken_ == models_.size() && !record.failure) {
      if (cut_block()) {
        read_block(record);
      } else if (any_) {
        return false;
      } else {
        throw InputError("no data block of this CIF file lists atoms with coordinates");
      }
    }
    any_ = true;
    record.kind = Record::Kind::other;
    record.line = line_;
    record.name = name_;
    if (record.failure) return true;
    cif::Model& model = models_[taken_++];
    if (model.fault.empty()) {
      record.draft = std::make_shared<molecule::Draft>(std::move(model.draft));
    } else {
      record.fail(InputError(model.fault, line_));
    }
    return true;
  }

  bool ready() override { return taken_ < models_.size() || lines_.ready(); }

 private:
  /// Fills `models_`, or else fails the record.
  void read_block(Record& record) {
    std::string text = std::exchange(text_, {});
    try {
      if (headless_) throw InputError("no data_ line opens this block");
      models_ = cif::read_block(text, name_);
      taken_ = 0;
    } catch (const InputError& error) {
      // A text field that is never closed has swallowed the blocks after it.
      if (const std::size_t next = text.find("\ndata_"); next != std::string::npos)
        lines_.put_back(text, next + 1, last_line_);
      record.fail(InputError(error.what(), line_ + std::max<std::int64_t>(0, error.line() - 1)));
    } catch (const LimitError& error) {
      record.fail(error);
    }
  }

  /// Finds a block's first line. False at the end.
  bool open_block() {
    Line line;
    do {
      if (!next_line(line)) return false;
    } while (!opens_block(line.text) && !is_stray_tag(line.text));
    headless_ = !opens_block(line.text);
    line_ = last_line_ = line.number;
    name_ = headless_ ? "" : trim(trim(line.text).substr(5));
    text_ = kBlockStart;
    return true;
  }

  /// A dictionary's global_ section stands before its first block.
  bool is_stray_tag(std::string_view line) {
    has_global_ |= lowercase(trim(line)) == "global_";
    return line.starts_with('_') && !has_global_;
  }

  bool cut_block() {
    if (!open_block()) return false;
    has_global_ = false;
    SecondBlock second;
    bool in_text_field = false;
    for (Line line; next_line(line); last_line_ = line.number) {
      std::optional<std::size_t> start;
      if (!in_text_field)
        start = opens_block(line.text) ? text_.size() : second.find(line.text, text_);
      if (start) {
        lines_.put_back(line);
        lines_.put_back(text_, *start, last_line_);
        break;
      }
      in_text_field ^= line.text.starts_with(';');
      text_.append(line.text) += '\n';
      if (text_.size() > limits::kFileBytes) {
        throw LimitError(
            fmt::format("a CIF data block may have at most {} MiB", limits::kFileBytes >> 20));
      }
    }
    return true;
  }

  std::vector<cif::Model> models_;
  std::size_t taken_ = 0;
  std::string text_;
  std::int64_t line_ = 0;
  std::int64_t last_line_ = 0;
  std::string name_;
  bool headless_ = false;
  bool has_global_ = false;
  bool any_ = false;
};

}  // namespace

std::unique_ptr<formats::Reader> read_cif(formats::Lines lines) {
  return std::make_unique<CifReader>(std::move(lines));
}

}  // namespace wlsym::toolkit
