#include "jobs/nmr/nmr.hpp"

#include <algorithm>

#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/depict/page.hpp"
#include "jobs/nmr/substance.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {
namespace {

struct DrawnSignals : Answer {
  using Answer::Answer;
  std::optional<picture::Sample> sample;
};

Fields<Signal> signal_fields() {
  return {{"nucleus", kObjects, &Signal::nucleus},
          {"atoms", kObjects, atoms(&Signal::atoms)},
          {"integral", kJson, [](const Signal& signal) { return signal.atoms.size(); }},
          {"parents", kObjects, atoms(&Signal::parents)},
          {"exchangeable", kObjects, &Signal::exchangeable},
          {"letter", kObjects, &Signal::letter},
          {"group", kObjects, &Signal::group}};
}

Fields<GeminalPair> geminal_fields() {
  return {{"parent", kObjects, atoms(&GeminalPair::parent)},
          {"atoms", kObjects, atoms(&GeminalPair::atoms)},
          {"relation", kObjects, [](const GeminalPair& pair) { return name_of(pair.relation); }}};
}

Fields<SpinSystem> spin_system_fields() {
  return {{"notation", kObjects, &SpinSystem::notation},
          {"atoms", kObjects, atoms(&SpinSystem::atoms)}};
}

Fields<TakenIsomer> isomer_fields() {
  return {{"smiles", kObjects, &TakenIsomer::smiles}, {"chiral", kObjects, &TakenIsomer::chiral}};
}

Fields<Note> note_fields() {
  return {{"kind", kObjects, &Note::kind},
          {"atoms", kObjects, atoms(&Note::atoms)},
          {"more_signals", kObjects, &Note::more_signals},
          {"text", kObjects, &Note::text}};
}

void tell_counts(const Signals& answer, Values& out) {
  out.open(Values::Group::object);
  for (const auto& [nucleus, count] : answer.result.signal_counts) {
    out.key(nucleus);
    out.number(count);
  }
  out.close(Values::Group::object);
}

void tell_ranges(const Signals& answer, Values& out) {
  out.open(Values::Group::object);
  for (const auto& [nucleus, least, most] : answer.result.signal_ranges) {
    out.key(nucleus);
    out.put(std::array{least, most});
  }
  out.close(Values::Group::object);
}

/// The five columns of one nucleus.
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
  return {
      {"signals_" + nucleus, kCells,
       [nucleus](A a) { return std::ranges::count(a.result.signals, nucleus, &Signal::nucleus); }},
      {"least_" + nucleus, kCells, [range](A a) { return range(a).least; }},
      {"most_" + nucleus, kCells, [range](A a) { return range(a).most; }},
      {"integrals_" + nucleus, kCells, integrals},
      {"atoms_" + nucleus, kCells, members}};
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
  for (const Bond& bond : answer.complete.bonds)
    colors.push_back(std::min(matrix[bond.from * n + bond.to], matrix[bond.to * n + bond.from]));
  out.indices(wl::in_order(wl::sorted_labels(colors)), 0);
}

std::string signals_block(const Signals& answer) {
  return annotated_block(answer, answer.complete, {.stereo = Stereo::achiral});
}

class NmrJob : public Job {
 public:
  /// The model is `look.nmr`.
  explicit NmrJob(const Host& lent, DepictOptions look = {.nmr = NmrOptions()})
      : Job(lent), look_(std::move(look)) {}

  Fields<Answer> fields() const override {
    using A = const Signals&;
    Fields<Signals> fields{
        {"formula", kTable, [](A a) { return formula(a.molecule); }},
        {"elements", kJson, [](A a, Values& out) { tell_elements(a.complete, out); }},
        {"signal", kSdfAtoms, tell_signal_numbers}};
    const std::vector<std::string>& nuclei = look_.nmr->nuclei;
    for (auto name = nuclei.begin(); name != nuclei.end(); ++name) {
      if (std::find(nuclei.begin(), name, *name) == name)
        std::ranges::move(nucleus_fields(*name), std::back_inserter(fields));
    }
    const auto isomers = objects(&Spectrum::isomers_taken, "TakenIsomer", isomer_fields());
    const auto notes = objects(&Spectrum::notes, "Note", note_fields());
    fields.insert(
        fields.end(),
        {
            {"signal_counts", kObjects, tell_counts},
            {"signal_ranges", kObjects, tell_ranges},
            {"signals", kObjects, [](A a, Values& out) { tell_signals(a.result, out); }},
            {"geminal", kObjects, objects(&Spectrum::geminal, "GeminalPair", geminal_fields())},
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
            {"atom_labels", kPython,
             [](A a, Values& out) { out.indices(a.result.atom_labels, 0); }},
            {"bond_labels", when(look_.nmr->pairs, kPython), tell_bond_labels},
            {"pair_matrix", when(look_.nmr->pairs, kPython),
             [](A a, Values& out) { out.matrix(a.result.pair_matrix, a.complete.atoms.size()); }},
            averages_field<Signals>(averaging_),
            {"exact", kAll, &Spectrum::exact},
            proof_field<Signals>(),
            why_field<Signals>(why_.has_value()),
        });
    return of_answers(std::move(fields));
  }

