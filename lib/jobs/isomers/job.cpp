#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/isomers/isomers.hpp"
#include "perceive/listed.hpp"
#include "picture/keys.hpp"
#include "picture/molblock.hpp"

namespace wlsym::jobs {
namespace {

/// The isomers may be millions, so they are found as they are written.
struct IsomerList : Answer {
  using Answer::Answer;

  std::optional<Stereoisomers> all;
  IsomerCount result;
  bool count_only = false;
  mutable const ListedIsomer* row = nullptr;

  void for_each(const std::function<void(const ListedIsomer&)>& write) const {
    all->for_each(task.warnings, [&](const ListedIsomer& isomer) {
      row = &isomer;
      write(isomer);
      task.drain();
    });
    row = nullptr;
  }

  void for_each_row(const std::function<void()>& write) const override {
    count_only ? write() : for_each([&](const ListedIsomer&) { write(); });
  }
};

std::string hand_of(const ListedIsomer& isomer) {
  if (isomer.partner > 0) return fmt::format("enantiomer of {}", isomer.partner);
  return isomer.result.chiral ? "chiral" : "achiral";
}

void write_isomers_text(const IsomerList& list) {
  Task& task = list.task;
  const IsomerCount& count = list.result;
  formats::append_title(task.text, task.record, formula(list.molecule));
  if (!list.count_only) {
    formats::TextTable table("rll", {"isomer", "chirality", "SMILES"});
    table.measure({count.isomers, "enantiomer of " + count.isomers});
    table.append_to(task.text);
    list.for_each([&](const ListedIsomer& isomer) {
      table.append_row(task.text,
                       {std::to_string(isomer.number), hand_of(isomer), isomer.result.smiles});
    });
  }
  task.text += count.stereo_unspecified.empty() ? "\n  No stereo is open.\n"
                                                : fmt::format("\n  Stereo is open at {}.\n",
                                                              name_atoms(count.stereo_unspecified));
  task.text += fmt::format("  {} stereoisomer{}, {} achiral\n", count.isomers,
                           count.isomers == "1" ? "" : "s", count.achiral);
}

void write_isomers_smi(const IsomerList& list) {
  list.for_each([&](const ListedIsomer& isomer) {
    list.task.text += fmt::format("{}\t{}\n", isomer.result.smiles,
                                  formats::numbered_name(list.task.record, isomer.number));
  });
}

/// Coordinates that were given show only one of them.
Structure to_draw(const IsomerList& list, const ListedIsomer& isomer) {
  Structure structure = list.all->structure(isomer.choice);
  if (!list.result.stereo_unspecified.empty() || !is_3d(structure.molecule))
    structure.molecule.positions.clear();
  return structure;
}

void write_isomers_sdf(const IsomerList& list) {
  Task& task = list.task;
  list.for_each([&](const ListedIsomer& isomer) {
    Structure structure = to_draw(list, isomer);
    structure.molecule.name = formats::numbered_name(task.record, isomer.number);
    const Document block = picture::molblock_of(std::move(structure), task.toolkit, task.deadline);
    task.warn(block.findings);
    formats::DataFields fields = formats::cells_as_fields(task.record);
    fields.emplace_back("wlsym_smiles", isomer.result.smiles);
    fields.emplace_back("wlsym_chiral", isomer.result.chiral ? "true" : "false");
    if (isomer.result.enantiomer)
      fields.emplace_back("wlsym_enantiomer", *isomer.result.enantiomer);
    formats::append_sdf(task.text, block.text, fields);
  });
}

picture::Figure draw_isomers(const IsomerList& list, bool numbers) {
  const Task& task = list.task;
  std::vector<picture::Figure> tiles;
  list.for_each([&](const ListedIsomer& isomer) {
    const Structure structure = to_draw(list, isomer);
    const picture::Plan plan(marked(structure), {task.toolkit, {.deadline = task.deadline}},
                             structure.stereo);
    std::vector<int> shown;
    for (int atom = 0; atom < std::ssize(structure.hidden); ++atom) {
      if (structure.shows(atom)) shown.push_back(atom);
    }
    picture::Drawing drawing(plan, {shown});
    list.task.warn(drawing.structure().warnings);
    picture::Figure& tile = tiles.emplace_back(picture::annotate(
        drawing, {}, numbers ? shown : std::vector<int>(), task.run.first_number));
    tile.title = std::to_string(isomer.number);
    tile.caption = tile.description = hand_of(isomer);
  });
  picture::Figure sheet = picture::grid(tiles, false);
  sheet.caption =
      fmt::format("{}, {} achiral", counted(tiles.size(), "stereoisomer"), list.result.achiral);
  return sheet;
}

class IsomersJob : public Job {
 public:
  explicit IsomersJob(const Host& lent, const IsomerOptions& options = {})
      : Job(lent), options_(options) {}

