// Joins a job to files, standard output and standard error.
#include "run.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "base/parallel.hpp"
#include "console.hpp"
#include "formats/write/text.hpp"
#include "system/members.hpp"
#include "system/output.hpp"

namespace wlsym::app {
namespace {

namespace fs = std::filesystem;
using jobs::Message;
using jobs::Writer;

/// Sends results to the output, and messages to standard error.
class Reporter : public jobs::Listener {
 public:
  Reporter(const std::string& path, bool verbose)
      : output_(path),
        shares_screen_(path.empty() && isatty(STDOUT_FILENO) != 0),
        verbose_(verbose) {
    remove_on_signal(output_.scratch_path());
  }

  std::string header;  ///< goes before the first text
  std::atomic<std::int64_t> records = 0;

  void write(const std::string& text) override {
    const auto send = [&] {
      if (!header.empty()) output_.write(std::exchange(header, {}));
      output_.write(text);
    };
    shares_screen_ ? without_bar(send) : send();
  }

  void hear(const Message& message) override {
    if (message.kind == Message::error) {
      report(Level::error,
             describe(message, verbose_ || message.argument || reports_to_terminal()));
    } else if (message.kind == Message::detail) {
      report(Level::debug, message.place + ": " + message.content.text);
    } else if (++warnings_ <= kMostWarnings || verbose_) {
      report(Level::warning,
             message.place + ": warning: " + formats::as_flags(message.content.text));
    }
  }

  void count(const jobs::Tally& so_far) override { records = so_far.records; }

  void finish(const Writer& writer, const jobs::Tally& tally) {
    // A run that could read nothing leaves an earlier result alone.
    if (tally.records > 0 || tally.unreadable == 0) {
      write(writer.footer ? writer.footer() : "");
      output_.commit();
    }
    if (warnings_ > kMostWarnings && !verbose_)
      report(Level::warning,
             fmt::format("{} more warnings; -v shows them", warnings_ - kMostWarnings));
  }

 private:
  static constexpr std::int64_t kMostWarnings = 50;

  system::Output output_;
  bool shares_screen_;
  bool verbose_;
  std::int64_t warnings_ = 0;
};

/// The record's number keeps names apart, and nothing in it can leave the folder.
std::string file_name(const formats::Record& record, std::string_view format) {
  std::string name = printable(shortened(record.name, 40));
  for (char& c : name) {
    if (static_cast<unsigned char>(c) < 0x80 && std::isalnum(c) == 0 && c != '-') c = '_';
  }
  return fmt::format("{:04}{}{}.{}", record.number, name.empty() ? "" : "_", name, format);
}

/// Gives each record a writer and a file of its own.
Writer into_folder(const fs::path& folder, const jobs::Job& job, const jobs::Run& run) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    throw Error(
        fmt::format("{}: cannot make the folder: {}", printable(folder.string()), error.message()));

  const auto save = [folder, &job, &run](jobs::Task& task, const auto& write) {
    const Writer own = job.output().open(job, run);
    write(own);
    const std::string bytes =
        own.header + std::exchange(task.text, {}) + (own.footer ? own.footer() : "");
    const fs::path path = folder / file_name(task.record, job.output().format);
    std::error_code ignored;
    if (fs::is_symlink(path, ignored)) fs::remove(path, ignored);
    system::Output file(path);
    file.write(bytes);
    file.commit();
  };
  Writer writer{[save](const jobs::Answer& answer) {
    save(answer.task, [&](const Writer& own) { own.write(answer); });
  }};
  if (formats::find_format(job.output().format)->holds == formats::Format::Holds::picture) {
    writer.fail = [save](jobs::Task& task, const std::string& cause) {
      save(task, [&](const Writer& own) { own.fail(task, cause); });
    };
  }
  return writer;
}

void read_reference(jobs::Job& job, system::Inputs& inputs, const jobs::Run& run) {
  formats::Record record;
  inputs.next(record);
  for (const std::string& detail :
       with_task(job, record, run, [&](jobs::Task& task) { job.set_reference(task); }))
    report(Level::debug, place_of(record) + ": " + detail);
  if (!inputs.peek(1).empty())
    report(Level::warning, record.origin->label + ": warning: only the first record is used");
}

}  // namespace

std::string describe(const Message& error, bool with_excerpt) {
  std::string text = error.place + ": " + formats::as_flags(error.content.text);
  for (const std::string_view line :
       words(with_excerpt ? std::string_view(error.excerpt) : "", "\n"))
    text.append("\n  ").append(line);
  return text;
}

int run(const Invocation& invocation) {
  const auto start = std::chrono::steady_clock::now();
  const Plumbing& plumbing = invocation.plumbing;
  jobs::Job& job = *invocation.job;
  const ThreadLimit limit(plumbing.threads);
  jobs::Run run{.width = plumbing.output.empty() ? terminal_width() : 80};

  std::vector<const formats::Format*> seen;
  std::vector<std::string> skipped;
  formats::InputOptions reading = job.input;
  reading.skipped = &skipped;
  reading.outputs = {plumbing.output, "/dev/stdout", "/dev/stderr"};
  if (!invocation.about_inputs.empty()) reading.seen = &seen;
  const auto first_input = plumbing.inputs.begin() + (job.takes_reference() ? 1 : 0);
  system::Inputs references({plumbing.inputs.begin(), first_input}, reading);
  system::Inputs own({first_input, plumbing.inputs.end()}, reading, plumbing.shard);
  formats::PairedRecords paired(references, own, plumbing.shard.count > 1);
  const bool row_by_row = job.takes_reference() && job.pairs_records(references.peek(2));
  if (job.takes_reference() && !row_by_row) read_reference(job, references, run);
  formats::Records& inputs = row_by_row ? static_cast<formats::Records&>(paired) : own;

  const bool folder = job.output().into_folders && is_folder(plumbing.output);
  Reporter reporter(folder ? "" : plumbing.output, plumbing.verbose);
  std::optional<ProgressBar> bar(
      std::in_place, [&] { return inputs.progress(); }, reporter.records);
  job.begin(inputs, run, !folder);
  const Writer writer =
      folder ? into_folder(plumbing.output, job, run) : job.output().open(job, run);
  reporter.header = writer.header;
  const jobs::Tally tally = run_records(job, writer, inputs, run, reporter);
  bar.reset();
  reporter.finish(writer, tally);

  if (!skipped.empty()) report(Level::warning, "wlsym: " + system::skipped_message(skipped));
  for (const jobs::Option& option : invocation.about_inputs) {
    if (!seen.empty() && std::ranges::none_of(seen, option.inputs))
      report(Level::warning,
             "wlsym: warning: " + flag_for(option) + " has no effect on these inputs");
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  report(tally.records > 1 ? Level::info : Level::debug,
         fmt::format("{}, {} failed, {:.2f} s", counted(tally.records, "record"), tally.failed,
                     elapsed.count()));
  return tally.failed + tally.unreadable > 0 ? 1 : 0;
}

}  // namespace wlsym::app
