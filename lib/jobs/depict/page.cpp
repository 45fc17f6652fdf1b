#include "jobs/depict/page.hpp"

#include "jobs/classify/classify.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/nmr/nmr.hpp"
#include "perceive/listed.hpp"
#include "picture/page.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

struct Paged : Answer {
  using Answer::Answer;
  std::optional<picture::Sample> sample;
  picture::Views views;
  DepictOptions look;
};

std::string page_entry(const Paged& answer) {
  return picture::classes_entry(answer.molecule, answer.views, *answer.sample, answer.look,
                                answer.task.warnings);
}

}  // namespace

std::unique_ptr<Answer> solve_page(Task& task, const DepictOptions& look) {
  auto answer = std::make_unique<Paged>(task, task.read());
  const Molecule& molecule = answer->molecule;
  const std::size_t count = listed_count(molecule, look.classify.hydrogens);
  picture::require_few_enough(count);
  answer->look = numbered(look, task);
  NmrOptions spectrum = task.timed(look.nmr.value_or(
      NmrOptions{.bond_settings = look.classify.bond_settings, .rings = look.classify.rings}));
  spectrum.couplings = true;
  answer->sample = sample_to_draw(molecule, spectrum, task.toolkit);

  picture::Views& views = answer->views;
  views.tell_signals = [&spectrum = answer->sample->spectrum](Values& out) {
    tell_signals(spectrum, out);
  };
  views.of_signals = task.run.all_views || look.nmr;
  if (!task.run.all_views && look.nmr && !answer->sample->spectrum.signals.empty()) {
    task.warn(answer->sample->spectrum.findings);
    return answer;
  }
  // The wedges must suit every view, and the chiral one has the most.
  views.drawn = look.classify.stereo == Stereo::chiral ? Stereo::chiral : Stereo::achiral;
  for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
    Options model = task.timed(look.classify);
    model.stereo = stereo;
    model.ranks = model.torsions = model.generators = model.permutations = false;
    const Perception perception(molecule, {task.toolkit, model});
    if (stereo == views.drawn) {
      const Model drawn(task.toolkit, model);
      const auto chosen = chosen_stereo(perception);
      const picture::Plan& of_signals = answer->sample->plan;
      views.plan =
          of_signals.serves(drawn, chosen) ? of_signals : picture::Plan(molecule, drawn, chosen);
    }
    model.pairs = count <= limits::kDrawnPairAtoms;
    views.classes.push_back(map_back(perception, model));
  }
  task.warn(look.nmr ? answer->sample->spectrum.findings
                     : views.under(look.classify.stereo).findings);
  return answer;
}

Output page_output() { return html_output(for_answers(page_entry)); }

}  // namespace wlsym::jobs
