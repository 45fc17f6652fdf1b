#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "formats/read/readers.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {
namespace {

/// Plain graphs come with 0 or, as in the paper, with 2 for a non-edge. Both read as 0.
wl::ColoredGraph to_graph(int n, const std::vector<wl::Color>& matrix) {
  const auto width = static_cast<std::size_t>(n);
  std::vector<wl::VertexColor> vertex_colors(n);
  std::vector<wl::Edge> edges;
  std::optional<wl::Color> non_edge;
  for (int u = 0; u < n; ++u) {
    vertex_colors[u] = matrix[u * width + u];
    for (int v = 0; v < n; ++v) {
      const wl::Color color = matrix[u * width + v];
      if (color == non_edge || u == v) continue;
      if (color == 1) {
        const bool both = matrix[v * width + u] == 1;
        if (!both || u < v) edges.push_back({u, v, 1, both ? 1U : 0U});
      } else if (color <= 2 && !non_edge) {
        non_edge = color;
      } else {
        return wl::ColoredGraph::from_matrix(n, matrix);
      }
    }
  }
  return {std::move(vertex_colors), edges};
}

class StabilReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    if (lost_ || !skip_space()) return false;
    record.kind = Record::Kind::graph;
    record.line = line_.number;
    try {
      record.graph = std::make_shared<wl::ColoredGraph>(read());
    } catch (const Error&) {
      record.failure = std::current_exception();
      lost_ = true;  // nothing marks where the next matrix would start
    }
    return true;
  }

 private:
  /// False at the end of the file.
  bool skip_space() {
    while (true) {
      while (at_ < line_.text.size() && static_cast<unsigned char>(line_.text[at_]) <= ' ') ++at_;
      if (at_ < line_.text.size()) return true;
      at_ = 0;
      line_.text.clear();
      if (!lines_.next(line_)) return false;
      if (line_.too_long) throw LimitError(too_long_message());
    }
  }

  std::uint64_t take_number(std::uint64_t most) {
    const char* const start = line_.text.c_str() + at_;
    const char* end = start;
    std::uint64_t value = 0;
    for (; *end >= '0' && *end <= '9' && value <= most; ++end) value = 10 * value + (*end - '0');
    if (static_cast<unsigned char>(*end) > ' ' || value > most) {
      throw InputError(
          fmt::format(
              "{} is not a whole number from 0 to {}",
              in_quotes(words({start, std::min<std::size_t>(50, line_.text.size() - at_)})[0]),
              most),
          line_.number);
    }
    at_ += end - start;
    return value;
  }

  /// Takes the entries of one digit that follow, each after one space, as nearly all do. Returns
  /// how many the matrix has then.
  std::size_t take_digits(std::vector<wl::Color>& matrix, std::size_t most) {
    const char* const text = line_.text.c_str() + at_;
    const std::size_t room = std::min((line_.text.size() - at_) / 2, most - matrix.size());
    std::size_t count = 0;
    while (count < room && text[2 * count] == ' ' &&
           static_cast<unsigned>(text[2 * count + 1] - '0') < 10)
      ++count;
    if (count > 0 && static_cast<unsigned char>(text[2 * count]) > ' ') --count;
    matrix.resize(matrix.size() + count);
    wl::Color* const entries = matrix.data() + matrix.size() - count;
    for (std::size_t i = 0; i < count; ++i) entries[i] = text[2 * i + 1] - '0';
    at_ += 2 * count;
    return matrix.size();
  }

  std::uint64_t input_size() {
    constexpr std::uint64_t kHuge = 1'000'000'000'000'000'000;
    take_number(kHuge);  // the number of colors, which real files get wrong
    if (!skip_space()) throw InputError("the number of vertices is missing", line_.number);
    return take_number(kHuge);
  }

  /// STABIL's output does not state the size, but has a row to a line.
  std::uint64_t output_size() {
    for (bool found = false; !found; at_ = line_.text.size()) {
      if (!skip_space()) throw InputError("the adjacency matrix is missing", line_.number);
      found = contains(line_.text, "adjacency matrix");
    }
    return skip_space() ? words(line_.text).size() : 0;
  }

  wl::ColoredGraph read() {
    const std::uint64_t n = contains(line_.text, "number of") ? output_size() : input_size();
    if (n > limits::kPairVertices) {
      throw LimitError(
          fmt::format("a matrix of {} vertices; the limit is {}", n, limits::kPairVertices));
    }
    std::vector<wl::Color> matrix;
    matrix.reserve(std::min<std::uint64_t>(n * n, 1 << 22));
    while (take_digits(matrix, n * n) < n * n) {
      if (!skip_space()) {
        throw InputError(
            fmt::format("the matrix ends after {} of its {} × {} entries", matrix.size(), n, n),
            line_.number);
      }
      matrix.push_back(static_cast<wl::Color>(take_number(std::numeric_limits<wl::Color>::max())));
    }
    return to_graph(static_cast<int>(n), matrix);
  }

  Line line_;
  std::size_t at_ = 0;
  bool lost_ = false;
};

}  // namespace

std::unique_ptr<Reader> read_stabil(Lines lines) {
  return std::make_unique<StabilReader>(std::move(lines));
}

}  // namespace wlsym::formats
