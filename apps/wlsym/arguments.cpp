#include "arguments.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <map>

#include "base/text.hpp"
#include "help.hpp"
#include "read/smiles.hpp"

namespace wlsym::app {
namespace {

bool exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known) {
  const std::optional<std::string> nearest = near_miss(word, known);
  return nearest ? fmt::format("; did you mean {}?", *nearest) : "";
}

/// A first word that is no file and no SMILES may be meant as a command.
void refuse_if_mistyped(const std::string& word, bool must_be_command) {
  std::vector<std::string> names{"help"};
  for (const Command& command : commands()) names.emplace_back(command.name);
  const std::string hint =
      did_you_mean(is_one_of(word, "draw picture") ? "depict" : lowercase(word), names);
  if (must_be_command ||
      (!hint.empty() && !contains(word, ".") && !exists(word) && !io::is_smiles(word)))
    throw UsageError(fmt::format("no command {}{}", in_quotes(word), hint));
}

/// Removes the command's name, which is the first word that is neither a flag nor a flag's value.
const Command* take_command(std::vector<std::string>& arguments) {
  bool asks_for_help = false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].size() > 1 && arguments[i].starts_with('-')) {
      if (const Flag* flag = flag_named(arguments[i]); flag != nullptr && !flag->value.empty()) ++i;
      continue;
    }
    const auto command = std::ranges::find(commands(), arguments[i], &Command::name);
    if (arguments[i] == "help" && !exists(arguments[i])) {
      arguments[i] = "--help";
      asks_for_help = true;
      continue;
    }
    if (command == commands().end()) {
      refuse_if_mistyped(arguments[i], asks_for_help);
      break;
    }
    arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(i));
    return &*command;
  }
  return nullptr;
}

void apply(const Flag& flag, const Command& command, const std::string& text, Settings& settings) {
  const std::vector<std::string> choices = flag.choices(command);
  const auto choice = std::ranges::find(choices, text);
  try {
    if (!choices.empty() && choice == choices.end()) {
      throw UsageError(fmt::format("{} is not one of: {}{}", in_quotes(text),
                                   fmt::join(choices, ", "), did_you_mean(text, choices)));
    }
    flag.apply(settings, text, static_cast<int>(choice - choices.begin()));
  } catch (const std::runtime_error& error) {
    throw UsageError(fmt::format("{}: {}", words(flag.names, ",").back(), error.what()));
  }
}

[[noreturn]] void refuse_flag(const std::string& word, const Command& command) {
  const std::string name = word.substr(0, word.find('='));
  std::vector<std::string> own{"--help", "--version", "--list-formats"};
  for (const Flag& each : flags()) {
    if (each.belongs_to(command)) own.emplace_back(words(each.names, ",").back());
  }
  const Flag* flag = flag_named(name);
  throw UsageError(fmt::format("{} has no option {}{}", command.name, in_quotes(word),
                               flag == nullptr
                                   ? did_you_mean(name, own)
                                   : fmt::format("; it belongs to: {}", flag->commands)));
}

}  // namespace

Invocation parse_arguments(std::vector<std::string> arguments) {
  const Command* named = take_command(arguments);
  Invocation invocation{named != nullptr ? named : commands().data()};
  const Command& command = *invocation.command;
  Settings& settings = invocation.settings;
  if (arguments.empty() && named == nullptr) arguments.emplace_back("--help");

  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  const auto prints = [&](const std::string& names, const std::function<std::string()>& text) {
    app.add_flag_callback(names, [&invocation, text] { invocation.text = text(); });
  };
  prints("-h,--help", [&] { return help(command, named == nullptr); });
  prints("--version", [] { return "wlsym " WLSYM_VERSION "\n"; });
  prints("--list-formats", format_list);
  prints("--manual-page", manual_page);
  prints("--bash-completion", bash_completion);
  command.set_defaults(settings);
  std::map<const Flag*, std::string> values;
  for (const Flag& flag : flags()) {
    if (!flag.belongs_to(command)) continue;
    const auto set = [&](const std::string& text) {
      apply(flag, command, text, settings);
      const std::string before = std::exchange(values.try_emplace(&flag, text).first->second, text);
      if (before != text && flag.names != "--input-format")
        settings.warnings.push_back(fmt::format("{} is given twice, so {} is dropped",
                                                words(flag.names, ",").back(), in_quotes(before)));
    };
    if (flag.value.empty()) {
      app.add_flag_callback(std::string(flag.names), [set] { set(""); });
    } else {
      app.add_option_function<std::string>(std::string(flag.names), set)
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
    if (word.size() > 1 && word.starts_with('-') && !only_operands) refuse_flag(word, command);
    settings.inputs.push_back(std::move(word));
  }
  if (invocation.text.empty()) complete(settings, command);
  return invocation;
}

}  // namespace wlsym::app
