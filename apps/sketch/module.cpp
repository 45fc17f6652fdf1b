#include "toolkit/rdkit/draw.hpp"

extern "C" __attribute__((visibility("default"))) auto* const wlsym_sketch = &wlsym::rdkit::sketch;