  std::vector<Output> outputs() const override {
    const auto draw = [this](const Answer& answer, picture::Frame frame) {
      return picture::draw_signals(*static_cast<const DrawnSignals&>(answer).sample,
                                   numbered(look_, answer.task), frame, answer.task.warnings);
    };
    return with_rewriting<Signals>(
        {text_output(for_answers(write_signals_text)), json_output(), csv_output(), tsv_output(),
         sdf_output(for_answers(signals_block)), plain_output("anmr", for_answers(write_anmr)),
         svg_output(draw, look_), png_output(draw, look_), page_output()},
        averaging_);
  }

  bool lists_hydrogens() const override { return true; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    if (writes("html")) return solve_page(task, look_);
    const NmrOptions options = task.timed(*look_.nmr);
    if (writes("svg png")) {
      auto answer = std::make_unique<DrawnSignals>(task, task.read());
      answer->sample = sample_to_draw(answer->molecule, options, task.toolkit);
      task.warn(answer->sample->spectrum.findings);
      return answer;
    }
    auto answer = std::make_unique<Signals>(task, task.read());
    NmrExtras extras{.geminal_pairs = writes("text jsonl"),
                     .why_atoms = why_,
                     .first_number = task.run.first_number};
    answer->result = nmr(answer->molecule, options, task.toolkit, extras);
    if (!writes("csv tsv")) answer->complete = with_hydrogens(answer->molecule);
    answer->isomers = options.isomers;
    answer->why = std::move(extras.why);
    task.warn(answer->result.findings);
    if (averaging_.asked())
      answer->averaged = average(*answer, answer->result.atom_classes, averaging_);
    return answer;
  }

 protected:
  OptionTable own_options() override {
    NmrOptions& o = *look_.nmr;
    const auto set_nuclei = [&o](const std::string& text, int) {
      o.nuclei.clear();
      for (const std::string_view name : words(text, ", "))
        Nucleus::parse(o.nuclei.emplace_back(name));
    };
    const auto set_max_bonds = [&o](const std::string& text, int) {
      o.max_bonds =
          text == "all" ? NmrOptions::kAllBonds : parse_number(text, 0, NmrOptions::kAllBonds);
    };
    return solution_options(o.amides, o.exchange, o.isomers, true) +
           OptionTable{
               why_option(why_),
               {"nuclei",
                {"LIST", formats::joined(o.nuclei, ",", std::identity()), set_nuclei},
                "those to count",
                "text jsonl csv tsv sdf svg png html"},
               {"max_bonds",
                {"N", "", set_max_bonds},
                "the longest coupling, or all; default 3, and 5 through a conjugated system",
                "text jsonl csv tsv sdf anmr html"},
               {.name = "pairs",
                .value = flag(o.pairs),
                .help = "",
                .formats = "jsonl",
                .flags = "none"},
           } +
           averaging_.options() + picture_options(look_);
  }

 private:
  /// The page's views of the classes follow what the user said of the model.
  void prepare() override {
    averaging_.prepare(*this);
    if (given("amides")) look_.classify.amides = look_.nmr->amides;
    if (given("exchange")) look_.classify.exchange = look_.nmr->exchange;
    if (given("isomers")) look_.classify.isomers = look_.nmr->isomers;
  }

  DepictOptions look_;
  std::optional<std::array<int, 2>> why_;
  Averaging averaging_;
};

/// The part of that job which `classify` has too.
class AnmrJob : public NmrJob {
 public:
  using NmrJob::NmrJob;

  std::vector<Output> outputs() const override {
    return {plain_output("anmr", for_answers(write_anmr))};
  }

 private:
  OptionTable own_options() override {
    OptionTable table = NmrJob::own_options();
    std::erase_if(table, [](const Option& option) {
      return !option.formats.empty() && !option.strict && !is_one_of("anmr", option.formats);
    });
    return table;
  }
};

}  // namespace

void tell_signals(const Spectrum& spectrum, Values& out) {
  static const auto tell = objects(&Spectrum::signals, "Signal", signal_fields());
  tell(spectrum, out);
}

Command nmr_command() {
  return {"nmr",
          "INPUT...",
          "NMR signals, topicity and magnetic equivalence",
          "wlsym nmr 'CC(C)[C@H](N)C(=O)O'\n"
          "wlsym nmr 'CN(C)C=O' --amides fast\n"
          "wlsym nmr 'CC(=O)Oc1ccccc1C(=O)O' -o aspirin.svg\n"
          "wlsym nmr library.smi -o signals.csv",
          {make<NmrJob>}};
}

std::unique_ptr<Job> anmr_job(const Host& host) { return make<AnmrJob>(host); }

std::unique_ptr<Job> nmr_job(const Host& host, const DepictOptions& look) {
  return std::make_unique<NmrJob>(host, look);
}

}  // namespace wlsym::jobs
