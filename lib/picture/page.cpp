#include "picture/page.hpp"

#include <fmt/format.h>

#include "formats/write/json.hpp"
#include "formats/write/text.hpp"
#include "molecule/names.hpp"
#include "picture/svg.hpp"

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

void write_space(formats::Json json, const Molecule& molecule, const SpaceScene& scene) {
  const auto point = [&](molecule::Vector v) {
    json.raw(fmt::format("[{:.3f},{:.3f},{:.3f}]", v.x, v.y, v.z));
  };
  json.open('{').key("formula").text(formula(molecule)).key("space").open('{');
  json.key("caption").text(scene.caption).key("radius").raw(fmt::format("{:.3f}", scene.radius));
  json.key("balls").open('[');
  for (const auto& [at, radius, label, style] : scene.balls) {
    json.open('{').key("at");
    point(at);
    json.key("radius").raw(fmt::format("{:.3f}", radius)).key("label").text(label);
    json.key("fill").text(tone(style).fill).key("ink").text(tone(style).ink).close('}');
  }
  json.close(']').key("strokes").open('[');
  for (const auto& [corners, color, width, label] : scene.strokes) {
    json.open('{').key("corners").open('[');
    std::ranges::for_each(corners, point);
    json.close(']').key("color").text(color).key("width").raw(fmt::format("{}", width));
    json.key("label").text(without_markup(label)).close('}');
  }
  json.close(']').close('}').close('}');
}

/// Writes one molecule's entry. A drawing serves several views, each of which colors its atoms.
class Entry {
 public:
  Entry(std::string& data, const DepictOptions& options) : json_(data), options_(options) {}

  void write(const Molecule& molecule, const Views& views, const Sample& sample,
             Warnings& warnings) {
    const Equivalence& finest = views.under(views.drawn);
    const Spectrum& spectrum = sample.spectrum;

    json_.open('{').key("formula").text(formula(molecule)).key("start");
    json_
        .number(options_.nmr && !spectrum.signals.empty()
                    ? 3
                    : static_cast<int>(options_.classify.stereo))
        .key("drawings")
        .open('[');
    const Plan& own_plan = views.plan.value();
    add_warnings(warnings,
                 write_drawing(own_plan, {finest.atoms, finest.atom_classes, finest.atoms}));
    std::vector<Panel> panels;
    for (const auto& [nucleus, count] : spectrum.signal_counts)
      write_drawing(sample.plan, panels.emplace_back(panel_of(sample, nucleus, options_)).cast);

    json_.close(']').key("views").open('[');
    for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
      write_view(std::array{"constitution", "achiral", "chiral"}[static_cast<int>(stereo)],
                 own_plan.molecule(), views.under(stereo));
    }
    for (std::size_t i = 0; i < panels.size(); ++i) write_view(spectrum, i, panels[i]);
    json_.close(']');
    write_spectrum(views, spectrum);
    json_.close('}');
  }

 private:
  formats::Json& atoms(const char* key, const auto& list) {
    return json_.key(key).list(list, options_.first_number);
  }

  void write_box(const char* key, const Box& box) {
    json_.key(key).raw(fmt::format("[{:.1f},{:.1f},{:.1f},{:.1f}]", box.low.x, box.low.y,
                                   box.size().x, box.size().y));
  }

  void write_point(const char* key, Vec point) {
    json_.key(key).raw(fmt::format("[{:.1f},{:.1f}]", point.x, point.y));
  }

  Warnings write_drawing(const Plan& plan, const Cast& cast) {
    Drawing drawing(plan, cast);
    json_.open('{').key("svg").text(drawing.svg()).key("atoms").open('[');
    for (const int atom : cast.shown) {
      json_.open('{');
      atoms("number", atom)
          .key("symbol")
          .text(molecule::atom_symbol(drawing.molecule().atoms[atom]));
      write_box("mark", drawing.mark_box(atom));
      write_point("at", drawing.point(atom));
      write_point("label", drawing.place_label(atom, {13, 11}));
      json_.close('}');
    }
    json_.close(']');
    write_box("box", drawing.bounds().grown(6));
    json_.close('}');
    return drawing.structure().warnings;
  }

  void write_caveats(const auto& result) {
    json_.key("exact").flag(result.exact);
    atoms("open", result.stereo_unspecified);
    formats::write_warnings(json_, result.findings);
  }

  void write_view(const char* name, const Molecule& complete, const Equivalence& result) {
    json_.open('{').key("name").text(name).key("drawing").number(0);
    atoms("classes", result.atom_classes);
    atoms("bonds", result.bond_classes);
    json_.key("names").open('[');
    for (const molecule::ClassName& each : molecule::name_classes(
             molecule::Topology(complete), result.atom_classes, options_.classify.hydrogens))
      json_.text(each.name);
    json_.close(']')
        .key("matrix")
        .list(result.pair_matrix)
        .key("order")
        .text(formats::readable_order(result.group_order));
    write_caveats(result);
    json_.close('}');
  }

  void write_view(const Spectrum& spectrum, std::size_t index, const Panel& panel) {
    const std::string& nucleus = spectrum.signal_counts[index].first;
    Classes<int> classes;
    std::vector<std::string> names;
    for (const Key& key : panel.keys) {
      classes.push_back(key.atoms);
      names.push_back(key.name);
    }
    json_.open('{')
        .key("name")
        .text(nucleus + " NMR")
        .key("nucleus")
        .text(nucleus)
        .key("drawing")
        .number(index + 1);
    atoms("classes", classes)
        .key("names")
        .list(names)
        .key("bonds")
        .raw("[]")
        .key("matrix")
        .raw("[]");
    write_caveats(spectrum);
    json_.close('}');
  }

  void write_spectrum(const Views& views, const Spectrum& spectrum) {
    formats::JsonValues values(json_.key("signals"), options_.first_number);
    views.tell_signals(values);
    json_.key("spins").open('[');
    for (const SpinSystem& system : spectrum.spin_systems) json_.text(system.notation);
    json_.close(']').key("remarks").list(remarks_on(spectrum));
  }

  formats::Json json_;
  const DepictOptions& options_;
};

}  // namespace

std::string page_start() {
  std::string tones;
  formats::Json json(tones);
  json.open('[');
  for (const Tone& each : kTones) json.list(std::array{each.fill, each.ink});
  json.close(']');
  return with(with(kHtml.substr(0, kHtml.find(kEntries)), "/* page.css */", kStyle), "[]</script>",
              tones + "</script>");
}

std::string page_end() {
  return with(kHtml.substr(kHtml.find(kEntries) + kEntries.size()), "// page.js", kScript);
}

/// Each entry is a script element of its own, which the page parses only when it is shown.
std::string page_element(const std::string& name, const std::string& entry) {
  return fmt::format("<script type=\"application/json\" data-name=\"{}\">{}</script>\n",
                     escaped(name), entry);
}

std::string classes_entry(const Molecule& molecule, const Views& views, const Sample& sample,
                          const DepictOptions& options, Warnings& warnings) {
  std::string data;
  Entry(data, options).write(molecule, views, sample, warnings);
  return data;
}

std::string space_entry(const Molecule& molecule, const SpaceScene& scene) {
  std::string data;
  write_space(formats::Json(data), molecule, scene);
  return data;
}

std::string error_entry(const std::string& cause) {
  std::string data;
  formats::Json(data).open('{').key("error").text(cause).close('}');
  return data;
}

}  // namespace wlsym::picture
