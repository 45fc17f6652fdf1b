// Stands in for the library's calls into RDKit, so that the linker leaves RDKit out of the command.
#include <dlfcn.h>

#include "entries.hpp"
#include "wlsym/error.hpp"

namespace wlsym::rdkit {
namespace {

const Entries& real() {
  static const Entries entries = [] {
    void* module = dlopen("libwlsym_rdkit.so", RTLD_LAZY);
    void* found = module == nullptr ? nullptr : dlsym(module, "wlsym_entries");
    if (found == nullptr) throw Error(std::string("cannot load RDKit: ") + dlerror());
    return *static_cast<const Entries*>(found);
  }();
  return entries;
}

class LateToolkit : public perceive::Toolkit {
 public:
  [[nodiscard]] Molecule with_aromaticity(Molecule molecule) const override {
    return real().toolkit().with_aromaticity(std::move(molecule));
  }
  [[nodiscard]] std::vector<bool> match(const Molecule& molecule,
                                        const std::string& smarts) const override {
    return real().toolkit().match(molecule, smarts);
  }
  [[nodiscard]] std::string smiles(const perceive::Structure& structure) const override {
    return real().toolkit().smiles(structure);
  }
};

}  // namespace

const perceive::Toolkit& toolkit() {
  static const LateToolkit late;
  return late;
}

Molecule parse_smiles(std::string_view smiles) { return real().parse_smiles(smiles); }
bool is_smiles(std::string_view text) { return real().is_smiles(text); }
Molecule parse_molblock(const std::string& block, std::size_t atoms) {
  return real().parse_molblock(block, atoms);
}
Molecule parse_atoms(const std::string& block) { return real().parse_atoms(block); }
std::vector<std::string> cut_cdxml(const std::string& document) {
  return real().cut_cdxml(document);
}
Molecule parse_cdxml(const std::string& fragment) { return real().parse_cdxml(fragment); }
Document write_smiles(const perceive::Structure& structure) {
  return real().write_smiles(structure);
}
Document write_molblock(perceive::Structure structure) {
  return real().write_molblock(std::move(structure));
}
std::string write_drawing(const perceive::Structure& structure) {
  return real().write_drawing(structure);
}
std::vector<Vec> lay_out(const perceive::Structure& structure, Engine engine) {
  return real().lay_out(structure, engine);
}

}  // namespace wlsym::rdkit
