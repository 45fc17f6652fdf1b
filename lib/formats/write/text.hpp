#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "formats/read/record.hpp"

/// The look that all text output shares.
namespace wlsym::formats {

/// Aligned columns under a heading. The last column wraps at commas.
class TextTable {
 public:
  /// `alignment` has an 'l' or an 'r' for each column, or a '-' to leave it out.
  TextTable(std::string alignment, std::vector<std::string> heading);

  /// Makes room for a row that will be given to append_row() later.
  void measure(const std::vector<std::string>& row);
  void add(std::vector<std::string> row);
  [[nodiscard]] bool has_rows() const { return rows_.size() > 1; }

  /// The heading and the added rows, after a blank line.
  void append_to(std::string& out) const;
  void append_row(std::string& out, const std::vector<std::string>& row) const;

 private:
  std::string alignment_;
  std::vector<std::size_t> widths_;
  std::vector<std::vector<std::string>> rows_;
};

/// The record's name, or else its SMILES or its number.
std::string title_of(const Record& record);

/// "benzene_2", for one of the structures that are made of a record.
std::string numbered_name(const Record& record, std::size_t number);

/// "  (poses/a.sdf)", to end the record's first line with. Empty if the run reads just one file.
std::string source_note(const Record& record);

/// The first line of a record's text, set off from the record before.
void append_title(std::string& out, const Record& record, const std::string& subtitle);

/// A SMILES with each atom's number beneath it, and its letter if all are short. Nothing for other
/// records, or if it is wider than `width`.
void append_ruler(std::string& out, const Record& record, const std::vector<std::string>& letters,
                  std::size_t width);

/// A paragraph, indented and wrapped at `width`, after a blank line.
void append_paragraph(std::string& out, std::string_view text, std::size_t width);

/// The texts that `text_of` makes of the items, with a separator between them.
std::string joined(const auto& items, std::string_view separator, const auto& text_of) {
  std::string text;
  for (bool first = true; const auto& item : items)
    text.append(std::exchange(first, false) ? "" : separator).append(std::invoke(text_of, item));
  return text;
}

/// A message with each option spelled as the command's flag: `max_bonds=3` as --max-bonds 3.
std::string as_flags(std::string_view message);

/// "48", or for a huge number "about 2.65e32".
std::string readable_order(const std::string& digits);

}  // namespace wlsym::formats
