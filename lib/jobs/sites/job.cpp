#include "base/natural.hpp"
#include "formats/write/sdf.hpp"
#include "formats/write/text.hpp"
#include "jobs/commands.hpp"
#include "jobs/common/shared.hpp"
#include "jobs/common/writers.hpp"
#include "jobs/sites/sites.hpp"
#include "perceive/listed.hpp"
#include "picture/molblock.hpp"

namespace wlsym::jobs {
namespace {

/// The patterns may be millions, so they are found as they are written.
struct Listing : Answer {
  using Answer::Answer;

  SiteOptions options;
  std::optional<Products> products;
  std::string counted_only;       ///< their number, if nothing else is asked for
  mutable std::size_t count = 0;  ///< so far

  void for_each(const std::function<void(const Pattern&)>& write_one) const {
    const auto visit = [&](const Pattern& pattern) {
      ++count;
      write_one(pattern);
      task.drain();
    };
    task.warn(sites(molecule, options, visit, task.toolkit));
  }

  [[nodiscard]] std::string kept(Document written) const {
    task.warn(written.findings);
    return std::move(written.text);
  }

  [[nodiscard]] std::optional<std::string> smiles(const Pattern& pattern) const {
    if (!products) return std::nullopt;
    return kept(task.toolkit->write_smiles(products->of(pattern), task.deadline));
  }

  /// Of the product at hand.
  [[nodiscard]] std::string name() const {
    const Record& record = task.record;
    return fmt::format("{}_{}",
                       record.name.empty() ? std::to_string(record.number) : printable(record.name),
                       count);
  }
};

/// One pattern, with its product.
struct Site {
  const Pattern& result;
  std::optional<std::string> smiles;
};

std::string locants(const Pattern& pattern, std::string_view separator) {
  return formats::joined(pattern.atoms, separator,
                         [](int atom) { return std::to_string(atom + 1); });
}

void write_sites_text(const Listing& listing) {
  Task& task = listing.task;
  if (!listing.counted_only.empty()) {
    task.text += listing.counted_only + '\n';
    return;
  }
  const int k = listing.options.k;
  const bool hydrogens = listing.options.on == Positions::hydrogens;
  formats::append_title(task.text, task.record, formula(listing.molecule));
  formats::append_ruler(task.text, task.record, {}, task.run.width);
  formats::TextTable table(
      listing.products ? "rrll" : "rrl-",
      {"pattern", "multiplicity", hydrogens ? "hydrogens on atoms" : "atoms", "product"});
  const std::size_t digits = std::to_string(listing.molecule.atoms.size()).size();
  table.measure({"", "", std::string(std::min<std::size_t>(k * (digits + 2), 60), ' ')});
  table.append_to(task.text);
  Natural choices = 0;
  listing.for_each([&](const Pattern& pattern) {
    choices += Natural(pattern.count);
    table.append_row(task.text, {std::to_string(listing.count), pattern.count,
                                 locants(pattern, ", "), listing.smiles(pattern).value_or("")});
  });
  task.text +=
      fmt::format("\n  {} among {} ways to choose {}\n", counted(listing.count, "distinct pattern"),
                  decimal(choices), counted(k, hydrogens ? "hydrogen" : "atom"));
}

void write_products_smi(const Listing& listing) {
  listing.for_each([&](const Pattern& pattern) {
    std::string name = listing.name();
    if (trim(name).starts_with('|')) name.insert(0, "_");  // or it would be a CXSMILES extension
    listing.task.text += fmt::format("{}\t{}\t{}\t{}\n", listing.smiles(pattern).value(), name,
                                     locants(pattern, ","), pattern.count);
  });
}

void write_products_sdf(const Listing& listing) {
  listing.for_each([&](const Pattern& pattern) {
    const std::string block = listing.kept(picture::molblock_of(
        listing.products.value().of(pattern), listing.task.toolkit, listing.task.deadline));
    formats::append_sdf(listing.task.text, listing.name() + block.substr(block.find('\n')),
                        {{"wlsym_atoms", locants(pattern, " ")}, {"wlsym_count", pattern.count}});
  });
}

class SitesJob : public Job {
 public:
  explicit SitesJob(const Host& lent, SiteOptions options = {}, std::string substituent = {})
      : Job(lent), options_(std::move(options)), substituent_(std::move(substituent)) {
    timeout = 0;
  }

