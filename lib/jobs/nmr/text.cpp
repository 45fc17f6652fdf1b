#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/nmr/nmr.hpp"
#include "jobs/nmr/notes.hpp"
#include "molecule/names.hpp"

namespace wlsym::jobs {
namespace {

using formats::TextTable;

std::string atom_name(const Molecule& molecule, int atom) {
  return fmt::format("{}{}", element_symbol(molecule.atoms[atom].element), atom + 1);
}

/// "C1, C3": each atom, or for a hydrogen the one that the input names.
std::string bearers(const Topology& topology, std::vector<int> atoms) {
  for (int& atom : atoms) atom = topology.parent(atom);
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  std::string text;
  for (const int atom : atoms)
    text += (text.empty() ? "" : ", ") + atom_name(topology.molecule(), atom);
  return text;
}

void append_signals(const Topology& topology, const Spectrum& spectrum, std::string& out) {
  TextTable table("llrlll", {"nucleus", "signal", "integral", "group", "multiplet", "atoms"});
  for (const Signal& signal : spectrum.signals) {
    std::string atoms = bearers(topology, signal.atoms);
    if (topology.is_ordinary_hydrogen(signal.atoms[0]))
      atoms += fmt::format(" (H {}{})", atom_ranges(signal.atoms),
                           signal.exchangeable ? "; exchangeable" : "");
    table.add({signal.nucleus, signal.letter, std::to_string(signal.atoms.size()), signal.group,
               signal.multiplicity + (signal.second_order ? "*" : ""), atoms});
  }
  if (!spectrum.signals.empty()) table.append_to(out);
  if (std::ranges::any_of(spectrum.signals, &Signal::second_order))
    out += "  * Of second order, so the real pattern may differ.\n";
}

void append_couplings(const Topology& topology, const Spectrum& spectrum, std::string& out) {
  TextTable spins("lll", {"spin", "on", "atoms"});
  for (const SpinSystem& system : spectrum.spin_systems) {
    for (const auto& [letter, atoms] : system.letters)
      spins.add({letter, bearers(topology, atoms), atom_ranges(atoms)});
  }
  TextTable table("llll", {"coupling", "signals", "between", "pairs"});
  for (const Coupling& each : spectrum.couplings) {
    const std::string second = each.nuclei[0] == each.nuclei[1] ? "" : each.nuclei[1] + " ";
    table.add({each.name,
               fmt::format("{} {}, {}{}", each.nuclei[0], each.signals[0], second, each.signals[1]),
               bearers(topology, {each.atoms[0], each.atoms[1]}),
               formats::joined(each.pairs, ", ", [](std::array<int, 2> pair) {
                 return fmt::format("{}-{}", pair[0] + 1, pair[1] + 1);
               })});
  }
  if (!table.has_rows()) {
    out += "\n  No coupling shows in the spectrum.\n";
    return;
  }
  spins.append_to(out);
  table.append_to(out);
}

/// A row for each proton signal.
void append_correlations(const Correlations& found, std::string& out) {
  std::map<std::pair<std::size_t, std::string>, std::array<std::string, 3>>
      rows;  // "z" before "aa"
  const auto add = [&](int column, const std::string& proton, const std::string& partner) {
    std::string& cell = rows[{proton.size(), proton}][column];
    cell.append(cell.empty() ? "" : ", ").append(partner);
  };
  for (const auto& [proton, carbon] : found.hsqc) add(0, proton, carbon);
  for (const auto& [one, other] : found.cosy) add(1, other, one);
  for (const auto& [one, other] : found.cosy) add(1, one, other);
  for (const auto& [proton, carbon] : found.hmbc) add(2, proton, carbon);
  TextTable table("llll", {"1H", "HSQC to 13C", "COSY to 1H", "HMBC to 13C"});
  for (const auto& [proton, cells] : rows) table.add({proton.second, cells[0], cells[1], cells[2]});
  table.has_rows() ? table.append_to(out) : void(out += "\n  There are no cross peaks.\n");
}

void append_likely_counts(const Topology& topology, const Spectrum& spectrum, std::string& out) {
  if (spectrum.likely_counts == spectrum.signal_counts) return;
  std::vector<int> parents;
  std::ranges::transform(spectrum.remote_pairs, std::back_inserter(parents), &GeminalPair::parent);
  out += fmt::format(
      "  Likely seen: {}.\n  The diastereotopic pair{} on {} {} too far from the cause to be "
      "resolved.\n",
      counts_in_words(spectrum.likely_counts), parents.size() > 1 ? "s" : "",
      bearers(topology, parents), parents.size() > 1 ? "are mostly" : "is mostly");
}

void append_check(const ListingCheck& check, std::string& out) {
  out += check.consistent ? "\n  The listing is consistent with the molecule"
                          : "\n  The listing is not consistent";
  if (!check.assumes.empty())
    out += ", given " + formats::joined(check.assumes, " and ", std::identity());
  out += check.reasons.empty() ? ".\n" : ":\n";
  for (const std::string& reason : check.reasons) out += fmt::format("  - {}\n", reason);
}

/// A notation that fills a line gets its own, or the lines of a polymer's atoms would each be
/// indented by its length.
void append_spin_systems(const Topology& topology, const std::vector<SpinSystem>& systems,
                         std::string& out) {
  constexpr std::size_t kLine = 78;
  if (systems.empty()) return;
  TextTable table("ll", {"spin system", "atoms"});
  for (const SpinSystem& system : systems) {
    if (system.notation.size() <= kLine) table.measure({system.notation});
  }
  table.append_to(out);
  for (const SpinSystem& system : systems) {
    const bool fits = system.notation.size() <= kLine;
    if (!fits) out += fmt::format("  {}\n", system.notation);
    table.append_row(out, {fits ? system.notation : "", bearers(topology, system.atoms)});
  }
}

void append_isomers(const Signals& answer, std::string& out) {
  const Spectrum& spectrum = answer.result;
  if (spectrum.stereo_unspecified.empty()) return;
  std::string ranges;
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges) {
    if (least != most)
      ranges += fmt::format("{}{} to {} {}", ranges.empty() ? "" : " and ", least, most, nucleus);
  }
  if (answer.options.isomers == Isomers::all) {
    append_closing_lines(answer.task, spectrum.stereo_unspecified, answer.options.isomers, true,
                         {});
    if (!ranges.empty()) out += fmt::format("  One isomer alone has {} signals.\n", ranges);
    return;
  }
  out += fmt::format(
      "  Stereo is open at {}: {}.\n", name_atoms(spectrum.stereo_unspecified),
      ranges.empty() ? "every isomer has these counts" : "the isomers have " + ranges + " signals");
  for (const auto& [smiles, chiral] : spectrum.isomers_taken) {
    out += fmt::format("  The simplest is taken, which is {}{}{}\n", chiral ? "chiral" : "achiral",
                       smiles.empty() ? "." : ": ", smiles);
  }
}

/// Visits each atom's group, with the atom first and the rest rising. That is quadratic in a class.
void for_each_group(const Classes<int>& classes, std::size_t atoms, const Task& task,
                    const std::function<void(const std::vector<int>&)>& write) {
  std::vector<std::span<const int>> class_of(atoms);
  for (const std::vector<int>& members : classes) {
    for (const int atom : members) class_of[atom] = members;
  }
  for (int atom = 0; atom < std::ssize(class_of); ++atom) {
    task.deadline.check();
    std::vector<int> group{atom};
    std::ranges::remove_copy(class_of[atom], std::back_inserter(group), atom);
    write(group);
    task.drain();
  }
}

}  // namespace

