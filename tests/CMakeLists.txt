add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC wlsym_doctest)
target_include_directories(test_main PUBLIC .)
target_compile_options(test_main PUBLIC -O0)  # tests compile in half the time

function(wlsym_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
  wlsym_unite(${name}_tests)
  # The two tests that push electrons would take five minutes with the fuzzer's counters.
  set(slow "--test-case-exclude=*depends on the resonance form*")
  add_test(NAME ${name} COMMAND ${name}_tests $<$<BOOL:${WLSYM_FUZZ}>:${slow}> COMMAND_EXPAND_LISTS)
endfunction()

# Each of these links only if its layer calls nothing above it.
get_property(layers GLOBAL PROPERTY WLSYM_LAYERS)
foreach(layer IN LISTS layers)
  add_executable(layer_${layer})
  set_target_properties(layer_${layer} PROPERTIES RUNTIME_OUTPUT_DIRECTORY layers)
  target_link_libraries(layer_${layer} PRIVATE test_main)
  wlsym_link_layer(layer_${layer} ${layer})
endforeach()

wlsym_tests(core wlsym_eigen Threads::Threads)
wlsym_link_layer(core_tests jobs)
if(WLSYM_CORE_ONLY)
  return()
endif()

wlsym_tests(unit wlsym_private wlsym::rdkit)
find_file(NCI_SMILES first_5K.smi PATH_SUFFIXES share/RDKit/Data/NCI)
target_compile_definitions(unit_tests PRIVATE MANUAL="${PROJECT_SOURCE_DIR}/docs" NCI_SMILES="${NCI_SMILES}")
wlsym_tests(release wlsym::wlsym)  # sees the public headers alone
target_compile_definitions(release_tests PRIVATE STORED="${CMAKE_CURRENT_SOURCE_DIR}/release/1.0")

# With WLSYM_FUZZ these are libFuzzer programs, and otherwise they only replay the given files.
foreach(name molecules graphs coordinates)
  add_executable(fuzz_${name} fuzz/${name}.cpp $<$<NOT:$<BOOL:${WLSYM_FUZZ}>>:fuzz/replay.cpp>)
  target_link_libraries(fuzz_${name} PRIVATE wlsym_private)
  target_link_options(fuzz_${name} PRIVATE $<$<BOOL:${WLSYM_FUZZ}>:-fsanitize=fuzzer>)
  file(GLOB seeds CONFIGURE_DEPENDS "fuzz/seeds/${name}/*")
  add_test(NAME replay_${name} COMMAND fuzz_${name} ${seeds})
endforeach()
