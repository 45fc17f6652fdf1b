#include <fmt/core.h>

#include "base/natural.hpp"
#include "commands.hpp"
#include "job.hpp"
#include "read/sdf.hpp"
#include "wlsym/error.hpp"
#include "wlsym/read.hpp"
#include "write/layout.hpp"

namespace wlsym::app {
namespace {

/// One molecule's patterns, on their way to the output.
class Listing {
 public:
  Listing(const io::Record& record, const Settings& settings, const io::Sink& sink)
      : record_(record),
        settings_(settings),
        sink_(sink),
        options_(settings.sites),
        molecule_(io::to_molecule(record)) {
    options_.bonds = settings.classify.bonds;
    options_.stereo = settings.classify.stereo;
    options_.deadline = settings.deadline();
    if (!settings.fragment.empty()) products_.emplace(molecule_, options_, settings.fragment);
  }

  Warnings write() {
    if (settings_.format == "jsonl") return as_json();
    if (settings_.format != "text") return as_products();
    return settings_.count ? as_count() : as_text();
  }

 private:
  Warnings for_each(const std::function<void(const Pattern&)>& write_one) {
    return sites(molecule_, options_, [&](const Pattern& pattern) {
      ++patterns_;
      choices_ += Natural(pattern.count);
      if (settings_.count) return;
      write_one(pattern);
      sink_.drain();
    });
  }

  static std::string locants(const Pattern& pattern, std::string_view separator) {
    std::string text;
    for (const int atom : pattern.atoms)
      text += fmt::format("{}{}", text.empty() ? "" : separator, atom + 1);
    return text;
  }

  Warnings as_count() {
    Warnings warnings = for_each({});
    sink_.text += fmt::format("{}\n", patterns_);
    return warnings;
  }

  Warnings as_json() {
    io::Json json = sink_.begin_json(record_);
    if (!settings_.count) json.key("patterns").open('[');
    Warnings warnings = for_each([&](const Pattern& pattern) {
      const std::string smiles = products_ ? products_->smiles(pattern) : "";
      json.open('{').key("atoms").atoms(pattern.atoms).key("count").raw(pattern.count);
      if (options_.stereo != Stereo::ignore) json.key("positions").atoms(pattern.positions);
      if (products_) json.key("smiles").text(smiles);
      json.close('}');
    });
    if (!settings_.count) json.close(']');
    sink_.end_json(json.key("pattern_count").number(patterns_), warnings);
    return warnings;
  }

  Warnings as_text() {
    const bool hydrogens = options_.on == Positions::hydrogens;
    io::append_title(sink_.text, record_, formula(molecule_));
    io::TextTable table(
        products_ ? "rrll" : "rrl-",
        {"pattern", "multiplicity", hydrogens ? "hydrogens on atoms" : "atoms", "product"});
    const std::size_t digits = std::to_string(molecule_.atoms.size()).size();
    table.measure({"", "", std::string(std::min<std::size_t>(options_.k * (digits + 2), 60), ' ')});
    table.append_to(sink_.text);
    Warnings warnings = for_each([&](const Pattern& pattern) {
      table.append_row(sink_.text,
                       {std::to_string(patterns_), pattern.count, locants(pattern, ", "),
                        products_ ? products_->smiles(pattern) : ""});
    });
    sink_.text +=
        fmt::format("\n  {} among {} ways to choose {}\n", counted(patterns_, "distinct pattern"),
                    choices_.get_str(), counted(options_.k, hydrogens ? "hydrogen" : "atom"));
    return warnings;
  }

  Warnings as_products() {
    return for_each([&](const Pattern& pattern) {
      if (!products_) return;
      const std::string name = fmt::format(
          "{}_{}", record_.name.empty() ? std::to_string(record_.number) : printable(record_.name),
          patterns_);
      if (settings_.format == "smi") {
        sink_.text += fmt::format("{}\t{}\t{}\t{}\n", products_->smiles(pattern), name,
                                  locants(pattern, ","), pattern.count);
        return;
      }
      const std::string block = products_->molblock(pattern);
      io::append_sdf(sink_.text, name + block.substr(block.find('\n')),
                     {{"wlsym_atoms", locants(pattern, " ")}, {"wlsym_count", pattern.count}});
    });
  }

  const io::Record& record_;
  const Settings& settings_;
  const io::Sink& sink_;
  SiteOptions options_;
  Molecule molecule_;
  std::optional<Substitution> products_;
  std::size_t patterns_ = 0;
  Natural choices_ = 0;
};

/// Tries the fragment and the SMARTS on methane, so that a mistake in them is reported once.
void check_arguments(const Settings& settings) {
  const bool products = settings.format == "smi" || settings.format == "sdf";
  if (products && (settings.fragment.empty() || settings.count)) {
    throw UsageError("--format " + settings.format +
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
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    return Listing(record, settings, sink).write();
  };
  io::Inputs inputs(settings.inputs, settings.input, settings.shard);
  return run({process}, inputs, settings);
}

}  // namespace wlsym::app
