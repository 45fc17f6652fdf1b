# The compiler and the headers for ./dev web, which makes this environment in build/tools.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - emscripten=4.0.9
  - python=3.12
  - cmake<4
  - ninja
  - libboost-headers=1.86
  - eigen=3.4
  - libhwy=1.4
  - fmt=12
  - fast_float=8
  - gemmi=0.6.7  # the last whose parser is all in its headers
