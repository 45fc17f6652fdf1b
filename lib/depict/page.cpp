#include "depict/page.hpp"

#include <fmt/core.h>

#include "analysis/names.hpp"
#include "depict/drawing.hpp"
#include "depict/svg.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/nmr.hpp"
#include "write/json.hpp"
#include "write/layout.hpp"
#include "write/sink.hpp"

namespace wlsym::picture {
namespace {

constexpr std::string_view kHtml =
#include "page.html.inc"
    ;
constexpr std::string_view kStyle =
#include "page.css.inc"
    ;
constexpr std::string_view kScript =
#include "page.js.inc"
    ;
constexpr std::string_view kEntries = "<!-- molecules -->";

std::string with(std::string_view text, std::string_view slot, std::string_view content) {
  return std::string(text).replace(text.find(slot), slot.size(), content);
}

/// Each entry is a script element of its own, which the page parses only when it is shown.
std::string element(const std::string& name, const std::string& json) {
  return fmt::format("<script type=\"application/json\" data-name=\"{}\">{}</script>\n",
                     escaped(name), json);
}

void write_point(io::Json& json, Vec point) {
  json.raw(fmt::format("[{:.1f},{:.1f}]", point.x, point.y));
}

void write_atoms(io::Json& json, Drawing& drawing, const std::vector<int>& atoms) {
  for (const int atom : atoms) drawing.reserve_mark(atom);
  std::vector<Vec> labels;
  labels.reserve(atoms.size());
  for (const int atom : atoms)
    labels.push_back(drawing.place_label(drawing.point(atom), drawing.radius(atom), {13, 11}));
  json.key("atoms").open('[');
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    json.open('{').key("number").atoms(atoms[i]).key("symbol").text(
        chem::atom_symbol(drawing.molecule().atoms[atoms[i]]));
    json.key("radius").number(static_cast<int>(drawing.radius(atoms[i])));
    write_point(json.key("at"), drawing.point(atoms[i]));
    write_point(json.key("label"), labels[i]);
    json.close('}');
  }
  const Box& box = drawing.bounds();
  json.close(']').key("box").raw(fmt::format("[{:.0f},{:.0f},{:.0f},{:.0f}]", box.low.x - 6,
                                             box.low.y - 6, box.size().x + 12, box.size().y + 12));
}

void write_view(io::Json& json, const Molecule& complete, const Equivalence& result) {
  json.open('{').key("classes").atoms(result.atom_classes).key("bonds").atoms(result.bond_classes);
  json.key("names").list(chem::atom_class_names(chem::Topology(complete), result.atom_classes));
  json.key("matrix")
      .list(result.pair_matrix)
      .key("order")
      .text(io::readable_order(result.group_order));
  json.key("exact").flag(result.exact).key("open").atoms(result.stereo_unspecified);
  io::Sink::write_warnings(json, result.warnings);
  json.close('}');
}

void write_spectrum(io::Json& json, const Spectrum& spectrum) {
  json.key("signals").open('[');
  for (const Signal& signal : spectrum.signals) {
    json.open('{').key("nucleus").text(signal.nucleus).key("atoms").atoms(signal.atoms);
    json.key("parents")
        .atoms(signal.parents)
        .key("exchangeable")
        .flag(signal.exchangeable)
        .close('}');
  }
  json.close(']').key("spins").open('[');
  for (const SpinSystem& system : spectrum.spin_systems) json.text(system.notation);
  json.close(']');
}

}  // namespace

std::string page_start() {
  std::string tones;
  io::Json json(tones);
  json.open('[');
  for (const Tone& each : kTones) json.list(std::array{each.fill, each.ink});
  json.close(']');
  return with(with(kHtml.substr(0, kHtml.find(kEntries)), "/* page.css */", kStyle), "[]</script>",
              tones + "</script>");
}

std::string page_end() {
  return with(kHtml.substr(kHtml.find(kEntries) + kEntries.size()), "// page.js", kScript);
}

std::string page_entry(const Molecule& molecule, const DepictOptions& options,
                       std::vector<std::string>& warnings) {
  // The wedges must suit every view, and the chiral one has the most.
  Options model = started(options.classify);
  model.pairs = false;
  model.stereo = options.classify.stereo == Stereo::chiral ? Stereo::chiral : Stereo::achiral;
  const Equivalence finest = classify(molecule, model);
  Drawing drawing(molecule, model, finest);

  std::string data;
  io::Json json(data);
  json.open('{').key("formula").text(formula(molecule)).key("svg").text(drawing.svg());
  write_atoms(json, drawing, finest.atoms);
  json.key("start").number(static_cast<int>(options.classify.stereo)).key("views").open('[');
  model.pairs = std::ssize(finest.atoms) <= limits::kDrawnPairAtoms;
  for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
    model.stereo = stereo;
    const Equivalence result = classify(molecule, model);
    if (stereo == options.classify.stereo) warnings = result.warnings;
    write_view(json, drawing.molecule(), result);
  }
  json.close(']');
  add_warnings(warnings, drawing.warnings());
  write_spectrum(json, nmr(molecule, {.deadline = model.deadline}));
  json.close('}');
  return element(molecule.name.empty() ? formula(molecule) : molecule.name, data);
}

std::string page_error(const std::string& title, const std::string& cause) {
  std::string data;
  io::Json(data).open('{').key("error").text(cause).close('}');
  return element(title, data);
}

}  // namespace wlsym::picture
