#include "jobs/nmr/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numeric>
#include <set>

#include "base/text.hpp"
#include "formats/read/listing.hpp"
#include "perceive/rules/terms.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

using formats::ListedLine;
using formats::ListedSpectrum;

/// Shares out whole signals among lines, so that each line is just full.
class Packing {
 public:
  struct Item {
    int size;
    bool optional;
  };

  /// Each of the `open_lines`, which state no integral, needs at least one signal.
  Packing(std::vector<Item> items, std::vector<int> rooms, int open_lines, const Deadline& deadline)
      : items_(std::move(items)),
        rooms_(std::move(rooms)),
        open_lines_(open_lines),
        deadline_(deadline) {
    std::ranges::sort(items_, std::greater(), &Item::size);
  }

  /// From this item on, with so many `spare` ones put into no line yet.
  bool fits(std::size_t next = 0, int spare = 0) {
    deadline_.check();
    std::ranges::sort(rooms_);
    if (next == items_.size() || items_[next].size == 1)
      return singles_fit(std::span(items_).subspan(next), spare);
    if (next > kDeepest)
      throw LimitError(
          fmt::format("more than {} signals of several nuclei are too many to check", kDeepest));
    const std::vector<int> rooms = rooms_;
    if (!tried_.emplace(next, std::min(spare, open_lines_), rooms).second) return false;
    const auto [size, optional] = items_[next];
    for (std::size_t line = 0; line < rooms.size(); ++line) {
      if (rooms[line] < size || (line > 0 && rooms[line] == rooms[line - 1])) continue;
      rooms_ = rooms;
      rooms_[line] -= size;
      if (fits(next + 1, spare)) return true;
    }
    rooms_ = rooms;
    return (optional || open_lines_ > 0) && fits(next + 1, spare + 1);
  }

 private:
  static constexpr std::size_t kDeepest = 2'000;  // for the stack

  /// They fill any gap, so only their number matters.
  [[nodiscard]] bool singles_fit(std::span<const Item> singles, int spare) const {
    const auto room = std::reduce(rooms_.begin(), rooms_.end(), std::ptrdiff_t{0});
    const auto left = std::ssize(singles) - room;
    if (open_lines_ > 0) return left >= 0 && spare + left >= open_lines_;
    return left >= 0 && left <= std::ranges::count(singles, true, &Item::optional);
  }

  std::vector<Item> items_;
  std::vector<int> rooms_;
  int open_lines_;
  const Deadline& deadline_;
  std::set<std::tuple<std::size_t, int, std::vector<int>>> tried_;
};

/// The lines that its couplings cut a signal into.
int lines_of(const Signal& signal) {
  int lines = 1;
  for (const char part : signal.multiplicity)
    lines *= part == 'd' ? 2 : part == 't' ? 3 : part == 'q' ? 4 : 1;
  return signal.multiplicity.size() > 3 || signal.multiplicity == "m" ? std::max(lines, 7) : lines;
}

/// What a listing may do past the usual rules.
struct Leeway {
  bool split_lines = false;  ///< give each line of a multiplet from F or P as a shift
  bool mixture = false;      ///< have the signals of two forms
};

/// How many of its lines may be further lines of a multiplet.
std::ptrdiff_t split_lines(const ListedSpectrum& listed,
                           const std::vector<const Signal*>& signals) {
  // Those that it names as multiplets are taken for the narrowest.
  std::vector<int> more;
  for (const Signal* signal : signals) {
    if (listed.nucleus != "1H" && lines_of(*signal) > 1) more.push_back(lines_of(*signal) - 1);
  }
  std::ranges::sort(more);
  const auto named =
      std::min(std::ranges::count(listed.lines, true, &ListedLine::coupled), std::ssize(more));
  const std::ptrdiff_t split = std::reduce(more.begin() + named, more.end());
  // In ppm: 300 Hz from F to C at 75 MHz, and 1,000 Hz from F to P at 120.
  const double widest = listed.nucleus == "13C" ? 4 : 8;
  std::set<double> shifts;
  for (const ListedLine& line : listed.lines)
    shifts.insert(to_number<double>(line.shift).value_or(0));
  const auto close = std::ranges::count_if(
      shifts, [&](double shift) { return *shifts.lower_bound(shift - widest) < shift; });
  // An aryl F splits three carbons within three bonds, and the para one too.
  return std::min<std::ptrdiff_t>(close, split + (listed.nucleus == "13C" ? split / 3 : 0));
}

