#pragma once

#include <atomic>
#include <deque>
#include <string>
#include <vector>

#include "read/record.hpp"

namespace wlsym::io {

/// Part `index` of `count`, from 1: every count-th record.
struct Shard {
  std::int64_t index = 1;
  std::int64_t count = 1;
};

/// The records of several files and SMILES strings, numbered throughout. An input that fails as a
/// whole gives one record of number 0.
class Inputs {
 public:
  Inputs(std::vector<std::string> arguments, InputOptions options, Shard shard = {})
      : arguments_(std::move(arguments)), options_(std::move(options)), shard_(shard) {}

  /// Fills a fresh record, or returns false at the end.
  bool next(Record& record);
  /// Up to `count` of the next records, which next() will still give.
  const std::deque<Record>& peek(std::size_t count);
  /// Whether next() would not wait for a pipe.
  bool ready() { return !ahead_.empty() || !reader_ || reader_->ready(); }
  /// From 0 to 1, or -1 if unknown. Any thread may ask.
  [[nodiscard]] double progress() const { return progress_.load(std::memory_order_relaxed); }
  [[nodiscard]] std::size_t size() const { return arguments_.size(); }

 private:
  bool read(Record& record);
  bool open(const std::string& argument, Record& record);
  bool read_open(Record& record);

  std::vector<std::string> arguments_;
  InputOptions options_;
  Shard shard_;
  std::size_t opened_ = 0;
  std::unique_ptr<Reader> reader_;
  std::shared_ptr<Origin> origin_;
  std::int64_t count_ = 0;
  std::int64_t count_at_open_ = 0;
  std::deque<Record> ahead_;
  std::atomic<double> progress_ = -1;
};

}  // namespace wlsym::io
