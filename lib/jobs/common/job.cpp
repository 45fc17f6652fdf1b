#include "jobs/common/job.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "formats/read/reaction.hpp"
#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "molecule/colors.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"

namespace wlsym::jobs {
namespace {

bool is_among(const Settings& settings, std::string_view name) {
  return std::ranges::count(settings, name, &Settings::value_type::first) > 0;
}

/// "O1" is atom 1, but the user may have meant the atom that the file calls so.
void check_lettered_atoms(const Molecule& molecule, Task& task) {
  for (const std::string& word : task.job.lettered_atoms) {
    const int atom = parse_atom(word, task.run.first_number);
    const std::vector<std::string>& names = molecule.atom_names;
    const auto is_it = [&](const std::string& name) {
      return lowercase(name.substr(name.rfind('/') + 1)) == lowercase(word);
    };
    if (atom < std::ssize(names) && is_it(names[atom])) continue;
    const auto named = std::ranges::find_if(names, is_it);
    const std::string hint = named == names.end()
                                 ? ""
                                 : fmt::format("; the file's {} is atom {}", word,
                                               named - names.begin() + task.run.first_number);
    const Atom found = atom < std::ssize(molecule.atoms) ? molecule.atoms[atom] : Atom{kHydrogen};
    const std::string letters = lowercase(leading_letters(word));
    const std::string meaning =
        fmt::format("{} stands for atom {}", word, atom + task.run.first_number);
    if (letters != lowercase(element_symbol(found.element)) &&
        letters != lowercase(atom_symbol(found)))
      throw InputError(fmt::format("{}, which is no {}{}", meaning, leading_letters(word), hint));
    if (!hint.empty()) warn(task.warnings, kind::kAtomName, meaning + hint);
  }
}

}  // namespace

Molecule Task::read() {
  Molecule molecule = formats::to_molecule(record, toolkit);
  if (!molecule.provenance.empty()) provenance = molecule.provenance;
  check_lettered_atoms(molecule, *this);
  if (gives_colors(job.colors))
    add_colors(molecule, job.colors, {run.first_number, job.lists_hydrogens()});
  return molecule;
}

Reaction Task::read_reaction() {
  Reaction reaction = formats::to_reaction(record, toolkit);
  check_lettered_atoms(reaction.reactants, *this);
  if (gives_colors(job.colors))
    add_colors(reaction.reactants, job.colors, {run.first_number, false});
  return reaction;
}

OptionTable Job::options() {
  OptionTable table = own_options() + color_options(colors);
  table.push_back({"timeout", number(timeout, "S", 0.0, std::numeric_limits<double>::infinity()),
                   "seconds for a record, 0 for no limit"});
  return table;
}

Settings Job::configure(std::string_view format, const Settings& settings, int first_number) {
  const std::vector<Output> all = outputs();
  const auto chosen = std::ranges::find(all, format, &Output::format);
  if (chosen == all.end())
    throw UsageError(fmt::format("{} is not one of: {}", in_quotes(format), list_of(all)),
                     "format");
  output_ = *chosen;

  Settings unused;
  const auto of_no_use = [&](const Option& option, const std::string& reason) {
    if (option.strict) throw UsageError(fmt::format("`{}` {}", option.name, reason));
    unused.emplace_back(option.name, reason);
  };
  const OptionTable table = settings.empty() ? OptionTable() : options();
  for (const auto& [name, text] : settings) {
    if (std::ranges::count(table, name, &Option::name) == 0)
      unused.emplace_back(name, fmt::format("has no effect on {}", format));
  }
  for (const Option& option : table) {
    if (!is_among(settings, option.name)) continue;
    if (!option.formats.empty() && !writes(option.formats)) {
      of_no_use(option, fmt::format("has no effect on {}, only on {}", format,
                                    fmt::join(words(option.formats), ", ")));
      continue;
    }
    for (const auto& [name, text] : settings) {
      if (name != option.name) continue;
      set_option(option, given_.emplace_back(name, text).second, first_number);
      for (const std::string_view word : words(text, ", -:")) {
        const std::size_t letters = leading_letters(word).size();
        if (option.names_atoms && letters > 0 && letters < word.size())
          lettered_atoms.emplace_back(word);
      }
    }
  }
  prepare();
  if (given_.empty()) return unused;

  // Anew, since whether an option has an effect depends on the others.
  for (const Option& option : options()) {
    if (!option.no_effect.empty() && given(option.name))
      of_no_use(option, fmt::format("has no effect {}", option.no_effect));
  }
  return unused;
}

void Job::begin(formats::Records& records, Run& run, bool one_file) {
  run.several_inputs = records.several_inputs();
  run.several_files = run.several_inputs;
  if (!run.several_inputs && !records.peek(1).empty()) {
    const formats::Origin& origin = *records.peek(1)[0].origin;
    run.columns = origin.columns;
    run.several_files = origin.among_files;
  }
  if (const std::size_t most = output_.most_records; one_file && most > 0) {
    const std::size_t count = records.peek(most + 1).size();
    if (count > most) {
      throw LimitError(
          fmt::format("more than {} records do not fit in one {}; give a folder, as in -o "
                      "pictures/, for a file each",
                      most, writes("html") ? "page" : "grid"));
    }
    run.grid = count != 1;
  }
  survey(records, run);
}

bool Job::given(std::string_view option) const { return is_among(given_, option); }

std::string list_of(std::span<const Output> outputs) {
  return formats::joined(outputs, ", ", &Output::format);
}

}  // namespace wlsym::jobs
