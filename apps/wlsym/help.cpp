#include "help.hpp"

#include <fmt/ranges.h>

#include "base/text.hpp"
#include "formats/registry.hpp"
#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "system/babel/conversion.hpp"

namespace wlsym::app {
namespace {

constexpr std::string_view kPurpose =
    "which atoms, bonds and atom pairs of a molecule are equivalent";
constexpr std::string_view kInputs =
    "An INPUT is a file, a SMILES string, or - for standard input.";
constexpr std::string_view kStatus =
    "Exit status: 0 if every record worked, 1 if any failed, 2 for wrong usage.";

using jobs::Command;
using jobs::commands;
using jobs::Option;

/// The words that may follow the flag, if they are a choice.
std::vector<std::string> choices_for(const Option& option, const Command& command) {
  if (option.name != "format") return option.value.choices();
  std::vector<std::string> names;
  for (const jobs::Output& output : command.outputs()) names.emplace_back(output.format);
  return names;
}

/// Those that are worth telling of.
jobs::OptionTable described(jobs::OptionTable table) {
  std::erase_if(table, [](const Option& option) { return option.help.empty(); });
  return table;
}

std::string synopsis(const Option& option, const Command& command) {
  const std::string flags = jobs::flags_of(option);
  const std::vector<std::string> choices = choices_for(option, command);
  const std::string value =
      choices.empty() ? std::string(option.value.syntax) : fmt::to_string(fmt::join(choices, "|"));
  return fmt::format("{}{}{}", fmt::join(words(flags, ","), ", "), value.empty() ? "" : " ", value);
}

std::string meaning(const Option& option) {
  return fmt::format("{}{}{}", option.help, option.value.shown.empty() ? "" : "; default ",
                     option.value.shown);
}

/// `text` from column 26, wrapped at 80.
std::string entry(const std::string& head, std::string_view text) {
  constexpr std::size_t kIndent = 25;
  std::string out;
  std::string line = "  " + head;
  for (const std::string_view word : words(text)) {
    if (line.size() + word.size() >= 80 ||
        (out.empty() && line.size() == head.size() + 2 && line.size() >= kIndent)) {
      out += std::exchange(line, {}) + '\n';
    }
    line.resize(std::max(line.size(), kIndent), ' ');
    line.append(" ").append(word);
  }
  return out + line + '\n';
}

std::string indented(std::string_view lines) {
  std::string out;
  for (const std::string_view line : words(lines, "\n")) out += fmt::format("  {}\n", line);
  return out;
}

std::string roff(std::string_view text) {
  std::string out;
  for (const char c : text) out += c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  return out;
}

}  // namespace

std::string help(const Command& command, bool overview) {
  std::string out =
      overview ? fmt::format("wlsym: {}\n\nUsage: wlsym [COMMAND] [OPTIONS] INPUT...\n", kPurpose)
               : fmt::format("wlsym {0}: {1}\n\nUsage: wlsym {0} [OPTIONS] {2}\n", command.name,
                             command.summary, command.operands);
  out += fmt::format("{}\n\nExamples:\n{}", kInputs, indented(command.examples));
  if (overview) {
    out += indented(words(commands()[1].examples, "\n")[0]) +
           "\nCommands, each with its own --help:\n";
    for (const Command& each : commands())
      out += fmt::format("  {:10}{}\n", each.name, each.summary);
  }
  for (const bool common : {false, true}) {
    out += common ? "\nInput and output:\n" : fmt::format("\nOptions of {}:\n", command.name);
    for (const Option& option : described(common ? common_flags() : flags_of(command)))
      out += entry(synopsis(option, command), meaning(option));
  }
  return out + entry("--list-formats", "show the input formats") +
         entry("--version", "show the version") + fmt::format("\n{}\n", kStatus);
}

std::string format_list() {
  formats::TextTable table("llll", {"format", "read by", "what", "also called"});
  formats::TextTable written("lll", {"output format", "what", "written by"});
  for (const formats::Format& format : formats::all_formats()) {
    const char* reader =
        std::array{"", "wlsym", "RDKit", "gemmi"}[static_cast<int>(format.read_by)];
    const std::string name(format.name);
    const std::string description(format.description);
    if (*reader != 0) table.add({name, reader, description, std::string(format.aliases)});
    std::vector<std::string_view> writers;
    for (const Command& command : commands()) {
      if (std::ranges::count(command.outputs(), name, &jobs::Output::format) > 0)
        writers.push_back(command.name);
    }
    if (!writers.empty())
      written.add({name, description, fmt::to_string(fmt::join(writers, ", "))});
  }
  std::string out =
      "Input formats, by --input-format or by extension, each also as .gz, .bz2, .xz, .zst or "
      ".zip:\n";
  table.append_to(out);
  written.append_to(out);
  const std::vector<std::string> more = system::babel_formats();
  if (more.empty())
    return out + "\nOpen Babel is not installed. Install it with: apt install openbabel\n";
  formats::TextTable all("l", {"All that Open Babel reads:"});
  all.add({fmt::to_string(fmt::join(more, ", "))});
  all.append_to(out);
  return out;
}

std::string manual_page() {
  std::string out = fmt::format(
      ".TH WLSYM 1 \"\" \"wlsym {}\"\n.SH NAME\nwlsym \\- {}\n.SH SYNOPSIS\n.B wlsym\n[COMMAND] "
      "[OPTIONS] INPUT...\n"
      ".SH DESCRIPTION\n{}\n.PP\n{}\n",
      WLSYM_VERSION, kPurpose, roff(kInputs), kStatus);
  const auto add = [&](const Option& option, const Command& command) {
    out += fmt::format(".TP\n.B {}\n{}\n", roff(synopsis(option, command)), roff(meaning(option)));
  };
  const jobs::OptionTable common = common_flags();
  const Option& format = *std::ranges::find(common, "format", &Option::name);
  out += ".SH COMMANDS\n";
  for (const Command& command : commands()) {
    out += fmt::format(".SS {} {}\n{}\n.PP\n.nf\n{}\n.fi\n", command.name, command.operands,
                       command.summary, roff(command.examples));
    for (const Option& option : described(flags_of(command))) add(option, command);
    add(format, command);
  }
  out += ".SH OPTIONS OF EVERY COMMAND\n";
  for (const Option& option : common) {
    if (&option != &format) add(option, commands()[0]);
  }
  return out;
}

std::string bash_completion() {
  std::vector<std::string> names;
  std::string cases;
  std::string flag_lists;
  for (const Command& command : commands()) {
    names.emplace_back(command.name);
    std::vector<std::string> all{"--help"};
    for (const Option& option : described(jobs::operator+(flags_of(command), common_flags()))) {
      const std::string flags = jobs::flags_of(option);
      for (const std::string_view name : words(flags, ",")) all.emplace_back(name);
      if (const auto choices = choices_for(option, command); !choices.empty()) {
        cases += fmt::format("    {}:{}:*) words='{}' ;;\n", command.name, flags,
                             fmt::join(choices, " "));
      }
    }
    flag_lists += fmt::format("    {}:*:-*) words='{}' ;;\n", command.name, fmt::join(all, " "));
  }
  return fmt::format(
      "_wlsym() {{\n  local current=${{COMP_WORDS[COMP_CWORD]}} command=classify words=\n"
      "  case ${{COMP_WORDS[1]}} in {}) command=${{COMP_WORDS[1]}} ;; esac\n"
      "  case $command:${{COMP_WORDS[COMP_CWORD-1]}}:$current in\n{}{}"
      "    *) [ \"$COMP_CWORD\" = 1 ] && words='{}' ;;\n  esac\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}}\n"
      "complete -o default -F _wlsym wlsym\n",
      fmt::join(names, "|"), cases, flag_lists, fmt::join(names, " "));
}

}  // namespace wlsym::app
