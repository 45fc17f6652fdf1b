#include "arguments.hpp"
#include "jobs/common/shared.hpp"
#include "system/open.hpp"

namespace wlsym::app {
namespace {

void set_shard(system::Shard& shard, const std::string& text) {
  const auto parts = words(text, "/");
  if (parts.size() != 2) throw InputError("write it as I/N, like 3/10");
  shard.count = jobs::parse_number(parts[1], 1, 1'000'000'000);
  shard.index = jobs::parse_number<std::int64_t>(parts[0], 1, shard.count);
}

void set_input_format(formats::InputOptions& reading, const std::string& text) {
  const std::size_t equals = text.rfind('=');
  std::string& format =
      equals == std::string::npos ? reading.format : reading.formats[text.substr(0, equals)];
  format = text.substr(equals + 1);
  try {
    system::require_format(format);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + " See --list-formats");
  }
}

}  // namespace

jobs::OptionTable Plumbing::options(formats::InputOptions& reading) {
  using jobs::flag, jobs::text;
  return jobs::OptionTable{
             {.name = "output",
              .value = text(output, "FILE"),
              .help = "write there, whole or not at all; the extension picks the format",
              .flags = "-o,--output"},
             {"format", text(format, "F"), "the output format"},
             {.name = "input_format",
              .value = {"F", "",
                        [&reading](const std::string& given, int) {
                          set_input_format(reading, given);
                        }},
              .help = "instead of a guess, or as INPUT=F for one input; see --list-formats",
              .inputs = [](const formats::Format* input) { return input != nullptr; },
              .repeats = true},
         } +
         jobs::reading_options(reading) +
         jobs::OptionTable{
             {"shard",
              {"I/N", "", [this](const std::string& given, int) { set_shard(shard, given); }},
              "take only every Nth record, from the Ith"},
             {"threads",
              {"N", "all cores", jobs::number(threads, "N", 1, 1024).set},
              "the output is the same for any N"},
             {.name = "quiet",
              .value = flag(quiet),
              .help = "report errors only",
              .flags = "-q,--quiet"},
             {.name = "verbose",
              .value = flag(verbose),
              .help = "report more",
              .flags = "-v,--verbose"},
         };
}

jobs::OptionTable common_flags() {
  formats::InputOptions reading;
  return Plumbing().options(reading);
}

}  // namespace wlsym::app
