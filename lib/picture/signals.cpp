#include "picture/signals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "formats/write/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "picture/svg.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::picture {
namespace {

/// The drawn atoms that stand for a signal.
std::vector<int> bearers(const molecule::Topology& topology, const Signal& signal) {
  std::vector<int> atoms;
  for (const int atom : signal.atoms) {
    const int parent = topology.parent(atom);
    const int count = topology.hydrogens(parent);
    const bool condensed = std::ranges::count(signal.parents, parent) == count &&
                           (count > 1 || topology.element(parent) != molecule::kCarbon);
    atoms.push_back(condensed ? parent : atom);
  }
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  return atoms;
}

/// With the hydrogens that the signals of `nucleus` need drawn, in rising order.
std::vector<int> shown_for(const molecule::Topology& topology, const Spectrum& spectrum,
                           const std::string& nucleus) {
  const auto is_hydrogen = [&](int atom) { return topology.is_ordinary_hydrogen(atom); };
  std::vector<int> shown = wl::identity(topology.size());
  std::erase_if(shown, is_hydrogen);
  for (const Signal& signal : spectrum.signals) {
    if (signal.nucleus == nucleus)
      std::ranges::copy_if(bearers(topology, signal), std::back_inserter(shown), is_hydrogen);
  }
  std::ranges::sort(shown);
  return shown;
}

std::string words_for(const molecule::Topology& topology, const Signal& signal,
                      const std::vector<int>& drawn, const DepictOptions& options) {
  const std::string_view symbol = element_symbol(topology.element(signal.atoms[0]));
  std::string words = fmt::format("{}{}", signal.atoms.size(), symbol);
  if (signal.multiplicity != "s" || symbol == "H")
    words += ", " + signal.multiplicity + (signal.second_order ? "*" : "");
  if (signal.group != symbol) words += ", " + formula_markup(signal.group);
  if (signal.exchangeable) words += ", exchanges";
  if (options.numbers)
    words += fmt::format(" ({})", molecule::atom_ranges(drawn, options.first_number));
  return words;
}

/// The bonds of a shortest way between two atoms.
std::vector<std::array<int, 2>> way_between(const molecule::Topology& topology, int from, int to) {
  const std::vector<int> distances = topology.distances(to);
  std::vector<std::array<int, 2>> bonds;
  while (distances[from] > 0) {
    const int next = std::ranges::min(topology.links(from), {}, [&](molecule::Link link) {
                       return distances[link.atom];
                     }).atom;
    bonds.push_back({std::exchange(from, next), next});
  }
  return bonds;
}

Figure draw_coupling(const Sample& sample, const Coupling& coupling, const DepictOptions& options,
                     Warnings& warnings) {
  const molecule::Topology topology(sample.plan.molecule());
  Cast cast{shown_for(topology, sample.spectrum, ""), sample.spectrum.magnetic_sets};
  std::vector<Key> keys;
  for (const int end : {0, 1}) {
    const int atom = coupling.atoms[end];
    const int parent = topology.parent(atom);
    std::vector<int> hydrogens;
    for (const molecule::Link link : topology.links(parent)) {
      if (parent != atom && topology.is_ordinary_hydrogen(link.atom))
        hydrogens.push_back(link.atom);
    }
    std::ranges::sort(hydrogens);
    const bool condensed =
        hydrogens.size() > 1 && std::ranges::any_of(cast.classes, [&](const std::vector<int>& set) {
          return std::ranges::includes(set, hydrogens);
        });
    if (condensed) cast.spelled.push_back(parent);
    if (!condensed) cast.shown.insert(cast.shown.end(), hydrogens.begin(), hydrogens.end());
    keys.push_back({coupling.spins[end], end, "", {condensed ? parent : atom}});
  }
  std::ranges::sort(cast.shown);
  cast.shown.erase(std::unique(cast.shown.begin(), cast.shown.end()), cast.shown.end());
  cast.marked = marked_atoms(keys);
  constexpr int kYellow = 4;
  keys.insert(keys.begin(),
              {"", kYellow, "", {}, way_between(topology, keys[0].atoms[0], keys[1].atoms[0])});
  Drawing drawing(sample.plan, cast);
  add_warnings(warnings, drawing.structure().warnings);
  Figure tile = annotate(drawing, keys, options.numbers ? cast.shown : std::vector<int>(),
                         options.first_number);
  tile.title = "^" + coupling.name;
  tile.rich_title = true;
  tile.caption =
      fmt::format("{} {} to {} {}", formula_markup(coupling.nuclei[0]), coupling.signals[0],
                  formula_markup(coupling.nuclei[1]), coupling.signals[1]);
  tile.description = without_markup(tile.caption) + ".";
  return tile;
}

/// The molecule alone, since even which hydrogens are drawn would give the answer away.
Figure draw_unmarked(const Sample& sample, const DepictOptions& options, Warnings& warnings) {
  const Cast cast{shown_for(molecule::Topology(sample.plan.molecule()), sample.spectrum, "")};
  Drawing drawing(sample.plan, cast);
  add_warnings(warnings, drawing.structure().warnings);
  return annotate(drawing, {}, options.numbers ? cast.shown : std::vector<int>(),
                  options.first_number);
}

Figure draw_couplings(const Sample& sample, const DepictOptions& options, Warnings& warnings) {
  const std::vector<Coupling>& couplings = sample.spectrum.couplings;
  if (couplings.size() > limits::kTiles) {
    throw LimitError(fmt::format("{} couplings are too many to draw; the limit is {}",
                                 couplings.size(), limits::kTiles));
  }
  std::vector<Figure> tiles;
  tiles.reserve(couplings.size());
  for (const Coupling& coupling : couplings)
    tiles.push_back(draw_coupling(sample, coupling, options, warnings));
  Figure sheet =
      tiles.empty() ? draw_unmarked(sample, options, warnings) : grid(tiles, options.bare);
  sheet.caption = counted(tiles.size(), "coupling constant");
  return sheet;
}

}  // namespace

