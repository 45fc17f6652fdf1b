file(GLOB sources CONFIGURE_DEPENDS wlsym/*.cpp)
add_executable(wlsym_command ${sources})
set_target_properties(wlsym_command PROPERTIES OUTPUT_NAME wlsym)
target_compile_definitions(wlsym_command PRIVATE WLSYM_VERSION="${PROJECT_VERSION}")
if(NOT WLSYM_SANITIZE AND NOT WLSYM_FUZZ)
  # A quarter of a bulk run is otherwise spent in malloc.
  find_library(MIMALLOC mimalloc)
  # The loader searches the libraries in order for every symbol, and most are in libstdc++ and libc.
  target_link_libraries(wlsym_command PRIVATE $<$<BOOL:${MIMALLOC}>:${MIMALLOC}> stdc++ c)
endif()
target_link_libraries(wlsym_command PRIVATE wlsym_private spdlog::spdlog wlsym_cli11)
wlsym_warnings(wlsym_command)
wlsym_unite(wlsym_command)
target_link_options(wlsym_command PRIVATE LINKER:--as-needed)

# Loading RDKit takes most of the time for one molecule, and ordinary input does not need it. So the
# command takes it from a module on demand, except in a wheel and under the sanitizers.
if(NOT SKBUILD AND NOT WLSYM_SANITIZE AND NOT WLSYM_FUZZ)
  add_library(wlsym_module MODULE module/module.cpp)
  set_target_properties(wlsym_module PROPERTIES OUTPUT_NAME wlsym_rdkit)
  target_link_libraries(wlsym_module PRIVATE wlsym_private)
  target_link_options(wlsym_module PRIVATE LINKER:--as-needed)
  wlsym_warnings(wlsym_module)
  target_sources(wlsym_command PRIVATE module/loader.cpp)
  target_link_libraries(wlsym_command PRIVATE ${CMAKE_DL_LIBS})
  add_dependencies(wlsym_command wlsym_module)
  install(TARGETS wlsym_module DESTINATION "${CMAKE_INSTALL_LIBDIR}/wlsym")
  file(RELATIVE_PATH module_folder "/${CMAKE_INSTALL_BINDIR}" "/${CMAKE_INSTALL_LIBDIR}/wlsym")
  set_target_properties(wlsym_command PROPERTIES BUILD_RPATH "${CMAKE_CURRENT_BINARY_DIR}"
                                                 INSTALL_RPATH "$ORIGIN/${module_folder}")
endif()

# The manual page and the completion come from the same table as --help.
if(NOT SKBUILD AND NOT WLSYM_FUZZ)
  add_custom_command(TARGET wlsym_command POST_BUILD WORKING_DIRECTORY "${PROJECT_BINARY_DIR}"
                     COMMAND wlsym_command --manual-page > wlsym.1
                     COMMAND wlsym_command --bash-completion > wlsym.bash)
endif()
