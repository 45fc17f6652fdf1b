# What wlsym::wlsym links beyond the engine. Installed, like EngineDependencies.cmake.
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Debian 12's RDKit has no CMake config, so it is looked for by hand where there is none.
find_package(RDKit CONFIG QUIET)
function(wlsym_find_rdkit target)
  if(TARGET ${target})
    return()
  endif()
  add_library(${target} INTERFACE IMPORTED)
  foreach(part IN LISTS ARGN)
    if(TARGET RDKit::${part})
      target_link_libraries(${target} INTERFACE RDKit::${part})
    else()
      find_path(RDKit_HEADERS GraphMol/RWMol.h PATH_SUFFIXES rdkit REQUIRED)
      find_library(RDKit_${part}_LIBRARY RDKit${part} REQUIRED)
      target_include_directories(${target} INTERFACE "${RDKit_HEADERS}")
      target_link_libraries(${target} INTERFACE "${RDKit_${part}_LIBRARY}")
    endif()
  endforeach()
endfunction()
wlsym_find_rdkit(wlsym_rdkit Depictor FileParsers SubstructMatch SmilesParse GraphMol
                 RDGeometryLib RDGeneral)
