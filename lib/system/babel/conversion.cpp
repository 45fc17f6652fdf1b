#include "system/babel/conversion.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::system {
namespace {

constexpr std::string_view kPackage = "openbabel";
constexpr std::size_t kChunk = 1 << 16;

std::vector<std::string> command(const std::string& format,
                                 const std::vector<std::string>& options) {
  std::vector<std::string> words{"obabel", "-i" + format, "/dev/stdin", "-osdf", "-xm", "-e"};
  words.insert(words.end(), options.begin(), options.end());
  return words;
}

}  // namespace

Conversion::Conversion(const std::string& format, const std::vector<std::string>& options,
                       const Descriptor& input, double timeout)
    : process_(command(format, options), input, kPackage), timeout_(timeout) {}

std::optional<std::string> Conversion::next() {
  constexpr std::string_view kMark = "\n$$$$\n";
  std::string buffer(kChunk, 0);
  for (std::size_t from = 0; pending_.find(kMark, from) == std::string::npos;) {
    from = pending_.size() - std::min(pending_.size(), kMark.size());
    if (pending_.size() > limits::kRecordBytes)
      return give_up(fmt::format("Open Babel makes more than {} MiB of this record",
                                 limits::kRecordBytes >> 20));
    if (!process_.output().ready(timeout_ > 0 ? timeout_ : -1)) {
      return give_up(
          fmt::format("Open Babel timed out after {:g} s; allow more with `timeout`", timeout_));
    }
    const std::size_t count = process_.output().read(buffer);
    if (count == 0) {
      const int status = process_.wait();
      if (status < 0 || status > 1)
        trouble_ = fmt::format("Open Babel crashed (status {})", status);
      return std::nullopt;
    }
    pending_.append(buffer, 0, count);
  }
  const std::size_t end = pending_.find(kMark);
  std::string block = to_utf8(pending_.substr(0, end + 1));
  pending_.erase(0, end + kMark.size());
  return block;
}

std::string Conversion::complaint() const {
  const std::string text = process_.errors();
  const auto lines = words(text, "\n");
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    if (!contains(lines[i], "Open Babel Error")) continue;
    const std::string_view cause = trim(lines[i + 1]);
    return ": " + printable(shortened(cause.substr(0, cause.find(". Please")), 100));
  }
  return {};
}

std::nullopt_t Conversion::give_up(std::string cause) {
  trouble_ = std::move(cause);
  process_.stop();
  return std::nullopt;
}

std::vector<std::string> babel_formats() {
  std::vector<std::string> names;
  try {
    const std::string listing =
        Process({"obabel", "-L", "formats", "read"}, Descriptor::temporary(), kPackage).read_all();
    for (const std::string_view line : words(listing, "\n")) {
      if (contains(line, " -- ")) names.emplace_back(line.substr(0, line.find(' ')));
    }
  } catch (const Error&) {
    names.clear();
  }
  return names;
}

}  // namespace wlsym::system
