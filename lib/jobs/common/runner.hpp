#pragma once

#include <exception>

#include "jobs/common/job.hpp"

/// The one parallel runner, for the command, C++ and Python.
namespace wlsym::jobs {

struct Message {
  enum Kind { detail, warning, error };

  Kind kind;
  std::int64_t record;           ///< its number; 0 for an input that failed as a whole
  std::string place;             ///< such as "library.smi:12"
  Warning content;               ///< a detail or an error has only the text
  std::string excerpt{};         ///< of an error, as in InputError
  bool argument = false;         ///< the record is a word of the command line
  std::exception_ptr failure{};  ///< of an error
};

/// An error of the exception that is being handled.
Message failure_of(const Record& record);

/// The failure of a record that the whole run depends on.
class RecordError : public Error {
 public:
  explicit RecordError(Message failed)
      : Error(failed.place + ": " + failed.content.text), message(std::move(failed)) {}
  Message message;
};

/// Does some work for one record before the run, and returns how its molecule was read. Throws
/// RecordError.
std::vector<std::string> with_task(const Job& job, const Record& record, const Run& run,
                                   const std::function<void(Task&)>& work);

struct Tally {
  std::int64_t records = 0;
  std::int64_t failed = 0;
  std::int64_t unreadable = 0;  ///< whole inputs
};

/// Gets all output in the order of the records, from one thread at a time. An exception that it
/// throws stops the run.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void write(const std::string& text) = 0;
  virtual void hear(const Message& message) = 0;
  virtual void count(const Tally& /*so_far*/) {}
};

/// Solves and writes each record, on thread_count() threads. A bad record gets a message, and the
/// run goes on. Memory does not grow with the input. The header and the footer are the caller's.
Tally run_records(const Job& job, const Writer& writer, formats::Records& records, const Run& run,
                  Listener& listener);

/// All of a configured job's output at once. It throws the first error. If there are several
/// records, errors and warnings start as in "pose 2: ", with this `noun`.
Document write_document(Job& job, std::deque<Record> list, Run run, std::string_view noun);

/// Throws the message's error. An InputError gets `prefix` before its text.
[[noreturn]] void rethrow(const Message& message, const std::string& prefix);

}  // namespace wlsym::jobs
