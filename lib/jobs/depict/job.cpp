#include "formats/write/sdf.hpp"
#include "jobs/classify/classify.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/depict/page.hpp"
#include "perceive/listed.hpp"
#include "picture/molblock.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

struct Depicted : Answer {
  using Answer::Answer;
  std::optional<picture::Plan> plan;
  Equivalence result;
};

/// With the picture's coordinates and wedges.
std::string drawing_block(const Depicted& answer) {
  const Record& record = answer.task.record;
  return picture::draw_as_molblock(*answer.plan, answer.result, answer.task.warnings) +
         (record.kind == Record::Kind::molblock ? formats::whole_molecule_fields(record.text) : "");
}

class DepictJob : public Job {
 public:
  explicit DepictJob(const Host& lent, DepictOptions look = {})
      : Job(lent), look_(std::move(look)) {}

  std::vector<Output> outputs() const override {
    const auto draw = [this](const Answer& answer, picture::Frame frame) {
      const auto& own = static_cast<const Depicted&>(answer);
      return picture::draw_classes(*own.plan, own.result, numbered(look_, own.task), frame,
                                   own.task.warnings);
    };
    Output drawings = sdf_output(for_answers(drawing_block));
    drawings.into_folders = true;
    return {svg_output(draw, look_), png_output(draw, look_), page_output(), drawings};
  }

  bool lists_hydrogens() const override { return look_.classify.hydrogens == Hydrogens::all; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    if (writes("html")) return solve_page(task, look_);
    auto answer = std::make_unique<Depicted>(task, task.read());
    Options model = task.timed(look_.classify);
    model.pairs = model.ranks = model.torsions = model.generators = model.permutations = false;
    const bool matrix = look_.show == Show::pairs && !writes("sdf");
    const std::size_t count = listed_count(answer->molecule, model.hydrogens);
    if (matrix && count > limits::kDrawnPairAtoms) {
      throw LimitError(fmt::format("{} atoms are too many to draw their pairs; the limit is {}",
                                   count, limits::kDrawnPairAtoms));
    }
    picture::require_few_enough(count);
    const Perception perception(answer->molecule, {task.toolkit, model});
    answer->plan.emplace(answer->molecule, Model(task.toolkit, model), chosen_stereo(perception));
    model.pairs = matrix || look_.from;
    answer->result = map_back(perception, model);
    task.warn(answer->result.findings);
    return answer;
  }

 private:
  OptionTable own_options() override {
    const auto set_from = [this](const std::string& text, int first_number) {
      look_.from = parse_atom(text, first_number);
    };
    const bool overruled = show_dropped_ || (look_.from && look_.show == Show::bonds);
    Options& model = look_.classify;
    return model_options(model, writes("html")) +
           OptionTable{
               {"show", choice(look_.show, "atoms|bonds|pairs"), "which classes to color",
                "svg png", unless(!overruled, "with `pairs` or `from`")},
               {"pairs", flag(model.pairs), "the same as --show pairs", "svg png"},
               {.name = "from",
                .value = {"N", "", set_from},
                .help = "color each atom by its pair class with atom N",
                .formats = "svg png",
                .names_atoms = true},
               // Release 1.0 took these two, and no picture shows them.
               {"ranks", flag(model.ranks), "", {}, "on a picture"},
               {"torsions", flag(model.torsions), "", {}, "on a picture"},
           } +
           picture_options(look_);
  }

  void prepare() override {
    if (given("pairs")) show_dropped_ = std::exchange(look_.show, Show::pairs) != Show::pairs;
  }

  DepictOptions look_;
  bool show_dropped_ = false;
};

}  // namespace

Command depict_command() {
  return {"depict",
          "INPUT...",
          "the classes as a picture or an interactive page",
          "wlsym depict mol.sdf -o mol.svg\n"
          "wlsym depict c1ccccc1 --from 1 -o benzene.png\n"
          "wlsym depict library.smi -o library.html",
          {make<DepictJob>}};
}

std::unique_ptr<Job> depict_job(const Host& host, const DepictOptions& look) {
  return std::make_unique<DepictJob>(host, look);
}

}  // namespace wlsym::jobs