std::vector<std::string> remarks_on(const Spectrum& spectrum, bool in_full) {
  std::vector<std::string> lines;
  if (std::ranges::any_of(spectrum.signals, &Signal::second_order))
    lines.emplace_back("* Of second order, so the real pattern may differ.");
  if (!spectrum.remote_pairs.empty() && spectrum.likely_counts != spectrum.signal_counts) {
    lines.push_back("Remote pairs mostly coincide, which leaves " +
                    formats::joined(spectrum.likely_counts, " and ",
                                    [](const auto& each) {
                                      return counted(each.second, "signal") + " of " + each.first;
                                    }) +
                    ".");
  }
  if (!spectrum.isomers_taken.empty()) {
    lines.emplace_back("Stereo is open, and the simplest isomer is drawn.");
  } else if (!spectrum.stereo_unspecified.empty()) {
    lines.emplace_back("Stereo is open, and the drawing may show one isomer.");
  }
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges) {
    if (in_full && least != most)
      lines.push_back(
          fmt::format("The isomers have {} to {} signals of {}.", least, most, nucleus));
  }
  for (const Note& note : spectrum.notes) {
    lines.push_back(in_full ? fmt::format("Note: {}.", note.text)
                            : fmt::format("The {} may give {} signals.", note.kind,
                                          note.more_signals ? "more" : "fewer"));
  }
  return lines;
}

void require_few_enough(const Molecule& molecule, const Spectrum& spectrum) {
  const Molecule complete = with_hydrogens(molecule);
  const molecule::Topology topology(complete);
  for (const auto& [nucleus, count] : spectrum.signal_counts)
    require_few_enough(shown_for(topology, spectrum, nucleus).size());
}

Panel panel_of(const Sample& sample, const std::string& nucleus, const DepictOptions& options) {
  const molecule::Topology topology(sample.plan.molecule());
  Panel panel;
  panel.cast.shown = shown_for(topology, sample.spectrum, nucleus);
  const std::vector<Signal>& signals = sample.spectrum.signals;
  const auto first_proton =
      static_cast<int>(std::ranges::find(signals, "1H", &Signal::nucleus) - signals.begin());
  std::multimap<int, int> protons;  // the signals on the first atom of each other signal
  int next_style = 0;
  for (int index = first_proton;
       nucleus != "1H" && index < std::ssize(signals) && signals[index].nucleus == "1H";
       ++index, ++next_style) {
    if (!signals[index].parents.empty())
      protons.emplace(std::ranges::min(signals[index].parents), index);
  }
  for (const Signal& signal : sample.spectrum.signals) {
    if (signal.nucleus != nucleus) continue;
    const std::vector<int> drawn = bearers(topology, signal);
    if (!signal.parents.empty()) std::ranges::copy(drawn, std::back_inserter(panel.cast.spelled));
    Key& key = panel.keys.emplace_back(
        Key{signal.letter, next_style, words_for(topology, signal, drawn, options), drawn});
    const auto [first, last] = protons.equal_range(signal.atoms[0]);
    for (auto proton = first; proton != last; ++proton)
      key.members += (proton == first ? ", bears ^1H " : " and ") +
                     sample.spectrum.signals[proton->second].letter;
    first == last ? ++next_style : key.style = first->second - first_proton;
  }
  panel.cast.classes = sample.spectrum.atom_classes;
  panel.cast.marked = marked_atoms(panel.keys);
  return panel;
}

