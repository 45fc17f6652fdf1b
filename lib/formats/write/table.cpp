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

char* put_item(char* at, int atom) { return put_number(at, atom + 1); }

char* put_item(char* at, std::array<int, 2> bond) {
  at = put_item(at, bond[0]);
  *at++ = '-';
  return put_item(at, bond[1]);
}

/// The bulk of a bulk run's output, so the digits are not appended one by one.
template <typename Item>
void append_classes(std::string& out, const Labeled<Item>& classes) {
  constexpr std::size_t kRoomForOne = 48;  // that put_item() asks for, and a separator
  if (classes.items.empty()) return;
  std::array<char, 1024> buffer;
  char* at = buffer.data();
  classes.for_each([&](const Item& item, bool ends_class) {
    if (at + kRoomForOne > buffer.data() + buffer.size())
      out.append(buffer.data(), std::exchange(at, buffer.data()) - buffer.data());
    at = put_item(at, item);
    *at++ = ends_class ? ';' : ' ';
  });
  out.append(buffer.data(), at - 1 - buffer.data());
}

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

void CellValues::atoms(const Labeled<int>& classes) { append_classes(out_, classes); }

void CellValues::atoms(const Labeled<std::array<int, 2>>& classes) {
  append_classes(out_, classes);
}

}  // namespace wlsym::formats
