#include "arguments.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "base/text.hpp"
#include "help.hpp"

namespace wlsym::app {
namespace {

const Flag* find_flag(std::string_view name) {
  for (const Flag& flag : flags()) {
    if (is_one_of(name, flag.names, ",")) return &flag;
  }
  return nullptr;
}

/// Removes the command's name, which is the first word that is neither a flag nor a flag's value.
const Command* take_command(std::vector<std::string>& arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].size() > 1 && arguments[i].starts_with('-')) {
      if (const Flag* flag = find_flag(arguments[i]); flag != nullptr && !flag->value.empty()) ++i;
      continue;
    }
    const auto command = std::ranges::find(commands(), arguments[i], &Command::name);
    if (command == commands().end()) break;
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
      throw UsageError(
          fmt::format("{} is not one of: {}", in_quotes(text), fmt::join(choices, ", ")));
    }
    flag.apply(settings, text, static_cast<int>(choice - choices.begin()));
  } catch (const std::runtime_error& error) {
    throw UsageError(fmt::format("{}: {}", words(flag.names, ",").back(), error.what()));
  }
}

[[noreturn]] void refuse_flag(const std::string& word, const Command& command) {
  const Flag* flag = find_flag(word.substr(0, word.find('=')));
  throw UsageError(
      fmt::format("{} has no option {}{}", command.name, in_quotes(word),
                  flag == nullptr ? "" : fmt::format("; it belongs to: {}", flag->commands)));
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
  for (const Flag& flag : flags()) {
    if (!flag.belongs_to(command)) continue;
    const auto set = [&](const std::string& text) { apply(flag, command, text, settings); };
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
