#include "formats/write/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "formats/read/reaction.hpp"
#include "molecule/notation/smiles_scan.hpp"

namespace wlsym::formats {

TextTable::TextTable(std::string alignment, std::vector<std::string> heading)
    : alignment_(std::move(alignment)), widths_(heading.size()) {
  add(std::move(heading));
}

void TextTable::measure(const std::vector<std::string>& row) {
  for (std::size_t c = 0; c < row.size(); ++c) widths_[c] = std::max(widths_[c], row[c].size());
}

void TextTable::add(std::vector<std::string> row) {
  measure(row);
  rows_.push_back(std::move(row));
}

void TextTable::append_to(std::string& out) const {
  out += '\n';
  for (const auto& row : rows_) append_row(out, row);
}

void TextTable::append_row(std::string& out, const std::vector<std::string>& row) const {
  constexpr std::size_t kWidth = 80;
  const std::size_t last = alignment_.find_last_not_of('-');
  const std::size_t start = out.size();
  for (std::size_t c = 0; c <= last; ++c) {
    if (alignment_[c] == '-') continue;
    const std::string padding(widths_[c] - std::min(widths_[c], row[c].size()), ' ');
    out += alignment_[c] == 'r' ? "  " + padding + row[c]
           : c < last           ? "  " + row[c] + padding
                                : "  ";
  }
  if (alignment_[last] == 'l') {
    const std::size_t indent = out.size() - start;
    const std::size_t room = std::max(kWidth - std::min(indent, kWidth), std::size_t{30});
    std::string_view rest = row[last];
    while (rest.size() > room && contains(rest.substr(0, room), ", ")) {
      const std::size_t cut = rest.substr(0, room).rfind(", ") + 1;
      out.append(rest.substr(0, cut)).append("\n").append(indent, ' ');
      rest.remove_prefix(cut + 1);
    }
    out += rest;
  }
  while (out.size() > start && out.back() == ' ') out.pop_back();
  out += '\n';
}

std::string title_of(const Record& record) {
  if (!record.name.empty()) return printable(shortened(record.name, 200));
  if (record.kind == Record::Kind::smiles && !record.text.empty()) {
    return printable(shortened(record.text, 60));
  }
  return fmt::format("{} {}", record.kind == Record::Kind::graph ? "graph" : "record",
                     record.number);
}

std::string numbered_name(const Record& record, std::size_t number) {
  // After a SMILES, a bar would open a CXSMILES extension.
  return fmt::format("{}{}_{}", trim(record.name).starts_with('|') ? "_" : "",
                     record.name.empty() ? std::to_string(record.number) : printable(record.name),
                     number);
}

std::string source_note(const Record& record) {
  if (!record.origin->among_files || record.origin->argument) return "";
  return fmt::format("  ({})", source_of(record));
}

void append_title(std::string& out, const Record& record, const std::string& subtitle) {
  out += fmt::format("{}{}  {}{}\n", record.number > 1 ? "\n" : "", title_of(record), subtitle,
                     source_note(record));
}

void append_ruler(std::string& out, const Record& record, const std::vector<std::string>& letters,
                  std::size_t width) {
  constexpr std::size_t kIndent = 10;
  if (record.kind != Record::Kind::smiles) return;
  const std::string_view smiles = reaction_sides(record.text)[0];
  if (smiles.empty() || kIndent + smiles.size() + 1 > width) return;
  const std::vector<molecule::WrittenAtom> atoms = molecule::atoms_as_written(smiles);
  if (atoms.size() < 2) return;
  const bool lettered =
      !letters.empty() &&
      std::ranges::all_of(letters, [](const std::string& each) { return each.size() <= 1; });
  // A number goes on the first line that has room for it.
  std::vector<std::string> numbers;
  std::string classes;
  for (std::size_t atom = 0; atom < atoms.size(); ++atom) {
    const std::size_t column = smiles.find_first_not_of("[0123456789", atoms[atom].begin);
    auto row = std::ranges::find_if(numbers,
                                    [&](const std::string& line) { return line.size() < column; });
    if (row == numbers.end()) row = numbers.emplace(row);
    row->resize(column, ' ');
    *row += std::to_string(atom + 1);
    if (!lettered || letters[atom].empty()) continue;
    classes.resize(column, ' ');
    classes += letters[atom];
  }
  const auto add = [&](std::string_view head, std::string_view line) {
    out += fmt::format("  {:{}}{}\n", head, kIndent - 2, line);
  };
  out += '\n';
  add("SMILES", smiles);
  for (const std::string& line : numbers) add(&line == numbers.data() ? "atom" : "", line);
  if (!classes.empty()) add("class", classes);
}

void append_paragraph(std::string& out, std::string_view text, std::size_t width) {
  out += "\n ";
  std::size_t column = 1;
  for (const std::string_view word : words(text)) {
    if (column > 1 && column + 1 + word.size() > width) {
      out += "\n ";
      column = 1;
    }
    out.append(" ").append(word);
    column += 1 + word.size();
  }
  out += '\n';
}

std::string as_flags(std::string_view message) {
  std::string text;
  bool users_text = false;
  for (std::size_t at = 0; at < message.size(); ++at) {
    users_text ^= message[at] == '"';
    const std::size_t end =
        message[at] == '`' && !users_text
            ? message.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_=", at + 1)
            : at;
    if (end <= at + 1 || end >= message.size() || message[end] != '`') {
      text += message[at];
      continue;
    }
    text += "--";
    while (++at < end) text += message[at] == '_' ? '-' : message[at] == '=' ? ' ' : message[at];
  }
  return text;
}

std::string readable_order(const std::string& digits) {
  if (digits.size() <= 18) return digits;
  return fmt::format("about {}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
}

}  // namespace wlsym::formats
