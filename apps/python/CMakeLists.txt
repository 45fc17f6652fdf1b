find_package(pybind11 CONFIG REQUIRED)
pybind11_add_module(_core NO_EXTRAS answer.cpp job.cpp module.cpp mol_binary.cpp molecule.cpp sources.cpp)
target_link_libraries(_core PRIVATE wlsym_private)
target_compile_definitions(_core PRIVATE WLSYM_VERSION="${PROJECT_VERSION}")
# Nothing but the module's entry is exported, so that nothing here meets another RDKit's symbols.
target_link_options(_core PRIVATE "LINKER:--exclude-libs,ALL")
wlsym_warnings(_core)
wlsym_unite(_core)
install(TARGETS _core DESTINATION wlsym)
