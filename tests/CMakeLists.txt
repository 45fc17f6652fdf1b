find_package(doctest REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${sources})
target_link_libraries(unit_tests PRIVATE wlsym_private doctest::doctest Eigen3::Eigen)
target_compile_options(unit_tests PRIVATE -O0)  # they compile in half the time
add_test(NAME unit COMMAND unit_tests)

# With WLSYM_FUZZ these are libFuzzer programs, and otherwise they only replay the given files.
foreach(name molecules graphs cutters)
  add_executable(fuzz_${name} fuzz/${name}.cpp $<$<NOT:$<BOOL:${WLSYM_FUZZ}>>:fuzz/replay.cpp>)
  target_link_libraries(fuzz_${name} PRIVATE wlsym_private)
  target_link_options(fuzz_${name} PRIVATE $<$<BOOL:${WLSYM_FUZZ}>:-fsanitize=fuzzer>)
  file(GLOB seeds CONFIGURE_DEPENDS "fuzz/seeds/${name}/*")
  add_test(NAME replay_${name} COMMAND fuzz_${name} ${seeds})
endforeach()

# Sees the public headers alone.
add_executable(release_tests release/program.cpp unit/main.cpp)
target_link_libraries(release_tests PRIVATE wlsym::wlsym doctest::doctest)
target_compile_definitions(release_tests PRIVATE STORED="${CMAKE_CURRENT_SOURCE_DIR}/release/1.0")
target_compile_options(release_tests PRIVATE -O0)
add_test(NAME release COMMAND release_tests)
