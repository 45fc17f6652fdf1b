#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <string>

#include "formats/read/source.hpp"

namespace wlsym::formats {

struct Line {
  std::string text;
  std::int64_t number = 0;
  bool too_long = false;  ///< past limits::kRecordBytes; the text is then empty
};

/// The lines of a text in UTF-8, whatever its line ends, without byte-order marks.
class Lines {
 public:
  explicit Lines(std::unique_ptr<Source> source) : source_(std::move(source)) {}

  /// False at the end.
  bool next(Line& line);
  void put_back(Line line) { ahead_.push_front(std::move(line)); }
  /// Takes the lines from the offset `start` on off `text`, and puts them back. `last` is the
  /// number of the last.
  void put_back(std::string& text, std::size_t start, std::int64_t last);

  /// About `count` of the next lines, or fewer if they are huge, or if a pipe has none just now.
  const std::deque<Line>& peek(std::size_t count);

  /// Whether next() would return at once.
  bool ready() { return !ahead_.empty() || at_ < buffer_.size() || source_->ready(0); }
  double progress() { return source_->progress(); }

 private:
  bool read(Line& line);
  bool fill();

  std::unique_ptr<Source> source_;
  std::string buffer_;
  std::size_t at_ = 0;
  bool plain_ = false;  // the buffer is ASCII without a carriage return
  bool after_return_ = false;
  std::int64_t count_ = 0;
  std::deque<Line> ahead_;
  std::exception_ptr failure_;  // met while peeking, and due after `ahead_`
};

/// What to say of a line or record past limits::kRecordBytes.
std::string too_long_message();

}  // namespace wlsym::formats
