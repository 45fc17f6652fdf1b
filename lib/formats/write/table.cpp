#include "formats/write/table.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace wlsym::formats {
namespace {

/// What a cell may not hold as it is, in CSV or in TSV.
constexpr auto kSpecial = [] {
  std::array<unsigned char, 256> table{};
  for (int c = 0; c < 256; ++c) table[c] = c < ' ' || c > '~' || c == '"' || c == ',' ? 1 : 0;
  return table;
}();

/// Classes are the bulk of a bulk run's output, so their digits go through a buffer.
class ClassWriter {
 public:
  explicit ClassWriter(std::string& out) : out_(out) {}

  void add(int atom, bool ends_class) {
    constexpr std::size_t kRoomForOne = 24;
    if (buffer_.size() - size_ < kRoomForOne) out_.append(buffer_.data(), std::exchange(size_, 0));
    char* const end = put_number(buffer_.data() + size_, atom + 1);
    size_ = end + 1 - buffer_.data();
    *end = ends_class ? ';' : ' ';
  }
  void finish() { out_.append(buffer_.data(), std::max<std::size_t>(size_, 1) - 1); }

 private:
  std::string& out_;
  std::array<char, 1024> buffer_;
  std::size_t size_ = 0;
};

}  // namespace

void append_cell(std::string& out, std::string_view text, char separator) {
  unsigned char special = 0;
  for (const char c : text) special |= kSpecial[static_cast<unsigned char>(c)];
  const std::string_view start = trim(text).substr(0, 1);
  const bool formula = !start.empty() && contains("=+-@", start) && !to_number<double>(trim(text));
  if (!formula && special == 0) {
    out.append(text) += separator;
    return;
  }
  std::string cell = formula ? "'" : "";
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t end = std::min(text.find('\n', from), text.size());
    cell += printable(text.substr(from, end - from)) + (end < text.size() ? "\n" : "");
    from = end + 1;
  }
  const bool quote = cell.find_first_of(std::string{'"', '\n', separator}) != std::string::npos;
  if (quote) out += '"';
  for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
  if (quote) out += '"';
  out += separator;
}

std::string& CellValues::item() {
  if (!std::exchange(first_, false)) out_ += in_tuple_ ? '-' : ' ';
  return out_;
}

void CellValues::open(Group group, std::string_view /*type*/) {
  in_tuple_ = group == Group::tuple;
  if (!std::exchange(first_, true)) out_ += in_tuple_ ? ' ' : ';';
}

void CellValues::close(Group /*group*/) { first_ = in_tuple_ = false; }

void CellValues::number(std::int64_t value) { append_number(item(), value); }

void CellValues::text(std::string_view value) {
  has_text_ = true;
  item() += value;
}

void CellValues::atoms(const Classes<int>& classes) {
  ClassWriter writer(out_);
  for (const std::vector<int>& members : classes) {
    for (const int member : members) writer.add(member, member == members.back());
  }
  writer.finish();
}

void CellValues::atoms(const Labeled& classes) {
  // From the back, each atom is put at the head of its class's chain.
  const int n = static_cast<int>(classes.atoms.size());
  std::vector<int> links(2 * classes.atoms.size(), -1);
  const std::span<int> next = std::span(links).first(n);
  const std::span<int> heads = std::span(links).last(n);
  for (int i = n - 1; i >= 0; --i) next[i] = std::exchange(heads[classes.labels[i]], i);
  ClassWriter writer(out_);
  for (int left = n, label = 0, at = -1; left > 0; --left) {
    const int head = heads[label];
    label += at < 0 && left > 1 ? 1 : 0;
    const int own = at < 0 ? head : at;
    at = next[own];
    writer.add(classes.atoms[own], at < 0);
  }
  writer.finish();
}

}  // namespace wlsym::formats
