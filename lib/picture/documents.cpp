// Pictures for callers of the library, who have molecules and no records.
#include <fmt/core.h>

#include "base/text.hpp"
#include "picture/formats.hpp"
#include "picture/page.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/write.hpp"
#include "write/sdf.hpp"

namespace wlsym {

Document write_picture(const std::vector<Molecule>& molecules, const DepictOptions& options,
                       std::string_view format) {
  using picture::Format;
  const std::vector<io::FormatName> names = picture::format_names();
  if (std::ranges::count(names, format, &io::FormatName::name) == 0)
    throw InputError(
        fmt::format("the format {} is not one of: {}", in_quotes(format), io::list_of(names)));
  const Format& chosen = picture::format_named(format);
  if (options.symmetry && chosen.holds == Format::molblocks)
    throw InputError("write_symmetry() writes the clean geometry as an SDF");
  const std::size_t limit =
      chosen.holds == Format::figures ? limits::kTiles : limits::kPageMolecules;
  if (chosen.holds != Format::molblocks && molecules.size() > limit)
    throw LimitError(fmt::format("more than {} molecules do not fit in one picture", limit));
  const bool many = molecules.size() != 1;
  Document result;
  std::vector<picture::Figure> figures;
  for (int number = options.first_number; const Molecule& molecule : molecules) {
    Warnings warnings;
    if (chosen.holds == Format::pages) {
      result.text += picture::page_entry(molecule, options, warnings);
    } else if (chosen.holds == Format::molblocks) {
      io::append_sdf(result.text, picture::draw_as_molblock(molecule, options, warnings), {});
    } else {
      figures.push_back(picture::draw(
          molecule, options, many ? picture::Frame::tile : picture::Frame::full, warnings));
    }
    add_warnings(result.findings, warnings, many ? fmt::format("molecule {}: ", number++) : "");
  }
  if (chosen.holds == Format::pages)
    result.text = picture::page_start() + result.text + picture::page_end();
  if (chosen.holds == Format::figures)
    result.text = chosen.encode(many ? picture::grid(figures, options.bare) : figures[0], options);
  result.warnings = texts_of(result.findings);
  return result;
}

Document write_svg(const Molecule& molecule, const DepictOptions& options) {
  return write_picture({molecule}, options, "svg");
}

std::string depict(const Molecule& molecule, const DepictOptions& options) {
  return write_svg(molecule, options).text;
}

}  // namespace wlsym
