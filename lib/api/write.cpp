// Results as the command writes them: the same jobs and the same runner, on a caller's molecules.
#include "wlsym/write.hpp"

#include "api/rmsd.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/averages.hpp"
#include "jobs/common/runner.hpp"
#include "system/inputs.hpp"
#include "system/png.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym {
namespace {

jobs::Host host() { return {toolkit::linked(), system::to_png}; }

/// `clock` is any struct of options, with its deadline and timeout.
Document written(jobs::Job& job, std::string_view format, std::span<const Molecule> molecules,
                 const auto& clock, int first_number = 1, std::string_view noun = "molecule") {
  job.configure(format, {});
  job.timeout = clock.timeout;
  std::deque<formats::Record> records;
  std::ranges::transform(molecules, std::back_inserter(records), formats::record_of);
  return jobs::write_document(job, std::move(records), {clock.deadline, first_number}, noun);
}

}  // namespace

Document write_picture(const std::vector<Molecule>& molecules, const DepictOptions& options,
                       std::string_view format) {
  if (!is_one_of(format, "svg png html sdf"))
    throw InputError("the format " + in_quotes(format) + " is not one of: svg, png, html, sdf");
  const int first = options.first_number;
  if (options.symmetry && format == "sdf")
    throw InputError("write_symmetry() writes the clean geometry as an SDF");
  if (options.symmetry)
    return written(*jobs::symmetry_job(host(), options), format, molecules, *options.symmetry,
                   first);
  if (options.nmr && format != "sdf")
    return written(*jobs::nmr_job(host(), options), format, molecules, *options.nmr, first);
  return written(*jobs::depict_job(host(), options), format, molecules, options.classify, first);
}

Document write_symmetrized(const std::string& path, const std::string& list, const Options& options,
                           Average how) {
  const auto job = jobs::classify_job(host(), options);
  job->configure(
      jobs::format_to_rewrite(path),
      {{"symmetrize", list}, {"how", std::array{"mean", "max", "min"}.at(static_cast<int>(how))}});
  job->timeout = options.timeout;
  system::Inputs inputs({path}, job->input);
  return jobs::write_document(*job, inputs.peek(SIZE_MAX), {options.deadline}, "record");
}

Document write_svg(const Molecule& molecule, const DepictOptions& options) {
  return write_picture({molecule}, options, "svg");
}

std::string depict(const Molecule& molecule, const DepictOptions& options) {
  return write_svg(molecule, options).text;
}

Document write_nmr(const Molecule& molecule, const NmrOptions& options, std::string_view format) {
  return written(*jobs::nmr_job(host(), {.nmr = options}), format, {&molecule, 1}, options);
}

Document write_sites(const Molecule& molecule, const SiteOptions& options,
                     const std::string& fragment, std::string_view format) {
  return written(*jobs::sites_job(host(), options, fragment), format, {&molecule, 1}, options);
}

Document write_isomers(const Molecule& molecule, const IsomerOptions& options,
                       std::string_view format) {
  return written(*jobs::isomers_job(host(), options), format, {&molecule, 1}, options);
}

Document write_symmetry(const Molecule& molecule, SymmetryOptions options,
                        std::string_view format) {
  return written(*jobs::symmetry_job(host(), {.symmetry = options}), format, {&molecule, 1},
                 options);
}

Document write_rmsd(const RmsdReference& reference, const std::vector<Molecule>& poses,
                    std::string_view format, const Deadline& deadline) {
  return written(*jobs::rmsd_job(host(), RmsdAccess::of(reference)), format, poses,
                 Options{.deadline = deadline}, 1, "pose");
}

}  // namespace wlsym
