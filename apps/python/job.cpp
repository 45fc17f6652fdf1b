#include "base/parallel.hpp"
#include "bridge.hpp"
#include "jobs/commands.hpp"
#include "system/inputs.hpp"
#include "system/members.hpp"
#include "system/png.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::python {
namespace {

std::deque<Record> records_from(std::vector<Source> sources) {
  std::deque<Record> records;
  for (Source& source : sources) records.push_back(record_from(std::move(source)));
  return records;
}

const jobs::Command& command_for(const std::string& name) {
  const jobs::Command* command = jobs::command_named(name);
  if (command == nullptr) throw InputError("no command " + in_quotes(name));
  return *command;
}

/// Hands each message to the answer of its record.
class Sorter : public jobs::Listener {
 public:
  explicit Sorter(std::vector<Answer>& answers) : answers_(answers) {}

  void write(const std::string& /*text*/) override {}
  void hear(const jobs::Message& message) override {
    Answer& answer = answers_[message.record - 1];
    if (message.kind == jobs::Message::warning) answer.warnings.push_back(message.content);
    if (message.kind == jobs::Message::error) answer.failure = message;
  }

 private:
  std::vector<Answer>& answers_;
};

/// A job with its options set. Unless it has a reference or an ensemble, calls may share it.
class ConfiguredJob {
 public:
  ConfiguredJob(const std::string& command, const std::string& format,
                const jobs::Settings& settings) try
      : job_(command_for(command).job_for(format, settings, {toolkit::linked(), system::to_png})),
        unused_(job_->configure(format, settings, 0)) {
  } catch (const jobs::UsageError& error) {
    throw InputError((error.option().empty() ? "" : error.option() + ": ") + error.what());
  }

  [[nodiscard]] const jobs::Settings& unused() const { return unused_; }
  [[nodiscard]] const jobs::Job& job() const { return *job_; }

  void set_reference(Source source) {
    interruptibly([&](const Deadline& deadline) {
      formats::Records one(records_from({std::move(source)}));
      try {
        with_task(*job_, one.peek(1)[0], {deadline},
                  [&](jobs::Task& task) { job_->set_reference(task); });
      } catch (jobs::RecordError& error) {
        explain_failure(one.peek(1)[0], error.message);
        jobs::rethrow(error.message, "");
      }
    });
  }

  /// Raises the record's error.
  Answer answer(const py::handle& source) {
    if (std::optional<Answer> quick = answer_in_place(source.cast<Source>()))
      return std::move(*quick);
    Answer found = std::move(answers({source.cast<Source>()}, 0)[0]);
    if (found.failure) jobs::rethrow(*found.failure, "");
    return found;
  }

  std::vector<Answer> answers(std::vector<Source> sources, int threads) {
    return interruptibly([&](const Deadline& deadline) {
      const ThreadLimit limit(threads);
      std::vector<Answer> found(sources.size());
      formats::Records records(records_from(std::move(sources)));
      jobs::Run run{.deadline = deadline, .first_number = 0};
      job_->begin(records, run);
      std::call_once(listed_, [&] { list_fields(); });
      const auto keep = [&](const jobs::Answer& answer) {
        found[answer.task.record.number - 1].keep(fields_, names_, answer);
      };
      std::mutex failing;
      std::vector<Record> failed;
      const auto note_failure = [&](jobs::Task& task, const std::string& /*cause*/) {
        const std::scoped_lock lock(failing);
        failed.push_back(task.record);
      };
      Sorter sorter(found);
      run_records(*job_, {keep, note_failure}, records, run, sorter);
      for (const Record& record : failed) {
        found[record.number - 1].name = record.name;
        explain_failure(record, found[record.number - 1].failure.value());
      }
      return found;
    });
  }

  /// The bytes that the command would write, and the warnings.
  py::tuple document(std::vector<Source> sources, int first_number, const std::string& noun) {
    const Document written = interruptibly([&](const Deadline& deadline) {
      const std::deque<Record> records = records_from(std::move(sources));
      try {
        return write_document(*job_, records, {deadline, first_number}, noun);
      } catch (const InputError&) {
        if (records.size() != 1) throw;
        jobs::Message message{jobs::Message::error, 1, {}, {}, {}, false, std::current_exception()};
        explain_failure(records[0], message);
        jobs::rethrow(message, "");
      }
    });
    return py::make_tuple(py::bytes(written.text), written.warnings);
  }

