#include "formats/read/records.hpp"

namespace wlsym::formats {

Records::Records(std::deque<Record> list) : ahead_(std::move(list)) {
  const auto nameless = std::make_shared<const Origin>();
  for (std::int64_t number = 1; Record & record : ahead_) {
    record.number = number++;
    if (!record.origin) record.origin = nameless;
  }
}

bool Records::next(Record& record) {
  if (ahead_.empty()) return read(record);
  record = std::move(ahead_.front());
  ahead_.pop_front();
  return true;
}

const std::deque<Record>& Records::peek(std::size_t count) {
  for (Record record; ahead_.size() < count && read(record); record = {}) {
    ahead_.push_back(std::move(record));
  }
  return ahead_;
}

bool PairedRecords::read(Record& record) {
  Record reference;
  if (!records_.next(record)) {
    if (std::exchange(done_, true) || !references_.next(reference)) return false;
    record = {.line = reference.line, .origin = reference.origin};
    record.fail(InputError("the second input has no records for this one and those after it"));
    return true;
  }
  if (record.number == 0) return true;
  bool found = false;
  while ((found = references_.next(reference)) && reference.number > 0 &&
         reference.number < record.number)
    reference = {};
  if (!found) reference.fail(InputError("there is no record for this row"));
  record.reference = std::make_shared<const Record>(std::move(reference));
  return true;
}

}  // namespace wlsym::formats
