#include "molecules.hpp"

namespace wlsym::testing {

TEST_CASE("no trait of an atom wraps around") {
  const auto apart = [](Atom a, Atom b) {
    const auto same = [](Atom x, Atom y) {
      return jobs::compare({.atoms = {x}}, {.atoms = {y}}, {}, kNoToolkit).isomorphic;
    };
    return classes_of({.atoms = {a, b, b}}).atom_classes == Classes<int>{{0}, {1, 2}} &&
           !same(a, b) && same(b, b);
  };
  for (int bit = 0; bit < 31; ++bit) {
    CHECK(apart({.element = 6, .isotope = 13}, {.element = 6, .isotope = 13 ^ 1 << bit}));
    CHECK(apart({.label = 1}, {.label = 1 ^ 1 << bit}));
    CHECK(apart({.label = -1}, {.label = ~(1 << bit)}));
    if (bit < 7) CHECK(apart({26}, {26, 1 << bit}));
  }
}

TEST_CASE("nor does the charge of a large system") {
  Molecule two = rings({4096, 4096});
  for (int atom = 0; atom < 2 * 4096; ++atom) two.atoms[atom] = {26, 0, atom / 4096};
  CHECK(classes_of(two).atom_classes.size() == 2);
}

}  // namespace wlsym::testing
