// ChemDraw's binary files hold the same tree as CDXML, with numbers for the names. The part of it
// that says what the molecules are is spelled as CDXML, and read as such.
#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "base/text.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

constexpr std::size_t kCdxHeader = 28;
constexpr unsigned kObjectBit = 0x8000;

struct CdxProperty {
  unsigned tag;
  std::string_view name;
  enum { number, word, ids, counted_ids, decimal, point, order, text } kind;
  std::string_view words{};  ///< for the values from 0
};

// clang-format off
constexpr auto kCdxProperties = std::to_array<CdxProperty>({
    {0x0200, "p", CdxProperty::point},
    {0x0400, "NodeType", CdxProperty::word,
     "Unspecified Element ElementList ElementListNickname Nickname Fragment Formula GenericNickname "
     "AnonymousAlternativeGroup NamedAlternativeGroup MultiAttachment VariableAttachment "
     "ExternalConnectionPoint LinkNode"},
    {0x0402, "Element", CdxProperty::number},
    {0x0420, "Isotope", CdxProperty::number},
    {0x0421, "Charge", CdxProperty::number},
    {0x0422, "Radical", CdxProperty::word, "None Singlet Doublet Triplet"},
    {0x042B, "NumHydrogens", CdxProperty::number},
    {0x0430, "Geometry", CdxProperty::word,
     "Unknown 1 Linear Bent TrigonalPlanar TrigonalPyramidal SquarePlanar Tetrahedral"},
    {0x0431, "BondOrdering", CdxProperty::ids},
    {0x0432, "Attachments", CdxProperty::counted_ids},
    {0x0433, "GenericNickname", CdxProperty::text},
    {0x0437, "AS", CdxProperty::word, "U N R S r s u"},
    {0x0446, "EnhancedStereoType", CdxProperty::word, "Unspecified None Absolute Or And"},
    {0x0447, "EnhancedStereoGroupNum", CdxProperty::number},
    {0x0505, "ConnectionOrder", CdxProperty::ids},
    {0x0600, "Order", CdxProperty::order,  // a word for each bit
     "1 2 3 4 5 6 0.5 1.5 2.5 3.5 4.5 5.5 dative ionic hydrogen threecenter"},
    {0x0601, "Display", CdxProperty::word,
     "Solid Dash Hash WedgedHashBegin WedgedHashEnd Bold WedgeBegin WedgeEnd Wavy"},
    {0x0604, "B", CdxProperty::ids},
    {0x0605, "E", CdxProperty::ids},
    {0x0700, "Text", CdxProperty::text},
    {0x0A24, "BracketUsage", CdxProperty::word,
     "Unspecified Unused Unused SRU Monomer Mer Copolymer Alternating Random Block Crosslink Graft "
     "Modification Component MixtureUnordered MixtureOrdered MultipleGroup"},
    {0x0A27, "BracketedObjectIDs", CdxProperty::ids},
    {0x0A28, "RepeatCount", CdxProperty::decimal},
});
// clang-format on

std::string_view cdx_object_name(unsigned tag) {
  constexpr std::array<std::string_view, 4> kFromFragment{"fragment", "n", "b", "t"};
  constexpr unsigned kFragment = 0x8003;
  constexpr unsigned kBrackets = 0x8017;
  return tag - kFragment < kFromFragment.size() ? kFromFragment[tag - kFragment]
         : tag == kBrackets                     ? "bracketedgroup"
                                                : "other";
}

/// Takes a little-endian number of so many bytes, or of as many as are left.
std::uint64_t take_unsigned(std::string_view& bytes, std::size_t size) {
  std::uint64_t value = 0;
  size = std::min({size, bytes.size(), sizeof value});
  for (std::size_t i = size; i-- > 0;) value = value << 8 | static_cast<unsigned char>(bytes[i]);
  bytes.remove_prefix(size);
  return value;
}

std::int64_t take_signed(std::string_view& bytes, std::size_t size) {
  const std::uint64_t value = take_unsigned(bytes, size);
  return size == 1   ? static_cast<std::int8_t>(value)
         : size == 2 ? static_cast<std::int16_t>(value)
                     : static_cast<std::int32_t>(value);
}

