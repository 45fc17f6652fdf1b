#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/record.hpp"

/// XML is cut into its structures by their tags alone, and each is parsed by itself. So one that is
/// damaged costs no other.
namespace wlsym::formats {

/// Names have no namespace prefix.
struct Element {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes{};
  std::vector<Element> children{};
  std::string text{};

  /// An attribute, trimmed, or nothing.
  [[nodiscard]] std::string_view operator[](std::string_view key) const;
  /// The first of this name, or an empty element.
  [[nodiscard]] const Element& child(std::string_view key) const;

  /// An attribute's number, if it is there. Throws InputError if it is something else.
  [[nodiscard]] std::optional<int> whole(std::string_view key) const;
  [[nodiscard]] std::optional<double> decimal(std::string_view key) const;
};

/// The elements at the top of `text`, as the children of one. Throws InputError.
Element parse_xml(const std::string& text);

struct Tag {
  std::string_view name;
  std::string_view text;  ///< from `<` to `>`
  bool opens = false;     ///< an empty element opens and closes
  bool closes = false;
};

/// An element of a document, with its line.
struct Piece {
  std::string name;
  std::string text;
  std::int64_t line = 0;
  std::string fault{};  ///< why it is not whole
};

/// Says whether an element that opens after these tags of a piece may be a part of it.
using Nests = std::function<bool(const Tag& tag, const std::vector<Tag>& before)>;

/// The outermost elements with one of the `names`. One that is never closed ends where the next
/// begins that does not nest. A document that is cut short ends in a piece that says so.
std::vector<Piece> cut_xml(Lines& lines, std::string_view names, const Nests& nests);

/// A reader of records that are cut already.
std::unique_ptr<Reader> read_listed(std::vector<Record> records);

/// With the piece's line, and its text or its fault.
Record record_of(const Piece& piece, Record::Parser parser);

}  // namespace wlsym::formats
