#include "formats/read/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/property_tree/ptree.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "base/text.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

constexpr int kDeepestElement = 200;  // the parser recurses once for each level

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Takes all up to the next tag off `rest`, and the tag. One that lacks its `>` ends at the next.
std::optional<Tag> take_tag(std::string_view& rest) {
  const auto skip_past = [&](std::string_view end) {
    rest.remove_prefix(std::min(rest.find(end), rest.size() - 1) + 1);
  };
  while (true) {
    rest.remove_prefix(std::min(rest.find('<'), rest.size()));
    if (rest.size() < 2) return std::nullopt;
    if (rest[1] != '!' && rest[1] != '?') break;
    skip_past(rest.starts_with("<!--") ? "-->" : rest.starts_with("<![CDATA[") ? "]]>" : ">");
  }
  std::size_t end = 1;
  for (char quote = 0; end < rest.size() && rest[end] != '<';) {
    const char c = rest[end++];
    if (quote == 0 && c == '>') break;
    if (c == '"' || c == '\'') quote = quote == 0 ? c : quote == c ? '\0' : quote;
  }
  Tag tag{.name = {}, .text = rest.substr(0, end), .opens = rest[1] != '/'};
  const std::string_view inside = tag.text.substr(tag.opens ? 1 : 2);
  tag.name = without_prefix(inside.substr(0, inside.find_first_of(" \t\n/>")));
  tag.closes = !tag.opens || tag.text.ends_with("/>");
  rest.remove_prefix(end);
  return tag;
}

/// The parser takes any closing tag for the one that is due.
void require_well_nested(std::string_view text) {
  std::vector<std::string_view> open;
  for (std::string_view rest = text; const std::optional<Tag> tag = take_tag(rest);) {
    const auto fail = [&](const std::string& cause) {
      throw InputError("bad XML: " + cause, 1 + std::count(text.data(), tag->text.data(), '\n'));
    };
    if (!tag->text.ends_with('>')) fail("this tag never ends");
    if (tag->opens) open.push_back(tag->name);
    if (open.size() > kDeepestElement) fail("its elements nest too deep");
    if (!tag->closes) continue;
    if (open.empty() || open.back() != tag->name)
      fail(fmt::format("{} closes no element that is open here", in_quotes(tag->text)));
    open.pop_back();
  }
}

Element element_of(std::string_view name, const boost::property_tree::ptree& tree) {
  Element element{.name = std::string(without_prefix(name)), .text = tree.data()};
  for (const auto& [key, child] : tree) {
    if (key != "<xmlattr>") {
      element.children.push_back(element_of(key, child));
      continue;
    }
    for (const auto& [attribute, value] : child)
      element.attributes.emplace_back(without_prefix(attribute), value.data());
  }
  return element;
}

template <typename Number>
std::optional<Number> number_in(const Element& element, std::string_view key) {
  if (element[key].empty()) return std::nullopt;
  if (const auto number = to_number<Number>(element[key])) return number;
  throw InputError(fmt::format("{}={} of <{}> {} is no number that fits there", key,
                               in_quotes(element[key]), element.name, in_quotes(element["id"])));
}

std::string whole_text(Lines& lines) {
  std::string text;
  for (Line line; lines.next(line);) {
    if (line.too_long) throw LimitError(too_long_message());
    text.append(line.text) += '\n';
    if (text.size() > limits::kFileBytes)
      throw LimitError(
          fmt::format("an XML file may have at most {} MiB", limits::kFileBytes >> 20));
  }
  return text;
}

class ListedReader : public Reader {
 public:
  explicit ListedReader(std::vector<Record> records) : records_(std::move(records)) {}

  bool next(Record& record) override {
    if (taken_ == records_.size()) return false;
    record = std::move(records_[taken_++]);
    return true;
  }

  double progress() override {
    return static_cast<double>(taken_) / static_cast<double>(records_.size());
  }

 private:
  std::vector<Record> records_;
  std::size_t taken_ = 0;
};

}  // namespace

std::string_view Element::operator[](std::string_view key) const {
  const auto found =
      std::ranges::find_if(attributes, [&](const auto& a) { return a.first == key; });
  return found == attributes.end() ? std::string_view() : trim(found->second);
}

