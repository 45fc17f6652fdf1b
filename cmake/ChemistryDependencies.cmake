# What wlsym::wlsym links beyond the engine. Installed, like EngineDependencies.cmake.
find_package(Threads REQUIRED)
if(NOT TARGET ZLIB::ZLIB)
  find_package(ZLIB QUIET)
  wlsym_need(ZLIB_FOUND zlib zlib1g-dev)
endif()

# Up to release 0.6, what wlsym uses of gemmi is all in its headers.
find_library(gemmi_LIBRARY gemmi_cpp)
if(NOT TARGET wlsym_gemmi_library)
  add_library(wlsym_gemmi_library INTERFACE IMPORTED)
  target_link_libraries(wlsym_gemmi_library INTERFACE $<$<BOOL:${gemmi_LIBRARY}>:${gemmi_LIBRARY}>)
endif()

# Debian 12's RDKit has no CMake config, and later ones ask for all that any part of RDKit needs. So
# one is used only if it is named by RDKit_DIR, or was found already.
if(RDKit_DIR)
  find_package(RDKit CONFIG REQUIRED)
endif()
function(wlsym_find_rdkit target)
  if(RDKit_DIR AND NOT TARGET ${target})
    list(TRANSFORM ARGN PREPEND RDKit:: OUTPUT_VARIABLE parts)
    add_library(${target} INTERFACE IMPORTED)
    target_link_libraries(${target} INTERFACE ${parts})
  endif()
  list(TRANSFORM ARGN PREPEND RDKit)
  wlsym_find(${target} RDKit librdkit-dev GraphMol/RWMol.h rdkit ${ARGN})
endfunction()
wlsym_find_rdkit(wlsym_rdkit Depictor FileParsers SubstructMatch SmilesParse GraphMol
                 RDGeometryLib RDGeneral)
wlsym_find(wlsym_inchi InChI libinchi-dev inchi_api.h inchi inchi)
