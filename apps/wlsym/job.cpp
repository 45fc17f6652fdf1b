// Workers take batches of records in turn, and hand their output in by number. Only a few batches
// may wait, so memory does not grow with the file.
#include "job.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <unistd.h>

#include <map>

#include "console.hpp"
#include "wlsym/error.hpp"
#include "write/layout.hpp"

namespace wlsym::app {
namespace {

using Clock = std::chrono::steady_clock;

std::string place_of(const io::Record& record, std::int64_t line) {
  if (line == 0) line = record.line;
  std::string label = record.origin->label + (record.member.empty() ? "" : "/" + record.member);
  if (line > 0 && !record.origin->argument) return fmt::format("{}:{}", label, line);
  if (record.number == 0 || record.origin->argument) return label;
  return fmt::format("{}: record {}", label, record.number);
}

struct Batch {
  std::size_t number = 0;
  std::string text;
  std::vector<std::pair<Level, std::string>> messages;
  std::int64_t records = 0;
  std::int64_t failed = 0;
  std::int64_t unreadable = 0;
};

class Runner {
 public:
  Runner(const Job& job, io::Inputs& inputs, const Settings& settings)
      : job_(job),
        inputs_(inputs),
        settings_(settings),
        output_(settings.output),
        run_{inputs.size() > 1,
             {},
             settings.classify,
             settings.nmr.nuclei,
             settings.output.empty() ? terminal_width() : 80,
             settings.matrix_records} {
    remove_on_signal(output_.scratch_path());
  }

  int run() {
    const auto start = Clock::now();
    {
      const ProgressBar bar([&] { return inputs_.progress(); }, records_);
      if (job_.header && !run_.several_inputs && !inputs_.peek(1).empty()) {
        run_.columns = inputs_.peek(1)[0].origin->columns;
      }
      // One molecule should not pay for starting threads.
      if (step()) in_parallel();
    }
    if (failure_) std::rethrow_exception(failure_);
    // A run that could read nothing leaves an earlier result alone.
    if (records_ > 0 || unreadable_ == 0) {
      write(job_.footer ? job_.footer() : "");
      output_.commit();
    }
    if (warnings_ > kMostWarnings && !settings_.verbose) {
      report(Level::warning,
             fmt::format("{} more warnings; -v shows them", warnings_ - kMostWarnings));
    }
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    report(records_ > 1 ? Level::info : Level::debug,
           fmt::format("{}, {} failed, {:.2f} s", counted(records_, "record"), failed_,
                       elapsed.count()));
    return failed_ + unreadable_ > 0 ? 1 : 0;
  }

 private:
  static constexpr std::int64_t kMostWarnings = 50;
  static constexpr std::size_t kLargeOutput = 1 << 20;

  void in_parallel() {
    tbb::task_group workers;
    const auto work = [&] {
      while (step()) {
      }
    };
    for (int i = 1; i < tbb::this_task_arena::max_concurrency(); ++i) workers.run(work);
    work();
    workers.wait();
  }

  /// Does one batch. False when there is no more to do.
  bool step() {
    try {
      Batch batch;
      std::vector<io::Record> records;
      const bool more = take(batch, records);
      const auto start = Clock::now();
      for (const io::Record& record : records) process(record, batch);
      adapt(records.size(), Clock::now() - start);
      hand_in(std::move(batch));
      return more;
    } catch (...) {
      const std::scoped_lock lock(writing_);
      if (!failure_) failure_ = std::current_exception();
      turn_.notify_all();
      return false;
    }
  }

  bool take(Batch& batch, std::vector<io::Record>& records) {
    const std::scoped_lock lock(reading_);
    batch.number = taken_++;
    const std::size_t size = batch_size_;
    records.reserve(size);
    for (std::size_t bytes = 0; records.size() < size && bytes < kLargeOutput;) {
      io::Record record;
      if (!inputs_.next(record)) return false;
      bytes += record.text.size() + (record.graph ? record.graph->arc_count() : 0) +
               record.context.size() +
               (record.draft ? 50 * record.draft->molecule.atoms.size() : 0);
      records.push_back(std::move(record));
      if (!inputs_.ready()) return true;
    }
    return batch.number > 0 || !inputs_.peek(1).empty();
  }

  /// Batches of a few milliseconds keep the locks idle and the workers even.
  void adapt(std::size_t count, Clock::duration time) {
    constexpr std::chrono::microseconds kTarget(3000);
    const auto fits =
        static_cast<std::size_t>(kTarget * count / (time + std::chrono::microseconds(1)));
    batch_size_ = std::clamp<std::size_t>(fits, 1, std::min<std::size_t>(2 * count + 1, 256));
  }

