#include <GraphMol/SmilesParse/SmilesParse.h>

#include <iostream>
#include <memory>
#include <wlsym/rdkit.hpp>
#include <wlsym/wlsym.hpp>

int main() {
  const wlsym::Options options{.timeout = 10, .generators = true};  // 10 s for each call
  const std::unique_ptr<RDKit::ROMol> mol(RDKit::SmilesToMol("CC(=O)[O-]"));
  const wlsym::Equivalence result = wlsym::classify(wlsym::from_rdkit(*mol), options);
  std::cout << "2 goes to " << result.generators[0][2] << '\n';
}
