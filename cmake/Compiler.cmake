set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

if(EMSCRIPTEN)
  # nauty's search is left by longjmp. The page is downloaded whole, so size counts.
  add_compile_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
  add_link_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
  string(REPLACE "-O2" "-Os" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # All build folders share their objects: generated sources go by relative paths, and the locale
  # that pip sets does not count.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_BINARY_DIR}" CCACHE_SLOPPINESS=locale
      "${CCACHE}")
endif()

if(WLSYM_SANITIZE OR WLSYM_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(WLSYM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Compiles the sources of each folder as one, which takes less than half the time. Their private names
# must therefore differ.
function(wlsym_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${WLSYM_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Leaves out the libraries and the code that TARGET does not use.
function(wlsym_link_sparingly target)
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-dead_strip,-dead_strip_dylibs)
  else()
    target_link_options(${target} PRIVATE LINKER:--as-needed $<$<BOOL:${WLSYM_BUNDLED}>:LINKER:--gc-sections>)
  endif()
endfunction()

function(wlsym_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor
                         $<$<BOOL:${WLSYM_WERROR}>:-Werror>)
  # GCC 12 reports overlaps in std::string that do not exist (GCC bug 105651).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# Lets TARGET include "NAME.inc", a string literal of the given files. JavaScript modules become one,
# so their imports of each other are left out.
function(wlsym_embed target name)
  set(text "")
  foreach(file IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" part)
    string(REGEX REPLACE "import {[^\n]*} from \"[^\n]*\";\n" "" part "${part}")
    string(APPEND text "${part}")
  endforeach()
  file(CONFIGURE OUTPUT "embedded/${name}.inc" CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded")
endfunction()
