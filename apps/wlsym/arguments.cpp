#include "arguments.hpp"

#include <fmt/ranges.h>
#include <sys/stat.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <filesystem>

#include "formats/read/smiles.hpp"
#include "help.hpp"
#include "jobs/common/shared.hpp"

namespace wlsym::app {
namespace {

using jobs::Command;
using jobs::did_you_mean;
using jobs::Option;
using jobs::OptionTable;
using jobs::Settings;
using jobs::UsageError;
using jobs::operator+;

bool exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

const Option* with_flag(const OptionTable& table, std::string_view flag) {
  const auto found = std::ranges::find_if(
      table, [&](const Option& option) { return is_one_of(flag, jobs::flags_of(option), ","); });
  return found == table.end() ? nullptr : &*found;
}

/// Whether the next word is the flag's value, in any command.
bool takes_value(std::string_view flag, const OptionTable& common) {
  const auto in = [&](const OptionTable& table) {
    const Option* option = with_flag(table, flag);
    return option != nullptr && !option->value.syntax.empty();
  };
  return with_flag(common, flag) != nullptr ? in(common)
                                            : std::ranges::any_of(jobs::commands(), in, flags_of);
}

/// A first word that is no file and no SMILES may be meant as a command.
void refuse_if_mistyped(const std::string& word, bool must_be_command, const jobs::Host& host) {
  std::vector<std::string> names{"help"};
  for (const Command& command : jobs::commands()) names.emplace_back(command.name);
  const std::string hint =
      did_you_mean(is_one_of(word, "draw picture") ? "depict" : lowercase(word), names);
  if (must_be_command || (!hint.empty() && !contains(word, ".") && !exists(word) &&
                          !formats::is_smiles(word, host.toolkit)))
    throw UsageError(fmt::format("no command {}{}", in_quotes(word), hint));
}

/// Removes the command's name, which is the first word that is neither a flag nor a flag's value.
const Command* take_command(std::vector<std::string>& arguments, const OptionTable& common,
                            const jobs::Host& host) {
  bool asks_for_help = false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].size() > 1 && arguments[i].starts_with('-')) {
      if (takes_value(arguments[i], common)) ++i;
    } else if (arguments[i] == "help" && !exists(arguments[i])) {
      arguments[i] = "--help";
      asks_for_help = true;
    } else if (const Command* command = jobs::command_named(arguments[i])) {
      arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(i));
      return command;
    } else {
      refuse_if_mistyped(arguments[i], asks_for_help, host);
      break;
    }
  }
  return nullptr;
}

[[noreturn]] void refuse_flag(const std::string& word, const Command& command,
                              const OptionTable& own) {
  const std::string flag = word.substr(0, word.find('='));
  std::vector<std::string_view> owners;
  for (const Command& other : jobs::commands()) {
    if (with_flag(flags_of(other), flag) != nullptr) owners.push_back(other.name);
  }
  std::vector<std::string> known{"--help", "--version", "--list-formats"};
  std::ranges::transform(own, std::back_inserter(known), flag_for);
  throw UsageError(fmt::format("{} has no option {}{}", command.name, in_quotes(word),
                               owners.empty()
                                   ? did_you_mean(flag, known)
                                   : fmt::format("; it belongs to: {}", fmt::join(owners, " "))));
}

