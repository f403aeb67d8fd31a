include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/biocodec)
set(data_dir ${CMAKE_INSTALL_DATADIR}/biocodec)

install(TARGETS biocodec biocodec_cli biocodec_c EXPORT biocodec-targets)
install(TARGETS biocodec_static EXPORT biocodec-static-targets)
install(DIRECTORY include/biocodec TYPE INCLUDE)
install(DIRECTORY generated/c/ ${asn1c_runtime_dir}/ DESTINATION ${c_headers} FILES_MATCHING PATTERN *.h)
install(DIRECTORY schemas xsd generated/asn1 DESTINATION ${data_dir})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md CHANGELOG.md CONTRIBUTING.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
# The binaries contain asn1c's runtime, whose licence asks for its notice beside them.
install(FILES tools/c-codec/LICENSE.asn1c DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES tools/packaging/biocodec.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES tools/packaging/biocodec.bash RENAME biocodec
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(EXPORT biocodec-targets NAMESPACE biocodec:: DESTINATION ${package_dir})
install(EXPORT biocodec-static-targets NAMESPACE biocodec:: DESTINATION ${package_dir})
file(RELATIVE_PATH package_to_data ${CMAKE_INSTALL_FULL_LIBDIR}/cmake/biocodec ${CMAKE_INSTALL_FULL_DATADIR}/biocodec)
configure_file(tools/packaging/biocodec-config.cmake.in biocodec-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/biocodec-config.cmake tools/cmake/Generate.cmake DESTINATION ${package_dir})
write_basic_package_version_file(biocodec-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/biocodec-config-version.cmake DESTINATION ${package_dir})

# Relative to itself, as the prefix may be chosen at install time.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name biocodec.pc biocodec-c.pc)
  configure_file(tools/packaging/${name}.in ${name} @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  # Debian wants an address. A packager gives their own; the default can never be delivered to.
  set(CPACK_PACKAGE_CONTACT "The biocodec developers <maintainers@biocodec.invalid>" CACHE STRING "Of the .deb")
  set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/tools/packaging/DebianFiles.cmake)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION utils)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A C++ library and a command for signature and\npresentation attack detection data.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/tools/packaging/triggers)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
