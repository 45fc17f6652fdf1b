# With WLSYM_BUNDLED, the libraries that a machine may lack are compiled in. That is how the web page
# and the wheel are built. The headers of the rest come from the conda environment WLSYM_TOOLS.
enable_language(C)
set(CMAKE_C_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
include("${CMAKE_CURRENT_LIST_DIR}/Sources.cmake")
add_compile_options(-ffunction-sections -fdata-sections)  # so that the linker drops what is unused
wlsym_credit(wlsym "${PROJECT_SOURCE_DIR}/LICENSE")

wlsym_source(nauty n/nauty/nauty_2.8.9+ds.orig.tar.xz 17426fd0f8536ef393580f1c78b2b6fafafae1ee6b69ed9b61cec9b42e59b887
             KEEP *.c *.h *-h.in LICENSES COPYRIGHT LICENSE-2.0.txt)
block()
  # The answers that nauty's configure script would find, with GCC or Clang on any POSIX system.
  foreach(answer IN ITEMS header_unistd_h header_sys_types_h header_stddef_h header_stdlib_h header_string_h
          header_limits_h header_stdint_h malloc_dec has_math_inf tls_supported flex_array_ok have_clz have_clzl
          have_clzll have_popcnt have_popcntl have_popcntll have_time have_clock)
    set(${answer} 1)
  endforeach()
  foreach(answer IN ITEMS have_flockfile stdio_nolock default_wordsize have_ansicontrols ac_cv_sys_file_offset_bits
          have_hwlzcnt have_hwpopcnt have_mmpop32 have_mmpop64 is_ARM64 ac_cv_sizeof_unsigned___int128
          ac_cv_sizeof___uint128_t have_isatty have_times have_getrusage have_gettimeofday have_clock_gettime)
    set(${answer} 0)
  endforeach()
  set(use_tls "#define USE_TLS")
  set(ac_cv_tls _Thread_local)
  set(ac_cv_sizeof_voidp __SIZEOF_POINTER__)
  foreach(header IN ITEMS nauty naututil)
    configure_file("${nauty_SOURCE}/${header}-h.in" "nauty/${header}.h" @ONLY)
  endforeach()
endblock()
wlsym_foreign_library(wlsym_nauty "${nauty_SOURCE}" nauty.c nautil.c nausparse.c schreier.c naurng.c)
target_include_directories(wlsym_nauty SYSTEM PUBLIC "${PROJECT_BINARY_DIR}/nauty" "${nauty_SOURCE}")
if(WLSYM_CORE_ONLY)
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/Rdkit.cmake")

wlsym_source(InChI i/inchi/inchi_1.07.3+dfsg.orig.tar.xz 8d6086e089175286f27232b21073e3bbe944e3d132055262a41f804db06bef7d
             KEEP INCHI-1-SRC/INCHI_BASE/src INCHI-1-SRC/INCHI_API/libinchi/src LICENSES LICENSE)
wlsym_foreign_library(wlsym_inchi "${InChI_SOURCE}/INCHI-1-SRC" INCHI_BASE/src/*.c INCHI_API/libinchi/src/*.c)
target_compile_definitions(wlsym_inchi PRIVATE TARGET_API_LIB COMPILE_ANSI_ONLY)
target_include_directories(wlsym_inchi SYSTEM PUBLIC "${InChI_SOURCE}/INCHI-1-SRC/INCHI_BASE/src")

wlsym_source(zlib z/zlib/zlib_1.3.dfsg+really1.3.1.orig.tar.gz
             60dd315c07f616887caa029408308a018ace66e3d142726a97db164b3b8f69fb KEEP *.c *.h zconf.h.in LICENSES LICENSE)
configure_file("${zlib_SOURCE}/zconf.h.in" zlib/zconf.h COPYONLY)
wlsym_foreign_library(wlsym_zlib "${zlib_SOURCE}" adler32.c crc32.c deflate.c inf*.c trees.c zutil.c)
target_include_directories(wlsym_zlib SYSTEM PUBLIC "${zlib_SOURCE}" "${PROJECT_BINARY_DIR}/zlib")
add_library(ZLIB::ZLIB ALIAS wlsym_zlib)

add_library(wlsym_gemmi_library INTERFACE IMPORTED)  # the environment's gemmi is used as headers
wlsym_credit_packages(libboost-headers eigen libhwy fmt gemmi)
wlsym_credit(PEGTL "${WLSYM_TOOLS}/include/gemmi/third_party/tao/LICENSE")
if(EMSCRIPTEN)
  wlsym_credit_packages(fast_float emscripten)
  wlsym_credit(libc++ "${EMSCRIPTEN_ROOT_PATH}/system/lib/libcxx/LICENSE.TXT")
  wlsym_credit(musl "${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT")
else()
  wlsym_credit_packages(spdlog cli11 gmp)
  if(LINUX)
    add_link_options(-static-libstdc++ -static-libgcc)  # an old system has older ones
  endif()
endif()

if(WLSYM_TBB)
  # conda's oneTBB needs a newer C++ library than an old cluster has.
  wlsym_source(oneTBB o/onetbb/onetbb_2022.1.0.orig.tar.xz
               c220a5e4fe452f3a24f562212377dc796d90e8d4e9bfb3392524f18c8f48cd7f KEEP src/tbb include LICENSES LICENSE.txt)
  wlsym_foreign_library(wlsym_onetbb "${oneTBB_SOURCE}" src/tbb/*.cpp)
  target_include_directories(wlsym_onetbb SYSTEM PUBLIC "${oneTBB_SOURCE}/include")
  target_compile_definitions(wlsym_onetbb PRIVATE __TBB_BUILD __TBB_DYNAMIC_LOAD_ENABLED=0 __TBB_SOURCE_DIRECTLY_INCLUDED=1)
  target_compile_options(wlsym_onetbb PRIVATE -flifetime-dse=1 -fno-strict-overflow -fno-delete-null-pointer-checks)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    target_compile_options(wlsym_onetbb PRIVATE -mrtm -mwaitpkg)
  endif()
  add_library(TBB::tbb ALIAS wlsym_onetbb)
endif()
