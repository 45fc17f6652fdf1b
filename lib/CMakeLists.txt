include(Layers)

# An installed library, made of whole layers.
function(wlsym_archive target name)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:wlsym_\\0>" OUTPUT_VARIABLE objects)
  add_library(${target} STATIC ${objects})
  add_library(wlsym::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                              "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_compile_features(${target} PUBLIC cxx_std_20)
endfunction()

# The core knows no RDKit, no files and no processes.
wlsym_layer(base USES wlsym_tbb)
target_link_libraries(wlsym_base PUBLIC fmt::fmt wlsym_gmp wlsym_fast_float)
wlsym_layer(wl ON base USES wlsym_nauty wlsym_highway)
set_source_files_properties(wl/group/nauty.cpp wl/refine/product.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # macros
wlsym_layer(molecule ON wl USES wlsym_boost)
wlsym_layer(perceive ON molecule)
# Every molecule runs through these, in short loops over small accessors.
foreach(layer IN ITEMS wl molecule perceive)
  target_compile_options(wlsym_${layer} PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O3>)
endforeach()
wlsym_layer(formats ON perceive USES wlsym_boost)
wlsym_layer(picture ON formats USES wlsym_eigen)
wlsym_embed(wlsym_picture page.html picture/page/page.html)
wlsym_embed(wlsym_picture page.css picture/page/page.css)
wlsym_embed(wlsym_picture page.js picture/page/dom.js picture/page/state.js picture/page/matrix.js
            picture/page/tables.js picture/page/scene.js picture/page/globe.js picture/page/space.js
            picture/page/viewer.js picture/page/batch.js picture/page/page.js)
if(EMSCRIPTEN)
  # The rest is compiled for size, but an answer should follow each key.
  foreach(layer IN ITEMS wl molecule perceive picture)
    target_compile_options(wlsym_${layer} PRIVATE -O2)
  endforeach()
endif()
wlsym_layer(jobs ON picture USES wlsym_eigen Threads::Threads)

wlsym_archive(wlsym_engine engine base wl)
target_link_libraries(wlsym_engine PRIVATE wlsym_nauty wlsym_gmp wlsym_tbb fmt::fmt)
if(WLSYM_CORE_ONLY)
  return()
endif()

if(EMSCRIPTEN)
  # A browser starts no process or thread, and loads no library. apps/web/stand_ins.cpp has the rest.
  set(unfit WITHOUT apart rdkit/stack archive babel/.* png)
else()
  set(loaded wlsym_libarchive ${CMAKE_DL_LIBS})
endif()
wlsym_layer(toolkit SYSTEM ON formats USES wlsym_rdkit wlsym_inchi wlsym_boost wlsym_gemmi wlsym_pegtl
            wlsym_gemmi_library Threads::Threads ${unfit})
set_source_files_properties(toolkit/gemmi/syntax.cpp PROPERTIES COMPILE_OPTIONS -std=c++17)
wlsym_layer(system SYSTEM ON toolkit USES ZLIB::ZLIB ${loaded} ${unfit})
if(EMSCRIPTEN)
  return()
endif()
wlsym_layer(api ON jobs system)

wlsym_archive(wlsym wlsym molecule perceive formats picture jobs toolkit system api)
target_link_libraries(wlsym PUBLIC wlsym_engine
                      PRIVATE wlsym_rdkit wlsym_inchi wlsym_gemmi_library ${CMAKE_DL_LIBS} ZLIB::ZLIB Threads::Threads
                              fmt::fmt wlsym_gmp)

# For a program that includes <wlsym/rdkit.hpp>.
add_library(wlsym_with_rdkit INTERFACE)
add_library(wlsym::rdkit ALIAS wlsym_with_rdkit)
set_target_properties(wlsym_with_rdkit PROPERTIES EXPORT_NAME rdkit)
target_link_libraries(wlsym_with_rdkit INTERFACE wlsym wlsym_rdkit)

# For the programs in this project, which may use the private headers too.
add_library(wlsym_private INTERFACE)
target_include_directories(wlsym_private INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(wlsym_private INTERFACE wlsym fmt::fmt wlsym_gmp wlsym_fast_float)
