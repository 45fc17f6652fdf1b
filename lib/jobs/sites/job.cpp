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
  const Substituents* substituents = nullptr;
  std::optional<Products> products;
  std::string counted_only;       ///< their number, if nothing else is asked for
  mutable std::size_t count = 0;  ///< so far

  void for_each(const std::function<void(const Pattern&)>& write_one) const {
    const auto visit = [&](const Pattern& pattern) {
      ++count;
      write_one(pattern);
      task.drain();
    };
    task.warn(sites(molecule, options, *substituents, visit, task.toolkit));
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
  [[nodiscard]] std::string name() const { return formats::numbered_name(task.record, count); }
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
  const std::size_t k = listing.substituents->kinds.size();
  const bool hydrogens = listing.options.on == Positions::hydrogens;
  const bool matches = listing.options.on == Positions::matches;
  std::string heading = matches ? "match" : hydrogens ? "hydrogens on atoms" : "atoms";
  if (!listing.options.substituents.empty())
    heading += fmt::format(
        " for {}", printable(formats::joined(listing.options.substituents, ", ", std::identity())));
  formats::append_title(task.text, task.record, formula(listing.molecule));
  formats::append_ruler(task.text, task.record, {}, task.run.width);
  formats::TextTable table(listing.products ? "rrll" : "rrl-",
                           {"pattern", "multiplicity", heading, "product"});
  const std::size_t digits = std::to_string(listing.molecule.atoms.size()).size();
  table.measure({"", "", std::string(std::min<std::size_t>(k * (digits + 2), 60), ' ')});
  table.append_to(task.text);
  Natural choices = 0;
  listing.for_each([&](const Pattern& pattern) {
    choices += Natural(pattern.count);
    table.append_row(task.text, {std::to_string(listing.count), pattern.count,
                                 locants(pattern, ", "), listing.smiles(pattern).value_or("")});
  });
  task.text += matches ? fmt::format("\n  {} distinct among {}\n", listing.count,
                                     choices == 1 ? "1 match" : decimal(choices) + " matches")
                       : fmt::format("\n  {} among {} ways to choose {}\n",
                                     counted(listing.count, "distinct pattern"), decimal(choices),
                                     counted(k, hydrogens ? "hydrogen" : "atom"));
}

void write_products_smi(const Listing& listing) {
  listing.for_each([&](const Pattern& pattern) {
    listing.task.text += fmt::format("{}\t{}\t{}\t{}\n", listing.smiles(pattern).value(),
                                     listing.name(), locants(pattern, ","), pattern.count);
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
        {"smiles", kPython | when(has_products(), kJson), or_null(&Site::smiles)},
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

  bool lists_hydrogens() const override { return options_.on != Positions::atoms; }

  std::unique_ptr<Answer> solve(Task& task) const override {
    auto listing = std::make_unique<Listing>(task, task.read());
    listing->options = task.timed(options_);
    listing->substituents = &substituents_.value();
    if (count_only_) {
      SiteCount count =
          count_sites(listing->molecule, listing->options, *substituents_, task.toolkit);
      listing->counted_only = std::move(count.patterns);
      task.warn(count.findings);
    } else if (has_products()) {
      if (!writes("sdf")) require_fits_smiles(listed_count(listing->molecule, Hydrogens::none));
      task.warn(listing->products
                    .emplace(listing->molecule, listing->options, *substituents_, task.toolkit)
                    .warnings());
    }
    return listing;
  }

 private:
  OptionTable own_options() override {
    SiteOptions& o = options_;
    const auto add_substituent = [&o](const std::string& smiles, int) {
      if (!smiles.empty()) o.substituents.push_back(smiles);
    };
    return {
        bonds_option(o.bonds),
        stereo_option(o.stereo),
        {"k",
         number(o.k, "K", 0, 1'000'000),
         "how many positions to substitute",
         {},
         unless(o.on != Positions::matches, "with `on=matches`")},
        {"on", choice(o.on, "hydrogens|atoms|matches"), "what to choose"},
        {.name = "substituent",
         .value = {"SMILES", "", add_substituent},
         .help = "write the products with this substituent; several take one position each",
         .no_effect = unless(!count_only_ || !o.substituents.empty(), "with `count`"),
         .repeats = true,
         .flags = "--with"},
        {"match", text(o.match, "SMARTS"),
         "only positions at the first atom of this pattern, or its matches"},
        {"count", flag(count_only_), "give the number of patterns alone"},
    };
  }

  /// Reads the substituents, and tries the SMARTS on methane, so that a mistake in them is reported
  /// once.
  void prepare() override {
    std::vector<std::string>& several = options_.substituents;
    if (several.size() == 1 && given("substituent")) substituent_ = std::exchange(several, {})[0];
    if (!several.empty() && options_.k != 1 && options_.k != std::ssize(several)) {
      throw UsageError(
          fmt::format(
              "{} substituents take one position each, and not {}; repeat one to place it twice",
              several.size(), options_.k),
          "k");
    }
    try {
      substituents_.emplace(options_, substituent_, host.toolkit);
    } catch (const Error& error) {
      throw UsageError(
          fmt::format("{}: {}",
                      in_quotes(several.empty() ? substituent_
                                                : formats::joined(several, " ", std::identity())),
                      error.what()),
          "substituent");
    }
    if (writes("smi sdf") && (!has_products() || count_only_)) {
      throw UsageError(
          fmt::format("{} holds products, so it needs a substituent (`with`) and no `count`",
                      output().format),
          "format");
    }
    const Molecule methane{.atoms = {{.element = 6, .hydrogens = 4}}};
    try {
      if (!options_.match.empty() || options_.on == Positions::matches)
        count_sites(methane, options_, *substituents_, host.toolkit);
    } catch (const Error& error) {
      throw UsageError(error.what(), "match");
    }
  }

  [[nodiscard]] bool has_products() const {
    return substituents_ && !substituents_->distinct.empty();
  }

  SiteOptions options_;
  std::string substituent_;  // if there is just one
  std::optional<Substituents> substituents_;
  bool count_only_ = false;
};

}  // namespace

Command sites_command() {
  return {"sites",
          "INPUT...",
          "the distinct ways to substitute, or to match a SMARTS",
          "wlsym sites -k 2 c1ccccc1 --with Cl\n"
          "wlsym sites c1ccccc1 --with Cl --with Br\n"
          "wlsym sites 'OCC(O)CO' --on matches --match '[OH]CC[OH]'\n"
          "wlsym sites -k 5 c1ccccc1-c1ccccc1 --count",
          {make<SitesJob>}};
}

std::unique_ptr<Job> sites_job(const Host& host, const SiteOptions& options,
                               const std::string& substituent) {
  return std::make_unique<SitesJob>(host, options, substituent);
}

}  // namespace wlsym::jobs
