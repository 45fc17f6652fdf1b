# What wlsym::engine links. Installed, so that find_package(wlsym) finds the same.
find_package(PkgConfig REQUIRED)
pkg_check_modules(wlsym_nauty REQUIRED IMPORTED_TARGET nauty)
pkg_check_modules(wlsym_gmp REQUIRED IMPORTED_TARGET gmpxx)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
