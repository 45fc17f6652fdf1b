// RDKit as a module, which the command loads when it first needs it.
#include "toolkit/rdkit/rdkit.hpp"

extern "C" __attribute__((visibility("default"))) const wlsym::perceive::Chemistry*
wlsym_chemistry() {
  return wlsym::toolkit::linked().operator->();
}
