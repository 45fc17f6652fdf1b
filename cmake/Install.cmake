include(CMakePackageConfigHelpers)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/wlsym")

install(DIRECTORY lib/include/wlsym TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs molecules TYPE DOC PATTERN "*.py" EXCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/wlsym.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/wlsym.bash" RENAME wlsym
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

# Two export sets, so that a program that wants the engine alone needs no RDKit.
install(TARGETS wlsym_engine EXPORT EngineTargets)
install(TARGETS wlsym wlsym_with_rdkit EXPORT ChemistryTargets)
install(EXPORT EngineTargets NAMESPACE wlsym:: DESTINATION "${config_folder}")
install(EXPORT ChemistryTargets NAMESPACE wlsym:: DESTINATION "${config_folder}")
write_basic_package_version_file(wlsymConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/wlsymConfig.cmake wlsymConfig.cmake @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/wlsymConfig.cmake"
              cmake/Missing.cmake cmake/packages.txt cmake/EngineDependencies.cmake
              cmake/ChemistryDependencies.cmake "${PROJECT_BINARY_DIR}/wlsymConfigVersion.cmake"
        DESTINATION "${config_folder}")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The wlsym authors")
set(CPACK_PACKAGE_DESCRIPTION "Symmetry classes of molecules and colored graphs, proven exact.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13 | libarchive13t64")  # loaded on demand
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openbabel, librsvg2-bin, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libnauty-dev | libnauty2-dev, libgmp-dev, libtbb-dev, libfmt-dev, librdkit-dev, zlib1g-dev")
include(CPack)
