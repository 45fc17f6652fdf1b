# Collects what is not found, so that one error names it all. Installed, with packages.txt.

# Notes the library NAME unless FOUND_VARIABLE is true. PACKAGE picks its row of packages.txt.
function(wlsym_need found_variable name package)
  if(${found_variable})
    return()
  endif()
  file(STRINGS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/packages.txt" row REGEX "^[a-z]+ +${package}[ |]")
  string(REGEX MATCH "^[a-z]+ +([^ ]+) +([^ ]+)" row "${row}")
  string(REPLACE "|" " or " debian "${CMAKE_MATCH_1}")
  set_property(GLOBAL APPEND_STRING PROPERTY WLSYM_MISSING
               "  ${name}: ${debian} on Debian, ${CMAKE_MATCH_2} on conda-forge\n")
endfunction()

function(wlsym_stop_if_missing)
  get_property(missing GLOBAL PROPERTY WLSYM_MISSING)
  if(missing)
    message(FATAL_ERROR "wlsym needs these, and did not find them:\n${missing}"
                        "If they are installed, put their prefix in CMAKE_PREFIX_PATH.")
  endif()
endfunction()
