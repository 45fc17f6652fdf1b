#include "jobs/nmr/nmr.hpp"

#include <algorithm>

#include "formats/read/table.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/depict/page.hpp"
#include "jobs/nmr/substance.hpp"

namespace wlsym::jobs {
namespace {

struct DrawnSignals : Answer {
  using Answer::Answer;
  std::optional<picture::Sample> sample;
};

/// The record's cell if `given` names a column of its table, and else that text itself.
std::string listing_for(const Record& record, const std::string& given) {
  if (record.cells.empty()) return given;
  // A listing has a shift, and a column's name hardly a decimal point.
  if (contains(given, ".") && std::ranges::count(record.origin->columns, given) == 0) return given;
  const std::size_t column = formats::named_column(record.origin->columns, given);
  return column < record.cells.size() ? record.cells[column] : "";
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
    return of_answers(nmr_fields(*look_.nmr, averaging_, why_.has_value()));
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
    NmrOptions options = task.timed(*look_.nmr);
    if (options.listing) options.listing = listing_for(task.record, *options.listing);
    if (writes("svg png")) {
      auto answer = std::make_unique<DrawnSignals>(task, task.read());
      answer->sample = sample_to_draw(answer->molecule, options, task.toolkit);
      task.warn(answer->sample->spectrum.findings);
      return answer;
    }
    auto answer = std::make_unique<Signals>(task, task.read());
    NmrExtras extras{.with_pairs = writes("text jsonl"),
                     .why_atoms = why_,
                     .first_number = task.run.first_number};
    answer->result = nmr(answer->molecule, options, task.toolkit, extras);
    if (!writes("csv tsv")) answer->complete = with_hydrogens(answer->molecule);
    answer->options = std::move(options);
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
           motion_options(o.bond_settings, o.rings, true) +
           OptionTable{
               why_option(why_),
               {"couplings", flag(o.couplings), "list or draw the independent coupling constants",
                "text jsonl csv tsv sdf svg png"},
               {"correlations", flag(o.correlations), "list the cross peaks of HSQC, COSY and HMBC",
                "text jsonl csv tsv sdf"},
               {"check",
                {"TEXT", "", [&o](const std::string& text, int) { o.listing = text; }},
                "hold a listing as journals print it, or a table's column of them, against the "
                "signals",
                "text jsonl csv tsv sdf"},
               {"blank", flag(look_.blank), "leave the answers out of the picture, as an exercise",
                "svg png"},
               {"nuclei",
                {"LIST", formats::joined(o.nuclei, ",", std::identity()), set_nuclei},
                "those to count",
                "text jsonl csv tsv sdf svg png html"},
               {"max_bonds",
                {"N", "", set_max_bonds},
                "the longest coupling, or all; default 3, and up to 5 through π bonds",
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
    look_.classify.bond_settings = look_.nmr->bond_settings;
    look_.classify.rings = look_.nmr->rings;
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

Command nmr_command() {
  return {"nmr",
          "INPUT...",
          "NMR signals, multiplets and couplings, and the check of a listing",
          "wlsym nmr 'CC(C)[C@H](N)C(=O)O'\n"
          "wlsym nmr ClCCBr --couplings\n"
          "wlsym nmr 'CC(N)=O' --hold 2-3\n"
          "wlsym nmr Cc1ccccc1C --check '13C NMR: 136.5, 129.6, 125.8, 19.7'\n"
          "wlsym nmr 'CC(=O)Oc1ccccc1C(=O)O' -o aspirin.svg\n"
          "wlsym nmr library.smi -o signals.csv",
          {make<NmrJob>}};
}

std::unique_ptr<Job> anmr_job(const Host& host) { return make<AnmrJob>(host); }

std::unique_ptr<Job> nmr_job(const Host& host, const DepictOptions& look) {
  return std::make_unique<NmrJob>(host, look);
}

}  // namespace wlsym::jobs
