file(GLOB sources CONFIGURE_DEPENDS wlsym/*.cpp)
add_executable(wlsym_command ${sources})
set_target_properties(wlsym_command PROPERTIES OUTPUT_NAME wlsym)
target_compile_definitions(wlsym_command PRIVATE WLSYM_VERSION="${PROJECT_VERSION}")
if(NOT WLSYM_SANITIZE AND NOT WLSYM_FUZZ)
  # A quarter of a bulk run is otherwise spent in malloc, most of it for RDKit's parser.
  find_library(MIMALLOC mimalloc)
  # The loader searches the libraries in order for every symbol, and most are in libstdc++ and libc.
  target_link_libraries(wlsym_command PRIVATE $<$<BOOL:${MIMALLOC}>:${MIMALLOC}> stdc++ c)
endif()
target_link_libraries(wlsym_command PRIVATE wlsym_private spdlog::spdlog CLI11::CLI11)
wlsym_warnings(wlsym_command)
target_link_options(wlsym_command PRIVATE LINKER:--as-needed)

# The manual page and the completion come from the same table as --help.
if(NOT SKBUILD AND NOT WLSYM_FUZZ)
  add_custom_command(TARGET wlsym_command POST_BUILD WORKING_DIRECTORY "${PROJECT_BINARY_DIR}"
                     COMMAND wlsym_command --manual-page > wlsym.1
                     COMMAND wlsym_command --bash-completion > wlsym.bash)
endif()