namespace {

Figure draw_panels(const Sample& sample, const DepictOptions& options, Frame frame,
                   Warnings& warnings) {
  constexpr double kWidest = 1100;
  const Spectrum& spectrum = sample.spectrum;
  const bool with_legend = frame == Frame::full && !options.bare;
  auto counts = spectrum.signal_counts;
  if (counts.empty()) counts.emplace_back("", 0);
  std::vector<Figure> panels;
  std::string caption;
  std::string description;
  for (const auto& [nucleus, count] : counts) {
    const std::string total =
        count == 0 ? "no signals" : formula_markup(nucleus) + ": " + counted(count, "signal");
    caption += (caption.empty() ? "" : " · ") + total;
    // A tile has room for one nucleus.
    if (frame == Frame::tile && !panels.empty()) continue;
    const Panel panel = panel_of(sample, nucleus, options);
    Drawing drawing(sample.plan, panel.cast);
    add_warnings(warnings, drawing.structure().warnings);
    Figure figure =
        annotate(drawing, panel.keys, options.numbers ? panel.cast.shown : std::vector<int>(),
                 options.first_number);
    if (with_legend && count > 0)
      figure = in_a_column(
          {heading(formula_markup(nucleus), 16, true), figure, legend(panel.keys, figure.size.x)},
          10);
    if (frame == Frame::tile && !options.bare && count > 0)
      figure = in_a_column({figure, legend(panel.keys, figure.size.x)}, 10);
    if (options.bare && frame == Frame::full && counts.size() > 1)
      figure = in_a_column({heading(formula_markup(nucleus), 16, true), figure}, 10);
    panels.push_back(std::move(figure));
    for (const Key& key : panel.keys)
      description += fmt::format(" {} signal {}: {}.", nucleus, key.name, key.members);
  }
  double height = 0;
  for (const Figure& panel : panels) height = std::max(height, panel.size.y);
  std::vector<Figure> level = panels;
  for (Figure& panel : level) panel.size.y = height;
  std::vector<Figure> rows{in_a_row(level, 40)};
  if (rows[0].size.x > kWidest) rows = {in_a_column(panels, 28)};
  for (const std::string& remark :
       with_legend ? remarks_on(spectrum, false) : std::vector<std::string>())
    rows.push_back(heading(remark, 12, false));
  if (frame == Frame::tile && !options.bare &&
      std::ranges::any_of(spectrum.signals, &Signal::second_order))
    rows.push_back(heading("* of second order", 12, false));
  Figure whole = in_a_column(rows, 8);
  whole.caption = caption + (spectrum.exact ? "" : " · not proven");
  whole.description = description;
  return whole;
}

}  // namespace

Figure draw_signals(const Sample& sample, const DepictOptions& options, Frame frame,
                    Warnings& warnings) {
  const bool of_couplings = options.nmr && options.nmr->couplings;
  Figure answers = of_couplings ? draw_couplings(sample, options, warnings)
                                : draw_panels(sample, options, frame, warnings);
  if (frame == Frame::tile) {
    // Wider than its caption and a formula, so that it is as wide as its blank.
    const double least = text_width(without_markup(answers.caption), 15) + 110;
    answers.body = moved({std::max(0.0, least - answers.size.x) / 2, 0}, answers.body);
    answers.size.x = std::max(answers.size.x, least);
  }
  if (!options.blank) return answers;
  // It keeps the room of the answers, to write in, and so that a sheet keeps its layout.
  Figure blank = draw_unmarked(sample, options, warnings);
  blank.body = moved({std::max(0.0, answers.size.x - blank.size.x) / 2, 0}, blank.body);
  blank.size = {std::max(blank.size.x, answers.size.x), std::max(blank.size.y, answers.size.y)};
  blank.caption = of_couplings ? "couplings?" : "signals?";
  return blank;
}

}  // namespace wlsym::picture
