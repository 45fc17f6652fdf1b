#include "toolkit/rdkit/smiles_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "perceive/stereo/coordinates.hpp"
#include "perceive/stereo/finders.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "wlsym/error.hpp"

namespace wlsym::toolkit {
namespace {

using molecule::Topology;

/// The items of the list after `key`, as "0" and "6" in "c:0,6".
std::vector<std::string_view> items_of(std::string_view extension, std::string_view key) {
  std::vector<std::string_view> items;
  bool in_labels = false;
  for (std::size_t at = 1; at < extension.size(); ++at) {
    in_labels ^= extension[at] == '$';
    // RDKit writes one list of wedges right after another, without a comma.
    if (in_labels || !extension.substr(at).starts_with(key) ||
        !contains("|,0123456789", extension.substr(at - 1, 1)))
      continue;
    const std::string_view list = extension.substr(at + key.size());
    std::ranges::copy(words(list.substr(0, list.find_first_not_of("0123456789.,")), ","),
                      std::back_inserter(items));
  }
  return items;
}

/// Marks go by the neighbor with the least number.
int first_neighbor(const Topology& topology, int atom, int partner) {
  int least = topology.size();
  for (const molecule::Link link : topology.links(atom))
    least = link.atom == partner ? least : std::min(least, link.atom);
  return least;
}

class Reader {
 public:
  Reader(std::string_view smiles, const std::vector<Point>& drawing, Molecule& molecule)
      : bonds_(molecule::bonds_as_written(smiles)),
        molecule_(molecule),
        topology_(molecule),
        in_ring_(topology_.ring_bonds()),
        coordinates_(Molecule{.positions = drawing}) {}

  void add_sides(std::string_view item, bool cis) {
    const auto [a, b] = bond(item, "a cis or trans mark");
    const std::array neighbors{first_neighbor(topology_, a, b), first_neighbor(topology_, b, a)};
    if (std::ranges::max(neighbors) < topology_.size())
      molecule_.cis_trans.push_back({{a, b}, neighbors, cis});
  }

  /// From "atom.bond". At a tetrahedron it only repeats the `@`.
  void add_wedge(std::string_view item, int height) {
    const std::size_t dot = item.find('.');
    const auto [a, b] =
        bond(item.substr(dot == std::string_view::npos ? item.size() : dot + 1), "a wedge");
    const int end = to_number<int>(item.substr(0, dot)).value_or(-1);
    if (end != a && end != b)
      throw InputError("a wedge of the CXSMILES starts at no end of its bond");
    const int raised = a + b - end;
    for (const molecule::Link link : topology_.links(end)) {
      if (link.atom == raised || !is_axis(end, link)) continue;
      const perceive::StereoElement axis =
          perceive::across(topology_, perceive::Shape::axis, end, link.atom);
      int sign = coordinates_.sign(axis, axis.ligands[0] == raised ? 0 : 1, height);
      std::array neighbors{axis.ligands[0], axis.ligands[2]};
      if (sign == 0) {
        // Without coordinates, the first neighbors of both ends lie on one side.
        neighbors = {first_neighbor(topology_, end, link.atom),
                     first_neighbor(topology_, link.atom, end)};
        sign = height * (neighbors[0] == raised ? -1 : 1) *
               (topology_.bond(link).from == end ? 1 : -1);
      }
      molecule_.twists.push_back({axis.ends, neighbors, sign > 0});
    }
  }

 private:
  [[nodiscard]] std::array<int, 2> bond(std::string_view number, const char* what) const {
    const auto index = to_number<std::size_t>(number);
    if (!index || *index >= bonds_.size() || std::ranges::max(bonds_[*index]) >= topology_.size())
      throw InputError(fmt::format("{} of the CXSMILES names no bond", what));
    return bonds_[*index];
  }

  [[nodiscard]] bool is_axis(int end, molecule::Link link) const {
    const auto trigonal = [&](int atom) {
      return topology_.degree(atom) == 3 && molecule_.atoms[atom].hydrogens == 0 &&
             topology_.element(atom) < 10;
    };
    const auto cyclic = [&](int atom) {
      return std::ranges::any_of(topology_.links(atom),
                                 [&](molecule::Link l) { return in_ring_[l.bond]; });
    };
    return topology_.bond(link).order == BondOrder::one && trigonal(end) && trigonal(link.atom) &&
           (cyclic(end) || cyclic(link.atom)) &&
           topology_.smallest_ring(link.bond, perceive::kSmallRing - 1) == 0;
  }

