#include "jobs/commands.hpp"

#include <algorithm>

#include "jobs/classify/job.hpp"
#include "jobs/compare/job.hpp"
#include "jobs/depict/job.hpp"
#include "jobs/graph/job.hpp"
#include "jobs/nmr/job.hpp"
#include "jobs/resp/job.hpp"
#include "jobs/rmsd/job.hpp"
#include "jobs/sites/job.hpp"
#include "jobs/symmetry/job.hpp"

namespace wlsym::jobs {
namespace {

template <typename Own>
std::unique_ptr<Job> make(const Host& host) {
  return std::make_unique<Own>(host);
}

/// The rows of all the command's jobs, without a second one of the same `name`.
template <typename Row>
std::vector<Row> merged(const Command& command, const auto& table_of, std::string_view Row::*name) {
  std::vector<Row> rows;
  for (const auto make_job : command.jobs) {
    for (Row& row : std::invoke(table_of, *make_job({}))) {
      if (std::ranges::count(rows, row.*name, name) == 0) rows.push_back(std::move(row));
    }
  }
  return rows;
}

}  // namespace

std::span<const Command> commands() {
  static const std::vector<Command> all{
      {"classify",
       "INPUT...",
       "equivalent atoms, bonds and pairs (the default command)",
       "wlsym mol.sdf\n"
       "wlsym 'Cc1ccccc1' --why 3,4\n"
       "wlsym library.smi -o classes.csv\n"
       "wlsym CCO --hydrogens all --stereo chiral",
       {make<ClassifyJob>, make<RespJob>, make<AnmrJob>}},
      {"depict",
       "INPUT...",
       "the classes as a picture or an interactive page",
       "wlsym depict mol.sdf -o mol.svg\n"
       "wlsym depict c1ccccc1 --from 1 -o benzene.png\n"
       "wlsym depict library.smi -o library.html",
       {make<DepictJob>}},
      {"nmr",
       "INPUT...",
       "NMR signals, topicity and magnetic equivalence",
       "wlsym nmr 'CC(C)[C@H](N)C(=O)O'\n"
       "wlsym nmr 'CN(C)C=O' --amides fast\n"
       "wlsym nmr 'CC(=O)Oc1ccccc1C(=O)O' -o aspirin.svg\n"
       "wlsym nmr library.smi -o signals.csv",
       {make<NmrJob>}},
      {"sites",
       "INPUT...",
       "the distinct ways to substitute K positions",
       "wlsym sites -k 2 c1ccccc1 --with Cl\n"
       "wlsym sites -k 5 c1ccccc1-c1ccccc1 --count",
       {make<SitesJob>}},
      {"rmsd",
       "REFERENCE POSES...",
       "symmetry-corrected RMSD of each pose",
       "wlsym rmsd crystal.sdf docked.sdf\n"
       "wlsym rmsd crystal.sdf conformers.sdf --fit -o aligned.sdf\n"
       "wlsym rmsd complex.pdb docked.pdbqt --ligand STI --partial\n"
       "wlsym rmsd conformers.sdf --fit --unique 0.5 -o kept.sdf",
       {make<RmsdJob>, make<EnsembleJob>}},
      {"symmetry",
       "INPUT...",
       "the point group of a geometry, and symmetry numbers",
       "wlsym symmetry optimized.xyz\n"
       "wlsym symmetry optimized.xyz --tolerance 0.1 -o clean.xyz\n"
       "wlsym symmetry optimized.xyz -o elements.html\n"
       "wlsym symmetry C1CCCC1",
       {make<SymmetryJob>}},
      {"graph",
       "INPUT...",
       "the coherent (cellular) algebra of a colored graph",
       "wlsym graph cuneane.wl --matrix --group\n"
       "wlsym graph strongly_regular.g6 --depth 4",
       {make<GraphJob>}},
      {"compare",
       "A B",
       "whether two molecules are the same or isomers, or two graphs the same",
       "wlsym compare CCO OCC\n"
       "wlsym compare C1CCCCC1 C1CC1.C1CC1 --matrix",
       {make<CompareJob>}},
  };
  return all;
}

const Command* command_named(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

OptionTable Command::options() const { return merged(*this, &Job::options, &Option::name); }

std::vector<Output> Command::outputs() const {
  return merged(*this, &Job::outputs, &Output::format);
}

std::unique_ptr<Job> Command::job_for(std::string_view format, const Settings& settings,
                                      const Host& host) const {
  std::unique_ptr<Job> best;
  std::size_t most = 0;
  for (const auto make_job : jobs) {
    std::unique_ptr<Job> job = make_job(host);
    if (std::ranges::count(job->outputs(), format, &Output::format) == 0) continue;
    std::size_t known = 0;
    for (const Option& option : settings.empty() ? OptionTable() : job->options())
      known += std::ranges::count(settings, option.name, &Settings::value_type::first);
    if (known == settings.size()) return job;
    if (!best || known > most) std::tie(best, most) = std::pair(std::move(job), known);
  }
  if (best) return best;
  throw UsageError(fmt::format("{} is not one of: {}", in_quotes(format), list_of(outputs())),
                   "format");
}

}  // namespace wlsym::jobs
