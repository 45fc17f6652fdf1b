// The jobs, for the page's worker. A request is as page/engine.js describes it, and a dropped file
// is in Emscripten's memory, where the command's own readers find it.
#include <emscripten/bind.h>

#include <algorithm>
#include <limits>

#include "base/parallel.hpp"
#include "formats/write/json.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/runner.hpp"
#include "jobs/common/shared.hpp"
#include "system/inputs.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::web {
namespace {

using emscripten::val;

/// Passes all that a run says on to an object with the methods `write`, `hear` and `count`.
class Relay : public jobs::Listener {
 public:
  Relay(val listener, const formats::Records& records)
      : listener_(std::move(listener)), records_(records) {}

  void write(const std::string& text) override { listener_.call<void>("write", text); }
  void hear(const jobs::Message& message) override {
    if (message.kind == jobs::Message::detail) return;
    listener_.call<void>("hear", message.kind == jobs::Message::error, message.place,
                         formats::as_flags(message.content.text), message.excerpt);
  }
  void count(const jobs::Tally& so_far) override {
    listener_.call<void>("count", static_cast<double>(so_far.records), records_.progress());
  }

 private:
  val listener_;
  const formats::Records& records_;
};

/// One record of the input, from 1, or for 0 all of them.
system::Shard shard_of(int record) {
  return record == 0 ? system::Shard() : system::Shard{record, std::numeric_limits<int>::max()};
}

/// No exception leaves for JavaScript, which could not read it.
void guarded(const val& listener, const std::function<void()>& work) {
  std::string cause;
  try {
    const ThreadLimit one(1);
    return work();
  } catch (const std::bad_alloc&) {
    cause = "out of memory";
  } catch (const std::exception& error) {
    cause = error.what();
  }
  listener.call<void>("hear", true, std::string(), formats::as_flags(cause), std::string());
}

const jobs::Command& command_of(const std::string& name) {
  const jobs::Command* command = jobs::command_named(name);
  if (command == nullptr) throw Error("there is no command " + in_quotes(name));
  return *command;
}

jobs::Settings settings_of(const val& pairs) {
  jobs::Settings settings;
  for (const val& pair : pairs)
    settings.emplace_back(pair[0].as<std::string>(), pair[1].as<std::string>());
  return settings;
}

/// Sets a job up as the command would. An option that it has no use for is left out in silence,
/// since the page asks for several formats with one set of choices.
std::unique_ptr<jobs::Job> job_for(const val& request) {
  const jobs::Settings settings = settings_of(request["settings"]);
  const auto format = request["format"].as<std::string>();
  std::unique_ptr<jobs::Job> job = command_of(request["command"].as<std::string>())
                                       .job_for(format, settings, {toolkit::linked()});
  try {
    job->configure(format, settings);
  } catch (const jobs::UsageError& error) {
    const jobs::OptionTable options = job->options();
    const auto blamed = std::ranges::find(options, error.option(), &jobs::Option::name);
    throw Error((blamed == options.end() ? "" : flags_of(*blamed) + ": ") + error.what());
  }
  return job;
}

system::Inputs inputs_for(const val& request, formats::InputOptions options) {
  for (const auto& [name, text] : settings_of(request["reading"])) {
    for (const jobs::Option& option : jobs::reading_options(options)) {
      if (option.name == name) set_option(option, text, 1);
    }
  }
  return {{request["input"].as<std::string>()},
          std::move(options),
          shard_of(request["record"].as<int>())};
}

void run(const val& request, const val& listener) {
  guarded(listener, [&] {
    const std::unique_ptr<jobs::Job> job = job_for(request);
    system::Inputs inputs = inputs_for(request, job->input);
    jobs::Run shared{.all_views = false};
    job->begin(inputs, shared);
    const jobs::Writer writer = job->output().open(*job, shared);
    Relay relay(listener, inputs);
    // The page has its own frame for the entries.
    const bool framed = job->output().format != "html";
    if (framed) relay.write(writer.header);
    run_records(*job, writer, inputs, shared, relay);
    if (framed && writer.footer) relay.write(writer.footer());
  });
}

/// Writes a line of JSON for each record, which is only cut from its file. A single record also has
/// its text, if that can stand alone.
void list(const val& request, const val& listener) {
  guarded(listener, [&] {
    formats::InputOptions options;
    options.toolkit = toolkit::linked();
    system::Inputs inputs = inputs_for(request, options);
    const bool single = request["record"].as<int>() != 0;
    std::string lines;
    for (formats::Record record; inputs.next(record); record = {}) {
      formats::Json json(lines);
      json.open('{').key("name").text(formats::title_of(record));
      json.key("failed").flag(record.failure != nullptr);
      if (single && record.kind == formats::Record::Kind::smiles)
        json.key("smiles").text(record.text);
      if (single && record.kind == formats::Record::Kind::molblock)
        json.key("block").text(record.text);
      json.close('}');
      lines += '\n';
    }
    listener.call<void>("write", lines);
  });
}

/// The options of each command as JSON, from which the page makes its controls. Those for reading
/// have the command "read".
std::string describe() {
  std::string text;
  formats::Json json(text);
  const auto tell = [&](std::string_view command, const jobs::OptionTable& options) {
    for (const jobs::Option& option : options) {
      json.open('{').key("command").text(command).key("name").text(option.name);
      json.key("flag")
          .text(flags_of(option))
          .key("help")
          .text(formats::as_flags(std::string(option.help)));
      json.key("syntax").text(option.value.syntax).key("shown").text(option.value.shown);
      json.key("choices").list(option.value.choices()).key("repeats").flag(option.repeats);
      json.key("namesAtoms").flag(option.names_atoms).close('}');
    }
  };
  json.open('[');
  for (const jobs::Command& command : jobs::commands()) tell(command.name, command.options());
  ReadOptions reading;
  tell("read", jobs::reading_options(reading));
  json.close(']');
  return text;
}

}  // namespace
}  // namespace wlsym::web

EMSCRIPTEN_BINDINGS(wlsym) {
  emscripten::function("run", &wlsym::web::run);
  emscripten::function("list", &wlsym::web::list);
  emscripten::function("describe", &wlsym::web::describe);
}
