#include "jobs/nmr/notes.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "formats/write/text.hpp"
#include "perceive/settings.hpp"

namespace wlsym::jobs {
namespace {

/// What a remedy does to the first bond of its motif, if anything.
std::optional<BondSetting::Kind> setting_for(Remedy remedy) {
  if (remedy > Remedy::free) return std::nullopt;
  return std::array{BondSetting::flat, BondSetting::crosswise,
                    BondSetting::free}[static_cast<int>(remedy)];
}

bool is_settled(const Rule& rule, const NmrOptions& options, bool spatial) {
  return (rule.remedy == Remedy::slow_exchange && options.exchange == Exchange::slow) ||
         (rule.remedy == Remedy::slow_rings && options.rings == Rings::slow) ||
         (rule.noted == Noted::if_measured && !spatial);
}

std::vector<Doubtful> doubtful_in(const Scene& scene, const Perception& perception,
                                  const std::vector<int>& classes, const NmrOptions& options) {
  std::vector<Doubtful> found;
  std::set<std::pair<int, int>> bond_classes;
  const bool spatial = is_3d(perception.topology().molecule());
  for (const Rule& rule : rules()) {
    if (rule.effect < Effect::more_signals || is_settled(rule, options, spatial)) continue;
    const std::optional<BondSetting::Kind> kind = setting_for(rule.remedy);
    rule.motif.for_each_match(scene, [&](const Motif::Match& match) {
      const auto [a, b] = std::minmax(match.atoms[0], match.atoms[1]);
      if (rule.noted == Noted::if_alike && classes[match.marked[0]] != classes[match.marked[1]])
        return;
      if (kind && setting_of(perception.model().bond_settings, a, b) != nullptr) return;
      if (found.empty() || found.back().rule->name != rule.name) {
        found.push_back({&rule, {}, {}});
        bond_classes.clear();
      }
      Doubtful& place = found.back();
      place.atoms.insert(place.atoms.end(), match.marked.begin(), match.marked.end());
      if (kind && bond_classes.insert(std::minmax(classes[a], classes[b])).second)
        place.bonds.push_back({{a, b}, *kind});
    });
  }
  for (Doubtful& place : found) {
    std::ranges::sort(place.atoms);
    place.atoms.erase(std::unique(place.atoms.begin(), place.atoms.end()), place.atoms.end());
  }
  return found;
}

}  // namespace

NmrOptions Doubtful::remedied(NmrOptions options) const {
  options.bond_settings.insert(options.bond_settings.end(), bonds.begin(), bonds.end());
  if (rule->remedy == Remedy::slow_exchange) options.exchange = Exchange::slow;
  if (rule->remedy == Remedy::slow_rings) options.rings = Rings::slow;
  return options;
}

std::string Doubtful::flag() const {
  if (bonds.empty()) return rule->remedy == Remedy::slow_rings ? "--rings slow" : "--exchange slow";
  return (bonds[0].kind == BondSetting::free ? "--free " : "--hold ") +
         formats::joined(bonds, ",", [](const BondSetting& bond) {
           return fmt::format("{}-{}{}", bond.atoms[0] + 1, bond.atoms[1] + 1,
                              bond.kind == BondSetting::crosswise ? ":crosswise" : "");
         });
}

std::vector<Doubtful> find_doubtful(const Perception& perception, const std::vector<int>& classes,
                                    const NmrOptions& options) {
  const Topology& topology = perception.topology();
  const Form* form = perception.form();
  if (form != nullptr && &form->topology() == &topology)
    return doubtful_in(form->scene(), perception, classes, options);
  const Scene drawn(topology, perception.deadline());
  const std::optional<Molecule> best = drawn.resonance.best_structure();
  return best ? doubtful_in(Scene(Topology(*best), perception.deadline()), perception, classes,
                            options)
              : doubtful_in(drawn, perception, classes, options);
}

std::optional<Note> make_note(const Doubtful& place, const NmrOptions& options,
                              const SignalCounts& usual,
                              const std::function<Spectrum(const NmrOptions&)>& solve) {
  const Rule& rule = *place.rule;
  Note note{
      std::string(rule.name), place.atoms, rule.effect == Effect::more_signals, {}, place.flag()};
  note.text = fmt::format("{} at {}: {} signals {}", rule.name, name_atoms(note.atoms),
                          note.more_signals ? "more" : "fewer", rule.when);
  try {
    note.counts = solve(place.remedied(options)).signal_counts;
  } catch (const InputError&) {
    // A ring needs 3D coordinates, and a bond within one cannot be set.
    if (rule.remedy != Remedy::slow_rings) note.flag.clear();
  }
  if (rule.noted != Noted::always && (note.counts.empty() || note.counts == usual))
    return std::nullopt;
  if (note.counts == usual) {
    note.text += rule.remedy == Remedy::hold_flat
                     ? "; then each rotamer has these counts"
                     : fmt::format("; {} gives these counts too", note.flag);
  } else if (!note.counts.empty()) {
    note.text += fmt::format("; {} gives {}", note.flag,
                             formats::joined(note.counts, " and ", [](const auto& each) {
                               return fmt::format("{} {}", each.second, each.first);
                             }));
  } else if (!note.flag.empty()) {
    note.text += fmt::format("; {} counts them, given 3D coordinates", note.flag);
  }
  return note;
}

std::string counts_in_words(const SignalCounts& counts) {
  return formats::joined(counts, "; ", [](const auto& each) {
    return each.first + ": " + counted(each.second, "signal");
  });
}

}  // namespace wlsym::jobs