/// Cuts the words into settings and operands, and answers --help and its like. Nothing is set yet.
Settings read_flags(std::vector<std::string> arguments, const Command& command, bool named,
                    const OptionTable& table, Invocation& invocation) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  const auto prints = [&](const std::string& names, const std::function<std::string()>& text) {
    app.add_flag_callback(names, [&invocation, text] { invocation.text = text(); });
  };
  prints("-h,--help", [&] { return help(command, !named); });
  prints("--version", [] { return "wlsym " WLSYM_VERSION "\n"; });
  prints("--list-formats", format_list);
  prints("--manual-page", manual_page);
  prints("--bash-completion", bash_completion);

  Settings settings;
  for (const Option& option : table) {
    const auto note = [&](const std::string& text) {
      const auto before = std::ranges::find(settings, option.name, &Settings::value_type::first);
      if (before == settings.end() || option.repeats) {
        settings.emplace_back(option.name, text);
      } else if (before->second != text) {
        invocation.warnings.push_back(fmt::format("{} is given twice, so {} is dropped",
                                                  flag_for(option),
                                                  in_quotes(std::exchange(before->second, text))));
      }
    };
    if (option.value.syntax.empty()) {
      app.add_flag_callback(jobs::flags_of(option), [note] { note(""); });
    } else {
      app.add_option_function<std::string>(jobs::flags_of(option), note)
          ->take_last()
          ->trigger_on_parse();
    }
  }

  // CLI11 would split a SMILES in brackets as a list, so the operands are taken as they are left.
  std::ranges::reverse(arguments);
  try {
    app.parse(arguments);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  bool only_operands = false;
  for (std::string& word : app.remaining()) {
    if (word == "--" && !std::exchange(only_operands, true)) continue;
    if (word.size() > 1 && word.starts_with('-') && !only_operands)
      refuse_flag(word, command, table);
    invocation.plumbing.inputs.push_back(std::move(word));
  }
  return settings;
}

/// The format that the output's extension names, or else the `usual` one.
std::string_view format_for(const std::string& path, const Command& command, std::string_view usual,
                            std::vector<std::string>& warnings) {
  const std::string extension = formats::extension(path);
  // CREST's file has a fixed name in place of an extension.
  const formats::Format* named =
      formats::find_format(path.ends_with("anmr_nucinfo") ? "anmr" : extension);
  const auto writes_it = [&](const Command& each) {
    return named != nullptr &&
           std::ranges::count(each.outputs(), named->name, &jobs::Output::format) > 0;
  };
  if (writes_it(command)) return named->name;

  const std::vector<jobs::Output> outputs = command.outputs();
  if (path.empty() || path.ends_with('/') || extension.empty() || is_folder(path)) return usual;
  const auto owner = std::ranges::find_if(jobs::commands(), writes_it);
  const bool owned = owner != jobs::commands().end();
  if (owned || is_one_of(extension, "pdf jpg jpeg xlsx xls parquet pdb")) {
    throw UsageError(fmt::format("{} writes no {}, but: {}{}", command.name,
                                 owned ? named->name : extension, list_of(outputs),
                                 owned ? fmt::format("; try `wlsym {}`", owner->name) : ""));
  }
  if (usual != "text" || !is_one_of(extension, "out log dat")) {
    warnings.push_back(fmt::format("{} writes no {}, so {} holds {}; pick a format with --format",
                                   command.name, extension, path, usual));
  }
  return usual;
}

void protect_inputs(const Plumbing& plumbing) {
  struct stat output {};
  if (stat(plumbing.output.c_str(), &output) != 0 || !S_ISREG(output.st_mode)) return;
  for (const std::string& path : plumbing.inputs) {
    struct stat input {};
    const int status = path == "-" ? fstat(STDIN_FILENO, &input) : stat(path.c_str(), &input);
    if (status == 0 && input.st_dev == output.st_dev && input.st_ino == output.st_ino) {
      throw UsageError(printable(plumbing.output) + " is also an input; write to another file");
    }
  }
}

/// Refuses inputs and outputs that cannot go together.
void check_files(const Plumbing& plumbing, const Command& command, const jobs::Job& job) {
  const std::size_t least = job.takes_reference() ? 2 : 1;
  if (plumbing.inputs.size() < least ||
      (plumbing.inputs.size() > least && !command.operands.ends_with("..."))) {
    throw UsageError(fmt::format("usage: wlsym {} {}; an input is a file, a folder, a SMILES or -",
                                 command.name, command.operands));
  }
  for (const auto& [path, format] : job.input.formats) {
    if (std::ranges::count(plumbing.inputs, path) == 0)
      throw UsageError(in_quotes(path) + " is none of the inputs", "input_format");
  }
  for (const std::string_view packing : {".bz2", ".xz", ".zst", ".zip"}) {
    if (lowercase(plumbing.output).ends_with(packing))
      throw UsageError(fmt::format("output is compressed only as .gz, not as {}", packing));
  }
  if (job.output().format == "png" && plumbing.output.empty() && isatty(STDOUT_FILENO) != 0)
    throw UsageError("a PNG cannot go to a terminal; name a file with -o");
  protect_inputs(plumbing);
}

