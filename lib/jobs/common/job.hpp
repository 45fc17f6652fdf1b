#pragma once

#include <memory>
#include <span>

#include "formats/read/records.hpp"
#include "jobs/common/fields.hpp"
#include "jobs/common/options.hpp"
#include "wlsym/reaction.hpp"

namespace wlsym::jobs {

using formats::Record;

/// What a front end lends to a job.
struct Host {
  Toolkit toolkit{};
  /// Null where there is no program for it.
  std::string (*to_png)(const std::string& svg, int zoom) = nullptr;
};

/// What all records of one run share.
struct Run {
  Deadline deadline{};
  int first_number = 1;    ///< of atoms, in pictures and explanations
  std::size_t width = 80;  ///< of the terminal
  /// A page has views of both the classes and the signals, unless it can ask for each when it is
  /// wanted.
  bool all_views = true;

  // Job::begin() fills these.
  bool several_inputs = false;
  bool several_files = false;          ///< several inputs, or an archive or a folder
  std::vector<std::string> columns{};  ///< if the one input is a table
  bool grid = false;                   ///< a picture has several molecules
};

class Job;

/// One record on its way through a job, and where its output goes.
struct Task {
  const Record& record;
  const Run& run;
  Toolkit toolkit;
  Deadline deadline;  ///< the run's, or sooner by the job's timeout
  std::string& text;
  const Job& job;
  /// Call now and then in long output. It may send `text` on and empty it.
  std::function<void()> drain = [] {};
  bool streamed = false;  ///< it did, after an item of a list
  Warnings warnings{};
  std::vector<std::string> provenance{};

  /// The record's molecule, with the job's colors. Throws what is wrong with it.
  Molecule read();
  /// The same for a reaction, whose reactants get the colors.
  Reaction read_reaction();
  void warn(const Warnings& more) { add_warnings(warnings, more); }
  /// Any struct of options, under this task's clock.
  template <typename AnyOptions>
  [[nodiscard]] AnyOptions timed(AnyOptions options) const {
    options.deadline = deadline;
    options.timeout = 0;
    return options;
  }
};

/// What a job found for one record. Each job derives its own.
struct Answer {
  explicit Answer(Task& own, Molecule&& given = {}) : task(own), molecule(std::move(given)) {}
  virtual ~Answer() = default;

  /// Calls `write` for each row that it has in a table, while its fields tell of that row.
  virtual void for_each_row(const std::function<void()>& write) const { write(); }

  Task& task;
  Molecule molecule;  ///< as it was read, if the output needs it
};

/// Turns the answers of one run into bytes. `write` and `fail` run on many threads at once.
struct Writer {
  std::function<void(const Answer&)> write;
  /// Writes what stands in a failed record's place. May be null.
  std::function<void(Task&, const std::string& cause)> fail{};
  std::string header{};
  std::function<std::string()> footer{};
};

/// A format that a job writes. writers.hpp makes them.
struct Output {
  std::string_view format;
  std::function<Writer(const Job&, const Run&)> open;
  std::size_t most_records = 0;  ///< in one file; 0 for any number
  bool into_folders = false;     ///< it may be a file for each record
};

/// Options by name, with their values as text. That of a switch is empty.
using Settings = std::vector<std::pair<std::string, std::string>>;

/// One job: a table of options, a table of fields, its formats, and its work for one record. It is
/// set up by configure() and begin(), and after that only read, by many threads.
class Job {
 public:
  explicit Job(const Host& lent) : host(lent) { input.toolkit = host.toolkit; }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  /// Its own options, the colors, and `timeout`. The rows point into this job.
  OptionTable options();
  [[nodiscard]] virtual Fields<Answer> fields() const { return {}; }
  /// The default first.
  [[nodiscard]] virtual std::vector<Output> outputs() const = 0;

  /// Picks the format and sets the options, in the table's order. Those that the format does not
  /// use are not set, so nothing is computed for them. Returns each option that is of no use, with
  /// the reason. Throws UsageError.
  Settings configure(std::string_view format, const Settings& settings, int first_number = 1);
  [[nodiscard]] const Output& output() const { return output_; }

  /// Whether the first input is one that the others are held against.
  [[nodiscard]] virtual bool takes_reference() const { return false; }
  /// Whether instead each of its records goes with one of the others, given the first two of them.
  [[nodiscard]] virtual bool pairs_records(const std::deque<Record>& /*first*/) const {
    return false;
  }
  virtual void set_reference(Task& /*task*/) {}
  /// Looks ahead at the records, and completes `run`. With `one_file`, they must fit in one.
  void begin(formats::Records& records, Run& run, bool one_file = true);

  /// A task for this job, whose clock starts now.
  [[nodiscard]] Task task_for(const Record& record, const Run& run, std::string& text) const {
    return {record, run, host.toolkit, run.deadline.within(timeout), text, *this};
  }
  [[nodiscard]] virtual std::unique_ptr<Answer> solve(Task& task) const = 0;

  const Host host;
  formats::InputOptions input;              ///< how its records are to be read
  double timeout = 60;                      ///< seconds for a record
  ColorOptions colors;                      ///< for each record
  std::vector<std::string> lettered_atoms;  ///< such as "C3", wherever an option has one
  /// Whether its answer numbers the implicit hydrogens, so that the colors may name them.
  [[nodiscard]] virtual bool lists_hydrogens() const { return false; }

 protected:
  [[nodiscard]] virtual OptionTable own_options() = 0;
  /// Runs when all options are set: fills in what follows from them, and throws UsageError on what
  /// cannot go together.
  virtual void prepare() {}
  /// For a job that must see all records before it answers for one.
  virtual void survey(formats::Records& /*records*/, const Run& /*run*/) {}

  [[nodiscard]] bool given(std::string_view option) const;
  /// Whether the format is among these, which are parted by spaces.
  [[nodiscard]] bool writes(std::string_view formats) const {
    return is_one_of(output_.format, formats);
  }

  /// From a table about the job's own kind of answer.
  template <typename Own>
  static Fields<Answer> of_answers(Fields<Own> own) {
    Fields<Answer> fields;
    for (Field<Own>& field : own) {
      const auto tell = [inner = std::move(field.tell)](const Answer& answer, Values& out) {
        inner(static_cast<const Own&>(answer), out);
      };
      fields.emplace_back(std::move(field.name), field.targets, tell, field.since);
    }
    return fields;
  }

 private:
  Output output_;
  Settings given_;
};

/// "text, jsonl, sdf".
std::string list_of(std::span<const Output> outputs);

}  // namespace wlsym::jobs
