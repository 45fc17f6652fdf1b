#include "perceive/settings.hpp"

#include <fmt/format.h>

#include <map>

#include "molecule/colors.hpp"
#include "molecule/elements.hpp"
#include "perceive/classifier.hpp"
#include "wlsym/error.hpp"

namespace wlsym::perceive {
namespace {

/// Why this end of a bond has no two sides to hold, or nothing.
std::string_view lack_of_sides(const Topology& topology, int atom) {
  const int degree = topology.degree(atom);
  if (degree == 1) return "has no other neighbor";
  if (degree == 2 && topology.valence(atom) == 4) return "is linear";
  const bool flat = degree == 2 || (degree == 3 && topology.element(atom) <= kFluorine);
  return flat ? "" : "is not flat, so it has no two sides";
}

/// The C=N beside an NH. Freeing it lets that proton hop, which it can in a ring too.
bool is_amidine_bond(const Topology& topology, int a, int b) {
  if (topology.element(a) != kCarbon) std::swap(a, b);
  const auto is_nh = [&](Link link) {
    return topology.element(link.atom) == kNitrogen && topology.hydrogens(link.atom) > 0;
  };
  return topology.element(b) == kNitrogen && topology.degree(b) == 2 &&
         std::ranges::any_of(topology.links(a), is_nh);
}

void require_possible(const Topology& topology, const BondSetting& setting) {
  const auto [a, b] = setting.atoms;
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("the bond {}-{} cannot be {}: {}", setting.atoms[0] + 1,
                                 setting.atoms[1] + 1,
                                 setting.kind == BondSetting::free ? "freed" : "held", cause));
  };
  const int bond = topology.bond_between(a, b);
  if (bond < 0) refuse("there is no bond between these atoms");
  if (setting.kind == BondSetting::free && is_amidine_bond(topology, a, b)) return;
  // A bridged biaryl has its axis in a seven-ring.
  const int tightest = setting.kind == BondSetting::crosswise ? kSmallRing - 1 : kSmallRing;
  if (const int size = topology.smallest_ring(bond, tightest); size > 0)
    refuse(fmt::format("it lies in a ring of {} atoms; `rings=slow` stops a ring from flipping",
                       size));
  if (setting.kind == BondSetting::free) return;
  if (setting.kind == BondSetting::crosswise && pi_bonds(topology.molecule().bonds[bond].order) > 0)
    refuse("a multiple bond does not lie crosswise");
  for (const int atom : setting.atoms) {
    if (const std::string_view cause = lack_of_sides(topology, atom); !cause.empty())
      refuse(fmt::format("atom {} {}", atom + 1, cause));
  }
}

}  // namespace

std::vector<BondSetting> settle_bonds(const Molecule& molecule, const Model& model) {
  const Perception plain(
      molecule, {model.toolkit,
                 {.bonds = model.bonds, .hydrogens = Hydrogens::all, .deadline = model.deadline}});
  const SortedBonds bonds = Classifier(plain).bonds(plain.listed_atoms(Hydrogens::all));
  std::map<int, BondSetting::Kind> of_class;
  for (const BondSetting& setting : model.bond_settings) {
    require_atoms(molecule, setting.atoms, {.first = 1});
    require_possible(plain.topology(), setting);
    const auto [a, b] = std::ranges::minmax(setting.atoms);
    const int label =
        bonds.labels[std::ranges::lower_bound(bonds.ends, std::array{a, b}) - bonds.ends.begin()];
    if (of_class.try_emplace(label, setting.kind).first->second != setting.kind) {
      throw InputError(fmt::format(
          "the bond {}-{}, or one that is equivalent to it, is set in two ways", a + 1, b + 1));
    }
  }
  std::vector<BondSetting> all;
  for (std::size_t i = 0; i < bonds.ends.size(); ++i) {
    if (const auto found = of_class.find(bonds.labels[i]); found != of_class.end())
      all.push_back({bonds.ends[i], found->second});
  }
  return all;
}

const BondSetting* setting_of(std::span<const BondSetting> settings, int a, int b) {
  const std::array ends{std::min(a, b), std::max(a, b)};
  const auto found = std::ranges::lower_bound(settings, ends, {}, &BondSetting::atoms);
  return found != settings.end() && found->atoms == ends ? &*found : nullptr;
}

std::vector<BondSetting> settings_among(std::vector<BondSetting> settings,
                                        std::span<const int> atoms) {
  std::erase_if(settings, [&](const BondSetting& each) {
    return !std::ranges::binary_search(atoms, each.atoms[0]);
  });
  for (BondSetting& setting : settings) {
    for (int& atom : setting.atoms)
      atom = static_cast<int>(std::ranges::lower_bound(atoms, atom) - atoms.begin());
  }
  return settings;
}

}  // namespace wlsym::perceive