  Fields<Answer> fields() const override {
    const Fields<Site> site{
        {"atoms", kObjects, atoms(&Pattern::atoms)},
        {"count", kObjects,
         [](const Site& one, Values& out) { out.whole(one.result.count, false); }},
        {"positions", kPython | when(options_.stereo != Stereo::ignore, kJson),
         atoms(&Pattern::positions)},
        {"smiles", kPython | when(fragment_.has_value(), kJson), or_null(&Site::smiles)},
    };
    const auto tell_patterns = [site](const Listing& listing, Values& out) {
      out.open(Values::Group::list);
      listing.for_each([&](const Pattern& pattern) {
        tell_object("Pattern", site, {pattern, listing.smiles(pattern)}, out);
      });
      out.close(Values::Group::list);
    };
    const auto tell_count = [](const Listing& listing, Values& out) {
      listing.counted_only.empty() ? out.put(listing.count)
                                   : out.whole(listing.counted_only, false);
    };
    return of_answers<Listing>({{"patterns", when(!count_only_, kObjects), tell_patterns},
                                {"pattern_count", kObjects, tell_count}});
  }

  std::vector<Output> outputs() const override {
    return {text_output(for_answers(write_sites_text)), json_output(),
            plain_output("smi", for_answers(write_products_smi)),
            plain_output("sdf", for_answers(write_products_sdf))};
  }

  bool lists_hydrogens() const override { return options_.on == Positions::hydrogens; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto listing = std::make_unique<Listing>(task, task.read());
    listing->options = task.timed(options_);
    if (count_only_) {
      SiteCount count = count_sites(listing->molecule, listing->options, task.toolkit);
      listing->counted_only = std::move(count.patterns);
      task.warn(count.findings);
    } else if (fragment_) {
      if (!writes("sdf")) require_fits_smiles(listed_count(listing->molecule, Hydrogens::none));
      task.warn(
          listing->products.emplace(listing->molecule, listing->options, *fragment_, task.toolkit)
              .warnings());
    }
    return listing;
  }

 private:
  OptionTable own_options() override {
    SiteOptions& o = options_;
    const auto set_substituent = [this](const std::string& smiles, int) {
      if (!substituent_.empty() && substituent_ != smiles)
        throw InputError(
            "give one substituent. For two kinds, run sites again on the products of the first");
      substituent_ = smiles;
    };
    return {
        bonds_option(o.bonds),
        stereo_option(o.stereo),
        {"k", number(o.k, "K", 0, 1'000'000), "how many positions to substitute"},
        {"on", choice(o.on, "hydrogens|atoms"), "what to substitute"},
        {.name = "substituent",
         .value = {"SMILES", "", set_substituent},
         .help = "write the products with this substituent",
         .no_effect = unless(!count_only_, "with `count`"),
         .repeats = true,
         .flags = "--with"},
        {"match", text(o.match, "SMARTS"), "only positions at the first atom of this pattern"},
        {"count", flag(count_only_), "give the number of patterns alone"},
    };
  }

  /// Tries the substituent and the SMARTS on methane, so that a mistake in them is reported once.
  void prepare() override {
    if (writes("smi sdf") && (substituent_.empty() || count_only_)) {
      throw UsageError(
          fmt::format("{} holds products, so it needs a substituent (`with`) and no `count`",
                      output().format),
          "format");
    }
    const Molecule methane{.atoms = {{.element = 6, .hydrogens = 4}}};
    try {
      if (!substituent_.empty())
        Products(methane, options_,
                 fragment_.emplace(parse_substituent(substituent_, host.toolkit)), host.toolkit);
    } catch (const Error& error) {
      throw UsageError(fmt::format("{}: {}", in_quotes(substituent_), error.what()), "substituent");
    }
    try {
      if (!options_.match.empty())
        sites(
            methane, options_, [](const Pattern&) {}, host.toolkit);
    } catch (const Error& error) {
      throw UsageError(error.what(), "match");
    }
  }

  SiteOptions options_;
  std::string substituent_;
  std::optional<Molecule> fragment_;  // the same, parsed
  bool count_only_ = false;
};

}  // namespace

Command sites_command() {
  return {"sites",
          "INPUT...",
          "the distinct ways to substitute K positions",
          "wlsym sites -k 2 c1ccccc1 --with Cl\n"
          "wlsym sites -k 5 c1ccccc1-c1ccccc1 --count",
          {make<SitesJob>}};
}

std::unique_ptr<Job> sites_job(const Host& host, const SiteOptions& options,
                               const std::string& substituent) {
  return std::make_unique<SitesJob>(host, options, substituent);
}

}  // namespace wlsym::jobs