  std::vector<std::array<int, 2>> bonds_;
  Molecule& molecule_;
  Topology topology_;
  std::vector<bool> in_ring_;
  perceive::Coordinates coordinates_;
};

/// "wU:…" or "wD:…", found by reading the first back.
std::string wedge_for(const perceive::StereoElement& axis, const std::string& smiles,
                      const std::vector<int>& atoms, const Topology& topology) {
  const std::vector<std::array<int, 2>> bonds = molecule::bonds_as_written(smiles);
  for (std::size_t index = 0; index < bonds.size(); ++index) {
    for (const int side : {0, 1}) {
      const int end = atoms[bonds[index][side]];
      const int raised = atoms[bonds[index][1 - side]];
      if (std::ranges::count(axis.ends, end) == 0 || std::ranges::count(axis.ends, raised) > 0 ||
          topology.molecule().bonds[topology.bond_between(end, raised)].order != BondOrder::one)
        continue;
      const std::string place = fmt::format("{}.{}", bonds[index][side], index);
      const std::vector<Twist> read =
          Rdkit().parse_smiles(fmt::format("{} |wU:{}|", smiles, place)).twists;
      if (read.size() != 1) continue;
      const auto firsts = std::ranges::count_if(read[0].neighbors, [&](int atom) {
        return atoms[atom] == axis.ligands[0] || atoms[atom] == axis.ligands[2];
      });
      return (read[0].clockwise == (firsts != 1) ? "wU:" : "wD:") + place;
    }
  }
  return "";
}

}  // namespace

std::string without_bridge_sides(std::string_view extension, std::vector<int>& bridged) {
  std::string rest(extension);
  for (const std::string_view key : {"THB:", "TLB:", "TEB:"}) {
    const std::size_t at = rest.find(key);
    if (at == std::string::npos || !contains("|,", rest.substr(at - 1, 1))) continue;
    // Each item is a ligand, its center, and the atoms of two bridges.
    const std::size_t first = at + key.size();
    const std::size_t end = std::min(rest.find_first_not_of("0123456789.:,", first), rest.size());
    for (const std::string_view item :
         words(std::string_view(rest).substr(first, end - first), ",")) {
      if (const auto parts = words(item, ":"); parts.size() > 1)
        bridged.push_back(to_number<int>(parts[1]).value_or(-1));
    }
    rest.erase(at, end - at);
  }
  if (rest.ends_with(",|")) rest.erase(rest.size() - 2, 1);
  return rest == " ||" ? "" : rest;
}

void read_extension(std::string_view smiles, std::string_view extension,
                    const std::vector<Point>& drawing, Molecule& molecule) {
  const auto has = [&](std::string_view key) { return contains(extension, key); };
  if (!has("c:") && !has("t:") && !has("wU:") && !has("wD:")) return;
  Reader reader(smiles, drawing, molecule);
  for (const std::string_view item : items_of(extension, "c:")) reader.add_sides(item, true);
  for (const std::string_view item : items_of(extension, "t:")) reader.add_sides(item, false);
  for (const std::string_view item : items_of(extension, "wU:")) reader.add_wedge(item, 1);
  for (const std::string_view item : items_of(extension, "wD:")) reader.add_wedge(item, -1);
}

Extension write_extension(const std::string& smiles, const std::vector<int>& atoms,
                          const perceive::Structure& structure,
                          std::span<const perceive::StereoElement> axes) {
  Extension result;
  const auto add = [&](const std::string& field) {
    result.text += (result.text.empty() ? " |" : ",") + field;
  };
  const Molecule& molecule = structure.molecule;
  for (const perceive::StereoElement& axis : axes) {
    const std::string wedge = wedge_for(axis, smiles, atoms, Topology(molecule));
    wedge.empty() ? result.lost.push_back(axis) : add(wedge);
  }
  std::array<int, 2> numbers{};
  for (int group = 0; group < std::ssize(molecule.stereo_groups); ++group) {
    std::string list;
    for (std::size_t index = 0; index < atoms.size(); ++index) {
      if (std::ranges::count(molecule.stereo_groups[group], atoms[index]) > 0)
        list += (list.empty() ? "" : ",") + std::to_string(index);
    }
    const bool either = std::ranges::count(molecule.or_groups, group) > 0;
    if (!list.empty())
      add(fmt::format("{}{}:{}", either ? 'o' : '&', ++numbers[either ? 1 : 0], list));
  }
  if (!result.text.empty()) result.text += '|';
  return result;
}

}  // namespace wlsym::toolkit