 private:
  /// A thread that leaves this one free to watch for Ctrl-C costs more than most molecules do. So
  /// a small one is first tried here, for a moment. Nothing if that ends in any other way than with
  /// an answer in time.
  std::optional<Answer> answer_in_place(Source source) {
    constexpr double kMoment = 0.02;  // seconds: too short to notice, and a thousand drugs long
    if (!is_small(source)) return std::nullopt;
    const py::gil_scoped_release released;
    try {
      std::deque<Record> one;
      one.push_back(record_from(std::move(source)));
      formats::Records records(std::move(one));
      jobs::Run run{.deadline = Deadline(kMoment), .first_number = 0};
      job_->begin(records, run);
      std::call_once(listed_, [&] { list_fields(); });
      std::string unused;
      jobs::Task task = job_->task_for(records.peek(1)[0], run, unused);
      Answer found;
      found.keep(fields_, names_, *job_->solve(task));
      found.warnings = std::move(task.warnings);
      run.deadline.check();  // `compare` goes on without a depth that it had no time for
      return found;
    } catch (const std::exception&) {
      return std::nullopt;
    }
  }

  void list_fields() {
    fields_ = job_->fields();
    std::erase_if(fields_,
                  [](const auto& field) { return (field.targets & formats::kPython) == 0; });
    std::vector<std::string> names(fields_.size());
    std::ranges::transform(fields_, names.begin(), &jobs::Field<jobs::Answer>::name);
    names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
  }

  std::unique_ptr<jobs::Job> job_;
  jobs::Settings unused_;
  std::once_flag listed_;
  jobs::Fields<jobs::Answer> fields_;
  Answer::Names names_;
};

/// Cuts a file into records as a job wants them read.
class File {
 public:
  File(const std::string& path, const ConfiguredJob& job, const ReadOptions& reading)
      : inputs_({path}, options_for(job.job(), reading)) {}

  /// Empty at the end. A failure of the whole file is raised after the records before it.
  std::vector<Record> read(std::size_t count) {
    return interruptibly([&](const Deadline& deadline) {
      std::vector<Record> records;
      for (Record record; records.size() < count && !failure_ && inputs_.next(record);
           record = {}) {
        deadline.check();
        if (record.number == 0) failure_ = record.failure;
        if (record.number > 0) records.push_back(std::move(record));
      }
      if (records.empty() && failure_) std::rethrow_exception(failure_);
      return records;
    });
  }

  /// A message about the members that were passed over so far, if there are any.
  [[nodiscard]] std::vector<std::string> skipped() const {
    if (skipped_.empty()) return {};
    return {system::skipped_message(skipped_)};
  }

 private:
  formats::InputOptions options_for(const jobs::Job& job, ReadOptions reading) {
    formats::InputOptions options = job.input;
    options.skipped = &skipped_;
    if (job.timeout > 0) reading.timeout = job.timeout;
    static_cast<ReadOptions&>(options) = std::move(reading);
    return options;
  }

  std::vector<std::string> skipped_;
  system::Inputs inputs_;
  std::exception_ptr failure_;
};

/// Each option's syntax and its default, by its name.
std::map<std::string, std::pair<std::string, std::string>> options_of(const std::string& command) {
  std::map<std::string, std::pair<std::string, std::string>> rows;
  for (const jobs::Option& option : command_for(command).options())
    rows[std::string(option.name)] = {std::string(option.value.syntax), option.value.shown};
  return rows;
}

}  // namespace

void define_job(py::module_& module) {
  module.def("options", options_of);
  py::class_<ConfiguredJob>(module, "Job")
      .def(py::init<const std::string&, const std::string&, const jobs::Settings&>())
      .def_property_readonly("unused", &ConfiguredJob::unused)
      .def("set_reference", &ConfiguredJob::set_reference)
      .def("answer", &ConfiguredJob::answer)
      .def("answers", &ConfiguredJob::answers)
      .def("document", &ConfiguredJob::document);
  py::class_<File>(module, "File")
      .def(py::init([](const std::string& path, const ConfiguredJob& job, const std::string& format,
                       const std::string& smiles_column, const std::string& name_column,
                       const std::string& ligand) {
        return std::make_unique<File>(path, job,
                                      ReadOptions{.format = format,
                                                  .smiles_column = smiles_column,
                                                  .name_column = name_column,
                                                  .ligand = ligand});
      }))
      .def("read", &File::read)
      .def("skipped", &File::skipped);
}

}  // namespace wlsym::python