  void process(const io::Record& record, Batch& batch) {
    const std::size_t mark = batch.text.size();
    bool streamed = false;
    const auto drain = [&] {
      if (batch.text.size() < kLargeOutput) return;
      std::unique_lock lock(writing_);
      wait_for(lock, [&] { return written_ == batch.number; });
      emit(batch);
      streamed = true;
    };
    Warnings warnings;
    std::vector<std::string> details;
    const io::Sink sink{batch.text, warnings, run_, std::ref(drain),
                        settings_.verbose ? &details : nullptr};
    try {
      if (record.failure) std::rethrow_exception(record.failure);
      job_.process(record, sink);
      for (const std::string& detail : details)
        batch.messages.emplace_back(Level::debug, place_of(record, 0) + ": " + detail);
      for (const Warning& warning : warnings) {
        batch.messages.emplace_back(
            Level::warning, place_of(record, 0) + ": warning: " + io::as_flags(warning.text));
      }
    } catch (const OutputFailure&) {
      throw;
    } catch (const std::exception&) {
      const bool excerpt = settings_.verbose || record.origin->argument || reports_to_terminal();
      batch.messages.emplace_back(Level::error, describe_failure(record, excerpt));
      ++(record.number == 0 ? batch.unreadable : batch.failed);
      if (!streamed) batch.text.resize(mark);
      warnings.clear();
      if (record.number > 0 && job_.fail) job_.fail({record, failure_cause(), streamed}, sink);
    }
    if (record.number > 0) ++batch.records;
  }

  /// Stops a worker because the output failed, here or in another.
  struct OutputFailure : Error {
    using Error::Error;
  };

  template <typename Condition>
  void wait_for(std::unique_lock<std::mutex>& lock, const Condition& condition) {
    turn_.wait(lock, [&] { return failure_ || condition(); });
    if (failure_) throw OutputFailure("stopped");
  }

  void hand_in(Batch batch) {
    const std::size_t window =
        8 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
    std::unique_lock lock(writing_);
    wait_for(lock, [&] { return batch.number < written_ + window; });
    const std::size_t number = batch.number;
    waiting_.emplace(number, std::move(batch));
    while (!waiting_.empty() && waiting_.begin()->first == written_) {
      emit(waiting_.begin()->second);
      waiting_.erase(waiting_.begin());
      ++written_;
    }
    turn_.notify_all();
  }

  void emit(Batch& batch) {
    for (const auto& [level, text] : batch.messages) {
      if (level != Level::warning || ++warnings_ <= kMostWarnings || settings_.verbose)
        report(level, text);
    }
    if (!batch.text.empty()) write(batch.text);
    records_ += batch.records;
    failed_ += batch.failed;
    unreadable_ += batch.unreadable;
    batch.text.clear();
    batch.messages.clear();
    batch.records = batch.failed = batch.unreadable = 0;
  }

  void write(const std::string& text) {
    const auto send = [&] {
      if (!std::exchange(started_, true) && job_.header) output_.write(job_.header(run_));
      output_.write(text);
    };
    try {
      shares_screen_ ? without_bar(send) : send();
    } catch (const Error& error) {
      throw OutputFailure(error.what());
    }
  }

  const Job& job_;
  io::Inputs& inputs_;
  const Settings& settings_;
  io::Output output_;
  io::Run run_;
  const bool shares_screen_ = settings_.output.empty() && isatty(STDOUT_FILENO) != 0;
  std::atomic<std::size_t> batch_size_ = 1;

  std::mutex reading_;
  std::size_t taken_ = 0;

  std::mutex writing_;
  std::condition_variable turn_;
  std::map<std::size_t, Batch> waiting_;
  std::size_t written_ = 0;
  bool started_ = false;
  std::exception_ptr failure_;
  std::atomic<std::int64_t> records_ = 0;
  std::int64_t failed_ = 0;
  std::int64_t unreadable_ = 0;
  std::int64_t warnings_ = 0;
};

}  // namespace

int run(const Job& job, io::Inputs& inputs, const Settings& settings) {
  return Runner(job, inputs, settings).run();
}

std::string failure_cause() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& error) {
    return printable(shortened(io::as_flags(error.what()), 400));
  }
}

std::string describe_failure(const io::Record& record, bool with_excerpt) {
  std::int64_t line = 0;
  std::string excerpt;
  try {
    throw;
  } catch (const InputError& error) {
    line = error.line();
    for (const std::string_view part : words(error.excerpt(), "\n"))
      excerpt.append("\n  ").append(part);
  } catch (const std::exception&) {
    line = 0;
  }
  return fmt::format("{}: {}{}", place_of(record, line), failure_cause(),
                     with_excerpt ? excerpt : "");
}

io::Record with_first_record(const std::string& argument, const Settings& settings, bool stereo,
                             const std::function<void(Molecule)>& use) {
  io::Inputs inputs({argument}, settings.reading(stereo));
  io::Record record;
  inputs.next(record);
  try {
    if (record.failure) std::rethrow_exception(record.failure);
    Molecule molecule =
        record.graph && settings.input.graphs ? Molecule() : io::to_molecule(record);
    for (const std::string& detail : molecule.provenance)
      report(Level::debug, place_of(record, 0) + ": " + detail);
    use(std::move(molecule));
  } catch (const std::exception&) {
    throw Error(describe_failure(record, true));
  }
  if (!inputs.peek(1).empty()) {
    report(Level::warning, record.origin->label + ": warning: only the first record is used");
  }
  return record;
}

}  // namespace wlsym::app
