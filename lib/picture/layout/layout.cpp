#include "picture/layout/layout.hpp"

#include <algorithm>

#include "picture/layout/branches.hpp"
#include "picture/layout/sandwich.hpp"
#include "picture/stereo/wedges.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::picture {
namespace {

/// The connected parts of some atoms.
std::vector<std::vector<int>> parts_of(const Molecule& molecule, const std::vector<int>& atoms) {
  std::vector<int> place(molecule.atoms.size(), -1);
  for (int i = 0; i < std::ssize(atoms); ++i) place[atoms[i]] = i;
  wl::UnionFind sets(atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (place[bond.from] >= 0 && place[bond.to] >= 0) sets.unite(place[bond.from], place[bond.to]);
  }
  return wl::grouped(atoms, std::move(sets).label());
}

class Planner {
 public:
  Planner(perceive::Structure& structure, const perceive::Form& form,
          std::span<const perceive::StereoElement> elements, const perceive::Model& model)
      : depths(structure.molecule.atoms.size()),
        structure_(structure),
        form_(form),
        elements_(elements),
        model_(model) {}

  [[nodiscard]] Points points_of(const std::vector<int>& atoms) const {
    Points points;
    for (const int atom : atoms) points.push_back({positions()[atom][0], positions()[atom][1]});
    return points;
  }

  void put(const std::vector<int>& atoms, const Points& points, Vec shift = {}) {
    for (std::size_t i = 0; i < atoms.size(); ++i)
      positions()[atoms[i]] = {points[i].x + shift.x, points[i].y + shift.y, 0};
  }

  /// Connected atoms, about the origin.
  void draw(const std::vector<int>& atoms) {
    const auto face = std::ranges::find_if(form_.hubs(), [&](const perceive::Hub& hub) {
      return std::ranges::binary_search(atoms, hub.guests[0]) &&
             std::ranges::binary_search(atoms, hub.members[0]);
    });
    if (face != form_.hubs().end()) return draw_sandwich(atoms, face->guests[0]);
    for (const perceive::StereoElement& element : elements_) {
      if (!perceive::solid(element.shape).drawn.empty() && draw_ligands(atoms, element.ends[0]))
        return;
    }
    const Layout layout =
        lay_out_component(structure_, Skeleton(structure_, atoms), elements_, model_);
    put(atoms, layout.points);
    for (std::size_t i = 0; i < layout.depths.size(); ++i) depths[atoms[i]] = layout.depths[i];
  }

  /// Clears the ligands that were turned to their places, and brings them near again.
  void relieve_ligands(const std::vector<int>& atoms) {
    const auto holds = [&](int atom) { return std::ranges::binary_search(atoms, atom); };
    std::vector<int> centers;
    for (const perceive::StereoElement& element : elements_) {
      if (!perceive::is_binary(element.shape) && holds(element.ends[0]))
        centers.push_back(
            static_cast<int>(std::ranges::lower_bound(atoms, element.ends[0]) - atoms.begin()));
    }
    if (centers.empty() || std::ranges::any_of(form_.hubs(), [&](const perceive::Hub& face) {
          return holds(face.members[0]);
        }))
      return;
    if (const auto points =
            relieved(Skeleton(structure_, atoms), points_of(atoms), centers, model_.deadline))
      put(atoms, *points);
  }

  /// Mirrors a part whose depths show the wrong enantiomer, and then points the hydrogens of its
  /// cages.
  void follow_hand(const std::vector<int>& atoms) {
    if (std::ranges::all_of(atoms,
                            [&](int atom) { return depths[atom].part == Depth::Part::flat; }))
      return;
    const molecule::Topology topology(structure_.molecule);
    const auto in_space = [&](int atom) {
      return molecule::Vector{positions()[atom][0], positions()[atom][1], -depths[atom].behind};
    };
    const auto is = [&](int atom, Depth::Part part) {
      return atom >= 0 && depths[atom].part == part;
    };
    const Place heavy = [&](int atom) {
      return topology.is_ordinary_hydrogen(atom) ? std::nullopt : std::optional(in_space(atom));
    };
    int votes = 0;
    for (const perceive::StereoElement& element : structure_.stereo) {
      const int center = element.ends[0];
      const bool bridgehead =
          is(center, Depth::Part::flat) &&
          std::ranges::any_of(std::span(element.ligands).first(4),
                              [&](int atom) { return is(atom, Depth::Part::bridge); });
      if (element.shape == perceive::Shape::tetrahedron &&
          std::ranges::binary_search(atoms, center) &&
          (bridgehead || is(center, Depth::Part::cage)))
        votes += hand_at(element, heavy);
    }
    for (const int atom : atoms) positions()[atom][0] *= votes < 0 ? -1 : 1;

    const Place in_cage = [&](int atom) {
      return is(atom, Depth::Part::cage) ? std::optional(in_space(atom)) : std::nullopt;
    };
    for (const int atom : atoms) {
      if (!is(atom, Depth::Part::cage)) continue;
      for (const auto& [ligand, way] : exits_of(topology, atom, in_cage, elements_)) {
        if (topology.is_ordinary_hydrogen(ligand))
          depths[ligand] = {.behind = depths[atom].behind - way.z, .way = Vec{way.x, way.y}.unit()};
      }
    }
  }

