// The runner on many threads, with no toolkit. CI runs this under ThreadSanitizer too.
#include "jobs/common/runner.hpp"

#include <doctest/doctest.h>

#include "base/parallel.hpp"
#include "jobs/commands.hpp"

namespace wlsym::testing {
namespace {

/// Alkylbenzenes, and as every 50th a broken SMILES.
std::deque<formats::Record> library(int count) {
  std::deque<formats::Record> records;
  for (int i = 1; i <= count; ++i)
    records.push_back({.text = i % 50 == 0 ? "C1C" : std::string(1 + i % 7, 'C') + "c1ccccc1"});
  return records;
}

struct Transcript : jobs::Listener {
  std::string text;
  std::vector<std::int64_t> failed;
  std::size_t writes_left = -1;

  void write(const std::string& more) override {
    if (writes_left-- == 0) throw Error("the disk is full");
    text += more;
  }
  void hear(const jobs::Message& message) override {
    if (message.kind == jobs::Message::error) failed.push_back(message.record);
  }
};

jobs::Tally run_on(int threads, std::string_view command, std::string_view format,
                   const jobs::Settings& settings, std::deque<formats::Record> list,
                   Transcript& transcript, jobs::Run run = {}) {
  const ThreadLimit limit(threads);
  const auto job = jobs::command_named(command)->job_for(format, settings, {});
  job->configure(format, settings);
  formats::Records records(std::move(list));
  job->begin(records, run);
  return run_records(*job, job->output().open(*job, run), records, run, transcript);
}

}  // namespace

TEST_CASE("every job gives the same output, in order, on any number of threads") {
  for (const auto& [command, format] : {std::pair{"classify", "csv"},
                                        {"classify", "resp1"},
                                        {"nmr", "jsonl"},
                                        {"sites", "text"},
                                        {"symmetry", "tsv"},
                                        {"graph", "stabil"}}) {
    Transcript alone;
    Transcript together;
    run_on(1, command, format, {}, library(110), alone);
    const jobs::Tally tally = run_on(5, command, format, {}, library(110), together);
    CHECK(std::ranges::count(alone.text, '\n') >= 108);
    CHECK(together.text == alone.text);
    CHECK(together.failed == std::vector<std::int64_t>{50, 100});
    CHECK((tally.records == 110 && tally.failed == 2));
  }
}

TEST_CASE("output too long to hold is streamed in its turn") {
  std::deque<formats::Record> records = library(6);
  records[1].text = records[3].text = std::string(500, 'C');
  Transcript alone;
  Transcript together;
  run_on(1, "classify", "jsonl", {{"pairs", ""}}, records, alone);
  run_on(4, "classify", "jsonl", {{"pairs", ""}}, records, together);
  CHECK(alone.text.size() > 2 << 20);
  CHECK(together.text == alone.text);
}

TEST_CASE("a failure of the output, or an interrupt, stops every thread") {
  Transcript full;
  full.writes_left = 3;
  CHECK_THROWS_WITH(run_on(4, "classify", "csv", {}, library(2000), full), "the disk is full");
  CHECK(std::ranges::count(full.text, '\n') < 1000);

  const std::atomic<bool> cancel = true;
  Transcript none;
  CHECK_THROWS_AS(run_on(4, "classify", "csv", {}, library(100), none, {Deadline(0, &cancel)}),
                  TimeoutError);
}

}  // namespace wlsym::testing
