#include "write/patterns.hpp"

#include <fmt/core.h>

#include "base/natural.hpp"
#include "jobs/jobs.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "write/sdf.hpp"

namespace wlsym::io {
namespace {

/// One molecule's patterns, on their way to the output.
struct Listing {
  Listing(const Patterns& source, const Sink& target) : item(source), sink(target) {
    if (item.fragment.empty()) return;
    products.emplace(item.molecule, item.options, item.fragment);
    for (const std::string& text : products->warnings())
      warn(sink.warnings, kind::kFromCaller, text);
  }

  void for_each(const std::function<void(const Pattern&)>& write_one) {
    sink.warn(jobs::sites(
        item.molecule, item.options,
        [&](const Pattern& pattern) {
          ++count;
          choices += Natural(pattern.count);
          write_one(pattern);
          sink.drain();
        },
        toolkit::linked()));
  }

  [[nodiscard]] std::string smiles(const Pattern& pattern) const {
    return products ? sink.keep(products->write_smiles(pattern)) : "";
  }

  /// Of the product at hand.
  [[nodiscard]] std::string name() const {
    const Record& record = item.record;
    return fmt::format("{}_{}",
                       record.name.empty() ? std::to_string(record.number) : printable(record.name),
                       count);
  }

  const Patterns& item;
  const Sink& sink;
  std::optional<Substitution> products;
  std::size_t count = 0;
  Natural choices = 0;
};

std::string count_of(const Patterns& item, const Sink& sink) {
  const SiteCount count = count_sites(item.molecule, item.options);
  sink.warn(count.findings);
  return count.patterns;
}

std::string locants(const Pattern& pattern, std::string_view separator) {
  std::string text;
  for (const int atom : pattern.atoms)
    text += fmt::format("{}{}", text.empty() ? "" : separator, atom + 1);
  return text;
}

}  // namespace

void write_text(const Patterns& item, const Sink& sink) {
  Listing listing(item, sink);
  if (item.count_only) {
    sink.text += count_of(item, sink) + '\n';
    return;
  }
  const bool hydrogens = item.options.on == Positions::hydrogens;
  append_title(sink.text, item.record, formula(item.molecule));
  append_ruler(sink.text, item.record, {}, sink.run.width);
  TextTable table(
      listing.products ? "rrll" : "rrl-",
      {"pattern", "multiplicity", hydrogens ? "hydrogens on atoms" : "atoms", "product"});
  const std::size_t digits = std::to_string(item.molecule.atoms.size()).size();
  table.measure(
      {"", "", std::string(std::min<std::size_t>(item.options.k * (digits + 2), 60), ' ')});
  table.append_to(sink.text);
  listing.for_each([&](const Pattern& pattern) {
    table.append_row(sink.text, {std::to_string(listing.count), pattern.count,
                                 locants(pattern, ", "), listing.smiles(pattern)});
  });
  sink.text += fmt::format("\n  {} among {} ways to choose {}\n",
                           counted(listing.count, "distinct pattern"), listing.choices.get_str(),
                           counted(item.options.k, hydrogens ? "hydrogen" : "atom"));
}

void write_json(const Patterns& item, const Sink& sink) {
  Listing listing(item, sink);
  Json json = sink.begin_json(item.record);
  if (item.count_only) return sink.end_json(json.key("pattern_count").raw(count_of(item, sink)));
  json.key("patterns").open('[');
  listing.for_each([&](const Pattern& pattern) {
    const std::string smiles = listing.smiles(pattern);
    json.open('{').key("atoms").atoms(pattern.atoms).key("count").raw(pattern.count);
    if (item.options.stereo != Stereo::ignore) json.key("positions").atoms(pattern.positions);
    if (listing.products) json.key("smiles").text(smiles);
    json.close('}');
  });
  json.close(']');
  sink.end_json(json.key("pattern_count").number(listing.count));
}

void write_smi(const Patterns& item, const Sink& sink) {
  Listing listing(item, sink);
  listing.for_each([&](const Pattern& pattern) {
    std::string name = listing.name();
    if (trim(name).starts_with('|')) name.insert(0, "_");  // or it would be a CXSMILES extension
    sink.text += fmt::format("{}\t{}\t{}\t{}\n", listing.smiles(pattern), name,
                             locants(pattern, ","), pattern.count);
  });
}

void write_sdf(const Patterns& item, const Sink& sink) {
  Listing listing(item, sink);
  listing.for_each([&](const Pattern& pattern) {
    const std::string block = sink.keep(listing.products.value().write_molblock(pattern));
    append_sdf(sink.text, listing.name() + block.substr(block.find('\n')),
               {{"wlsym_atoms", locants(pattern, " ")}, {"wlsym_count", pattern.count}});
  });
}

}  // namespace wlsym::io
