#include "jobs/nmr/substance.hpp"

#include <fmt/format.h>

#include <set>

#include "perceive/rules/rules.hpp"

namespace wlsym::jobs {

namespace {

std::vector<Note> notes_of(const Scene& scene) {
  std::vector<Note> notes;
  for (const Rule& rule : rules()) {
    if (rule.effect != Effect::more_signals && rule.effect != Effect::fewer_signals) continue;
    std::set<int> atoms;
    rule.motif.for_each_match(scene, [&](const Motif::Match& match) {
      atoms.insert(match.marked.begin(), match.marked.end());
    });
    if (atoms.empty()) continue;
    if (notes.empty() || notes.back().kind != rule.name)
      notes.push_back({std::string(rule.name), {}, rule.effect == Effect::more_signals, {}});
    Note& note = notes.back();
    atoms.insert(note.atoms.begin(), note.atoms.end());
    note.atoms.assign(atoms.begin(), atoms.end());
    note.text = fmt::format("{} at {}: {} signals {}", rule.name, name_atoms(note.atoms),
                            note.more_signals ? "more" : "fewer", rule.when);
  }
  return notes;
}

}  // namespace

std::vector<Note> find_notes(const Perception& perception) {
  const Topology& topology = perception.topology();
  const Form* form = perception.form();
  if (form != nullptr && &form->topology() == &topology) return notes_of(form->scene());
  const Scene drawn(topology, perception.deadline());
  const std::optional<Molecule> best = drawn.resonance.best_structure();
  return best ? notes_of(Scene(Topology(*best), perception.deadline())) : notes_of(drawn);
}

}  // namespace wlsym::jobs
