#pragma once

#include <string>
#include <string_view>

#include "formats/write/values.hpp"

/// Cells, for CSV, TSV and the data fields of an SDF.
namespace wlsym::formats {

/// Appends the text and a separator. What a spreadsheet would run as a formula gets an apostrophe.
void append_cell(std::string& out, std::string_view text, char separator);

/// Appends a value as one line of text: "1 2 3" for a list, "1;2 6;3 5" for classes, and
/// "1-2 1-6;2-3" for classes of paths. Objects have no such form.
class CellValues final : public Values {
 public:
  CellValues(std::string& out, Target target) : Values(target), out_(out) {}

  /// Whether any of it was text, which may be the user's and need quotes.
  [[nodiscard]] bool has_text() const { return has_text_; }

  void open(Group group, std::string_view type) override;
  void close(Group group) override;
  void key(std::string_view /*name*/) override {}
  void null() override { item() += target() == kSdfAtoms ? "n/a" : ""; }
  void flag(bool value) override { item() += value ? "true" : "false"; }
  void number(std::int64_t value) override;
  void whole(std::string_view digits, bool /*quoted*/) override { item() += digits; }
  void real(double value, int decimals) override { item() += fixed(value, decimals); }
  void text(std::string_view value) override;
  void atom(int atom) override { atom < 0 ? null() : number(atom + 1); }
  void atoms(const Labeled<int>& classes) override;
  void atoms(const Labeled<std::array<int, 2>>& classes) override;

 private:
  /// The output, after the separator that is due.
  std::string& item();

  std::string& out_;
  bool first_ = true;
  bool in_tuple_ = false;
  bool has_text_ = false;
};

}  // namespace wlsym::formats
