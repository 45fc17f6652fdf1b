#include "picture/signals.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "picture/svg.hpp"
#include "wl/labels.hpp"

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
  if (signal.group != symbol) words += ", " + formula_markup(signal.group);
  if (signal.exchangeable) words += ", exchanges";
  if (options.numbers)
    words += fmt::format(" ({})", molecule::atom_ranges(drawn, options.first_number));
  return words;
}

}  // namespace

std::vector<std::string> remarks_on(const Spectrum& spectrum) {
  std::vector<std::string> lines;
  if (!spectrum.isomers_taken.empty())
    lines.emplace_back("Stereo is open, and the simplest isomer is drawn.");
  for (const Note& note : spectrum.notes)
    lines.push_back(fmt::format("The {} may give {} signals.", note.kind,
                                note.more_signals ? "more" : "fewer"));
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
  for (const Signal& signal : sample.spectrum.signals) {
    if (signal.nucleus != nucleus) continue;
    const std::vector<int> drawn = bearers(topology, signal);
    if (!signal.parents.empty()) std::ranges::copy(drawn, std::back_inserter(panel.cast.spelled));
    panel.keys.push_back({signal.letter, static_cast<int>(panel.keys.size()),
                          words_for(topology, signal, drawn, options), drawn});
  }
  panel.cast.classes = sample.spectrum.atom_classes;
  panel.cast.marked = marked_atoms(panel.keys);
  return panel;
}

Figure draw_signals(const Sample& sample, const DepictOptions& options, Frame frame,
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
  for (const std::string& remark : with_legend ? remarks_on(spectrum) : std::vector<std::string>())
    rows.push_back(heading(remark, 12, false));
  Figure whole = in_a_column(rows, 8);
  whole.caption = caption + (spectrum.exact ? "" : " · not proven");
  whole.description = description;
  return whole;
}

}  // namespace wlsym::picture