/// Makes the job, and sets every option.
void set_up(const Command& command, const OptionTable& table, const Settings& settings,
            const jobs::Host& host, Invocation& invocation) {
  Plumbing& plumbing = invocation.plumbing;
  formats::InputOptions reading;
  const OptionTable common = plumbing.options(reading);
  Settings of_job;
  for (const auto& [name, text] : settings) {
    const auto option = std::ranges::find(common, name, &Option::name);
    option != common.end() ? jobs::set_option(*option, text, 1) : of_job.push_back({name, text});
  }
  std::string_view usual = command.jobs[0](host)->outputs()[0].format;
  for (const auto& [name, text] : of_job) {
    const Option& option = *std::ranges::find(table, name, &Option::name);
    if (option.picks_format) usual = words(option.formats)[0];
  }
  if (plumbing.format.empty())
    plumbing.format = format_for(plumbing.output, command, usual, invocation.warnings);

  invocation.job = command.job_for(plumbing.format, of_job, host);
  jobs::Job& job = *invocation.job;
  static_cast<ReadOptions&>(job.input) = reading;
  job.input.formats = std::move(reading.formats);
  job.input.format_may_yield = plumbing.inputs.size() > 1;
  for (const auto& [name, reason] : job.configure(plumbing.format, of_job)) {
    const Option& option = *std::ranges::find(table, name, &Option::name);
    // An option that is not this job's is still as strict as it is in its own.
    const bool foreign = std::ranges::count(job.options(), name, &Option::name) == 0;
    if (foreign && option.strict) throw UsageError(flag_for(option) + " " + reason);
    invocation.warnings.push_back(flag_for(option) + " " + reason);
  }
  if (std::ranges::count(of_job, "timeout", &Settings::value_type::first) > 0)
    job.input.timeout = job.timeout;
  if (job.input.keeps_files && plumbing.shard.count > 1)
    throw UsageError(
        "--symmetrize gives each file back whole, so it takes no --shard; split the file");
  check_files(plumbing, command, job);
}

}  // namespace

std::string flag_for(const Option& option) {
  const std::string flags = jobs::flags_of(option);
  return flags.substr(flags.rfind(',') + 1);
}

OptionTable flags_of(const Command& command) {
  OptionTable table = command.options();
  std::erase_if(table, [](const Option& option) { return option.flags == "none"; });
  return table;
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return path.ends_with('/') || std::filesystem::is_directory(path, ignored);
}

Invocation parse_arguments(std::vector<std::string> arguments, const jobs::Host& host) {
  const OptionTable common = common_flags();
  const Command* named = take_command(arguments, common, host);
  const Command& command = named != nullptr ? *named : jobs::commands()[0];
  if (arguments.empty() && named == nullptr) arguments.emplace_back("--help");

  Invocation invocation;
  const OptionTable table = flags_of(command) + common;
  const Settings settings =
      read_flags(std::move(arguments), command, named != nullptr, table, invocation);
  if (!invocation.text.empty()) return invocation;

  const auto option_named = [&](std::string_view name) -> const Option& {
    return *std::ranges::find(table, name, &Option::name);
  };
  try {
    set_up(command, table, settings, host, invocation);
  } catch (const UsageError& error) {
    if (error.option().empty()) throw;
    throw UsageError(flag_for(option_named(error.option())) + ": " + error.what());
  }
  for (const auto& [name, text] : settings) {
    if (option_named(name).inputs != nullptr) invocation.about_inputs.push_back(option_named(name));
  }
  return invocation;
}

}  // namespace wlsym::app
