// Stands in for the library's rdkit::sketch(), so that the linker leaves RDKit's drawing code out.
#include <dlfcn.h>

#include "toolkit/rdkit/draw.hpp"
#include "wlsym/error.hpp"

namespace wlsym::rdkit {

Sketch sketch(const chem::Structure& structure, double scale, int font_size) {
  static const auto real = [] {
    void* module = dlopen("libwlsym_sketch.so", RTLD_NOW);
    void* entry = module == nullptr ? nullptr : dlsym(module, "wlsym_sketch");
    if (entry == nullptr) throw Error(std::string("cannot load the drawing module: ") + dlerror());
    return *static_cast<decltype(&sketch)*>(entry);
  }();
  return real(structure, scale, font_size);
}

}  // namespace wlsym::rdkit
