#include "molecule/infer/sites.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace wlsym::molecule {

std::vector<int> add_sites(Draft& draft, const std::vector<Site>& sites) {
  struct Location {
    std::size_t first;
    double occupancy = 0;
    int count = 0;
  };
  std::map<std::string_view, std::map<std::string_view, Location>> groups;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (sites[i].location.empty()) continue;
    Location& own =
        groups[sites[i].group].try_emplace(sites[i].location, Location{i}).first->second;
    own.occupancy += sites[i].occupancy;
    ++own.count;
  }
  std::map<std::string_view, std::string_view> chosen;
  for (const auto& [group, locations] : groups) {
    const auto merit = [](const auto& entry) {
      return std::pair(std::round(1e4 * entry.second.occupancy / entry.second.count),
                       ~entry.second.first);
    };
    chosen[group] = std::ranges::max_element(locations, {}, merit)->first;
  }
  std::vector<int> atoms;
  atoms.reserve(sites.size());
  for (const Site& site : sites) {
    const bool kept = site.location.empty() || site.location == chosen[site.group];
    atoms.push_back(kept ? draft.add(site.element, site.position, site.charge) : -1);
    if (kept) draft.molecule.atom_names.push_back(site.name);
    draft.dropped += kept ? 0 : 1;
  }
  return atoms;
}

std::string full_name(std::string_view chain, std::string_view residue, std::string_view number,
                      std::string_view atom) {
  return printable(
      fmt::format("{}{}{}{}/{}", chain, chain.empty() ? "" : "/", residue, number, atom));
}

}  // namespace wlsym::molecule
