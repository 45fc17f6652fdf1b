add_executable(wlsym_engine_js engine.cpp stand_ins.cpp)
set_target_properties(wlsym_engine_js PROPERTIES OUTPUT_NAME engine)
wlsym_link_layer(wlsym_engine_js jobs)
target_link_libraries(wlsym_engine_js PRIVATE wlsym_toolkit wlsym_system embind)
wlsym_warnings(wlsym_engine_js)
target_link_options(wlsym_engine_js PRIVATE
                    -sMODULARIZE -sEXPORT_NAME=startEngine -sENVIRONMENT=worker
                    -sINCOMING_MODULE_JS_API=instantiateWasm,print,printErr -sEXPORTED_RUNTIME_METHODS=FS
                    -Wno-version-check  # see cmake/bundled/binaryen.yml
                    -sFORCE_FILESYSTEM -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB
                    -sDYNAMIC_EXECUTION=0)  # the page's security policy allows no eval

file(GLOB parts CONFIGURE_DEPENDS page/* assemble.js examples.json "${PROJECT_SOURCE_DIR}/lib/picture/page/*")
add_custom_command(OUTPUT "${PROJECT_BINARY_DIR}/wlsym.html" DEPENDS wlsym_engine_js ${parts} VERBATIM
                   COMMAND node "${CMAKE_CURRENT_SOURCE_DIR}/assemble.js" "${PROJECT_BINARY_DIR}" ${PROJECT_VERSION})
add_custom_target(wlsym_page ALL DEPENDS "${PROJECT_BINARY_DIR}/wlsym.html")
