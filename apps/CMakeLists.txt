file(GLOB sources CONFIGURE_DEPENDS wlsym/*.cpp)
add_executable(wlsym_command ${sources})
set_target_properties(wlsym_command PROPERTIES OUTPUT_NAME wlsym)
target_compile_definitions(wlsym_command PRIVATE WLSYM_VERSION="${PROJECT_VERSION}")
if(NOT WLSYM_SANITIZE AND NOT WLSYM_FUZZ)
  # A quarter of a bulk run is otherwise spent in malloc.
  find_library(MIMALLOC mimalloc)
  target_link_libraries(wlsym_command PRIVATE $<$<BOOL:${MIMALLOC}>:${MIMALLOC}>)
  if(LINUX AND NOT WLSYM_BUNDLED)
    # The loader searches the libraries in order for every symbol, and most are in these two.
    target_link_libraries(wlsym_command PRIVATE stdc++ c)
  endif()
endif()
target_link_libraries(wlsym_command PRIVATE wlsym_private spdlog::spdlog wlsym_cli11 ${CMAKE_DL_LIBS})
wlsym_warnings(wlsym_command)
wlsym_unite(wlsym_command)
wlsym_link_sparingly(wlsym_command)

# A wheel has the command inside the package.
if(SKBUILD)
  set(CMAKE_INSTALL_BINDIR wlsym/bin)
  set(module_folder wlsym/bin)
else()
  set(module_folder "${CMAKE_INSTALL_LIBDIR}/wlsym")
endif()
install(TARGETS wlsym_command)

# Where RDKit is a set of shared libraries, the command takes it from a module on demand.
if(NOT WLSYM_BUNDLED)
  add_library(wlsym_module MODULE rdkit_module.cpp)
  set_target_properties(wlsym_module PROPERTIES OUTPUT_NAME wlsym_rdkit)
  target_link_libraries(wlsym_module PRIVATE wlsym_private)
  wlsym_link_sparingly(wlsym_module)
  wlsym_warnings(wlsym_module)
  install(TARGETS wlsym_module DESTINATION "${module_folder}")

  if(APPLE)
    set(own_folder "@loader_path")
    set(searched "@rpath/")
  else()
    set(own_folder "$ORIGIN")
  endif()
  target_compile_definitions(wlsym_command PRIVATE WLSYM_RDKIT_MODULE="${searched}$<TARGET_FILE_NAME:wlsym_module>")
  add_dependencies(wlsym_command wlsym_module)
  file(RELATIVE_PATH way_to_module "/${CMAKE_INSTALL_BINDIR}" "/${module_folder}")
  set_target_properties(wlsym_command PROPERTIES BUILD_RPATH "${CMAKE_CURRENT_BINARY_DIR}"
                                                 INSTALL_RPATH "${own_folder}/${way_to_module}")
endif()

# The manual page and the completion come from the same table as --help.
if(NOT SKBUILD AND NOT WLSYM_FUZZ)
  add_custom_command(TARGET wlsym_command POST_BUILD WORKING_DIRECTORY "${PROJECT_BINARY_DIR}"
                     COMMAND wlsym_command --manual-page > wlsym.1
                     COMMAND wlsym_command --bash-completion > wlsym.bash)
endif()
