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

std::string rounded(molecule::Vector v) {
  return fmt::format("[{:.4f},{:.4f},{:.4f}]", v.x, v.y, v.z);
}

void write_space(formats::Json& json, const SpaceScene& scene, const SpatialSymmetry& result,
                 int first_number) {
  json.key("caption").text(scene.caption).key("reach").raw(fmt::format("{:.3f}", scene.reach));
  json.key("bonds").list(scene.bonds).key("balls").open('[');
  for (int number = first_number; const auto& [at, radius, label, style] : scene.balls) {
    json.open('{').key("at").raw(rounded(at)).key("number").number(number++);
    json.key("radius").raw(fmt::format("{:.3f}", radius)).key("label").text(label);
    json.key("fill").text(tone(style).fill).key("ink").text(tone(style).ink).close('}');
  }
  json.close(']').key("classes").open('[');
  for (const ElementClass& each : scene.classes) {
    json.open('{').key("name").text(each.name).key("title").text(each.title());
    json.key("order").number(each.order).key("reflects").flag(each.reflects).key("ways").open('[');
    for (const molecule::Vector way : each.ways) json.raw(rounded(way));
    json.close(']').close('}');
  }
  json.close(']').key("near").open('[');
  // Rounded up, so that the figure will do as a tolerance.
  for (const NearGroup& near : result.point_group.value().near)
    json.text(fmt::format("{} within {:.3f} Å", group_markup(near.name),
                          std::ceil(near.tolerance * 1000) / 1000));
  json.close(']');
  formats::write_warnings(json, result.findings);
}

/// Writes one molecule's entry. Each view has the picture that an SVG would have.
class Entry {
 public:
  Entry(std::string& data, const DepictOptions& options) : json_(data), options_(options) {}