const Element& Element::child(std::string_view key) const {
  static const Element none;
  const auto found = std::ranges::find(children, key, &Element::name);
  return found == children.end() ? none : *found;
}

std::optional<int> Element::whole(std::string_view key) const {
  return number_in<std::int16_t>(*this, key);
}

std::optional<double> Element::decimal(std::string_view key) const {
  return number_in<double>(*this, key);
}

Element parse_xml(const std::string& text) {
  require_well_nested(text);
  std::istringstream stream(text);
  boost::property_tree::ptree tree;
  try {
    boost::property_tree::read_xml(stream, tree, boost::property_tree::xml_parser::no_comments);
  } catch (const boost::property_tree::xml_parser_error& error) {
    throw InputError("bad XML: " + error.message(), static_cast<std::int64_t>(error.line()));
  }
  return element_of("", tree);
}

std::vector<Piece> cut_xml(Lines& lines, std::string_view names, const Nests& nests) {
  const std::string text = whole_text(lines);
  std::vector<Piece> pieces;
  const char* counted_to = text.data();
  std::int64_t line = 1;
  const auto add = [&](const Tag& first, const char* end, std::string fault) {
    line += std::count(std::exchange(counted_to, first.text.data()), first.text.data(), '\n');
    pieces.push_back({std::string(first.name), {first.text.data(), end}, line, std::move(fault)});
  };
  std::vector<Tag> inside;  // the tags of the piece so far
  const auto add_unclosed = [&](const char* end) {
    add(inside[0], end, fmt::format("this <{}> is never closed", inside[0].name));
    inside.clear();
  };
  std::optional<Tag> root;  // while it is open
  int depth = 0;
  const char* const end = text.data() + text.size();
  // A stray start tag seems to hold all that follows it, which is then cut again.
  int second_tries = 100;  // each may take the whole file's time
  const auto next_tag = [&](std::string_view& rest) {
    std::optional<Tag> tag = take_tag(rest);
    if (tag || inside.size() < 2 || inside[1].name != inside[0].name || --second_tries < 0)
      return tag;
    rest = {inside[1].text.data(), end};
    add_unclosed(rest.data());
    return take_tag(rest);
  };
  for (std::string_view rest = text; const std::optional<Tag> tag = next_tag(rest);) {
    const bool same = !inside.empty() && tag->name == inside[0].name;
    if (same && tag->opens && !nests(*tag, inside)) add_unclosed(tag->text.data());
    if (inside.empty() && !is_one_of(tag->name, names)) {
      if (!root && pieces.empty() && !tag->closes) root = tag;
      if (root && !tag->opens && tag->name == root->name) root.reset();
      continue;
    }
    if (inside.empty() && !tag->opens) {
      // The end of a piece that has failed already is no further fault.
      if (pieces.empty() || pieces.back().fault.empty())
        add(*tag, rest.data(), fmt::format("this <{}> has no start", tag->name));
      continue;
    }
    if (inside.empty()) depth = 0;
    inside.push_back(*tag);
    if (tag->name == inside[0].name) depth += (tag->opens ? 1 : 0) - (tag->closes ? 1 : 0);
    if (depth > 0) continue;
    add(inside[0], rest.data(), {});
    inside.clear();
  }
  if (!inside.empty()) {
    add_unclosed(end);
  } else if (root) {
    add({root->name, {end - 1, 1}}, end,
        fmt::format("the file is cut short: its <{}> is never closed", printable(root->name)));
  }
  return pieces;
}

std::unique_ptr<Reader> read_listed(std::vector<Record> records) {
  if (records.empty()) throw InputError("there is no structure in this file");
  return std::make_unique<ListedReader>(std::move(records));
}

Record record_of(const Piece& piece, Record::Parser parser) {
  Record record{.line = piece.line};
  record.set_parser(std::move(parser));
  if (piece.fault.empty()) {
    record.append(piece.text);
  } else {
    record.fail(InputError("bad XML: " + piece.fault, piece.line));
  }
  return record;
}

}  // namespace wlsym::formats