  Fields<Answer> fields() const override {
    using A = const IsomerList&;
    const Fields<ListedIsomer> each{{"smiles", kObjects, &Stereoisomer::smiles},
                                    {"chiral", kObjects, &Stereoisomer::chiral},
                                    {"enantiomer", kObjects, or_null(&Stereoisomer::enantiomer)}};
    const auto tell_isomers = [each](A list, Values& out) {
      out.open(Values::Group::list);
      list.for_each(
          [&](const ListedIsomer& isomer) { tell_object("Stereoisomer", each, isomer, out); });
      out.close(Values::Group::list);
    };
    const unsigned of_row = when(!count_only_, kTable);
    return of_answers<IsomerList>({
        {"isomer_count", kObjects | kTable,
         [](A a, Values& out) { out.whole(a.result.isomers, false); }},
        {"achiral_count", kObjects | kTable,
         [](A a, Values& out) { out.whole(a.result.achiral, false); }},
        {"stereo_unspecified", kJson, atoms(&IsomerCount::stereo_unspecified)},
        {"isomers", when(!count_only_, kObjects), tell_isomers},
        {"isomer", of_row, [](A a) { return a.row->number; }},
        {"isomer_smiles", of_row, [](A a) { return a.row->result.smiles; }},
        {"chiral", of_row, [](A a) { return a.row->result.chiral; }},
        {"enantiomer", of_row, [](A a) { return a.row->result.enantiomer; }},
    });
  }

  std::vector<Output> outputs() const override {
    const auto draw = [this](const Answer& answer, picture::Frame /*frame*/) {
      return draw_isomers(static_cast<const IsomerList&>(answer), look_.numbers);
    };
    return {text_output(for_answers(write_isomers_text)),
            json_output(),
            csv_output(),
            tsv_output(),
            plain_output("smi", for_answers(write_isomers_smi)),
            plain_output("sdf", for_answers(write_isomers_sdf)),
            svg_output(draw, look_),
            png_output(draw, look_)};
  }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto list = std::make_unique<IsomerList>(task, task.read());
    const Stereoisomers& all =
        list->all.emplace(list->molecule, task.timed(options_), task.toolkit);
    list->result = all.count();
    list->count_only = count_only_;
    task.warn(list->result.findings);
    if (writes("svg png")) all.require_at_most(limits::kTiles, "no more fit in one grid");
    if (!count_only_) all.require_few_enough_to_list();
    return list;
  }

 private:
  OptionTable own_options() override {
    IsomerOptions& o = options_;
    return OptionTable{
               bonds_option(o.bonds),
               {"stereo", choice(o.stereo, "ignore|achiral|chiral"),
                "with achiral, mirror images count once"},
               {"exchange", choice(o.exchange, "fast|slow"),
                "whether protons hop, as in a phosphate"},
               {"count", flag(count_only_), "count them, and list none", "text jsonl csv tsv"},
               {"limit",
                number(o.limit, "N", std::size_t{1}, limits::kIsomerChoices),
                "the most isomers to list for a record",
                {},
                unless(!count_only_, "with `count`")},
           } +
           picture_options(look_);
  }

  void prepare() override {
    if (options_.stereo == Stereo::ignore)
      throw UsageError("there are no stereoisomers without stereo; give achiral or chiral",
                       "stereo");
  }

  IsomerOptions options_;
  DepictOptions look_;
  bool count_only_ = false;
};

}  // namespace

Command isomers_command() {
  return {"isomers",
          "INPUT...",
          "the distinct stereoisomers, listed or counted",
          "wlsym isomers 'OC(=O)C(O)C(O)C(=O)O'\n"
          "wlsym isomers 'OC1C(O)C(O)C(O)C(O)C1O' -o inositols.svg\n"
          "wlsym isomers library.smi --count -o counts.csv",
          {make<IsomersJob>}};
}

std::unique_ptr<Job> isomers_job(const Host& host, const IsomerOptions& options) {
  return std::make_unique<IsomersJob>(host, options);
}

}  // namespace wlsym::jobs