  /// In rows, each part to the right of the one before.
  void line_up(const std::vector<std::vector<int>>& parts) {
    constexpr double kLabelRoom = 0.9;
    std::vector<Box> boxes;
    double area = 0;
    double widest = 12;
    for (const std::vector<int>& atoms : parts) {
      const Vec size = boxes.emplace_back(Box::around(points_of(atoms)).grown(kLabelRoom)).size();
      area += size.x * size.y;
      widest = std::max(widest, size.x + 6);
    }
    const double limit = std::max(widest, 1.6 * std::sqrt(area));
    double top = 0;
    for (std::size_t first = 0, end = 0; first < parts.size(); first = end) {
      Vec row;
      for (; end < parts.size() && row.x + boxes[end].size().x <= limit; ++end)
        row = {row.x + boxes[end].size().x + 0.3, std::max(row.y, boxes[end].size().y)};
      double left = -row.x / 2;
      for (std::size_t i = first; i < end; ++i) {
        put(parts[i], points_of(parts[i]),
            {left - boxes[i].low.x, top - row.y / 2 - boxes[i].center().y});
        left += boxes[i].size().x + 0.3;
      }
      top -= row.y;
    }
  }

  Depths depths;

 private:
  [[nodiscard]] std::vector<Point>& positions() const { return structure_.molecule.positions; }

  /// Each alone with the center, which spread_ligands() then turns to their places. False if the
  /// center does not part the atoms.
  bool draw_ligands(std::vector<int> atoms, int center) {
    if (std::erase(atoms, center) == 0) return false;
    std::vector<std::vector<int>> parts = parts_of(structure_.molecule, atoms);
    if (parts.size() < 2) return false;
    for (std::vector<int>& part : parts) {
      part.insert(std::ranges::lower_bound(part, center), center);
      draw(part);
      put(part, points_of(part), points_of({center})[0] * -1);
    }
    return true;
  }

  void draw_sandwich(std::vector<int> atoms, int metal) {
    std::vector<const perceive::Hub*> faces;
    for (const perceive::Hub& hub : form_.hubs()) {
      if (hub.guests[0] != metal) continue;
      faces.push_back(&hub);
      for (const int guest : hub.guests) std::erase(atoms, guest);
    }
    std::vector<Ligand> ligands;
    for (const std::vector<int>& part : parts_of(structure_.molecule, atoms)) {
      draw(part);
      ligands.push_back({Skeleton(structure_, part), points_of(part)});
    }
    arrange_sandwich(form_, metal, ligands);
    for (const Ligand& ligand : ligands) put(ligand.skeleton.atoms, ligand.points);
    for (const perceive::Hub* face : faces)
      put({face->guests.back()}, {mean(points_of(face->members))});
    put({metal}, {{}});
  }

  perceive::Structure& structure_;
  const perceive::Form& form_;
  std::span<const perceive::StereoElement> elements_;
  const perceive::Model& model_;
};

}  // namespace

Depths lay_out(perceive::Structure& structure, const perceive::Form& form,
               std::span<const perceive::StereoElement> elements, const perceive::Model& model) {
  Molecule& molecule = structure.molecule;
  const molecule::Topology topology(molecule);
  std::vector<int> heavy = wl::identity(topology.size());
  std::erase_if(heavy, [&](int atom) { return topology.is_ordinary_hydrogen(atom); });
  Planner planner(structure, form, elements, model);
  molecule.called_3d = false;
  if (!molecule.positions.empty() && molecule::is_flat(molecule)) {
    const std::vector<int> given = wl::identity(molecule.positions.size());
    Points points = planner.points_of(given);
    Edges edges;
    for (const Bond& bond : molecule.bonds) {
      if (topology.parent(bond.from) == bond.from && topology.parent(bond.to) == bond.to &&
          bond.order != BondOrder::dative)
        edges.push_back({bond.from, bond.to});
    }
    normalize(points, edges);
    planner.put(given, points);
    molecule.positions.resize(topology.size());
    return planner.depths;
  }

  molecule.positions.assign(topology.size(), {});
  for (Bond& bond : molecule.bonds) {
    if (bond.mark != BondMark::crossed) bond.mark = BondMark::none;
  }
  const std::vector<std::vector<int>> parts = parts_of(molecule, heavy);
  for (const std::vector<int>& part : parts) planner.draw(part);
  std::vector<bool> hidden(topology.size(), true);
  for (const int atom : heavy) hidden[atom] = false;
  std::swap(structure.hidden, hidden);
  spread_ligands(structure, elements);
  std::swap(structure.hidden, hidden);
  for (const std::vector<int>& part : parts) {
    planner.relieve_ligands(part);
    planner.follow_hand(part);
  }
  planner.line_up(parts);
  return planner.depths;
}

}  // namespace wlsym::picture
