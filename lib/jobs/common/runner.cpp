// Workers take batches of records in turn, and hand their output in by number. Only a few batches
// may wait, so memory does not grow with the file.
#include "jobs/common/runner.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "base/parallel.hpp"
#include "formats/write/text.hpp"

namespace wlsym::jobs {
namespace {

using Clock = std::chrono::steady_clock;

struct Batch {
  std::size_t number = 0;
  std::vector<Record> records;
  bool last = false;
  std::string text;
  std::vector<Message> messages;
  Tally tally;
};

class Runner {
 public:
  Runner(const Job& job, const Writer& writer, formats::Records& records, const Run& run,
         Listener& listener)
      : job_(job), writer_(writer), records_(records), run_(run), listener_(listener) {}

  Tally run() && {
    std::vector<std::thread> helpers;
    guarded([&] {
      Batch first = take();
      // One molecule should not pay for starting threads. A pipe may have more to come.
      if (!first.last && (!records_.ready() || !records_.peek(1).empty())) {
        threads_ = thread_count();
        for (int i = 1; i < threads_; ++i) helpers.emplace_back([&] { help(); });
      }
      work_from(std::move(first));
    });
    for (std::thread& helper : helpers) helper.join();
    if (failure_) std::rethrow_exception(failure_);
    return tally_;
  }

 private:
  static constexpr std::size_t kLargeOutput = 1 << 20;

  /// Ends a worker after the run has failed. It is no std::exception, which would be a record's.
  struct Stopped {};

  void help() {
    const ThreadLimit same(threads_);
    guarded([&] { work_from(take()); });
  }

  /// Keeps the first failure of the run as a whole, and wakes those who wait.
  void guarded(const std::function<void()>& work) {
    try {
      work();
    } catch (...) {
      const std::scoped_lock lock(writing_);
      if (!failure_) failure_ = std::current_exception();
      turn_.notify_all();
    }
  }

  void work_from(Batch batch) {
    for (;; batch = take()) {
      const bool last = batch.last;
      finish(std::move(batch));
      if (last) return;
    }
  }

  Batch take() {
    const std::scoped_lock lock(reading_);
    run_.deadline.check();
    Batch batch;
    batch.number = taken_++;
    const std::size_t size = batch_size_;
    batch.records.reserve(size);
    for (std::size_t bytes = 0; batch.records.size() < size && bytes < kLargeOutput;) {
      Record& record = batch.records.emplace_back();
      batch.last = !records_.next(record);
      if (batch.last) {
        batch.records.pop_back();
        break;
      }
      bytes += record.text.size() + (record.graph ? record.graph->arc_count() : 0) +
               record.context.size() +
               (record.draft ? 50 * record.draft->molecule.atoms.size() : 0);
      if (!records_.ready()) break;
    }
    return batch;
  }

  void finish(Batch batch) {
    const auto start = Clock::now();
    for (const Record& record : batch.records) process(record, batch);
    adapt(batch.records.size(), Clock::now() - start);
    batch.records.clear();
    hand_in(std::move(batch));
  }

  /// Batches of a few milliseconds keep the locks idle and the workers even.
  void adapt(std::size_t count, Clock::duration time) {
    constexpr std::chrono::microseconds kTarget(3000);
    const auto fits =
        static_cast<std::size_t>(kTarget * count / (time + std::chrono::microseconds(1)));
    batch_size_ = std::clamp<std::size_t>(fits, 1, std::min<std::size_t>(2 * count + 1, 256));
  }

  void process(const Record& record, Batch& batch) {
    const std::size_t mark = batch.text.size();
    Task task = job_.task_for(record, run_, batch.text);
    const auto drain = [&] {
      if (batch.text.size() < kLargeOutput) return;
      std::unique_lock lock(writing_);
      wait_for(lock, [&] { return written_ == batch.number; });
      emit(batch);
      task.streamed = true;
    };
    task.drain = std::ref(drain);
    try {
      if (record.failure) std::rethrow_exception(record.failure);
      writer_.write(*job_.solve(task));
      for (std::string& detail : task.provenance)
        batch.messages.push_back(
            {Message::detail, record.number, place_of(record), {{}, std::move(detail)}});
      for (Warning& warning : task.warnings)
        batch.messages.push_back(
            {Message::warning, record.number, place_of(record), std::move(warning)});
    } catch (const std::exception&) {
      const std::string cause =
          formats::as_flags(batch.messages.emplace_back(failure_of(record)).content.text);
      ++(record.number == 0 ? batch.tally.unreadable : batch.tally.failed);
      if (!task.streamed) batch.text.resize(mark);
      task.warnings.clear();
      if (record.number > 0 && writer_.fail) writer_.fail(task, cause);
    }
    if (record.number > 0) ++batch.tally.records;
  }

