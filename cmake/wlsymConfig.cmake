# find_package(wlsym) gives wlsym::wlsym and wlsym::engine.
# find_package(wlsym COMPONENTS engine) gives the graph engine alone, and looks for no RDKit.
set(WLSYM_GMP @WLSYM_GMP@)
set(WLSYM_TBB @WLSYM_TBB@)
include("${CMAKE_CURRENT_LIST_DIR}/EngineDependencies.cmake")
if(NOT wlsym_FIND_COMPONENTS STREQUAL "engine")
  include("${CMAKE_CURRENT_LIST_DIR}/ChemistryDependencies.cmake")
endif()
wlsym_stop_if_missing()

include("${CMAKE_CURRENT_LIST_DIR}/EngineTargets.cmake")
set(wlsym_engine_FOUND TRUE)
if(NOT wlsym_FIND_COMPONENTS STREQUAL "engine")
  include("${CMAKE_CURRENT_LIST_DIR}/ChemistryTargets.cmake")
endif()
