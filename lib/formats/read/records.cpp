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

}  // namespace wlsym::formats
