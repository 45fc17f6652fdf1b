# wlsym_layer(NAME [SYSTEM] [ON LAYER...] [USES LIBRARY...] [WITHOUT SOURCE...])
# makes the target wlsym_NAME from the folder NAME.
#
# A layer may use only the layers that it rests ON, and those under them. They must exist already, so
# there can be no circle. The build fails if the layer includes a header of any other, and with
# WLSYM_TESTS also if it calls into one. Only a SYSTEM layer may include the headers of POSIX.
function(wlsym_layer name)
  cmake_parse_arguments(layer "SYSTEM" "" "ON;USES;WITHOUT" ${ARGN})
  set(target wlsym_${name})
  set(reach ${name})
  foreach(lower IN LISTS layer_ON)
    get_target_property(further wlsym_${lower} WLSYM_REACH)
    list(APPEND reach ${further})
  endforeach()
  list(REMOVE_DUPLICATES reach)

  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${name}/*.cpp ${name}/*.hpp)
  if(layer_WITHOUT)
    list(JOIN layer_WITHOUT "|" left_out)
    list(FILTER files EXCLUDE REGEX "/${name}/(${left_out})\\.cpp$")
  endif()
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/${name}.checked")
  add_custom_command(OUTPUT "${stamp}" DEPENDS ${files} VERBATIM
                     COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${name}"
                             "-DREACH=${reach}" "-DPORTABLE=$<NOT:$<BOOL:${layer_SYSTEM}>>"
                             -P "${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake"
                     COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}")
  add_library(${target} OBJECT ${files} "${stamp}")
  set_target_properties(${target} PROPERTIES WLSYM_REACH "${reach}")
  target_include_directories(${target} PUBLIC include .)
  list(TRANSFORM layer_ON PREPEND wlsym_)
  target_link_libraries(${target} PUBLIC ${layer_ON} PRIVATE ${layer_USES})
  wlsym_warnings(${target})
  wlsym_unite(${target})
  set_property(GLOBAL APPEND PROPERTY WLSYM_LAYERS ${name})
endfunction()

# Links TARGET with every object of a layer and of those under it, and with nothing above.
function(wlsym_link_layer target name)
  get_target_property(reach wlsym_${name} WLSYM_REACH)
  list(TRANSFORM reach PREPEND wlsym_)
  target_link_libraries(${target} PRIVATE ${reach})
endfunction()