  template <typename Condition>
  void wait_for(std::unique_lock<std::mutex>& lock, const Condition& condition) {
    turn_.wait(lock, [&] { return failure_ || condition(); });
    if (failure_) throw Stopped();
  }

  void hand_in(Batch batch) {
    const std::size_t window = 8 * static_cast<std::size_t>(threads_);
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

  /// Sends on what the batch has so far. The caller holds `writing_`.
  void emit(Batch& batch) {
    tally_.records += batch.tally.records;
    tally_.failed += batch.tally.failed;
    tally_.unreadable += batch.tally.unreadable;
    try {
      for (const Message& message : batch.messages) listener_.hear(message);
      if (!batch.text.empty()) listener_.write(batch.text);
      listener_.count(tally_);
    } catch (...) {
      failure_ = std::current_exception();
      throw Stopped();
    }
    batch.text.clear();
    batch.messages.clear();
    batch.tally = {};
  }

  const Job& job_;
  const Writer& writer_;
  formats::Records& records_;
  const Run& run_;
  Listener& listener_;
  int threads_ = 1;  // set before the helpers start
  std::atomic<std::size_t> batch_size_ = 1;

  std::mutex reading_;
  std::size_t taken_ = 0;

  std::mutex writing_;
  std::condition_variable turn_;
  std::map<std::size_t, Batch> waiting_;
  std::size_t written_ = 0;
  std::exception_ptr failure_;
  Tally tally_;
};

/// Gathers a run into one document.
class Gatherer : public Listener {
 public:
  /// `noun` is empty for a single record.
  Gatherer(Document& document, std::string_view noun, int first_number)
      : document_(document), noun_(noun), first_number_(first_number) {}

  void write(const std::string& text) override { document_.text += text; }
  void hear(const Message& message) override {
    const std::string prefix =
        noun_.empty() ? "" : fmt::format("{} {}: ", noun_, message.record - 1 + first_number_);
    if (message.kind == Message::error) rethrow(message, prefix);
    if (message.kind == Message::warning) report(document_, {message.content}, prefix);
  }

 private:
  Document& document_;
  std::string_view noun_;
  int first_number_;
};

}  // namespace

Message failure_of(const Record& record) {
  Message message{Message::error,          record.number,           place_of(record), {}, {},
                  record.origin->argument, std::current_exception()};
  try {
    throw;
  } catch (const std::bad_alloc&) {
    message.content.text = "out of memory";
  } catch (const std::exception& error) {
    message.content.text = printable(shortened(error.what(), 400));
    if (const auto* input = dynamic_cast<const InputError*>(&error)) {
      message.place = place_of(record, input->line());
      message.excerpt = input->excerpt();
    }
  }
  return message;
}

std::vector<std::string> with_task(const Job& job, const Record& record, const Run& run,
                                   const std::function<void(Task&)>& work) {
  std::string unused;
  Task task = job.task_for(record, run, unused);
  try {
    if (record.failure) std::rethrow_exception(record.failure);
    work(task);
  } catch (const std::exception&) {
    throw RecordError(failure_of(record));
  }
  return std::move(task.provenance);
}

void rethrow(const Message& message, const std::string& prefix) {
  try {
    std::rethrow_exception(message.failure);
  } catch (const InputError& error) {
    throw InputError(prefix + error.what(), error.line(), error.excerpt());
  }
}

Tally run_records(const Job& job, const Writer& writer, formats::Records& records, const Run& run,
                  Listener& listener) {
  return Runner(job, writer, records, run, listener).run();
}

Document write_document(Job& job, std::deque<Record> list, Run run, std::string_view noun) {
  Document document;
  Gatherer gatherer(document, list.size() > 1 ? noun : "", run.first_number);
  formats::Records records(std::move(list));
  job.begin(records, run);
  const Writer writer = job.output().open(job, run);
  document.text = writer.header;
  run_records(job, writer, records, run, gatherer);
  if (writer.footer) document.text += writer.footer();
  return document;
}

}  // namespace wlsym::jobs
