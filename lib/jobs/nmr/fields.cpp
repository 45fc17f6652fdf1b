#include <algorithm>

#include "formats/write/text.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/nmr/nmr.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

Fields<Signal> signal_fields() {
  return {{"nucleus", kObjects, &Signal::nucleus},
          {"atoms", kObjects, atoms(&Signal::atoms)},
          {"integral", kJson, [](const Signal& signal) { return signal.atoms.size(); }},
          {"parents", kObjects, atoms(&Signal::parents)},
          {"exchangeable", kObjects, &Signal::exchangeable},
          {"letter", kObjects, &Signal::letter},
          {"group", kObjects, &Signal::group},
          {"multiplicity", kObjects, &Signal::multiplicity},
          {"second_order", kObjects, &Signal::second_order}};
}

Fields<GeminalPair> geminal_fields() {
  return {{"parent", kObjects, atoms(&GeminalPair::parent)},
          {"atoms", kObjects, atoms(&GeminalPair::atoms)},
          {"relation", kObjects, [](const GeminalPair& pair) { return name_of(pair.relation); }}};
}

/// A list of names and values, as one object.
auto by_name(auto getter, auto tell) {
  return [=](const auto& item, Values& out) {
    out.open(Values::Group::object);
    for (const auto& [name, value] : value_of(item, getter)) {
      out.key(name);
      tell(value, out);
    }
    out.close(Values::Group::object);
  };
}

auto counts(auto getter) {
  return by_name(getter, [](int count, Values& out) { out.number(count); });
}

Fields<SpinSystem> spin_system_fields() {
  const auto letters = by_name(&SpinSystem::letters,
                               [](const std::vector<int>& set, Values& out) { out.atoms(set); });
  return {{"notation", kObjects, &SpinSystem::notation},
          {"atoms", kObjects, atoms(&SpinSystem::atoms)},
          {"letters", kObjects, in_json_only_if(&SpinSystem::letters, letters)}};
}

Fields<Coupling> coupling_fields() {
  return {{"name", kObjects, &Coupling::name},
          {"bonds", kObjects, &Coupling::bonds},
          {"nuclei", kObjects, &Coupling::nuclei},
          {"signals", kObjects, &Coupling::signals},
          {"pairs", kObjects, atoms(&Coupling::pairs)}};
}

/// As lists in JSON and Python, and as "a-b b-c" in a cell.
Field<Signals> peaks_field(const char* name, Correlations::Peaks Correlations::*peaks, bool asked) {
  const auto tell = [peaks](const Signals& answer, Values& out) {
    const Correlations::Peaks& own = answer.result.correlations.*peaks;
    if ((out.target() & kObjects) != 0) return out.put(own);
    out.put(formats::joined(own, " ", [](const auto& pair) { return pair[0] + "-" + pair[1]; }));
  };
  return {name, when(asked, kAll), tell, Since::v1_2};
}

void tell_check(const Signals& answer, Values& out) {
  static const Fields<ListingCheck> fields{{"consistent", kObjects, &ListingCheck::consistent},
                                           {"reasons", kObjects, &ListingCheck::reasons},
                                           {"assumes", kObjects, &ListingCheck::assumes}};
  tell_object("ListingCheck", fields, answer.result.check.value(), out);
}

Fields<TakenIsomer> isomer_fields() {
  return {{"smiles", kObjects, &TakenIsomer::smiles}, {"chiral", kObjects, &TakenIsomer::chiral}};
}

Fields<Note> note_fields() {
  return {{"kind", kObjects, &Note::kind},
          {"atoms", kObjects, atoms(&Note::atoms)},
          {"more_signals", kObjects, &Note::more_signals},
          {"text", kObjects, &Note::text},
          {"flag", kObjects, &Note::flag},
          {"counts", kObjects, counts(&Note::counts)}};
}

void tell_ranges(const Signals& answer, Values& out) {
  out.open(Values::Group::object);
  for (const auto& [nucleus, least, most] : answer.result.signal_ranges) {
    out.key(nucleus);
    out.put(std::array{least, most});
  }
  out.close(Values::Group::object);
}

/// The columns of one nucleus.
Fields<Signals> nucleus_fields(const std::string& nucleus) {
  using A = const Signals&;
  const auto range = [nucleus](A a) {
    const auto found = std::ranges::find(a.result.signal_ranges, nucleus, &SignalRange::nucleus);
    return found == a.result.signal_ranges.end() ? SignalRange{} : *found;
  };
  const auto integrals = [nucleus](A a, Values& out) {
    for (const Signal& signal : a.result.signals) {
      if (signal.nucleus == nucleus) out.put(signal.atoms.size());
    }
  };
  const auto members = [nucleus](A a, Values& out) {
    out.open(Values::Group::list);
    for (const Signal& signal : a.result.signals) {
      if (signal.nucleus == nucleus) out.atoms(signal.atoms);
    }
    out.close(Values::Group::list);
  };
  const auto multiplets = [nucleus](A a) {
    std::string cell;
    for (const Signal& signal : a.result.signals) {
      if (signal.nucleus == nucleus)
        cell.append(cell.empty() ? "" : " ").append(signal.multiplicity);
    }
    return cell;
  };
  return {
      {"signals_" + nucleus, kCells,
       [nucleus](A a) { return std::ranges::count(a.result.signals, nucleus, &Signal::nucleus); }},
      {"least_" + nucleus, kCells, [range](A a) { return range(a).least; }},
      {"most_" + nucleus, kCells, [range](A a) { return range(a).most; }},
      {"integrals_" + nucleus, kCells, integrals},
      {"atoms_" + nucleus, kCells, members},
      {"multiplicities_" + nucleus, kCells, multiplets, Since::v1_2}};
}