std::string cdx_value(const CdxProperty& property, std::string_view bytes) {
  const auto word_at = [&](std::uint64_t index) {
    const auto all = words(property.words);
    return std::string(index < all.size() ? all[index] : "Other");
  };
  std::string text;
  switch (property.kind) {
    case CdxProperty::number:
      return std::to_string(take_signed(bytes, bytes.size()));
    case CdxProperty::word:
      return word_at(take_unsigned(bytes, bytes.size()));
    case CdxProperty::decimal:
      return fmt::format("{}", std::bit_cast<double>(take_unsigned(bytes, sizeof(double))));
    case CdxProperty::point: {
      const std::int64_t y = take_signed(bytes, 4);
      return fmt::format("{} {}", take_signed(bytes, 4), y);
    }
    case CdxProperty::order: {
      const std::uint64_t bits = take_unsigned(bytes, 2);
      return std::has_single_bit(bits) ? word_at(std::countr_zero(bits)) : "any";
    }
    case CdxProperty::text: {
      constexpr std::size_t kStyleRun = 10;  // bytes
      const std::size_t styles = take_unsigned(bytes, 2) * kStyleRun;
      for (const char c : printable(to_utf8(bytes.substr(std::min(styles, bytes.size())))))
        text += c == '<' ? "&lt;" : c == '&' ? "&amp;" : c == '"' ? "&quot;" : std::string(1, c);
      return text;
    }
    default:
      if (property.kind == CdxProperty::counted_ids) take_unsigned(bytes, 2);
      while (!bytes.empty())
        text += fmt::format("{}{}", text.empty() ? "" : " ", take_unsigned(bytes, 4));
      return text;
  }
}

/// An object's properties may follow its children, so its start tag is finished last.
struct CdxObject {
  std::string_view name;
  std::string attributes{};
  std::string content{};
};

std::string cdx_as_xml(std::string_view bytes) {
  constexpr std::size_t kDeepestObject = 100;  // the XML parser recurses
  constexpr std::size_t kLongLength = 0xFFFF;  // stands for one of four bytes that follows
  std::vector<CdxObject> open{{"CDXML"}};
  bool cut = false;
  for (bytes.remove_prefix(kCdxHeader); bytes.size() >= 2 && !cut;) {
    const auto tag = static_cast<unsigned>(take_unsigned(bytes, 2));
    if (tag >= kObjectBit) {
      if (open.size() == kDeepestObject) throw InputError("bad CDX: its objects nest too deep");
      open.push_back({cdx_object_name(tag), fmt::format(" id=\"{}\"", take_unsigned(bytes, 4))});
    } else if (tag == 0) {
      if (open.size() == 1) break;
      const auto [name, attributes, content] = std::move(open.back());
      open.pop_back();
      open.back().content +=
          name == "other" ? content : fmt::format("<{0}{1}>{2}</{0}>\n", name, attributes, content);
    } else {
      std::size_t size = take_unsigned(bytes, 2);
      if (size == kLongLength) size = take_unsigned(bytes, 4);
      cut = size > bytes.size();
      const auto known = std::ranges::find(kCdxProperties, tag, &CdxProperty::tag);
      if (known != kCdxProperties.end()) {
        const std::string value = cdx_value(*known, bytes.substr(0, size));
        known->name == "Text"
            ? open.back().content += "<s>" + value + "</s>"
            : open.back().attributes += fmt::format(" {}=\"{}\"", known->name, value);
      }
      bytes.remove_prefix(std::min(size, bytes.size()));
    }
  }
  // What is still open in a file that is cut short stays so, and fails by itself.
  std::string xml;
  for (const CdxObject& object : open) xml += fmt::format("<{}>{}", object.name, object.content);
  return xml + (open.size() == 1 && !cut ? "</CDXML>" : "");
}

}  // namespace

std::unique_ptr<Reader> read_cdx(Source& source) {
  std::string bytes;
  for (std::string buffer(1 << 16, 0); const std::size_t count = source.read(buffer);) {
    bytes.append(buffer, 0, count);
    if (bytes.size() > limits::kRecordBytes)
      throw LimitError(
          fmt::format("a CDX file may have at most {} MiB", limits::kRecordBytes >> 20));
  }
  if (!bytes.starts_with(kCdxMagic) || bytes.size() < kCdxHeader)
    throw InputError("this is no CDX file: it lacks ChemDraw's header");
  return read_cdxml(Lines(open_bytes(cdx_as_xml(bytes))), Places::records);
}

}  // namespace wlsym::formats
