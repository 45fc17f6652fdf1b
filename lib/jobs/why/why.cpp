#include <fmt/format.h>

#include <algorithm>

#include "jobs/why/why.hpp"
#include "molecule/colors.hpp"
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
      cycles += fmt::format("{}{}", atom == cycle[0] ? "(" : " ",
                            question.index(atom) + question.first_number);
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

Explanation find_reason(const Question& question) {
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

Explanation explain(const Perception& perception, std::array<int, 2> atoms, int first_number,
                    std::span<const int> numbers) {
  const Question question{perception, atoms, first_number, numbers};
  Explanation found = find_reason(question);
  found.atoms = {question.index(atoms[0]), question.index(atoms[1])};
  found.witnesses = question.indices(std::move(found.witnesses));
  for (std::vector<int>& cycle : found.permutation) {
    for (int& atom : cycle) atom = question.index(atom);
  }
  return found;
}

Explanation explain_classes(const Molecule& molecule, const Perception& perception,
                            const Equivalence& classes, std::array<int, 2> atoms,
                            int first_number) {
  require_atoms(molecule, atoms, {first_number});
  // A hydrogen that is only a count in its parent's color must first become a vertex.
  const auto is_vertex = [&](int atom) {
    return atom < perception.topology().size() && !perception.map().folded(atom);
  };
  Model model = perception.model();
  std::optional<Perception> with_all;
  if (!std::ranges::all_of(atoms, is_vertex)) {
    model.vertices = Vertices::all;
    with_all.emplace(molecule, model);
  }
  Explanation found = explain(with_all ? *with_all : perception, atoms, first_number);

  const auto holds_both = [&](const std::vector<int>& members) {
    return std::ranges::binary_search(members, atoms[0]) &&
           std::ranges::binary_search(members, atoms[1]);
  };
  if (!found.equivalent && std::ranges::any_of(classes.atom_classes, holds_both))
    found.text += " The classes miss that, under this method or model.";
  if (found.equivalent && model.stereo == Stereo::ignore) {
    model.stereo = Stereo::achiral;
    const Perception spatial(molecule, model);
    if (!share_class({spatial, atoms, first_number}, spatial.isomers()))
      found.text += " That ignores stereo, which tells them apart.";
  }
  return found;
}

}  // namespace wlsym::jobs
