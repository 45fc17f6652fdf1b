// A Molecule that Python only holds and pickles. Later members go at the end of the state.
#include "bridge.hpp"

namespace wlsym::python {
namespace {

template <typename Item, typename Pack>
py::list packed(const std::vector<Item>& items, const Pack& pack) {
  py::list list;
  for (const Item& item : items) list.append(pack(item));
  return list;
}

py::tuple state_of(const Molecule& m) {
  return py::make_tuple(
      m.name,
      packed(m.atoms,
             [](const Atom& a) {
               return std::array{a.element, a.hydrogens, a.charge, a.isotope, a.label};
             }),
      packed(m.bonds,
             [](const Bond& b) {
               return std::tuple(b.from, b.to, int(b.order), b.aromatic, int(b.mark));
             }),
      m.positions, m.called_3d, m.atom_names,
      packed(m.handedness, [](const Handedness& h) { return std::pair(h.center, h.ligands); }),
      m.stereo_groups, m.exotic_centers, int(m.evidence), m.warnings,
      packed(m.cis_trans, [](const CisTrans& c) { return std::tuple(c.ends, c.neighbors, c.cis); }),
      packed(m.doubts, [](const Doubt& d) { return std::pair(int(d.about), d.warning); }),
      m.provenance,
      packed(m.coordinations,
             [](const Coordination& c) { return std::tuple(c.center, int(c.shape), c.ligands); }),
      packed(m.twists, [](const Twist& t) { return std::tuple(t.ends, t.neighbors, t.clockwise); }),
      m.or_groups, packed(m.doubts, [](const Doubt& d) { return std::pair(d.code, d.atoms); }),
      packed(m.findings, [](const Warning& w) { return std::tuple(w.code, w.text, w.atoms); }),
      m.charge, m.multiplicity, m.atom_maps);
}

Molecule from_state(const py::tuple& state) {
  using Pair = std::array<int, 2>;
  Molecule m;
  const auto take = [&]<typename Member>(std::size_t i, Member& member) {
    member = state[i].cast<Member>();
  };
  take(0, m.name);
  for (const auto& a : state[1].cast<std::vector<std::array<int, 5>>>())
    m.atoms.push_back({a[0], a[1], a[2], a[3], a[4]});
  for (const auto& [from, to, order, aromatic, mark] :
       state[2].cast<std::vector<std::tuple<int, int, int, bool, int>>>()) {
    m.bonds.push_back({from, to, BondOrder(order), aromatic, BondMark(mark)});
  }
  take(3, m.positions);
  take(4, m.called_3d);
  take(5, m.atom_names);
  for (const auto& [center, ligands] :
       state[6].cast<std::vector<std::pair<int, std::array<int, 4>>>>())
    m.handedness.push_back({center, ligands});
  take(7, m.stereo_groups);
  take(8, m.exotic_centers);
  m.evidence = Evidence(state[9].cast<int>());
  take(10, m.warnings);
  for (const auto& [ends, neighbors, cis] :
       state[11].cast<std::vector<std::tuple<Pair, Pair, bool>>>())
    m.cis_trans.push_back({ends, neighbors, cis});
  for (const auto& [about, text] : state[12].cast<std::vector<std::pair<int, std::string>>>())
    m.doubts.push_back({Doubt::About(about), text});
  take(13, m.provenance);
  for (const auto& [center, shape, ligands] :
       state[14].cast<std::vector<std::tuple<int, int, std::vector<int>>>>())
    m.coordinations.push_back({center, Polyhedron(shape), ligands});
  for (const auto& [ends, neighbors, clockwise] :
       state[15].cast<std::vector<std::tuple<Pair, Pair, bool>>>())
    m.twists.push_back({ends, neighbors, clockwise});
  take(16, m.or_groups);
  if (state.size() == 17) return m;  // from release 1.1, whose warnings had no codes
  using Atoms = std::vector<int>;
  for (std::size_t i = 0;
       const auto& typed : state[17].cast<std::vector<std::pair<std::string, Atoms>>>()) {
    Doubt& doubt = m.doubts.at(i++);
    std::tie(doubt.code, doubt.atoms) = typed;
  }
  for (const auto& [code, text, atoms] :
       state[18].cast<std::vector<std::tuple<std::string, std::string, Atoms>>>())
    m.findings.push_back({code, text, atoms});
  take(19, m.charge);
  take(20, m.multiplicity);
  take(21, m.atom_maps);
  return m;
}

}  // namespace

void define_molecule(py::module_& module) {
  py::class_<Molecule>(module, "Molecule")
      .def(py::pickle(&state_of, &from_state))
      .def("has_centers", [](const Molecule& m) { return !m.handedness.empty(); });
}

}  // namespace wlsym::python
