#include "formats/read/lines.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/text.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::formats {

bool Lines::fill() {
  at_ = 0;
  std::string fresh = std::exchange(buffer_, {});
  fresh.resize(std::size_t{1} << 16);
  fresh.resize(source_->read(fresh));
  buffer_ = std::move(fresh);
  plain_ = !contains(buffer_, "\r") && is_ascii(buffer_);
  return !buffer_.empty();
}

bool Lines::read(Line& line) {
  line.text.clear();
  line.too_long = false;
  if (const std::size_t end =
          plain_ && !after_return_ ? buffer_.find('\n', at_) : std::string::npos;
      end != std::string::npos) {
    line.text.append(buffer_.data() + at_, end - at_);
    line.number = ++count_;
    at_ = end + 1;
    return true;
  }
  bool ended = false;
  while (!ended && (at_ < buffer_.size() || fill())) {
    if (std::exchange(after_return_, false) && buffer_[at_] == '\n') {
      ++at_;
      continue;
    }
    // In windows, so that a text with only carriage returns is not searched again and again.
    std::string_view part = std::string_view(buffer_).substr(at_, 4096);
    const std::size_t window = part.size();
    part = part.substr(0, part.find('\n'));
    part = part.substr(0, part.find('\r'));
    line.too_long |= line.text.size() + part.size() > limits::kRecordBytes;
    if (!line.too_long) line.text += part;
    at_ += part.size();
    ended = part.size() < window;
    if (ended) after_return_ = buffer_[at_++] == '\r';
  }
  if (!ended && line.text.empty()) return false;
  line.number = ++count_;
  if (line.too_long) line.text = std::string();
  if (line.text.starts_with("\xef\xbb\xbf")) line.text.erase(0, 3);
  if (!is_utf8(line.text)) line.text = to_utf8(line.text);
  return true;
}

bool Lines::next(Line& line) {
  if (ahead_.empty()) {
    if (failure_) std::rethrow_exception(failure_);
    return read(line);
  }
  line = std::move(ahead_.front());
  ahead_.pop_front();
  return true;
}

void Lines::put_back(std::string& text, std::size_t start, std::int64_t last) {
  while (text.size() > start) {
    text.pop_back();
    const std::size_t begin = text.rfind('\n') + 1;
    put_back({text.substr(begin), last--});
    text.resize(begin);
  }
}

const std::deque<Line>& Lines::peek(std::size_t count) {
  constexpr std::size_t kEnoughBytes = 1 << 20;
  constexpr double kPatience = 0.3;
  std::size_t bytes = 0;
  for (const Line& line : ahead_) bytes += line.text.size();
  while (!failure_ && ahead_.size() < count && bytes < kEnoughBytes) {
    if (bytes > 0 && at_ == buffer_.size() && !source_->ready(kPatience)) break;
    Line line;
    try {
      if (!read(line)) break;
    } catch (const InputError&) {
      if (ahead_.empty()) throw;
      failure_ = std::current_exception();
      break;
    }
    bytes += line.too_long ? kEnoughBytes : line.text.size();
    ahead_.push_back(std::move(line));
  }
  return ahead_;
}

std::string too_long_message() {
  return fmt::format("the record is longer than the limit of {} MiB", limits::kRecordBytes >> 20);
}

}  // namespace wlsym::formats
