#include "formats/read/source.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

class Utf16 : public Filter {
 public:
  Utf16(std::unique_ptr<Source> inner, bool big_endian)
      : Filter({}, std::move(inner)), high_byte_(big_endian ? 0 : 1) {}

 private:
  bool refill(std::string& bytes) override {
    std::string fresh;
    if (!Filter::refill(fresh)) {
      if (!input_.empty()) throw InputError("the UTF-16 text is truncated");
      return false;
    }
    input_ += fresh;
    const auto unit = [&](std::size_t at) -> char32_t {
      return static_cast<unsigned char>(input_[at + high_byte_]) << 8 |
             static_cast<unsigned char>(input_[at + 1 - high_byte_]);
    };
    std::size_t at = 0;
    for (; at + 2 <= input_.size(); at += 2) {
      char32_t code = unit(at);
      if (code >> 10 == 0x36) {
        if (at + 4 > input_.size()) break;
        if (unit(at + 2) >> 10 == 0x37) {
          at += 2;
          code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
        }
      }
      append_utf8(bytes, code >> 11 == 0x1b ? 0xfffd : code);
    }
    input_.erase(0, at);
    return true;
  }

  std::size_t high_byte_;
  std::string input_;
};

}  // namespace

std::unique_ptr<Source> open_bytes(std::string bytes) {
  return std::make_unique<Filter>(std::move(bytes), nullptr);
}

std::string peek(std::unique_ptr<Source>& source) {
  constexpr std::size_t kEnough = 2;
  std::string head;
  std::string buffer(4096, 0);
  while (head.size() < kEnough) {
    const std::size_t count = source->read(buffer);
    if (count == 0) break;
    head.append(buffer, 0, count);
  }
  source = std::make_unique<Filter>(head, std::move(source));
  return head;
}

std::unique_ptr<Source> without_utf16(std::unique_ptr<Source> source) {
  const std::string head = peek(source);
  // Without a byte-order mark, it shows as a zero in nearly every other byte.
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  const auto mostly = [&](int side) {
    return zeros[side] > head.size() / 3 && zeros[1 - side] <= head.size() / 50;
  };
  const bool big_endian = head.starts_with("\xfe\xff") || mostly(0);
  if (!big_endian && !head.starts_with("\xff\xfe") && !mostly(1)) return source;
  return std::make_unique<Utf16>(std::move(source), big_endian);
}

}  // namespace wlsym::formats
