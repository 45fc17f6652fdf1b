#include "jobs/nmr/substance.hpp"

#include <fmt/format.h>

#include <set>

#include "perceive/rules/rules.hpp"

namespace wlsym::jobs {

std::vector<Note> find_notes(const Scene& scene, const Deadline& deadline) {
  if (const std::optional<Molecule> best = scene.resonance.best_structure())
    return find_notes(Scene(Topology(*best), deadline), deadline);
  std::vector<Note> notes;
  for (const Rule& rule : rules()) {
    if (rule.effect != Effect::more_signals && rule.effect != Effect::fewer_signals) continue;
    deadline.check();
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

}  // namespace wlsym::jobs
