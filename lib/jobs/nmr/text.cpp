#include <fmt/format.h>

#include <algorithm>

#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/nmr/nmr.hpp"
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
  TextTable table("llrll", {"nucleus", "signal", "integral", "group", "atoms"});
  for (const Signal& signal : spectrum.signals) {
    std::string atoms = bearers(topology, signal.atoms);
    if (topology.is_ordinary_hydrogen(signal.atoms[0]))
      atoms += fmt::format(" (H {}{})", atom_ranges(signal.atoms),
                           signal.exchangeable ? "; exchangeable" : "");
    table.add(
        {signal.nucleus, signal.letter, std::to_string(signal.atoms.size()), signal.group, atoms});
  }
  if (!spectrum.signals.empty()) table.append_to(out);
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
  if (answer.isomers == Isomers::all) {
    append_closing_lines(answer.task, spectrum.stereo_unspecified, answer.isomers, true, {});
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
  if (answer.averaged) append_averages(*answer.averaged, out);

  std::string counts;
  for (const auto& [nucleus, count] : spectrum.signal_counts) {
    counts +=
        fmt::format("{}{}: {}", counts.empty() ? "" : "; ", nucleus, counted(count, "signal"));
  }
  out += fmt::format("\n  {}\n", counts.empty() ? "no signals for these nuclei" : counts);
  append_isomers(answer, out);
  for (const Note& note : spectrum.notes) out += fmt::format("  Note: {}.\n", note.text);
  append_closing_lines(task, {}, answer.isomers, spectrum.exact, answer.why);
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
