# The optimizer for ./dev web. The one that Emscripten's package requires is too old to run with it.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binaryen=121
