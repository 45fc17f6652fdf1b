#include "base/text.hpp"
#include "base/warnings.hpp"
#include "bridge.hpp"
#include "write/spectrum.hpp"

namespace wlsym::python {
namespace {

auto text_of(Document document) {
  return std::pair(std::move(document.text), std::move(document.warnings));
}

NmrOptions nmr_options(const std::vector<std::string>& nuclei, std::optional<int> max_bonds,
                       const Options& model) {
  return {nuclei, model.amides, max_bonds, model.deadline, 0, model.exchange, model.isomers};
}

auto spectrum_text(const Source& source, const std::vector<std::string>& nuclei,
                   std::optional<int> max_bonds, const Settings& settings,
                   const std::string& format) {
  return interruptibly([&](const Cancel& cancel) {
    return text_of(
        write_nmr(read(source), nmr_options(nuclei, max_bonds, settings.started(cancel)), format));
  });
}

py::dict spectrum_of(const Source& source, const std::vector<std::string>& nuclei,
                     std::optional<int> max_bonds, const Settings& settings) {
  const Spectrum spectrum = interruptibly([&](const Cancel& cancel) {
    return nmr(read(source), nmr_options(nuclei, max_bonds, settings.started(cancel)));
  });
  py::dict ranges;
  py::list isomers;
  py::list notes;
  for (const auto& [nucleus, least, most] : spectrum.signal_ranges)
    ranges[py::str(nucleus)] = py::make_tuple(least, most);
  for (const auto& [smiles, chiral] : spectrum.isomers_taken)
    isomers.append(py::make_tuple(smiles, chiral));
  for (const Note& n : spectrum.notes)
    notes.append(py::make_tuple(n.kind, n.atoms, n.more_signals, n.text));
  py::list signals;
  py::list geminal;
  py::list systems;
  for (const Signal& s : spectrum.signals)
    signals.append(
        py::make_tuple(s.nucleus, s.atoms, s.parents, s.exchangeable, s.letter, s.group));
  for (const GeminalPair& p : spectrum.geminal) {
    geminal.append(
        py::make_tuple(p.parent, std::pair(p.atoms[0], p.atoms[1]), io::name_of(p.relation)));
  }
  for (const SpinSystem& s : spectrum.spin_systems)
    systems.append(py::make_tuple(s.notation, s.atoms));
  return py::dict("signal_counts"_a = spectrum.signal_counts, "signals"_a = signals,
                  "geminal"_a = geminal, "magnetic_sets"_a = spectrum.magnetic_sets,
                  "spin_systems"_a = systems, "exact"_a = spectrum.exact,
                  "stereo_unspecified"_a = spectrum.stereo_unspecified,
                  "warnings"_a = spectrum.warnings, "proof"_a = wl::proof_name(spectrum.proof),
                  "signal_ranges"_a = ranges, "isomers_taken"_a = isomers, "notes"_a = notes);
}

SiteOptions site_options(int k, int on, const std::string& match, const Options& model) {
  return {k, Positions(on), match, model.bonds, model.stereo, model.deadline};
}

auto patterns_of(const Source& source, int k, int on, const std::string& match,
                 const std::string& fragment, const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const SiteOptions options = site_options(k, on, match, settings.started(cancel));
    const Molecule molecule = read(source);
    std::optional<Substitution> products;
    if (!fragment.empty()) products.emplace(molecule, options, fragment);
    std::vector<
        std::tuple<std::vector<int>, std::vector<int>, std::string, std::optional<std::string>>>
        found;
    Warnings lost;
    auto warnings = sites(molecule, options, [&](const Pattern& p) {
      std::optional<std::string> smiles;
      if (products) {
        Document product = products->write_smiles(p);
        add_warnings(lost, product.findings);
        smiles = std::move(product.text);
      }
      found.emplace_back(p.atoms, p.positions, p.count, std::move(smiles));
    });
    std::ranges::copy(texts_of(lost), std::back_inserter(warnings));
    if (products) std::ranges::copy(products->warnings(), std::back_inserter(warnings));
    return std::pair(std::move(found), std::move(warnings));
  });
}

auto sites_text(const Source& source, int k, int on, const std::string& match,
                const std::string& fragment, const Settings& settings, const std::string& format) {
  return interruptibly([&](const Cancel& cancel) {
    return text_of(write_sites(read(source), site_options(k, on, match, settings.started(cancel)),
                               fragment, format));
  });
}

auto ties_of(const Source& source, std::optional<int> charge, int conformers,
             const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const Molecule molecule = read(source);
    const Resp found = resp(molecule, {settings.started(cancel), charge, conformers});
    const std::string title = molecule.name.empty() ? formula(molecule) : molecule.name;
    return std::tuple(found.ties,
                      std::pair(write_resp(found, 1, title), write_resp(found, 2, title)),
                      found.charge, found.exact, found.warnings);
  });
}

auto comparison_of(const Source& a, const Source& b, const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    return fields_of(compare(read(a), read(b), settings.started(cancel)));
  });
}

/// Null for the classes, and for signals the nuclei.
using Nuclei = std::optional<std::vector<std::string>>;

auto picture_of(const std::vector<Source>& sources, const py::dict& look, const Nuclei& nuclei,
                const Settings& settings, const std::string& format) {
  DepictOptions options{{},
                        Show(look["show"].cast<int>()),
                        look["from"].cast<std::optional<int>>(),
                        look["width"].cast<int>(),
                        look["height"].cast<int>(),
                        look["numbers"].cast<bool>(),
                        look["bare"].cast<bool>(),
                        look["first"].cast<int>()};
  Document picture = interruptibly([&](const Cancel& cancel) {
    std::vector<Molecule> molecules;
    for (const Source& source : sources) {
      Molecule& molecule = molecules.emplace_back(read(source));
      const auto* text = std::get_if<std::string>(&source);
      if (molecule.name.empty() && text != nullptr && sources.size() > 1 && !contains(*text, "\n"))
        molecule.name = shortened(*text, 60);
    }
    options.classify = settings.started(cancel);
    if (nuclei) options.nmr = nmr_options(*nuclei, {}, options.classify);
    return write_picture(molecules, options, format);
  });
  return std::pair(py::bytes(picture.text), std::move(picture.warnings));
}

auto reason_of(const Source& source, int a, int b, bool in_nmr, const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const Options options = settings.started(cancel);
    const Explanation found = in_nmr
                                  ? why_in_nmr(read(source), a, b, nmr_options({}, {}, options), 0)
                                  : why(read(source), a, b, options, 0);
    return std::tuple(std::pair(a, b), found.equivalent, found.permutation, found.kind,
                      found.witnesses, found.text);
  });
}

auto pattern_count(const Source& source, int k, int on, const std::string& match,
                   const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    SiteCount count =
        count_sites(read(source), site_options(k, on, match, settings.started(cancel)));
    return std::pair(std::move(count.patterns), std::move(count.warnings));
  });
}

}  // namespace

void define_jobs(py::module_& module) {
  module.def("nmr", spectrum_of).def("write_nmr", spectrum_text);
  module.def("sites", patterns_of).def("write_sites", sites_text);
  module.def("resp", ties_of);
  module.def("compare", comparison_of)
      .def("depict", picture_of)
      .def("why", reason_of)
      .def("count_sites", pattern_count);
}

}  // namespace wlsym::python