  void write(const Molecule& molecule, const Views& views, const Sample& sample,
             Warnings& warnings) {
    const Spectrum& spectrum = sample.spectrum;
    const int start = static_cast<int>(options_.nmr && !spectrum.signals.empty()
                                           ? views.classes.size()
                                           : static_cast<std::size_t>(options_.classify.stereo));
    json_.open('{')
        .key("formula")
        .text(formula_markup(formula(molecule)))
        .key("start")
        .number(start);
    json_.key("views").open('[');
    for (const Stereo stereo : {Stereo::ignore, Stereo::achiral, Stereo::chiral}) {
      if (views.classes.empty()) break;
      json_.open('{').key("name").text(
          std::array{"constitution", "achiral", "chiral"}[static_cast<int>(stereo)]);
      const Warnings own = write_classes(views.plan.value(), views.under(stereo));
      if (stereo == views.drawn) add_warnings(warnings, own);
      json_.close('}');
    }
    for (const auto& [nucleus, count] : spectrum.signal_counts) {
      if (!views.of_signals) break;
      json_.open('{').key("name").text(nucleus + " NMR").key("nucleus").text(nucleus);
      last_.reset();
      const Panel panel = panel_of(sample, nucleus, options_);
      const Warnings own = write_picture(sample.plan, panel);
      if (views.classes.empty()) add_warnings(warnings, own);
      write_keys(panel.keys);
      json_.key("bonds").raw("[]").key("matrix").raw("[]");
      write_caveats(spectrum);
      json_.close('}');
    }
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

  Warnings write_picture(const Plan& plan, const Panel& panel) {
    // Stereo often changes no class, and the picture is then the one before.
    const bool same = last_ && last_->cast == panel.cast;
    if (!same) {
      Drawing made(plan, panel.cast);
      Layers own = layers_of(made, panel.keys, panel.cast.shown, options_.first_number);
      last_ = {panel.cast, std::move(made), std::move(own)};
    }
    const auto& [cast, drawing, layers] = *last_;
    json_.key("svg").text(layers.body).key("numbers").text(layers.numbers).key("atoms").open('[');
    for (const int atom : panel.cast.shown) {
      json_.open('{');
      atoms("number", atom)
          .key("symbol")
          .text(molecule::atom_symbol(drawing.molecule().atoms[atom]));
      write_box("mark", drawing.mark_box(atom));
      json_.key("at").raw(
          fmt::format("[{:.1f},{:.1f}]", drawing.point(atom).x, drawing.point(atom).y));
      json_.close('}');
    }
    json_.close(']');
    write_box("box", drawing.bounds().grown(6));
    return drawing.structure().warnings;
  }

  void write_keys(const std::vector<Key>& keys) {
    json_.key("classes").open('[');
    for (const Key& key : keys) {
      json_.open('{').key("name").text(key.name);
      atoms("atoms", key.atoms);
      if (key.style != kPlain)
        json_.key("chip")
            .text(mark(Box::around({}, {7.5, 7.5}), key.style))
            .key("fill")
            .text(tone(key.style).fill);
      json_.close('}');
    }
    json_.close(']');
  }

  void write_caveats(const auto& result) {
    json_.key("exact").flag(result.exact);
    atoms("open", result.stereo_unspecified);
    formats::write_warnings(json_, result.findings);
  }

  /// Those of the atoms that are drawn.
  Warnings write_classes(const Plan& plan, const Equivalence& result) {
    const Panel panel = atoms_panel(plan.molecule(), result, options_);
    const auto is_shown = [&](int atom) {
      return std::ranges::binary_search(panel.cast.shown, atom);
    };
    std::vector<Key> keys = panel.keys;
    for (const std::vector<int>& members : result.atom_classes) {
      if (is_shown(members[0]) && std::ranges::count(panel.keys, members, &Key::atoms) == 0)
        keys.push_back({"", kPlain, "", members});
    }
    write_keys(keys);
    auto bonds = result.bond_classes;
    std::erase_if(bonds,
                  [&](const auto& members) { return !std::ranges::all_of(members[0], is_shown); });
    atoms("bonds", bonds);
    std::vector<wl::Color> matrix;
    for (std::size_t i = 0, n = result.atoms.size(); i < result.pair_matrix.size(); ++i) {
      if (is_shown(result.atoms[i / n]) && is_shown(result.atoms[i % n]))
        matrix.push_back(result.pair_matrix[i]);
    }
    json_.key("matrix").list(matrix).key("count").number(std::ssize(result.atom_classes));
    json_.key("order").text(formats::readable_order(result.group_order));
    write_caveats(result);
    return write_picture(plan, panel);
  }

  void write_spectrum(const Views& views, const Spectrum& spectrum) {
    formats::JsonValues values(json_.key("signals"), options_.first_number);
    views.tell_signals(values);
    json_.key("couplings").open('[');
    for (const Coupling& each : spectrum.couplings)
      json_.open('{')
          .key("bonds")
          .number(each.bonds)
          .key("nuclei")
          .list(each.nuclei)
          .key("signals")
          .list(each.signals)
          .close('}');
    json_.close(']').key("spins").open('[');
    for (const SpinSystem& system : spectrum.spin_systems) json_.text(system.notation);
    json_.close(']').key("remarks").list(remarks_on(spectrum, true));
  }

  struct Drawn {
    Cast cast;
    Drawing drawing;
    Layers layers;
  };

  std::optional<Drawn> last_;
  formats::Json json_;
  const DepictOptions& options_;
};

}  // namespace

std::string page_start() {
  return with(kHtml.substr(0, kHtml.find(kEntries)), "/* page.css */", kStyle);
}

std::string page_end() {
  return with(kHtml.substr(kHtml.find(kEntries) + kEntries.size()), "// page.js", kScript);
}

/// Each entry is a script element of its own, which the page parses only when it is shown.
std::string page_element(const std::string& name, const std::string& entry, bool failed) {
  return fmt::format("<script type=\"application/json\" data-name=\"{}\"{}>{}</script>\n",
                     escaped(name), failed ? " data-failed" : "", entry);
}

std::string classes_entry(const Molecule& molecule, const Views& views, const Sample& sample,
                          const DepictOptions& options, Warnings& warnings) {
  std::string data;
  Entry(data, options).write(molecule, views, sample, warnings);
  return data;
}

std::string space_entry(const Molecule& molecule, const SpaceScene& scene,
                        const SpatialSymmetry& result, int first_number) {
  std::string data;
  formats::Json json(data);
  json.open('{').key("formula").text(formula_markup(formula(molecule))).key("space").open('{');
  write_space(json, scene, result, first_number);
  json.close('}').close('}');
  return data;
}

std::string error_entry(const std::string& cause) {
  std::string data;
  formats::Json(data).open('{').key("error").text(cause).close('}');
  return data;
}

}  // namespace wlsym::picture
