#include "molecule/parts.hpp"

#include <map>

#include "base/warnings.hpp"
#include "molecule/marks.hpp"
#include "molecule/space.hpp"
#include "wl/labels.hpp"

namespace wlsym::molecule {
namespace {

void share_marks(const Molecule& whole, const std::vector<int>& labels,
                 const std::vector<int>& place, std::vector<Part>& parts) {
  for_each_kind_of_mark([&](auto kind) {
    for (const auto& mark : whole.*kind) {
      int first = -1;
      bool together = true;
      for_each_atom(mark, [&](int atom, bool) {
        if (first < 0) first = atom;
        together &= labels[atom < 0 ? ~atom : atom] == labels[first];
      });
      Molecule& owner = parts[labels[first]].molecule;
      if (together) {
        (owner.*kind).push_back(renamed(mark, place));
      } else {
        owner.exotic_centers.push_back(place[first]);
      }
    }
  });
  for (int group = 0; group < std::ssize(whole.stereo_groups); ++group) {
    std::map<int, std::vector<int>> by_part;
    for (const int atom : whole.stereo_groups[group]) by_part[labels[atom]].push_back(place[atom]);
    for (auto& [label, atoms] : by_part) {
      Molecule& owner = parts[label].molecule;
      if (std::ranges::count(whole.or_groups, group) > 0)
        owner.or_groups.push_back(static_cast<int>(owner.stereo_groups.size()));
      owner.stereo_groups.push_back(std::move(atoms));
    }
  }
}

}  // namespace

std::vector<Part> split(const Molecule& whole, const std::vector<int>& labels) {
  // A part alone might look flat in a geometry, or solid in a drawing.
  const bool spatial = is_3d(whole);
  std::vector<Part> parts(wl::class_count(labels),
                          {{.called_3d = spatial, .evidence = whole.evidence}, {}});
  std::vector<int> place(labels.size());
  for (int atom = 0; atom < std::ssize(labels); ++atom) {
    Part& part = parts[labels[atom]];
    place[atom] = static_cast<int>(part.atoms.size());
    part.atoms.push_back(atom);
    part.molecule.atoms.push_back(whole.atoms[atom]);
    const auto share = [&](auto list) {
      if (atom < std::ssize(whole.*list)) (part.molecule.*list).push_back((whole.*list)[atom]);
    };
    share(&Molecule::atom_maps);
    share(&Molecule::atom_lines);
    share(&Molecule::colors);
    if (atom >= std::ssize(whole.positions)) continue;
    const auto [x, y, z] = whole.positions[atom];
    part.molecule.positions.push_back({x, y, spatial ? z : 0});
  }
  for (Bond bond : whole.bonds) {
    Molecule& owner = parts[labels[bond.from]].molecule;
    bond.from = place[bond.from];
    bond.to = place[bond.to];
    owner.bonds.push_back(bond);
  }
  share_marks(whole, labels, place, parts);
  return parts;
}

void append(Molecule& whole, const Molecule& more) {
  const int first = static_cast<int>(whole.atoms.size());
  std::vector<int> place = wl::identity(more.atoms.size());
  for (int& atom : place) atom += first;
  const auto extend = [&](auto list) {
    if ((whole.*list).empty() && (more.*list).empty()) return;
    (whole.*list).resize(first);
    (whole.*list).insert((whole.*list).end(), (more.*list).begin(), (more.*list).end());
    (whole.*list).resize(first + place.size());
  };
  extend(&Molecule::positions);
  extend(&Molecule::atom_maps);
  extend(&Molecule::colors);
  extend(&Molecule::atoms);
  whole.called_3d |= more.called_3d;
  whole.evidence = std::max(whole.evidence, more.evidence);
  for (Bond bond : more.bonds) {
    bond.from += first;
    bond.to += first;
    whole.bonds.push_back(bond);
  }
  for_each_kind_of_mark([&](auto kind) {
    for (const auto& mark : more.*kind) (whole.*kind).push_back(renamed(mark, place));
  });
  for (const int group : more.or_groups)
    whole.or_groups.push_back(group + static_cast<int>(whole.stereo_groups.size()));
  for (const std::vector<int>& group : more.stereo_groups) {
    for (int& atom : whole.stereo_groups.emplace_back(group)) atom += first;
  }
  report(whole, warnings_of(more, true));
}

}  // namespace wlsym::molecule