std::string_view name_of(Topicity relation) {
  return std::array{"homotopic", "enantiotopic", "diastereotopic"}[static_cast<int>(relation)];
}

void write_signals_text(const Signals& answer) {
  const Task& task = answer.task;
  const Molecule& molecule = answer.complete;
  const Spectrum& spectrum = answer.result;
  const Topology topology(molecule);
  std::string& out = task.text;
  formats::append_title(out, task.record, formula(molecule));
  formats::append_ruler(out, task.record, {}, task.run.width);
  append_signals(topology, spectrum, out);

  TextTable geminal("lll", {"on", "geminal pair", "relation"});
  for (const GeminalPair& pair : spectrum.geminal) {
    geminal.add({atom_name(molecule, pair.parent),
                 atom_name(molecule, pair.atoms[0]) + ", " + atom_name(molecule, pair.atoms[1]),
                 std::string(name_of(pair.relation))});
  }
  if (!spectrum.geminal.empty()) geminal.append_to(out);
  append_spin_systems(topology, spectrum.spin_systems, out);
  if (answer.options.couplings) append_couplings(topology, spectrum, out);
  if (answer.options.correlations) append_correlations(spectrum.correlations, out);
  if (answer.averaged) append_averages(*answer.averaged, out);

  const std::string counts = counts_in_words(spectrum.signal_counts);
  out += fmt::format("\n  {}\n", counts.empty() ? "no signals for these nuclei" : counts);
  append_likely_counts(topology, spectrum, out);
  append_isomers(answer, out);
  for (const Note& note : spectrum.notes) out += fmt::format("  Note: {}.\n", note.text);
  append_closing_lines(task, {}, answer.options.isomers, spectrum.exact, answer.why);
  if (spectrum.check) append_check(*spectrum.check, out);
}

void write_anmr(const Signals& answer) {
  const Task& task = answer.task;
  const Spectrum& spectrum = answer.result;
  std::size_t count = 0;
  for (const auto& atoms : spectrum.atom_classes) count += atoms.size();
  std::string& out = task.text;
  out += fmt::format("{:12}\n", count);
  for_each_group(spectrum.atom_classes, count, task, [&](const std::vector<int>& group) {
    out += fmt::format("   {}   {}\n", group[0] + 1, group.size());
    for (const int atom : group) out += fmt::format(" {}", atom + 1);
    out += '\n';
  });
  // CREST writes a magnetic group of two as two lone atoms.
  Classes<int> sets = spectrum.magnetic_sets;
  std::erase_if(sets, [](const std::vector<int>& set) { return set.size() == 2; });
  for_each_group(sets, count, task, [&](const std::vector<int>& group) {
    out += fmt::format("{:12}{:12}", group[0] + 1, group.size());
    for (std::size_t i = 0; i < group.size(); ++i)
      out += fmt::format("{}{:5}", i % 20 == 0 ? "\n" : "", group[i] + 1);
    out += '\n';
  });
}

}  // namespace wlsym::jobs
