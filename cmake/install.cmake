# SPDX-License-Identifier: GPL-2.0-only
# What `cmake --install` installs, and the two packages of `./fiwi package`.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

get_target_property(version fiwi VERSION)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" series ${version})
set_target_properties(fiwi PROPERTIES SOVERSION ${series})
set_target_properties(fiwi-sim PROPERTIES INSTALL_RPATH $ORIGIN/../${CMAKE_INSTALL_LIBDIR})

set(config ${CMAKE_INSTALL_LIBDIR}/cmake/fiwi)
install(TARGETS fiwi-sim)
install(TARGETS fiwi EXPORT fiwi-targets
        PUBLIC_HEADER DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}
)
install(EXPORT fiwi-targets NAMESPACE fiwi:: DESTINATION ${config})
# Source written against one release compiles against all later ones.
write_basic_package_version_file(
  fiwi-config-version.cmake VERSION ${version} COMPATIBILITY AnyNewerVersion
)
install(FILES cmake/fiwi-config.cmake cmake/find-ns3.cmake
              ${PROJECT_BINARY_DIR}/fiwi-config-version.cmake DESTINATION ${config}
)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples scratch DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_VERSION ${version})
set(CPACK_PACKAGE_CONTACT "The fiwi developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "cache-enabled access networks for ns-3")
set(CPACK_PACKAGE_DESCRIPTION "Plans power and caching, runs the plan packet by packet,
and sets the measured delays beside analytic bounds."
)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "ns3, libns3-dev, libgsl-dev, libsqlite3-dev, libxml2-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
include(CPack)

add_custom_target(
  module-tarball
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/package
  COMMAND tar -czf ${PROJECT_BINARY_DIR}/package/fiwi-module-${version}.tar.gz
          --transform s,^,fiwi/, --transform s,^fiwi/contrib/,, contrib/fiwi LICENSE scratch
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM
)
