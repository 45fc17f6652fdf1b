// The registry's writers for callers of the library, who have molecules and no records.
#include "wlsym/error.hpp"
#include "wlsym/write.hpp"
#include "write/formats.hpp"

namespace wlsym {

using io::OutputFormat;

Document write_nmr(const Molecule& molecule, const NmrOptions& options, std::string_view format) {
  const auto& writer = io::output_format(format, io::formats_for<&OutputFormat::signals>()).signals;
  const Spectrum spectrum = nmr(molecule, options);
  const io::Run run{.nuclei = options.nuclei};
  Document result{writer.header != nullptr ? writer.header(run) : "", {}, spectrum.findings};
  writer.write({{.number = 1, .name = molecule.name},
                with_hydrogens(molecule),
                spectrum,
                molecule,
                options.isomers},
               {result.text, result.findings, run});
  result.warnings = texts_of(result.findings);
  return result;
}

Document write_sites(const Molecule& molecule, const SiteOptions& options,
                     const std::string& fragment, std::string_view format) {
  const OutputFormat& found = io::output_format(format, io::formats_for<&OutputFormat::patterns>());
  if (found.holds == OutputFormat::molecules && fragment.empty()) {
    throw InputError("this format holds products, so it needs a substituent");
  }
  Document result;
  found.patterns.write({{.number = 1, .name = molecule.name}, molecule, options, fragment},
                       {result.text, result.findings, {}});
  result.warnings = texts_of(result.findings);
  return result;
}

Document write_symmetry(const Molecule& molecule, SymmetryOptions options,
                        std::string_view format) {
  const OutputFormat& found = io::output_format(format, io::formats_for<&OutputFormat::geometry>());
  options.clean = found.holds == OutputFormat::molecules;
  const SpatialSymmetry result = symmetry(molecule, options);
  Document document{
      found.geometry.header != nullptr ? found.geometry.header({}) : "", {}, result.findings};
  found.geometry.write({{.number = 1, .name = molecule.name}, molecule, result},
                       {document.text, document.findings, {}});
  document.warnings = texts_of(document.findings);
  return document;
}

Document write_rmsd(const RmsdReference& reference, const std::vector<Molecule>& poses,
                    std::string_view format, const Deadline& deadline) {
  const auto& writer = io::output_format(format, io::formats_for<&OutputFormat::poses>()).poses;
  Document result{writer.header != nullptr ? writer.header({}) : "", {}};
  for (std::int64_t number = 1; const Molecule& pose : poses) {
    const Alignment alignment = reference.align(pose, deadline);
    Warnings warnings = alignment.findings;
    writer.write({{.number = number, .name = pose.name}, pose, reference, alignment},
                 {result.text, warnings, {}});
    add_warnings(result.findings, warnings, "pose " + std::to_string(number++) + ": ");
  }
  result.warnings = texts_of(result.findings);
  return result;
}

}  // namespace wlsym