/// One text of each item of a list, for a cell.
auto in_one_cell(auto list, std::string_view separator, auto text) {
  return
      [=](const Signals& answer) { return formats::joined(answer.result.*list, separator, text); };
}

void tell_signal_numbers(const Signals& answer, Values& out) {
  Classes<int> classes;
  for (const Signal& signal : answer.result.signals) classes.push_back(signal.atoms);
  tell_atom_list(answer, answer.complete, numbers_by_atom(classes, answer.complete), out);
}

void tell_bond_labels(const Signals& answer, Values& out) {
  const std::size_t n = answer.complete.atoms.size();
  const std::vector<wl::Color>& matrix = answer.result.pair_matrix;
  std::vector<wl::Color> colors;
  colors.reserve(answer.complete.bonds.size());
  for (const Bond& bond : answer.complete.bonds)
    colors.push_back(std::min(matrix[bond.from * n + bond.to], matrix[bond.to * n + bond.from]));
  out.indices(wl::in_order(wl::sorted_labels(colors)), 0);
}

}  // namespace

Fields<Signals> nmr_fields(const NmrOptions& options, const Averaging& averaging, bool why) {
  using A = const Signals&;
  Fields<Signals> fields{
      {"formula", kTable, [](A a) { return formula(a.molecule); }},
      {"elements", kJson, [](A a, Values& out) { tell_elements(a.complete, out); }},
      {"signal", kSdfAtoms, tell_signal_numbers}};
  const std::vector<std::string>& nuclei = options.nuclei;
  for (auto name = nuclei.begin(); name != nuclei.end(); ++name) {
    if (std::find(nuclei.begin(), name, *name) == name)
      std::ranges::move(nucleus_fields(*name), std::back_inserter(fields));
  }
  const auto isomers = objects(&Spectrum::isomers_taken, "TakenIsomer", isomer_fields());
  const auto remote = objects(&Spectrum::remote_pairs, "GeminalPair", geminal_fields());
  const auto coupling_in_words = [](const Coupling& each) {
    return each.name + " " + each.signals[0] + "-" + each.signals[1];
  };
  const auto of_check = [](auto list) {
    return [list](A a) {
      return formats::joined(a.result.check.value().*list, "; ", std::identity());
    };
  };
  const bool checks = options.listing.has_value();
  const auto notes = objects(&Spectrum::notes, "Note", note_fields());
  fields.insert(
      fields.end(),
      {
          {"signal_counts", kObjects, counts(&Spectrum::signal_counts)},
          {"likely_counts", kObjects, counts(&Spectrum::likely_counts)},
          {"signal_ranges", kObjects, tell_ranges},
          {"signals", kObjects, [](A a, Values& out) { tell_signals(a.result, out); }},
          {"geminal", kObjects, objects(&Spectrum::geminal, "GeminalPair", geminal_fields())},
          {"remote_pairs", kObjects, in_json_only_if(&Spectrum::remote_pairs, remote)},
          {"magnetic_sets", kObjects, atoms(&Spectrum::magnetic_sets)},
          {"spin_systems", kObjects,
           objects(&Spectrum::spin_systems, "SpinSystem", spin_system_fields())},
          {"spin_systems", kCells,
           in_one_cell(&Spectrum::spin_systems, " ", &SpinSystem::notation)},
          {"stereo_unspecified", kAll, atoms(&Spectrum::stereo_unspecified)},
          {"isomers_taken", kObjects, in_json_only_if(&Spectrum::isomers_taken, isomers)},
          {"isomers_taken", kCells,
           in_one_cell(&Spectrum::isomers_taken, "; ", &TakenIsomer::smiles)},
          {"notes", kObjects, in_json_only_if(&Spectrum::notes, notes)},
          {"notes", kCells, in_one_cell(&Spectrum::notes, "; ", &Note::text)},
          {"atom_labels", kPython, [](A a, Values& out) { out.indices(a.result.atom_labels, 0); }},
          {"bond_labels", when(options.pairs, kPython), tell_bond_labels},
          {"pair_matrix", when(options.pairs, kPython),
           [](A a, Values& out) { out.matrix(a.result.pair_matrix, a.complete.atoms.size()); }},
          {"couplings", when(options.couplings, kObjects),
           objects(&Spectrum::couplings, "Coupling", coupling_fields())},
          {"couplings", when(options.couplings, kCells),
           in_one_cell(&Spectrum::couplings, "; ", coupling_in_words), Since::v1_2},
          peaks_field("hsqc", &Correlations::hsqc, options.correlations),
          peaks_field("cosy", &Correlations::cosy, options.correlations),
          peaks_field("hmbc", &Correlations::hmbc, options.correlations),
          {"check", when(checks, kObjects), tell_check},
          {"consistent", when(checks, kCells),
           [](A a) { return a.result.check.value().consistent; }, Since::v1_2},
          {"reasons", when(checks, kCells), of_check(&ListingCheck::reasons), Since::v1_2},
          {"assumes", when(checks, kCells), of_check(&ListingCheck::assumes), Since::v1_2},
          averages_field<Signals>(averaging),
          {"exact", kAll, &Spectrum::exact},
          proof_field<Signals>(),
          why_field<Signals>(why),
      });
  return fields;
}

void tell_signals(const Spectrum& spectrum, Values& out) {
  static const auto tell = objects(&Spectrum::signals, "Signal", signal_fields());
  tell(spectrum, out);
}

}  // namespace wlsym::jobs
