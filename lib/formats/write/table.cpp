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

/// Makes room after `out` for the classes of so many atoms, none above `highest`, and gives the
/// place. They are the bulk of a bulk run's output, so they are not appended one by one.
char* room_for_classes(std::string& out, std::size_t atoms, int highest) {
  constexpr std::size_t kSpare = 20;  // that put_number() asks for
  const std::size_t start = out.size();
  out.resize(start + atoms * (highest < 99 ? 3 : 11) + kSpare);
  return out.data() + start;
}

char* put_member(char* at, int atom, bool ends_class) {
  at = put_number(at, atom + 1);
  *at = ends_class ? ';' : ' ';
  return at + 1;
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

void CellValues::atoms(const Classes<int>& classes) {
  if (classes.empty()) return;
  std::size_t count = 0;
  int highest = 0;
  for (const std::vector<int>& members : classes) {
    count += members.size();
    for (const int member : members) highest = std::max(highest, member);
  }
  char* at = room_for_classes(out_, count, highest);
  for (const std::vector<int>& members : classes) {
    for (const int& member : members) at = put_member(at, member, &member == &members.back());
  }
  out_.resize(at - 1 - out_.data());
}

void CellValues::atoms(const Labeled& classes) {
  const std::span<const int> atoms = classes.atoms;
  if (atoms.empty()) return;
  // From the back, each atom is put at the head of its class's chain.
  std::vector<int> links(2 * atoms.size() + 1, -1);
  int* const next = links.data();
  const int* head = next + atoms.size();
  for (int i = static_cast<int>(atoms.size()) - 1; i >= 0; --i)
    next[i] = std::exchange(links[atoms.size() + classes.labels[i]], i);
  char* at = room_for_classes(out_, atoms.size(), atoms.back());
  for (int own = *head; own >= 0;) {
    const bool ends_class = next[own] < 0;
    at = put_member(at, atoms[own], ends_class);
    head += ends_class ? 1 : 0;
    own = *(ends_class ? head : next + own);
  }
  out_.resize(at - 1 - out_.data());
}

}  // namespace wlsym::formats
