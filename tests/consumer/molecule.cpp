#include <iostream>
#include <wlsym/wlsym.hpp>

int main() {
  const wlsym::Equivalence result = wlsym::classify(wlsym::read_smiles("Cc1ccccc1"));
  std::cout << result.atom_classes.size() << " classes, group order " << result.group_order << '\n';
}
