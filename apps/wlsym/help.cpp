#include "help.hpp"

#include <fmt/ranges.h>

#include "base/text.hpp"
#include "read/formats.hpp"
#include "toolkit/babel/conversion.hpp"
#include "write/layout.hpp"

namespace wlsym::app {
namespace {

constexpr std::string_view kPurpose =
    "which atoms, bonds and atom pairs of a molecule are equivalent";
constexpr std::string_view kInputs =
    "An INPUT is a file, a SMILES string, or - for standard input.";
constexpr std::string_view kStatus =
    "Exit status: 0 if every record worked, 1 if any failed, 2 for wrong usage.";

std::string synopsis(const Flag& flag, const Command& command) {
  std::string text = fmt::to_string(fmt::join(words(flag.names, ","), ", "));
  const std::vector<std::string> choices = flag.choices(command);
  if (!flag.value.empty())
    text +=
        " " + (choices.empty() ? std::string(flag.value) : fmt::to_string(fmt::join(choices, "|")));
  return text;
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
    for (const Flag& flag : flags()) {
      if (flag.belongs_to(command) && flag.commands.empty() == common)
        out += entry(synopsis(flag, command), flag.help_for(command));
    }
  }
  return out + entry("--list-formats", "show the input formats") +
         entry("--version", "show the version") + fmt::format("\n{}\n", kStatus);
}

std::string format_list() {
  io::TextTable table("llll", {"format", "read by", "what", "also called"});
  for (const io::Format& format : io::formats()) {
    const char* reader = std::array{"RDKit", "Open Babel", "wlsym", "wlsym"}[format.family];
    table.add({std::string(format.name), reader, std::string(format.description),
               std::string(format.aliases)});
  }
  std::string out =
      "Input formats, by --input-format or by extension, each also as .gz, .bz2, .xz, .zst or "
      ".zip:\n";
  table.append_to(out);
  const std::vector<std::string> more = babel::formats();
  if (more.empty())
    return out + "\nOpen Babel is not installed. Install it with: apt install openbabel\n";
  io::TextTable all("l", {"All that Open Babel reads:"});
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
  const auto options = [&](const Command& command, bool common) {
    for (const Flag& flag : flags()) {
      if (!flag.belongs_to(command) || (flag.commands.empty() && flag.names != "--format" &&
                                        !contains(flag.help, "{")) != common)
        continue;
      out += fmt::format(".TP\n.B {}\n{}\n", roff(synopsis(flag, command)),
                         roff(flag.help_for(command)));
    }
  };
  out += ".SH COMMANDS\n";
  for (const Command& command : commands()) {
    out += fmt::format(".SS {} {}\n{}\n.PP\n.nf\n{}\n.fi\n", command.name, command.operands,
                       command.summary, roff(command.examples));
    options(command, false);
  }
  out += ".SH OPTIONS OF EVERY COMMAND\n";
  options(commands()[0], true);
  return out;
}

std::string bash_completion() {
  std::vector<std::string> names;
  std::string cases;
  std::string flag_lists;
  for (const Command& command : commands()) {
    names.emplace_back(command.name);
    std::vector<std::string> all{"--help"};
    for (const Flag& flag : flags()) {
      if (!flag.belongs_to(command)) continue;
      for (const std::string_view name : words(flag.names, ",")) all.emplace_back(name);
      if (const auto choices = flag.choices(command); !choices.empty()) {
        cases += fmt::format("    {}:{}:*) words='{}' ;;\n", command.name, flag.names,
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
