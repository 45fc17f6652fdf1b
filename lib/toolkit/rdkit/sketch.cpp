#include <GraphMol/MolDraw2D/MolDraw2DSVG.h>
#include <GraphMol/MolOps.h>

#include <mutex>

#include "analysis/names.hpp"
#include "base/text.hpp"
#include "toolkit/rdkit/draw.hpp"
#include "toolkit/rdkit/export.hpp"

namespace wlsym::rdkit {
namespace {

std::mutex drawing;  // fonts are shared, unguarded state

/// Without what RDKit repeats on every path, which the caller sets once, and with the boxes around
/// the outlines of the letters.
void read_svg(const std::string& svg, Sketch& result) {
  constexpr std::string_view kHeaderEnd = "<!-- END OF HEADER -->";
  const std::size_t start = svg.find(kHeaderEnd) + kHeaderEnd.size();
  std::string_view rest = std::string_view(svg).substr(start, svg.rfind("</svg>") - start);
  result.svg = "<g stroke-linecap='round' stroke-linejoin='round'>";
  const auto between = [](std::string_view text, std::string_view open, char close) {
    const std::size_t at = text.find(open);
    if (at == std::string_view::npos) return std::string_view();
    return text.substr(at + open.size(), text.find(close, at + open.size()) - at - open.size());
  };
  for (const std::string_view element : words(rest, "<")) {
    if (!element.starts_with("path ") || !contains(element, "style='fill:none")) {
      if (!trim(element).empty()) result.svg.append("<").append(trim(element));
    } else {
      const std::string_view dashes = between(element, "stroke-dasharray:", '\'');
      result.svg += "<path d='" + std::string(between(element, " d='", '\'')) +
                    "' fill='none' stroke='#000' stroke-width='" +
                    std::string(between(element, "stroke-width:", 'p')) +
                    (dashes.empty() ? "" : "' stroke-dasharray='" + std::string(dashes)) + "'/>";
    }
    const auto atom = to_number<std::size_t>(between(element, "class='atom-", '\''));
    if (!atom || *atom >= result.lettering.size()) continue;
    const auto numbers = words(between(element, " d='", '\''), " ,\nMLQCZ");
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
      const Vec point{to_number<double>(numbers[i]).value_or(0),
                      to_number<double>(numbers[i + 1]).value_or(0)};
      result.lettering[*atom].add({point, point});
    }
  }
  std::ranges::replace(result.svg, '\n', ' ');
  result.svg += "</g>";
}

}  // namespace

Sketch sketch(const chem::Structure& structure, double scale, int font_size) {
  const auto molecule = export_molecule({structure.molecule, {}, structure.hidden});
  if (molecule->getNumAtoms() == 0) return {};
  RDKit::MolOps::symmetrizeSSSR(*molecule);
  if (structure.molecule.evidence == Evidence::stated) RDKit::MolOps::assignRadicals(*molecule);
  set_marks(structure, *molecule);
  for (RDGeom::Point3D& point : molecule->getConformer().getPositions()) point *= kBondLength;

  const std::scoped_lock lock(drawing);
  RDKit::MolDraw2DSVG drawer(-1, -1);
  RDKit::MolDrawOptions& options = drawer.drawOptions();
  RDKit::assignBWPalette(options.atomColourPalette);
  options.prepareMolsBeforeDrawing = options.clearBackground = options.includeMetadata = false;
  options.flagCloseContactsDist = -1;
  options.scalingFactor = scale / kBondLength;
  options.fixedFontSize = font_size;
  options.multipleBondOffset = 7 / scale;  // in pixels, however long the bonds are
  options.bondLineWidth = 1.6;
  options.additionalAtomLabelPadding = 0.08;
  for (RDKit::Atom* atom : molecule->atoms()) {
    if (atom->getAtomMapNum() == 0) continue;
    options.atomLabels[static_cast<int>(atom->getIdx())] =
        chem::atom_symbol({.label = atom->getAtomMapNum()});
  }
  drawer.drawMolecule(*molecule);
  drawer.finishDrawing();

  Sketch result{{}, {}, std::vector<Box>(molecule->getNumAtoms())};
  for (int atom = 0; atom < static_cast<int>(molecule->getNumAtoms()); ++atom) {
    const RDGeom::Point2D point = drawer.getDrawCoords(atom);
    result.points.push_back({point.x, point.y});
  }
  read_svg(drawer.getDrawingText(), result);
  return result;
}

}  // namespace wlsym::rdkit
