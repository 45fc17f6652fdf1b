#include <fmt/core.h>

#include "commands.hpp"
#include "job.hpp"
#include "wlsym/error.hpp"
#include "wlsym/read.hpp"

namespace wlsym::app {
namespace {

/// Tries the fragment and the SMARTS on methane, so that a mistake in them is reported once.
void check_arguments(const Settings& settings) {
  const bool products = settings.format().holds == io::OutputFormat::molecules;
  if (products && (settings.fragment.empty() || settings.count)) {
    throw UsageError("--format " + settings.format_name +
                     " writes products, so it needs --with and no --count");
  }
  const Molecule methane = read_smiles("C");
  try {
    if (!settings.fragment.empty()) Substitution(methane, settings.sites, settings.fragment);
  } catch (const Error& error) {
    throw UsageError(fmt::format("--with {}: {}", in_quotes(settings.fragment), error.what()));
  }
  try {
    if (!settings.sites.match.empty()) sites(methane, settings.sites, [](const Pattern&) {});
  } catch (const Error& error) {
    throw UsageError(fmt::format("--match: {}", error.what()));
  }
}

}  // namespace

int run_sites(const Settings& settings) {
  check_arguments(settings);
  const auto& writer = settings.format().patterns;
  SiteOptions options = settings.sites;
  options.bonds = settings.classify.bonds;
  options.stereo = settings.classify.stereo;
  options.timeout = settings.timeout;
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    writer.write({record, sink.read(record), options, settings.fragment, settings.count}, sink);
  };
  io::Inputs inputs(settings.inputs, settings.reading(!settings.fragment.empty()), settings.shard);
  return run(writer, process, inputs, settings);
}

}  // namespace wlsym::app
