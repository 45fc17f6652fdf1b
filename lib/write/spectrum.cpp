#include "write/spectrum.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "molecule/names.hpp"
#include "write/classes.hpp"
#include "write/layout.hpp"

namespace wlsym::io {
namespace {

using molecule::Topology;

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
      atoms += fmt::format(" (H {}{})", molecule::atom_ranges(signal.atoms),
                           signal.exchangeable ? "; exchangeable" : "");
    table.add(
        {signal.nucleus, signal.letter, std::to_string(signal.atoms.size()), signal.group, atoms});
  }
  if (!spectrum.signals.empty()) table.append_to(out);
}

void append_isomers(const Signals& item, std::string& out) {
  const Spectrum& spectrum = item.spectrum;
  if (spectrum.stereo_unspecified.empty()) return;
  std::string ranges;
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges) {
    if (least != most)
      ranges += fmt::format("{}{} to {} {}", ranges.empty() ? "" : " and ", least, most, nucleus);
  }
  if (item.isomers == Isomers::all) {
    append_caveats(out, spectrum.stereo_unspecified, item.isomers, true);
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

/// Each atom's group, with the atom first and the rest rising.
std::vector<std::vector<int>> groups_by_atom(const Classes<int>& classes, std::size_t atoms) {
  std::vector<std::vector<int>> groups(atoms);
  for (std::size_t atom = 0; atom < atoms; ++atom) groups[atom] = {static_cast<int>(atom)};
  for (const std::vector<int>& members : classes) {
    for (const int atom : members)
      std::ranges::remove_copy(members, std::back_inserter(groups[atom]), atom);
  }
  return groups;
}

}  // namespace

std::string_view name_of(Topicity relation) {
  return std::array{"homotopic", "enantiotopic", "diastereotopic"}[static_cast<int>(relation)];
}

void write_text(const Signals& item, const Sink& sink) {
  const Molecule& molecule = item.molecule;
  const Spectrum& spectrum = item.spectrum;
  const Topology topology(molecule);
  std::string& out = sink.text;
  append_title(out, item.record, formula(molecule));
  append_ruler(out, item.record, {}, sink.run.width);
  append_signals(topology, spectrum, out);

  TextTable geminal("lll", {"on", "geminal pair", "relation"});
  for (const GeminalPair& pair : spectrum.geminal) {
    geminal.add({atom_name(molecule, pair.parent),
                 atom_name(molecule, pair.atoms[0]) + ", " + atom_name(molecule, pair.atoms[1]),
                 std::string(name_of(pair.relation))});
  }
  if (!spectrum.geminal.empty()) geminal.append_to(out);
  TextTable systems("ll", {"spin system", "atoms"});
  for (const SpinSystem& system : spectrum.spin_systems) {
    systems.add({system.notation, bearers(topology, system.atoms)});
  }
  if (!spectrum.spin_systems.empty()) systems.append_to(out);

  std::string counts;
  for (const auto& [nucleus, count] : spectrum.signal_counts) {
    counts +=
        fmt::format("{}{}: {}", counts.empty() ? "" : "; ", nucleus, counted(count, "signal"));
  }
  out += fmt::format("\n  {}\n", counts.empty() ? "no signals for these nuclei" : counts);
  append_isomers(item, out);
  for (const Note& note : spectrum.notes) out += fmt::format("  Note: {}.\n", note.text);
  append_caveats(out, {}, item.isomers, spectrum.exact);
  append_why(out, item.why, sink.run.width);
}

void write_json(const Signals& item, const Sink& sink) {
  const Molecule& molecule = item.molecule;
  const Spectrum& spectrum = item.spectrum;
  Json json = sink.begin_json(item.record);
  write_elements(json, molecule);
  json.key("signal_counts").open('{');
  for (const auto& [nucleus, count] : spectrum.signal_counts) json.key(nucleus).number(count);
  json.close('}').key("signal_ranges").open('{');
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges)
    json.key(nucleus).list(std::array{least, most});
  json.close('}').key("signals").open('[');
  for (const Signal& signal : spectrum.signals) {
    json.open('{').key("nucleus").text(signal.nucleus).key("atoms").atoms(signal.atoms);
    json.key("integral").number(signal.atoms.size()).key("parents").atoms(signal.parents);
    json.key("exchangeable")
        .flag(signal.exchangeable)
        .key("letter")
        .text(signal.letter)
        .key("group")
        .text(signal.group)
        .close('}');
  }
  json.close(']').key("geminal").open('[');
  for (const GeminalPair& pair : spectrum.geminal) {
    json.open('{').key("parent").atoms(pair.parent).key("atoms").atoms(pair.atoms);
    json.key("relation").text(name_of(pair.relation)).close('}');
  }
  json.close(']').key("magnetic_sets").atoms(spectrum.magnetic_sets).key("spin_systems").open('[');
  for (const SpinSystem& system : spectrum.spin_systems) {
    json.open('{')
        .key("notation")
        .text(system.notation)
        .key("atoms")
        .atoms(system.atoms)
        .close('}');
  }
  json.close(']').key("stereo_unspecified").atoms(spectrum.stereo_unspecified);
  if (!spectrum.isomers_taken.empty()) {
    json.key("isomers_taken").open('[');
    for (const auto& [smiles, chiral] : spectrum.isomers_taken)
      json.open('{').key("smiles").text(smiles).key("chiral").flag(chiral).close('}');
    json.close(']');
  }
  if (!spectrum.notes.empty()) {
    json.key("notes").open('[');
    for (const Note& note : spectrum.notes) {
      json.open('{').key("kind").text(note.kind).key("atoms").atoms(note.atoms);
      json.key("more_signals").flag(note.more_signals).key("text").text(note.text).close('}');
    }
    json.close(']');
  }
  json.key("exact").flag(spectrum.exact).key("proof").text(wl::proof_name(spectrum.proof));
  write_why(json, item.why);
  sink.end_json(json);
}

void write_anmr(const Signals& item, const Sink& sink) {
  const Spectrum& spectrum = item.spectrum;
  std::size_t count = 0;
  for (const auto& atoms : spectrum.atom_classes) count += atoms.size();
  std::string& out = sink.text;
  out += fmt::format("{:12}\n", count);
  for (const std::vector<int>& group : groups_by_atom(spectrum.atom_classes, count)) {
    out += fmt::format("   {}   {}\n", group[0] + 1, group.size());
    for (const int atom : group) out += fmt::format(" {}", atom + 1);
    out += '\n';
    sink.drain();
  }
  // CREST writes a magnetic group of two as two lone atoms.
  Classes<int> sets = spectrum.magnetic_sets;
  std::erase_if(sets, [](const std::vector<int>& set) { return set.size() == 2; });
  for (const std::vector<int>& group : groups_by_atom(sets, count)) {
    out += fmt::format("{:12}{:12}", group[0] + 1, group.size());
    for (std::size_t i = 0; i < group.size(); ++i)
      out += fmt::format("{}{:5}", i % 20 == 0 ? "\n" : "", group[i] + 1);
    out += '\n';
  }
}

}  // namespace wlsym::io
