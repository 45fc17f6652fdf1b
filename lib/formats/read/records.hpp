#pragma once

#include <deque>

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// The numbered records that a job runs on: a list, or in a subclass whatever it reads.
class Records {
 public:
  Records() = default;
  /// Numbers them from 1.
  explicit Records(std::deque<Record> list);
  virtual ~Records() = default;

  /// Fills a fresh record, or returns false at the end.
  bool next(Record& record);
  /// At least `count` of the next records if there are so many, which next() will still give.
  const std::deque<Record>& peek(std::size_t count);
  /// Whether next() would not wait for a pipe.
  bool ready() { return !ahead_.empty() || can_read(); }

  /// From 0 to 1, or -1 if unknown. Any thread may ask.
  [[nodiscard]] virtual double progress() const { return -1; }
  [[nodiscard]] virtual bool several_inputs() const { return false; }

 private:
  virtual bool read(Record& /*record*/) { return false; }
  virtual bool can_read() { return true; }

  std::deque<Record> ahead_;
};

/// Gives each record the one of `references` that has its number. Both must outlive this.
class PairedRecords : public Records {
 public:
  /// Unless `records` are only some of their input, references that are left over are an error.
  PairedRecords(Records& references, Records& records, bool only_some)
      : references_(references), records_(records), done_(only_some) {}

  [[nodiscard]] double progress() const override { return records_.progress(); }

 private:
  bool read(Record& record) override;
  bool can_read() override { return records_.ready(); }

  Records& references_;
  Records& records_;
  bool done_;
};

}  // namespace wlsym::formats
