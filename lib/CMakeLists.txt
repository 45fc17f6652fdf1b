set(public_headers "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                   "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

# For the programs in this project, which may use the private headers too.
add_library(wlsym_private INTERFACE)
target_include_directories(wlsym_private INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(wlsym_private INTERFACE wlsym fmt::fmt TBB::tbb PkgConfig::wlsym_gmp)

file(GLOB engine_sources CONFIGURE_DEPENDS base/*.cpp wl/*.cpp)
add_library(wlsym_engine STATIC ${engine_sources})
add_library(wlsym::engine ALIAS wlsym_engine)
target_link_libraries(wlsym_engine PRIVATE PkgConfig::wlsym_nauty PkgConfig::wlsym_gmp
                      TBB::tbb fmt::fmt)
target_include_directories(wlsym_engine SYSTEM PRIVATE "${HIGHWAY_HEADERS}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS molecule/*.cpp symmetry/*.cpp analysis/*.cpp system/*.cpp
     toolkit/*.cpp read/*.cpp write/*.cpp depict/*.cpp)
add_library(wlsym STATIC ${sources})
add_library(wlsym::wlsym ALIAS wlsym)
target_link_libraries(wlsym PUBLIC wlsym_engine
                      PRIVATE wlsym_rdkit ZLIB::ZLIB Threads::Threads fmt::fmt PkgConfig::wlsym_gmp
                              "$<BUILD_INTERFACE:Boost::headers;Eigen3::Eigen>")
file(GLOB page_files CONFIGURE_DEPENDS depict/page/page.*)
foreach(file IN LISTS page_files)
  wlsym_embed(wlsym "${file}")
endforeach()

foreach(target wlsym_engine wlsym)
  target_include_directories(${target} PUBLIC ${public_headers} PRIVATE .)
  target_compile_features(${target} PUBLIC cxx_std_20)
  wlsym_warnings(${target})
endforeach()
set_target_properties(wlsym_engine PROPERTIES EXPORT_NAME engine)
