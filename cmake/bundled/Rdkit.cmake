# The part of RDKit that lib/toolkit calls, unchanged, with CoordGen. RDKit's own build compiles
# far more, needs Boost's libraries, and downloads more as it goes.
wlsym_source(CoordGen s/schroedinger-coordgenlibs/schroedinger-coordgenlibs_3.0.2.orig.tar.gz
             f67697434f7fec03bca150a6d84ea0e8409f6ec49d5aab43badc5833098ff4e3 KEEP *.cpp *.h *.hpp LICENSES LICENSE)
wlsym_source(RDKit r/rdkit/rdkit_202503.1.orig.tar.xz
             1c4cca2eef824f77d7dd1421f5a35f700fa66b83dbdd79a43116af29b564a0df
             KEEP Code/*.cpp Code/*.h Code/*.hpp Code/*.cmake Code/*.in External/CoordGen/*.h LICENSES license.txt)

block()
  set(code "${RDKit_SOURCE}/Code")
  set(made "${PROJECT_BINARY_DIR}/rdkit")

  # What RDKit's own build would write.
  set(RDK_BUILD_COORDGEN_SUPPORT ON)
  set(RDK_BUILD_THREADSAFE_SSS ON)
  configure_file("${code}/RDGeneral/RDConfig.h.cmake" "${made}/RDGeneral/RDConfig.h")
  set(RDKit_RELEASENAME 2025.03.1)
  configure_file("${code}/RDGeneral/versions.h.cmake" "${made}/RDGeneral/versions.h")
  configure_file("${code}/RDGeneral/versions.cpp.cmake" "${made}/versions.cpp")
  set(exports "#pragma once\n#include <RDGeneral/RDExportMacros.h>\n")
  foreach(part IN ITEMS ALIGNMENT CHEMTRANSFORMS CIPLABELER DATASTRUCTS DEPICTOR EIGENSOLVERS FILEPARSERS GENERICGROUPS
          GRAPHMOL MOLALIGN MOLTRANSFORMS QUERY RDGENERAL RDGEOMETRYLIB RDSTREAMS SMILESPARSE SUBSTRUCTMATCH)
    string(APPEND exports "#define RDKIT_${part}_EXPORT\n")
  endforeach()
  file(CONFIGURE OUTPUT "${made}/RDGeneral/export.h" CONTENT "${exports}")
  set(parsers lex.yysmiles.cpp lex.yysmarts.cpp smiles.tab.cpp smarts.tab.cpp)
  foreach(file IN LISTS parsers ITEMS smiles.tab.hpp smarts.tab.hpp)
    configure_file("${code}/GraphMol/SmilesParse/${file}.cmake" "${made}/${file}" COPYONLY)
  endforeach()
  file(CREATE_LINK "${CoordGen_SOURCE}" "${made}/coordgen" SYMBOLIC)

  # Each group compiles as one file, since most of the time goes into the headers that all share.
  set(sources "")
  macro(group name folder)
    foreach(file IN ITEMS ${ARGN})
      list(APPEND sources "${code}/${folder}/${file}.cpp")
      set_source_files_properties("${code}/${folder}/${file}.cpp" PROPERTIES UNITY_GROUP ${name})
    endforeach()
  endmacro()
  group(general RDGeneral Invariant types utils RDGeneralExceptions RDLog LocaleSwitcher)
  group(general Geometry point Transform2D Transform3D)
  group(graph GraphMol Atom QueryAtom QueryBond Bond ROMol RWMol PeriodicTable atomic_data QueryOps
        AtomIterators BondIterators RingInfo Conformer StereoGroup SubstanceGroup MonomerInfo)
  group(operations GraphMol MolOps FindRings Aromaticity Kekulize ConjugHybrid AddHs Matrices Renumber)
  group(stereo GraphMol Chirality NontetrahedralStereo Atropisomers WedgeBonds)
  group(smiles GraphMol/SmilesParse SmilesParse SmilesParseOps CXSmilesOps)
  group(blocks GraphMol/FileParsers MolFileParser MolSGroupParsing MolFileStereochem)
  group(matching GraphMol/Substruct SubstructMatch SubstructUtils)
  group(matching GraphMol/GenericGroups GenericGroups)
  group(layout GraphMol/Depictor RDDepictor DepictUtils)
  group(layout GraphMol/MolTransforms MolTransforms)
  # These include headers that have no guard.
  foreach(file IN ITEMS Canon new_canon FindStereo SmilesParse/SmilesWrite SmilesParse/SmartsWrite
          SmilesParse/CanonicalizeStereoGroups Depictor/EmbeddedFrag Depictor/Templates)
    list(APPEND sources "${code}/GraphMol/${file}.cpp")
  endforeach()
  list(TRANSFORM parsers PREPEND "${made}/")

  wlsym_foreign_library(wlsym_coordgen "${CoordGen_SOURCE}" *.cpp)
  target_compile_definitions(wlsym_coordgen PUBLIC STATIC_COORDGEN)
  wlsym_foreign_library(wlsym_rdkit "" ${sources} ${parsers} "${made}/versions.cpp")
  set_target_properties(wlsym_coordgen PROPERTIES CXX_STANDARD 17)
  set_target_properties(wlsym_rdkit PROPERTIES CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_include_directories(wlsym_rdkit SYSTEM PUBLIC "${code}" "${made}"
                             PRIVATE "${RDKit_SOURCE}/External" "${code}/GraphMol/SmilesParse" "${made}/RDGeneral")
  target_link_libraries(wlsym_rdkit PUBLIC wlsym_boost PRIVATE wlsym_coordgen)
endblock()
