#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

wl::Color number_in(const Line& line, std::string_view word) {
  const auto number = to_number<wl::Color>(word);
  if (!number) throw InputError(in_quotes(word) + " is not a whole number", line.number);
  return *number;
}

class DimacsReader : public LineReader {
 public:
  DimacsReader(Lines lines, bool directed) : LineReader(std::move(lines)), directed_(directed) {}

  bool next(Record& record) override {
    record.kind = Record::Kind::graph;
    Arcs arcs;
    promised_ = found_ = 0;
    for (Line line; next_line(line);) {
      const auto fields = words(line.text);
      if (fields.empty() || fields[0] == "c" || fields[0].starts_with('#')) continue;
      const bool first = record.line == 0;
      if (fields[0] == "p" && !first) {
        lines_.put_back(std::move(line));
        break;
      }
      if (first) record.line = line.number;
      try {
        if (!record.failure) first ? start(line, fields, arcs) : add(line, fields, arcs);
      } catch (const Error&) {
        record.failure = std::current_exception();
      }
    }
    if (record.line == 0 || record.failure) return record.line != 0;
    // Some programs count each edge in both directions.
    if (found_ < promised_ && 2 * found_ != promised_) {
      warn(record.warnings, kind::kEdgeCount,
           fmt::format("{} edges were promised, and {} found", promised_, found_));
    }
    try {
      record.graph = std::move(arcs).build();
    } catch (const Error&) {
      record.failure = std::current_exception();
    }
    return true;
  }

 private:
  using Fields = std::vector<std::string_view>;

  void start(const Line& line, const Fields& fields, Arcs& arcs) {
    if (fields[0] != "p" || fields.size() != 4) {
      throw InputError("expected \"p edge VERTICES EDGES\"", line.number);
    }
    const auto count = to_number<std::uint64_t>(fields[2]);
    arcs.vertex_colors.resize(checked_vertex_count(count ? *count : number_in(line, fields[2])));
    promised_ = number_in(line, fields[3]);
  }

  void add(const Line& line, const Fields& fields, Arcs& arcs) {
    const auto vertex = [&](std::string_view word) {
      const wl::Color number = number_in(line, word);
      if (number < 1 || number > arcs.vertex_colors.size()) {
        throw InputError(
            fmt::format("vertex {} is out of the range 1 to {}", number, arcs.vertex_colors.size()),
            line.number);
      }
      return static_cast<int>(number) - 1;
    };
    if (fields[0] == "n" && fields.size() == 3) {
      arcs.vertex_colors[vertex(fields[1])] += number_in(line, fields[2]);
    } else if ((fields[0] == "e" || fields[0] == "a") &&
               (fields.size() == 3 || fields.size() == 4)) {
      const int from = vertex(fields[1]);
      arcs.add(from, vertex(fields[2]), fields.size() == 4 ? number_in(line, fields[3]) : 1,
               directed_ || fields[0] == "a", line.number);
      ++found_;
    } else {
      throw InputError("expected \"e FROM TO\" or \"n VERTEX COLOR\", not " + in_quotes(line.text),
                       line.number);
    }
  }

  bool directed_;
  std::size_t promised_ = 0;
  std::size_t found_ = 0;
};

class EdgeListReader : public LineReader {
 public:
  EdgeListReader(Lines lines, bool directed) : LineReader(std::move(lines)), directed_(directed) {}

  bool next(Record& record) override {
    if (std::exchange(done_, true)) return false;
    record.kind = Record::Kind::graph;
    record.line = 1;
    try {
      record.graph = read(record);
    } catch (const Error&) {
      record.failure = std::current_exception();
    }
    return true;
  }

 private:
  std::shared_ptr<const wl::ColoredGraph> read(Record& record) {
    Arcs arcs;
    int highest = 0;
    int base = 1;
    for (Line line; next_line(line);) {
      const std::string_view text = line.text;
      auto fields = words(text.substr(0, text.find_first_of("#%")), " \t,;");
      if (!fields.empty() && fields.back() == "{}") fields.pop_back();  // as NetworkX writes them
      if (fields.empty()) continue;
      if (fields.size() > 3)
        throw InputError("expected \"FROM TO\" or \"FROM TO COLOR\"", line.number);
      const int from = checked_vertex_count(number_in(line, fields[0]));
      const int to = fields.size() > 1 ? checked_vertex_count(number_in(line, fields[1])) : from;
      highest = std::max({highest, from, to});
      base = std::min({base, from, to});
      if (fields.size() == 1) continue;
      arcs.add(from, to, fields.size() == 3 ? number_in(line, fields[2]) : 1, directed_,
               line.number);
    }
    if (base == 0)
      warn(record.warnings, kind::kVerticesFromZero,
           "the file counts vertices from 0, and the result from 1");
    for (Arcs::Arc& arc : arcs.list) {
      arc.from -= base;
      arc.to -= base;
    }
    arcs.vertex_colors.resize(highest + 1 - base);
    return std::move(arcs).build();
  }

  bool directed_;
  bool done_ = false;
};

}  // namespace

int checked_vertex_count(std::uint64_t count) {
  if (count > limits::kVertices) {
    throw LimitError(fmt::format("{} vertices; the limit is {}, and {} for a matrix of pairs",
                                 count, limits::kVertices, limits::kPairVertices));
  }
  return static_cast<int>(count);
}

void Arcs::add(int from, int to, wl::Color color, bool directed, std::int64_t line) {
  list.push_back({from, to, color, line});
  if (!directed) list.push_back({to, from, color, line});
}

std::shared_ptr<const wl::ColoredGraph> Arcs::build() && {
  const auto ends = [](const Arc& arc) {
    return std::pair(std::min(arc.from, arc.to), std::max(arc.from, arc.to));
  };
  std::ranges::stable_sort(list, {}, ends);
  std::vector<wl::Edge> edges;
  for (std::size_t start = 0, end = 0; start < list.size(); start = end) {
    const auto [low, high] = ends(list[start]);
    wl::Edge edge{low, high, 0, 0};
    for (; end < list.size() && ends(list[end]) == ends(list[start]); ++end) {
      wl::Color& color = list[end].from == low ? edge.color : edge.back;
      if (color != 0 && color != list[end].color) {
        throw InputError("this edge already has another color", list[end].line);
      }
      color = list[end].color;
    }
    if (low == high) {
      vertex_colors[low] += wl::VertexColor{edge.color} << 32;
    } else {
      edges.push_back(edge);
    }
  }
  return std::make_shared<wl::ColoredGraph>(std::move(vertex_colors), edges);
}

std::unique_ptr<Reader> read_dimacs(Lines lines, bool directed) {
  return std::make_unique<DimacsReader>(std::move(lines), directed);
}

std::unique_ptr<Reader> read_edge_list(Lines lines, bool directed) {
  return std::make_unique<EdgeListReader>(std::move(lines), directed);
}

}  // namespace wlsym::formats
