# All that ./dev run and ./dev test need, from conda-forge. Without apt or without root, ./dev makes
# this environment itself.
name: wlsym
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - binutils  # for Linux alone
  - cmake
  - make
  - ninja
  - ccache
  - librdkit-dev
  - libboost-devel
  - eigen
  - nauty
  - gmp
  - mimalloc
  - tbb-devel
  - libhwy
  - fmt
  - spdlog >=1.14  # earlier ones bring a fmt of their own
  - cli11
  - zlib
  - doctest
  - gemmi
  - libarchive
  - inchi
  - python
  - openbabel
  - librsvg
  - fonts-conda-forge
  # For the tests alone.
  - bzip2
  - xz
  - zstd
  - time
