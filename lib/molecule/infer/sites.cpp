#include "molecule/infer/sites.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "base/text.hpp"

namespace wlsym::molecule {
namespace {

/// The sites of one group that have one location.
using Location = std::vector<std::size_t>;

/// Sets `kept` for the sites that a group takes.
void choose_locations(const std::vector<Site>& sites,
                      const std::map<std::string_view, Location>& locations,
                      std::vector<bool>& kept) {
  std::map<std::string_view, int> counts;  // by name
  std::vector<std::tuple<double, std::size_t, const Location*>> ranked;
  for (const auto& [label, location] : locations) {
    double sum = 0;
    for (const std::size_t site : location) {
      sum += sites[site].occupancy;
      ++counts[sites[site].name];
    }
    const double mean = sum / static_cast<double>(location.size());
    // Rounded, so that the error of a sum breaks no tie.
    ranked.emplace_back(std::isnan(mean) ? 0 : -std::round(1e4 * mean), location[0], &location);
  }
  std::ranges::sort(ranked);

  // Locations may also hold different residues, of which only one can be there.
  const auto residue = [&](std::size_t site) {
    return std::string_view(sites[site].name).substr(0, sites[site].name.rfind('/') + 1);
  };
  const std::size_t best = std::get<1>(ranked[0]);
  std::set<std::string_view> placed;
  for (const auto& [merit, first, location] : ranked) {
    const auto lacking = [&](std::size_t site) { return !placed.contains(sites[site].name); };
    const auto needed = [&](std::size_t site) {
      return lacking(site) && counts[sites[site].name] > 1 && residue(site) == residue(best);
    };
    if (first != best && std::ranges::none_of(*location, needed)) continue;
    for (const std::size_t site : *location) kept[site] = lacking(site);
    for (const std::size_t site : *location) placed.insert(sites[site].name);
  }
}

}  // namespace

std::vector<int> add_sites(Draft& draft, const std::vector<Site>& sites) {
  std::vector<bool> kept(sites.size());
  std::map<std::string_view, std::map<std::string_view, Location>> groups;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    kept[i] = sites[i].location.empty();
    if (!kept[i]) groups[sites[i].group][sites[i].location].push_back(i);
  }
  for (const auto& [group, locations] : groups) choose_locations(sites, locations, kept);
  std::vector<int> atoms;
  atoms.reserve(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const Site& site = sites[i];
    atoms.push_back(kept[i] ? draft.add(site.element, site.position, site.charge) : -1);
    if (kept[i]) draft.molecule.atom_names.push_back(site.name);
    draft.dropped += kept[i] ? 0 : 1;
  }
  return atoms;
}

std::string full_name(std::string_view chain, std::string_view residue, std::string_view number,
                      std::string_view atom) {
  return printable(
      fmt::format("{}{}{}{}/{}", chain, chain.empty() ? "" : "/", residue, number, atom));
}

}  // namespace wlsym::molecule