/// For a spectrum without integrals. Nothing if it fits.
std::string count_lines(const ListedSpectrum& listed, const std::vector<const Signal*>& signals,
                        Leeway leeway) {
  std::set<std::string> shifts;  // some authors repeat a shift for each of its atoms
  double labeled = 0;
  for (const ListedLine& line : listed.lines)
    labeled += shifts.insert(line.shift).second ? line.integral.value_or(0) : 0;
  std::size_t atoms = 0;
  for (const Signal* signal : signals) atoms += signal->atoms.size();
  const int forms = leeway.mixture ? 2 : 1;
  if (labeled > forms * static_cast<double>(atoms))
    return fmt::format("the lines stand for at least {} atoms, and the molecule has only {}",
                       labeled, atoms);
  const auto most =
      forms * (std::ssize(signals) + (leeway.split_lines ? split_lines(listed, signals) : 0));
  if (std::ssize(shifts) <= most) return {};
  return fmt::format("the listing has {}, and the molecule only {}", counted(shifts.size(), "line"),
                     counted(signals.size(), "signal"));
}

std::string share_integrals(const ListedSpectrum& listed, const std::vector<const Signal*>& signals,
                            bool mixture, const Deadline& deadline) {
  std::vector<int> rooms;
  double sum = 0;
  for (const ListedLine& line : listed.lines) {
    if (!line.integral) continue;
    sum += *line.integral;
    if (*line.integral > limits::kAtoms ||
        (!mixture && (*line.integral < 1 || *line.integral != std::round(*line.integral))))
      return fmt::format("the line at {} has the integral {}, which is no number of atoms",
                         line.shift, *line.integral);
    rooms.push_back(static_cast<int>(*line.integral));
  }
  const auto open_lines = static_cast<int>(listed.lines.size() - rooms.size());
  std::vector<Packing::Item> items;
  int all = 0;
  int lasting = 0;
  for (const Signal* signal : signals) {
    items.push_back({static_cast<int>(signal->atoms.size()), signal->exchangeable});
    all += items.back().size;
    lasting += signal->exchangeable ? 0 : items.back().size;
  }
  const std::int64_t total = std::llround(sum);
  if (total + open_lines > all)
    return fmt::format("the integrals add up to {}{}, and the molecule has only {}",
                       open_lines > 0 ? "at least " : "", total + open_lines, all);
  if (total < lasting && open_lines == 0)
    return fmt::format("the integrals add up to only {}, and the molecule has {}{}", total, lasting,
                       lasting < all ? " that do not exchange" : "");
  // The forms of a mixture share each signal out among themselves.
  if (mixture || Packing(items, rooms, open_lines, deadline).fits()) return {};
  std::vector<int> sizes;
  std::ranges::transform(items, std::back_inserter(sizes), &Packing::Item::size);
  std::ranges::sort(sizes, std::greater());
  std::ranges::sort(rooms, std::greater());
  return fmt::format("the integrals {} would cut a signal in two, since the signals have {}",
                     fmt::join(rooms, ":"), fmt::join(sizes, ":"));
}

