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

/// A matrix may be parted by any white space, so only its usual layout can show where the next one
/// starts after damage: the two counts on one or two lines of their own, and then a row to a line.
class StabilReader : public LineReader {
 public:
  using LineReader::LineReader;

  bool next(Record& record) override {
    while (lost_ && advance()) {
      lost_ = !starts_matrix();
    }
    if (!skip_space()) return false;
    record.kind = Record::Kind::graph;
    record.line = line_.number;
    try {
      record.graph = std::make_shared<wl::ColoredGraph>(read());
    } catch (const Error&) {
      record.failure = std::current_exception();
      lost_ = true;
    }
    return true;
  }

 private:
  /// To the next line. False at the end of the file.
  bool advance() {
    at_ = 0;
    line_.text.clear();
    return next_line(line_);
  }

  /// False if the line has no more.
  bool skip_space_in_line() {
    while (at_ < line_.text.size() && static_cast<unsigned char>(line_.text[at_]) <= ' ') ++at_;
    return at_ < line_.text.size();
  }

  /// False at the end of the file.
  bool skip_space() {
    while (!skip_space_in_line()) {
      if (!advance()) return false;
    }
    return true;
  }

  /// The same inside a matrix, which the start of another ends too.
  bool skip_to_entry() {
    if (skip_space_in_line()) return true;
    if (!skip_space()) return false;
    if (!starts_matrix()) return true;
    lines_.put_back(line_);
    return false;
  }

  /// Whether the line at hand surely does.
  bool starts_matrix() {
    constexpr std::size_t kLongestHeader = 80;
    constexpr std::size_t kRowsToCheck = 4;
    if (line_.text.size() > kLongestHeader) return false;
    if (contains(line_.text, "number of colors")) return true;
    const auto counts = words(line_.text);
    if (counts.empty() || counts.size() > 2 || !to_number<std::uint64_t>(counts[0])) return false;
    const std::size_t first_row = 2 - counts.size();
    const std::deque<Line>& ahead = lines_.peek(first_row + kRowsToCheck);
    if (ahead.size() < first_row + 2) return false;
    const std::size_t n =
        to_number<std::size_t>(first_row == 0 ? counts[1] : trim(ahead[0].text)).value_or(0);
    // The rows of a smaller matrix would look like the counts.
    if (n <= counts.size()) return false;
    const std::size_t end = std::min(ahead.size(), first_row + std::min(n, kRowsToCheck));
    for (std::size_t row = first_row; row < end; ++row) {
      if (words(ahead[row].text).size() != n) return false;
    }
    return true;
  }

  /// Whether entries follow a whole matrix, where the counts of the next should.
  bool has_more_entries() {
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    if (skip_space_in_line()) return is_digit(line_.text[at_]);
    if (!lines_.ready() || lines_.peek(1).empty()) return false;
    const auto next = words(lines_.peek(1)[0].text);
    return next.size() > 2 && is_digit(next[0][0]);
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
    if (!skip_to_entry()) throw InputError("the number of vertices is missing", line_.number);
    return take_number(kHuge);
  }

  /// STABIL's output does not state the size, but has a row to a line.
  std::uint64_t output_size() {
    for (bool found = false; !found; at_ = line_.text.size()) {
      if (!skip_to_entry()) throw InputError("the adjacency matrix is missing", line_.number);
      found = contains(line_.text, "adjacency matrix");
    }
    return skip_space() ? words(line_.text).size() : 0;
  }

  wl::ColoredGraph read() {
    const bool output = contains(line_.text, "number of");
    const bool own_lines = output || words(std::string_view(line_.text).substr(0, 100)).size() <= 2;
    const std::uint64_t n = output ? output_size() : input_size();
    if (n > limits::kPairVertices) {
      throw LimitError(
          fmt::format("a matrix of {} vertices; the limit is {}", n, limits::kPairVertices));
    }
    std::vector<wl::Color> matrix;
    matrix.reserve(std::min<std::uint64_t>(n * n, 1 << 22));
    while (take_digits(matrix, n * n) < n * n) {
      if (!skip_to_entry()) {
        throw InputError(
            fmt::format("the matrix ends after {} of its {} × {} entries", matrix.size(), n, n),
            line_.number);
      }
      matrix.push_back(static_cast<wl::Color>(take_number(std::numeric_limits<wl::Color>::max())));
    }
    if (own_lines && has_more_entries())
      throw InputError(fmt::format("the matrix has more than its {} × {} entries", n, n),
                       line_.number);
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
