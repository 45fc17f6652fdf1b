// The spectrum as the cells of a table, and as the data fields of an SDF.
#include <algorithm>

#include "write/classes.hpp"
#include "write/sdf.hpp"
#include "write/spectrum.hpp"

namespace wlsym::io {
namespace {

template <typename Items, typename Text>
std::string joined(const Items& items, const char* separator, const Text& text_of) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : separator) + text_of(item);
  return text;
}

void add_nucleus(const Spectrum& spectrum, const std::string& nucleus, Fields& fields) {
  Classes<int> classes;
  for (const Signal& signal : spectrum.signals) {
    if (signal.nucleus == nucleus) classes.push_back(signal.atoms);
  }
  const auto found = std::ranges::find(spectrum.signal_ranges, nucleus, &SignalRange::nucleus);
  const SignalRange range = found == spectrum.signal_ranges.end() ? SignalRange{} : *found;
  fields.emplace_back("signals_" + nucleus, std::to_string(classes.size()));
  fields.emplace_back("least_" + nucleus, std::to_string(range.least));
  fields.emplace_back("most_" + nucleus, std::to_string(range.most));
  fields.emplace_back("integrals_" + nucleus,
                      joined(classes, " ", [](const std::vector<int>& atoms) {
                        return std::to_string(atoms.size());
                      }));
  append_classes(fields.emplace_back("atoms_" + nucleus, "").second, classes);
}

}  // namespace

Fields summary(const Spectrum& spectrum, const std::vector<std::string>& nuclei) {
  Fields fields;
  for (auto name = nuclei.begin(); name != nuclei.end(); ++name) {
    if (std::find(nuclei.begin(), name, *name) == name) add_nucleus(spectrum, *name, fields);
  }
  fields.emplace_back("spin_systems", joined(spectrum.spin_systems, " ",
                                             [](const SpinSystem& s) { return s.notation; }));
  fields.emplace_back("stereo_unspecified", joined(spectrum.stereo_unspecified, " ", [](int atom) {
                        return std::to_string(atom + 1);
                      }));
  fields.emplace_back("isomers_taken", joined(spectrum.isomers_taken, "; ",
                                              [](const TakenIsomer& i) { return i.smiles; }));
  fields.emplace_back("notes",
                      joined(spectrum.notes, "; ", [](const Note& note) { return note.text; }));
  fields.emplace_back("exact", spectrum.exact ? "true" : "false");
  return fields;
}

void write_sdf(const Signals& item, const Sink& sink) {
  const bool original = item.record.kind == Record::Kind::molblock;
  // A record keeps its own atoms, and added hydrogens have no coordinates to put among real ones.
  const Molecule& written = original || !item.given.positions.empty() ? item.given : item.molecule;
  std::vector<int> signals(item.molecule.atoms.size(), -1);
  for (int number = 0; const Signal& signal : item.spectrum.signals) {
    ++number;
    for (const int atom : signal.atoms) signals[atom] = number;
  }
  Fields fields = fields_of(item.record);
  if (!written.atoms.empty())
    fields.emplace_back("atom.iprop.wlsym_signal", atom_property(written.atoms.size(), signals));
  for (const auto& [name, value] : summary(item.spectrum, sink.run.nuclei)) {
    if (!value.empty()) fields.emplace_back("wlsym_" + name, wrapped(value));
  }
  append_sdf(sink.text,
             original ? item.record.text : molblock_of(written, {.stereo = Stereo::achiral}, sink),
             fields);
}

}  // namespace wlsym::io
