// McKay's three formats, which pack six bits into each character from '?' on.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "base/text.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {
    const auto bad = std::ranges::find_if(text, [](char c) { return c < '?' || c > '~'; });
    if (bad != text.end()) {
      throw InputError(fmt::format("{} cannot stand in graph6", in_quotes({&*bad, 1})));
    }
  }

  [[nodiscard]] std::uint64_t left() const { return 6 * text_.size() - at_; }

  std::uint64_t take(std::uint64_t count) {
    if (count > left()) throw InputError("the line is cut short");
    std::uint64_t value = 0;
    for (; count > 0; --count, ++at_)
      value = value << 1 | ((text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1);
    return value;
  }

  std::uint64_t take_size() {
    const std::uint64_t first = take(6);
    if (first < 63) return first;
    const std::uint64_t second = take(6);
    return second < 63 ? second << 12 | take(12) : take(36);
  }

 private:
  std::string_view text_;
  std::uint64_t at_ = 0;
};

void require_bits(const Bits& bits, std::uint64_t needed, std::uint64_t n) {
  if (bits.left() / 6 != (needed + 5) / 6) {
    throw InputError(fmt::format("{} vertices need {} characters after the size, not {}", n,
                                 (needed + 5) / 6, bits.left() / 6));
  }
}

/// Repeated edges are colored by their number.
void read_sparse(Bits& bits, int n, Arcs& arcs) {
  // One vertex needs no bits, as in nauty. NetworkX gives it one, and so doubles its loops.
  const auto width = static_cast<std::uint64_t>(std::bit_width(std::max(n, 1) - 1U));
  std::map<std::pair<int, int>, wl::Color> counts;
  for (int v = 0; bits.left() > width;) {
    v += static_cast<int>(bits.take(1));
    const auto x = static_cast<int>(bits.take(width));
    if (v >= n || x >= n) {
      if (bits.left() >= 6)
        throw InputError(fmt::format("a vertex is out of the range 1 to {}", n));
      break;
    }
    if (x <= v) ++counts[{x, v}];
    v = std::max(v, x);
  }
  for (const auto& [ends, count] : counts) arcs.add(ends.first, ends.second, count, false);
}

std::string_view without_header(std::string_view line) {
  line = trim(line);
  const std::size_t end = line.find("<<");
  return line.starts_with(">>") && end != std::string_view::npos ? line.substr(end + 2) : line;
}

std::shared_ptr<const wl::ColoredGraph> decode(std::string_view line) {
  const char kind = line[0];
  if (kind == ';') throw InputError("incremental sparse6 is not supported");
  Bits bits(line.substr(kind == ':' || kind == '&' ? 1 : 0));
  const int n = checked_vertex_count(bits.take_size());
  const auto size = static_cast<std::uint64_t>(n);
  if (kind != ':') require_bits(bits, kind == '&' ? size * size : size * (size - 1) / 2, size);
  Arcs arcs{std::vector<wl::VertexColor>(n)};
  if (kind == ':') read_sparse(bits, n, arcs);
  for (int u = 0; u < n && kind != ':'; ++u) {
    for (int v = 0; v < (kind == '&' ? n : u); ++v) {
      if (bits.take(1) != 0) arcs.add(u, v, 1, kind == '&');
    }
  }
  return std::move(arcs).build();
}

class Graph6Reader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    Line line;
    do {
      if (!lines_.next(line)) return false;
    } while (!line.too_long && without_header(line.text).empty());
    record.kind = Record::Kind::graph;
    record.line = line.number;
    try {
      if (line.too_long) throw LimitError(too_long_message());
      record.graph = decode(without_header(line.text));
    } catch (const Error&) {
      record.failure = std::current_exception();
    }
    return true;
  }
};

}  // namespace

bool is_graph6(std::string_view line) {
  if (line.starts_with(">>") || line.starts_with(':') || line.starts_with('&')) return true;
  try {
    Bits bits(trim(line));
    const auto n = static_cast<std::uint64_t>(checked_vertex_count(bits.take_size()));
    require_bits(bits, n * (n - 1) / 2, n);
  } catch (const Error&) {
    return false;
  }
  return true;
}

std::unique_ptr<Reader> read_graph6(Lines lines) {
  return std::make_unique<Graph6Reader>(std::move(lines));
}

}  // namespace wlsym::formats