std::vector<std::string> misfits(const formats::Listing& listing, const Spectrum& spectrum,
                                 const Deadline& deadline, Leeway leeway = {}) {
  std::vector<std::string> reasons;
  for (const ListedSpectrum& listed : listing.spectra) {
    std::vector<const Signal*> signals;
    for (const Signal& signal : spectrum.signals) {
      if (signal.nucleus == listed.nucleus) signals.push_back(&signal);
    }
    // Carbon's lines are not integrated, and only some have a count.
    const bool integrated =
        listed.nucleus != "13C" && std::ranges::any_of(listed.lines, [](const ListedLine& line) {
          return line.integral.has_value();
        });
    const std::string reason = integrated
                                   ? share_integrals(listed, signals, leeway.mixture, deadline)
                                   : count_lines(listed, signals, leeway);
    if (!reason.empty()) reasons.push_back(listed.nucleus + ": " + reason);
  }
  return reasons;
}

/// Whether an acyl group outside the rings is on a tertiary N, whose two sides may then differ: it
/// has two unlike groups, or shares the molecule with another such N.
bool has_rotamers(const Molecule& molecule, const Deadline& deadline) {
  const Molecule complete = with_hydrogens(molecule);
  const Topology topology(complete);
  const Scene scene(topology, deadline);
  const Motif amide =
      Motif(terms::is_tertiary_donor)(Motif(terms::is_outside_carbon)(Motif(terms::is_oxo)),
                                      Motif(terms::is_heavy), Motif(terms::is_heavy));
  const Model plain({}, {.hydrogens = Hydrogens::all, .deadline = deadline});
  const std::vector<int> classes = Perception(complete, plain).isomers().classes(topology.size());
  std::set<int> nitrogens;
  bool unlike = false;
  amide.for_each_match(scene, [&](const Motif::Match& match) {
    nitrogens.insert(match.atoms[0]);
    unlike |= classes[match.atoms[3]] != classes[match.atoms[4]];
  });
  return unlike || nitrogens.size() > 1;
}

}  // namespace

ListingCheck check_listing(const Molecule& molecule, NmrOptions options,
                           const std::vector<Doubtful>& doubtful,
                           const std::function<Spectrum(const NmrOptions&)>& solve) {
  const formats::Listing listing = formats::read_listing(options.listing.value());
  // Lines that were not read would be missed, so nothing is said of the rest.
  if (!listing.faults.empty()) return {false, listing.faults};
  options.nuclei.clear();
  for (const ListedSpectrum& listed : listing.spectra) {
    if (std::ranges::count(options.nuclei, listed.nucleus) == 0)
      options.nuclei.push_back(listed.nucleus);
  }
  Spectrum spectrum = solve(options);
  const std::vector<std::string> reasons = misfits(listing, spectrum, options.deadline);
  if (reasons.empty()) return {true};

  // Each assumption only splits signals, so they add up.
  std::vector<std::string> assumes;
  const auto fits_with = [&](const NmrOptions& finer, std::string assumption) {
    Spectrum other = solve(finer);
    if (other.signal_counts == spectrum.signal_counts) return false;
    spectrum = std::move(other);
    options = finer;
    assumes.push_back(std::move(assumption));
    return misfits(listing, spectrum, options.deadline).empty();
  };
  NmrOptions any_isomer = options;
  any_isomer.isomers = Isomers::all;
  if (fits_with(any_isomer, "a stereoisomer other than the simplest")) return {true, {}, assumes};
  for (const Doubtful& place : doubtful) {
    try {
      if (place.rule->effect == Effect::more_signals &&
          fits_with(place.remedied(options),
                    fmt::format("a slow {}, as with {}", place.rule->name, place.flag())))
        return {true, {}, assumes};
    } catch (const InputError&) {
      continue;  // its note says why there is no other count
    }
  }
  if (misfits(listing, spectrum, options.deadline, {.split_lines = true}).empty()) {
    assumes.emplace_back("multiplets that are listed line by line");
    return {true, {}, assumes};
  }
  const bool mixture = listing.names_mixture || has_rotamers(molecule, options.deadline);
  if (mixture && misfits(listing, spectrum, options.deadline, {true, true}).empty()) {
    assumes.emplace_back(listing.names_mixture ? "two forms, as the listing says"
                                               : "two rotamers of an amide");
    return {true, {}, assumes};
  }
  return {false, reasons};
}

}  // namespace wlsym::jobs
