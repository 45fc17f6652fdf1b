#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "base/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/runner.hpp"
#include "system/open.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "wlsym/error.hpp"

inline void require(bool condition) {
  if (!condition) std::abort();
}

/// WLSYM_FUZZ_FORMAT narrows a target to the reader of one format.
inline const char* const only_format = std::getenv("WLSYM_FUZZ_FORMAT");
inline bool wanted(std::string_view format) {
  return only_format == nullptr || format == only_format;
}

/// What a reader returns, a job must accept.
inline void require_valid(const wlsym::Molecule& molecule) {
  try {
    wlsym::validate(molecule);
  } catch (const wlsym::InputError&) {
    std::abort();
  }
}

// RDKit's parsers leak a little on some errors. Their frames have no pointers, so a leak is known
// by its library only with a slow unwinder: fuzz with -detect_leaks=0.
extern "C" __attribute__((visibility("default"), used)) inline const char*
__lsan_default_suppressions() {
  return "leak:libRDKit";
}

/// Runs a command on one record, as far as a second allows. Its output must be safe to show.
inline void run_command(const char* name, const char* format, wlsym::jobs::Settings settings,
                        const wlsym::formats::Record& record) {
  using namespace wlsym;
  settings.emplace_back("timeout", "1");
  const auto job = jobs::command_named(name)->job_for(format, settings, {toolkit::linked()});
  job->configure(format, settings);
  try {
    const std::string text = jobs::write_document(*job, {record}, {}, "").text;
    require(is_utf8(text) && text.find('\x1b') == std::string::npos);
  } catch (const Error& error) {
    require(*error.what() != 0);
  }
}

/// One of the jobs, by the record's length: all five would leave time for few inputs.
/// WLSYM_FUZZ_FORMAT leaves them out, to give the reader the time.
inline void run_job(const wlsym::formats::Record& record) {
  if (only_format != nullptr) return;
  switch (record.text.size() % 5) {
    case 0:
      return run_command("classify", "text", {{"stereo", "achiral"}}, record);
    case 1:
      return run_command("classify", "csv", {}, record);
    case 2:
      return run_command("nmr", "text", {{"why", "1,2"}}, record);
    case 3:
      return run_command("symmetry", "jsonl", {}, record);
    default:
      return run_command("depict", "svg", {{"stereo", "chiral"}}, record);
  }
}

/// Reads the bytes in one format. Any exception but wlsym's own is a find.
template <typename Use>
void read_as(const char* format, const std::uint8_t* data, std::size_t size, const Use& use) {
  using namespace wlsym;
  if (!wanted(format)) return;
  try {
    formats::InputOptions options;
    options.format = format;
    options.timeout = 1;
    options.toolkit = toolkit::linked();
    const auto reader = system::open_reader(formats::open_bytes({data, data + size}), "", options);
    for (formats::Record record; reader->next(record); record = {}) {
      require(is_utf8(record.name));
      try {
        if (record.failure) std::rethrow_exception(record.failure);
        use(record);
      } catch (const Error& error) {
        require(*error.what() != 0);
      }
    }
  } catch (const Error& error) {
    require(*error.what() != 0);
  }
}
