#include <fmt/core.h>

#include <algorithm>

#include "molecule/elements.hpp"
#include "molecule/topology.hpp"
#include "wlsym/error.hpp"
#include "write/classes.hpp"
#include "write/layout.hpp"

namespace wlsym::io {

void write_resp(const Classified& item, int stage, std::optional<int> charge, const Sink& sink) {
  constexpr int kFrozen = -99;
  const chem::Topology topology(item.molecule);
  if (topology.size() > 99'999) throw LimitError("a RESP file holds at most 99999 atoms");
  const auto is_hydrogen = [&](int atom) { return topology.element(atom) == chem::kHydrogen; };
  // Stage 2 refits methyl and methylene groups, whose buried carbons stage 1 defines poorly.
  const auto refitted = [&](int atom) {
    if (is_hydrogen(atom) && topology.degree(atom) == 1) atom = topology.links(atom)[0].atom;
    return topology.element(atom) == chem::kCarbon &&
           std::ranges::count_if(topology.links(atom), is_hydrogen, &chem::Link::atom) >= 2;
  };
  std::vector<int> ties(topology.size());
  for (const std::vector<int>& atoms : item.result.atom_classes) {
    for (const int atom : atoms) {
      const bool fitted_now = refitted(atom) == (stage == 2);
      ties[atom] = !fitted_now ? (stage == 2 ? kFrozen : 0) : atom == atoms[0] ? 0 : atoms[0] + 1;
    }
  }
  int formal = 0;
  for (const Atom& atom : item.molecule.atoms) formal += atom.charge;

  const std::string title = shortened(title_of(item.record), 70);
  std::string& out = sink.text;
  out += fmt::format("RESP stage {}\n &cntrl\n nmol = 1,\n ihfree = 1,\n ioutopt = 1,\n{} &end\n",
                     stage, stage == 1 ? " qwt = 0.0005,\n" : " iqopt = 2,\n qwt = 0.001,\n");
  out += fmt::format("    1.0\n{}\n{:5}{:5}\n", title, charge.value_or(formal), topology.size());
  for (int atom = 0; atom < topology.size(); ++atom) {
    out += fmt::format("{:5}{:5}\n", topology.element(atom), ties[atom]);
  }
  out += '\n';
}

}  // namespace wlsym::io
