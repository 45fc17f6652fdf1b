#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "settings.hpp"

/// The command line as data: one source for parsing, --help, the manual page and completion.
namespace wlsym::app {

struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::vector<io::FormatName> (*formats)();  ///< the default first
  std::string_view examples;
  int (*run)(const Settings&);
  void (*set_defaults)(Settings&);
};

struct Flag {
  std::string_view names;     ///< "-o,--output"
  std::string_view value;     ///< "FILE", "a|b|c" for a choice, or empty for a switch
  std::string_view commands;  ///< those that take it; empty for all
  std::string_view help;      ///< may hold "{commands=their words|the others' words}"
  /// Throws UsageError or InputError on a wrong value. A choice comes with its place in `value`.
  void (*apply)(Settings&, const std::string& text, int choice);

  [[nodiscard]] bool belongs_to(const Command& command) const;
  [[nodiscard]] std::string help_for(const Command& command) const;
  /// Empty unless it is a choice.
  [[nodiscard]] std::vector<std::string> choices(const Command& command) const;
};

std::span<const Command> commands();
std::span<const Flag> flags();
/// Or null.
const Flag* flag_named(std::string_view name);

/// Runs after all flags are applied: picks the format, and refuses what cannot go together.
void complete(Settings& settings, const Command& command);

}  // namespace wlsym::app
