#include <fmt/core.h>

#include <algorithm>

#include "jobs/jobs.hpp"
#include "jobs/why/reasons.hpp"
#include "perceive/classifier.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {
namespace {

bool share_class(const Question& question, const IsomerSet& isomers) {
  return Classifier(question.perception, isomers)
             .atoms({question.atoms[0], question.atoms[1]})[1] == 0;
}

bool share_class(const Question& question, Stereo mode) {
  const Perception& perception = question.perception;
  return share_class(
      question, isomers_of(*perception.stereo(), perception.choice(), mode, wl::Labeling::any));
}

Explanation likeness(const Question& question) {
  Explanation found{question.atoms, true, {}, "symmetry"};
  if (question.atoms[0] == question.atoms[1]) {
    found.text = question.name(question.atoms[0]) + " is one atom.";
    return found;
  }
  found.permutation = short_symmetry(question);
  std::string cycles;
  for (const std::vector<int>& cycle : found.permutation) {
    for (const int atom : cycle)
      cycles += fmt::format("{}{}", atom == cycle[0] ? "(" : " ", atom + question.first_number);
    cycles += ')';
  }
  const bool stereo = question.perception.stereo() != nullptr;
  found.text = fmt::format(
      "{} are {}: the symmetry {} {}.", question.both(),
      !stereo                                 ? "equivalent"
      : share_class(question, Stereo::chiral) ? "equivalent (homotopic)"
                                              : "equivalent (enantiotopic)",
      cycles, found.permutation[0].size() == 2 ? "swaps them" : "takes the first to the second");
  const Form* form = question.perception.form();
  const auto is_pool = [](const Hub& hub) { return hub.kind == Hub::pool; };
  if (form != nullptr && std::ranges::any_of(form->hubs(), is_pool)) {
    Model frozen = question.perception.model();
    frozen.exchange = Exchange::slow;
    frozen.vertices = Vertices::all;
    const Perception other(question.topology().molecule(), frozen);
    if (!share_class({other, question.atoms, question.first_number}, other.isomers()))
      found.text += " It holds only because a proton hops.";
  }
  return found;
}

Explanation explain(const Question& question) {
  const Perception& perception = question.perception;
  if (share_class(question, perception.isomers())) return likeness(question);
  const auto [a, b] = question.atoms;
  const StereoGraph* stereo = perception.stereo();
  if (stereo == nullptr || stereo->constitution()[a] != stereo->constitution()[b])
    return nearest_difference(question);
  if (perception.model().stereo == Stereo::chiral && share_class(question, Stereo::achiral)) {
    return {question.atoms,
            false,
            {},
            "mirror",
            {},
            question.both() +
                " are enantiotopic: a reflection takes one to the other, but no rotation does."};
  }
  return stereo_difference(question);
}

}  // namespace

Explanation why(const Molecule& molecule, std::array<int, 2> atoms, const Options& options,
                int first_number, Toolkit toolkit) {
  const Molecule complete = with_hydrogens(molecule);
  for (const int atom : atoms) {
    if (atom >= 0 && atom < std::ssize(complete.atoms)) continue;
    throw InputError(fmt::format("there is no atom {}; with its hydrogens the molecule has {}",
                                 std::int64_t{atom} + first_number, complete.atoms.size()));
  }
  Model model(toolkit, options);
  if (complete.atoms[atoms[0]].element == 1 || complete.atoms[atoms[1]].element == 1)
    model.vertices = Vertices::all;
  Explanation found = explain({Perception(molecule, model), atoms, first_number});
  if (found.equivalent && model.stereo == Stereo::ignore) {
    model.stereo = Stereo::achiral;
    const Perception spatial(molecule, model);
    if (!share_class({spatial, atoms, first_number}, spatial.isomers()))
      found.text += " That ignores stereo, which tells them apart.";
  }
  return found;
}

Explanation why(const Molecule& molecule, std::array<int, 2> atoms, const NmrOptions& options,
                int first_number, Toolkit toolkit) {
  // The whole sample has less symmetry than its components alone, never more.
  Explanation found = why(molecule, atoms, options_like(options), first_number, toolkit);
  if (found.equivalent) return found;
  const auto holds_both = [&](const std::vector<int>& members) {
    return std::ranges::binary_search(members, atoms[0]) &&
           std::ranges::binary_search(members, atoms[1]);
  };
  if (std::ranges::none_of(nmr(molecule, options, toolkit).atom_classes, holds_both)) return found;
  return {atoms,
          true,
          {},
          "copy",
          {},
          fmt::format("Atoms {} and {} are equivalent: each component tumbles alone, and copies of "
                      "one share their signals.",
                      atoms[0] + first_number, atoms[1] + first_number)};
}

}  // namespace wlsym::jobs
