# The compiler and the libraries for ./dev wheel, which makes this environment in build/tools.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - gxx=14
  - sysroot_linux-64=2.28  # the glibc of manylinux_2_28, as in RHEL 8
  - python=3.12
  - cmake<4
  - ninja
  - libboost-headers=1.86
  - eigen=3.4
  - libhwy=1.4
  - fmt=12
  - gemmi=0.6.7
  - spdlog>=1.16
  - cli11
  - gmp
  - libarchive
  - auditwheel
  - patchelf
