// Stands in for the library's RDKit, so that the linker leaves RDKit out of the command.
#include <dlfcn.h>

#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::toolkit {

perceive::Toolkit linked() {
  return perceive::Toolkit([]() -> const perceive::Chemistry& {
    static const perceive::Chemistry* const loaded = [] {
      void* module = dlopen("libwlsym_rdkit.so", RTLD_LAZY);
      void* entry = module == nullptr ? nullptr : dlsym(module, "wlsym_chemistry");
      if (entry == nullptr) throw Error(std::string("cannot load RDKit: ") + dlerror());
      return reinterpret_cast<const perceive::Chemistry* (*)()>(entry)();
    }();
    return *loaded;
  });
}

}  // namespace wlsym::toolkit
